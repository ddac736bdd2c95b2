/* Draws a letter as MapLibre wants it: as a signed distance field, made by FreeType. */
#ifndef RL_WEB_SDF_H
#define RL_WEB_SDF_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "ogr_adapter/web/metrics.h"

enum {
    RL_SDF_BORDER = 3 /* pixels on each side of a letter's box */
};

/* The box is in pixels from the pen on the baseline, with y up. */
typedef struct rl_sdf {
    int left, top, width, height;
    const unsigned char *pixels; /* with the border; NULL for a blank */
    size_t size;
} rl_sdf;

typedef struct rl_sdf_face {
    const rl_face *face;
    FT_Face opened;
} rl_sdf_face;

/* Starts as {0}. */
typedef struct rl_sdf_painter {
    rl_arena arena; /* holds the pixels too */
    FT_Library library;
    RL_ARRAY(rl_sdf_face) faces;
} rl_sdf_painter;

rl_status rl_sdf_draw(rl_sdf_painter *painter, const rl_letter *letter, rl_sdf *sdf,
                      rl_error *error);
void rl_sdf_painter_free(rl_sdf_painter *painter);

#endif
