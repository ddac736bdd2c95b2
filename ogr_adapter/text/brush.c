/* Gathers segments into paths of a size that cairo strokes quickly. */
#include "ogr_adapter/text/brush.h"

#include "ogr_adapter/text/colours.h"

enum {
    SEGMENTS_PER_STROKE = 400 /* cairo takes more than linear time over one long path */
};

void rl_brush_finish(rl_brush *brush) {
    cairo_t *cairo = brush->page->pen->cairo;
    if (brush->segments == 0)
        return;
    rl_set_colour(cairo, brush->colour);
    cairo_set_line_width(cairo, fmax(brush->width, brush->page->finest));
    cairo_stroke(cairo);
    brush->segments = 0;
}

void rl_brush_dip(rl_brush *brush, unsigned colour, double width) {
    if (colour != brush->colour || width != brush->width)
        rl_brush_finish(brush);
    brush->colour = colour;
    brush->width = width;
}

void rl_brush_segment(rl_brush *brush, rl_point from, rl_point to) {
    const rl_page *page = brush->page;
    rl_point a = rl_page_place(page, from), b = rl_page_place(page, to);
    rl_box box = rl_box_around(a, b, brush->width);
    if (box.east < 0 || box.west > page->width || box.north < 0 || box.south > page->height)
        return;
    if (brush->segments == 0 || rl_point_order(a, brush->end) != 0)
        cairo_move_to(page->pen->cairo, a.x, a.y);
    cairo_line_to(page->pen->cairo, b.x, b.y);
    brush->end = b;
    if (++brush->segments == SEGMENTS_PER_STROKE)
        rl_brush_finish(brush);
}

void rl_brush_line(rl_brush *brush, const double *xy, size_t point_count) {
    for (size_t i = 1; i < point_count; i++)
        rl_brush_segment(brush, rl_point_of(xy, i - 1), rl_point_of(xy, i));
}
