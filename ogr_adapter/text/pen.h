/* Draws shaped text along a line. Its points are in the page's units, with y pointing down. */
#ifndef RL_TEXT_PEN_H
#define RL_TEXT_PEN_H

#include <cairo.h>

#include "core/base/table.h"
#include "core/geometry/point.h"
#include "ogr_adapter/text/fonts.h"
#include "ogr_adapter/text/shaping.h"

typedef struct rl_cairo_face {
    const rl_face *face;
    cairo_font_face_t *drawn;
} rl_cairo_face;

/* Set the first three members, and leave the rest at 0. */
typedef struct rl_pen {
    cairo_t *cairo;
    rl_fonts *fonts;
    bool is_raster;

    rl_arena arena;
    rl_points line;       /* the text's centre line, which the caller fills */
    bool draws_halo;      /* strokes the glyphs' outlines, at the current line width */
    rl_numbers distances; /* along the line */
    RL_ARRAY(rl_cairo_face) faces;
    RL_ARRAY(cairo_path_t *) outlines;
    rl_table outline_numbers; /* by face and glyph */

    /* Glyphs that share a face and a matrix, and are drawn in one go. */
    RL_ARRAY(cairo_glyph_t) batch;
    const rl_face *batch_face;
    cairo_matrix_t batch_matrix;
} rl_pen;

/* Draws the text in the current colour, centred on `line`. `em` is in the page's units. */
rl_status rl_pen_write(rl_pen *pen, const char *text, const rl_lettering *lettering, double em);

/* The width in em of a text that is not a label, such as a caption. */
rl_status rl_pen_measure(rl_pen *pen, const char *text, double *width);

/* Draws such a text level, with its centre line through `at`. `share` is how much of it lies to
 * the left of `at`: 0, 0.5 or 1. */
rl_status rl_pen_put(rl_pen *pen, const char *text, rl_point at, double share, double em);

void rl_pen_free(rl_pen *pen);

#endif
