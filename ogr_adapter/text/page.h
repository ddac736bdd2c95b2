/* One page of a preview: the map, a margin with the caption, and the list of keys below. Its units
 * are those of the cairo surface, and y points down. */
#ifndef RL_TEXT_PAGE_H
#define RL_TEXT_PAGE_H

#include "core/placement/map/map.h"
#include "ogr_adapter/text/list.h"
#include "ogr_adapter/text/preview.h"

#define RL_PAGE_MARGIN (10 * 72 / 25.4) /* 10 mm, in points */

typedef struct rl_page {
    const rl_preview *preview;
    rl_pen *pen;
    const rl_area *frame; /* NULL if the whole map is drawn */
    int32_t number;       /* of the frame, or 0 */
    double scale;         /* of the labels that are drawn */
    double font_size;     /* the usual one, in points */
    rl_list keys;

    double width, height;
    rl_point corner, size; /* of the map on the page; the corner is the upper left one */
    double indent;         /* of the caption and the keys, from the sides of the map */
    double point;          /* the length of a point */
    double map_point;      /* likewise within the map, which may be scaled down */
    double finest;         /* the thinnest line worth drawing */

    /* From the planar frame to the page. */
    rl_point middle; /* of the map */
    rl_point across; /* the direction that becomes level */
    double zoom;     /* the length of a unit */
} rl_page;

static inline rl_point rl_page_place(const rl_page *page, rl_point point) {
    rl_point way = rl_minus(point, page->middle);
    return (rl_point){page->corner.x + page->size.x / 2 + rl_dot(page->across, way) * page->zoom,
                      page->corner.y + page->size.y / 2 - rl_cross(page->across, way) * page->zoom};
}

/* One of the points of a label, a section or an area. */
static inline rl_point rl_point_of(const double *xy, size_t index) {
    return (rl_point){xy[2 * index], xy[2 * index + 1]};
}

/* Whether something of the result, with this scale and page number, belongs on the page. */
static inline bool rl_page_has(const rl_page *page, double scale, int32_t number) {
    return scale == page->scale && number == page->number;
}

/* The next label of the page from `*index` on, or NULL. */
const rl_label *rl_page_next_label(const rl_page *page, size_t *index);

/* Whether the label's `fit` has any of `fits`, which have commas between. */
bool rl_label_has_fit(const rl_label *label, const char *fits);

/* Smaller text is drawn as a bar. */
static inline bool rl_page_can_show(const rl_page *page, double em) {
    return em >= 3 * page->finest;
}

/* Gives RL_CANCELLED or RL_OK. */
static inline rl_status rl_page_poll(const rl_page *page, double share) {
    return page->preview->job ? rl_job_poll(page->preview->job, 0, share) : RL_OK;
}

/* From `preview`, `pen`, `frame`, `scale` and `keys`, fills in the rest, and checks the limits. */
rl_status rl_page_lay_out(rl_page *page, const rl_options *options, rl_error *error);

#endif
