/* Paints a page from the ground up: roads, marks on unidentified sections, the grid and the labels;
 * then the margins and the list of keys. */
#include "ogr_adapter/text/paint.h"

#include <stdio.h>
#include <string.h>

#include "ogr_adapter/text/brush.h"
#include "ogr_adapter/text/colours.h"
#include "ogr_adapter/text/grid.h"
#include "ogr_adapter/text/labels.h"
#include "ogr_adapter/text/roads.h"

static const double MARK_WIDTH = 0.45;                   /* em */
static const double CAPTION_SIZE = 7, FRAME_WIDTH = 0.5; /* points */

/* The colours stay apart for readers who confuse red and green. */
static const struct {
    const char *reason, *caption;
    unsigned colour;
} MARKS[] = {
    {"too_short", "road too short", 0xF0B35A},
    {"too_curved", "too curved", 0x6DB4E3},
    {"crowded", "crowded out", 0xE0786C},
    {"obstacle", "obstacle", 0x8E7CC3},
};

/* Gives the number of sections that it marked. */
static size_t paint_marks(const rl_page *page, size_t mark) {
    rl_brush brush = {.page = page};
    rl_brush_dip(&brush, MARKS[mark].colour, MARK_WIDTH * page->font_size * page->map_point);
    size_t count = 0;
    const rl_section *section;
    for (size_t i = 0; (section = rl_result_section(page->preview->result, i)) != NULL; i++)
        if (rl_page_has(page, section->scale, section->page) &&
            strcmp(section->reason, MARKS[mark].reason) == 0) {
            rl_brush_line(&brush, section->xy, section->point_count);
            count++;
        }
    rl_brush_finish(&brush);
    return count;
}

/* Makes the edge of the map the current path. */
static void trace_edge(const rl_page *page) {
    cairo_t *cairo = page->pen->cairo;
    cairo_new_path(cairo);
    if (!page->frame) {
        cairo_rectangle(cairo, round(page->corner.x), round(page->corner.y), ceil(page->size.x),
                        round(page->size.y));
        return;
    }
    for (size_t i = 0; i < page->frame->point_count; i++) {
        rl_point point = rl_page_place(page, rl_point_of(page->frame->xy, i));
        cairo_line_to(cairo, point.x, point.y);
    }
    cairo_close_path(cairo);
}

static rl_status paint_map(const rl_page *page, rl_arena *arena, size_t *marked) {
    rl_page_roads roads;
    RL_TRY(rl_page_roads_find(&roads, arena, page));
    cairo_t *cairo = page->pen->cairo;
    trace_edge(page);
    cairo_clip(cairo);
    rl_set_colour(cairo, RL_GROUND);
    cairo_paint(cairo);
    RL_TRY(rl_paint_roads(&roads));
    for (size_t i = 0; i < RL_COUNT_OF(MARKS); i++)
        marked[i] = paint_marks(page, i);
    rl_paint_grid_lines(page);
    RL_TRY(rl_paint_labels(&roads));
    cairo_reset_clip(cairo);
    if (page->corner.x > 0) {
        trace_edge(page);
        rl_set_colour(cairo, RL_INK);
        cairo_set_line_width(cairo, FRAME_WIDTH * page->point);
        cairo_stroke(cairo);
    }
    return RL_OK;
}

/* Writes from `at` to the right, and moves it on. What would leave the page is left out. */
static rl_status write_caption(const rl_page *page, const char *text, rl_point *at) {
    double em = CAPTION_SIZE * page->point, width;
    RL_TRY(rl_pen_measure(page->pen, text, &width));
    rl_set_colour(page->pen->cairo, RL_INK);
    if (at->x + width * em <= page->width)
        RL_TRY(rl_pen_put(page->pen, text, *at, 0, em));
    at->x += (width + 1.5) * em;
    return RL_OK;
}

static rl_status write_figures(const rl_page *page, rl_point *at) {
    const rl_result *result = page->preview->result;
    const rl_summary *summary = rl_result_summary(result, 0);
    char text[128];
    (void)snprintf(text, sizeof text, "1:%s", rl_format_number(page->scale).text);
    RL_TRY(write_caption(page, text, at));
    if (!summary)
        return RL_OK;
    if (page->preview->map->given.frames.count > 1) /* the summary is that of all pages */
        (void)snprintf(text, sizeof text, "page %d", (int)page->number);
    else if (rl_result_section(result, 0))
        (void)snprintf(text, sizeof text, "%lld of %lld sections identified",
                       (long long)summary->identified, (long long)summary->sections);
    else
        (void)snprintf(text, sizeof text, "%lld of %lld streets named",
                       (long long)summary->streets_named, (long long)summary->streets);
    return write_caption(page, text, at);
}

static rl_status paint_caption(const rl_page *page, const size_t *marked) {
    cairo_t *cairo = page->pen->cairo;
    double em = CAPTION_SIZE * page->point, margin = RL_PAGE_MARGIN * page->point;
    double drop = rl_result_cell(page->preview->result, 0) ? 0.7 : 0.5; /* below a grid's letters */
    rl_point at = {page->corner.x + page->indent, page->corner.y + page->size.y + drop * margin};
    RL_TRY(write_figures(page, &at));
    for (size_t i = 0; i < RL_COUNT_OF(MARKS); i++) {
        if (marked[i] == 0)
            continue;
        rl_set_colour(cairo, MARKS[i].colour);
        cairo_set_line_width(cairo, MARK_WIDTH * em);
        cairo_move_to(cairo, at.x, at.y);
        cairo_rel_line_to(cairo, 1.2 * em, 0);
        cairo_stroke(cairo);
        at.x += 1.8 * em;
        char text[64];
        (void)snprintf(text, sizeof text, "%zu %s", marked[i], MARKS[i].caption);
        RL_TRY(write_caption(page, text, &at));
    }
    return RL_OK;
}

static rl_status paint_keys(const rl_page *page, const rl_options *options) {
    if (page->keys.entries.count == 0)
        return RL_OK;
    rl_point corner = {page->corner.x + page->indent,
                       page->corner.y + page->size.y + RL_PAGE_MARGIN * page->point};
    rl_point size = {page->size.x - 2 * page->indent, page->height - corner.y};
    size_t listed = 0;
    RL_TRY(rl_list_paint(&page->keys, page->pen, corner, size, RL_LIST_FONT_SIZE * page->point,
                         &listed));
    if (listed < page->keys.entries.count)
        rl_notify(options, "the preview has room for %zu of the %zu keys; --report lists them all",
                  listed, page->keys.entries.count);
    return RL_OK;
}

rl_status rl_paint_page(const rl_page *page, rl_arena *arena, const rl_options *options) {
    rl_set_colour(page->pen->cairo, RL_PAPER);
    cairo_paint(page->pen->cairo);
    size_t marked[RL_COUNT_OF(MARKS)];
    RL_TRY(paint_map(page, arena, marked));
    RL_TRY(rl_paint_grid_names(page, arena));
    RL_TRY(paint_caption(page, marked));
    return paint_keys(page, options);
}
