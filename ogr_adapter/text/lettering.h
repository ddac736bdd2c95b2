/* Draws shaped text along a line. */
#ifndef RL_TEXT_LETTERING_H
#define RL_TEXT_LETTERING_H

#include "core/base/table.h"
#include "ogr_adapter/text/page.h"
#include "ogr_adapter/text/shaping.h"

typedef struct rl_cairo_face {
    const rl_face *face;
    cairo_font_face_t *drawn;
} rl_cairo_face;

/* Set `cairo`, `shaper` and `is_raster`, and leave the rest at 0. */
typedef struct rl_pen {
    cairo_t *cairo;
    rl_shaper *shaper;
    rl_fonts *fonts;
    bool is_raster;

    rl_arena arena;
    RL_ARRAY(rl_page_point) line; /* the text's centre line, which the caller fills */
    rl_numbers distances;         /* along it */
    RL_ARRAY(rl_cairo_face) faces;
    RL_ARRAY(cairo_path_t *) outlines;
    rl_table outline_numbers; /* by face and glyph */

    /* Glyphs that share a face and a matrix, and are drawn in one go. */
    RL_ARRAY(cairo_glyph_t) batch;
    const rl_face *batch_face;
    cairo_matrix_t batch_matrix;
} rl_pen;

/* Draws the text that the shaper holds, in the current colour, centred on a line of two points or
 * more. `em` is in the page's units. */
rl_status rl_pen_write(rl_pen *pen, double em);
void rl_pen_free(rl_pen *pen);

#endif
