/* The sheet that a preview is drawn on. Its units are those of the cairo surface, and y points
 * down. */
#ifndef RL_TEXT_PAGE_H
#define RL_TEXT_PAGE_H

#include <cairo.h>

#include "core/base/array.h"
#include "ogr_adapter/text/preview.h"

typedef struct rl_page_point {
    double x, y;
} rl_page_point;

typedef struct rl_page {
    const rl_preview *preview;
    cairo_t *cairo;
    double scale;         /* of the labels that are drawn */
    double font_size;     /* the usual one, in points */
    double width, height; /* the legend included */
    double map_point;     /* the length of a point of the map, which may be scaled down */
    double legend_point;  /* likewise for the legend, which never is */
    double finest;        /* the thinnest line worth drawing */
    double zoom;          /* the length of a unit of the frame */
    rl_page_point middle; /* of the map, in the frame */
} rl_page;

enum {
    RL_LEGEND_HEIGHT = 26 /* points */
};

static inline rl_page_point rl_page_place(const rl_page *page, const double *xy) {
    double map_height = page->height - RL_LEGEND_HEIGHT * page->legend_point;
    return (rl_page_point){page->width / 2 + (xy[0] - page->middle.x) * page->zoom,
                           map_height / 2 - (xy[1] - page->middle.y) * page->zoom};
}

/* Gives RL_CANCELLED or RL_OK. */
static inline rl_status rl_page_poll(const rl_page *page, double share) {
    return page->preview->job ? rl_job_poll(page->preview->job, 0, share) : RL_OK;
}

/* Fills in all but `cairo`, and checks the limits. */
rl_status rl_page_lay_out(rl_page *page, const rl_preview *preview, const rl_options *options,
                          rl_error *error);

/* Draws the roads, the marks on unidentified sections, the labels and the legend. */
rl_status rl_page_paint(const rl_page *page, rl_fonts *fonts);

#endif
