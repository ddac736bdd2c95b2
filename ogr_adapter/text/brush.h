/* Strokes many lines of the planar frame onto a page, leaving out what lies off it. */
#ifndef RL_TEXT_BRUSH_H
#define RL_TEXT_BRUSH_H

#include "ogr_adapter/text/page.h"

/* Set `page`, and leave the rest at 0. */
typedef struct rl_brush {
    const rl_page *page;
    unsigned colour;
    double width;
    size_t segments; /* in the path that is not stroked yet */
    rl_point end;    /* of that path */
} rl_brush;

/* Chooses the colour and the width of the lines that follow. */
void rl_brush_dip(rl_brush *brush, unsigned colour, double width);

void rl_brush_segment(rl_brush *brush, rl_point from, rl_point to);
void rl_brush_line(rl_brush *brush, const double *xy, size_t point_count);

/* Strokes what is left. Call it before anything else is drawn. */
void rl_brush_finish(rl_brush *brush);

#endif
