/* Paints a preview, from the ground up: roads, marks on unidentified sections, labels, legend. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "ogr_adapter/text/lettering.h"

enum {
    GROUND = 0xECE8DF,
    CASING = 0xBDB5A6,
    MINOR_CASING = 0xD3CCBF,
    ROAD = 0xFFFFFF,
    INK = 0x23262B,
    POLL_INTERVAL = 64,
    POINTS_PER_STROKE = 400 /* cairo takes more than linear time over one long path */
};

static const double ROAD_WIDTH = 1.3, MINOR_WIDTH = 0.4, MARK_WIDTH = 0.45; /* em */
static const double CASING_WIDTH = 0.07;                                    /* em */
static const double SMALLEST_TEXT = 3; /* times the finest line; smaller text becomes a bar */
static const double LEGEND_SIZE = 8;   /* points */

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

typedef struct brush {
    const rl_page *page;
    size_t points; /* in the path that is not stroked yet */
} brush;

static void set_colour(cairo_t *cairo, unsigned colour) {
    cairo_set_source_rgb(cairo, (colour >> 16U) / 255.0, (colour >> 8U & 255U) / 255.0,
                         (colour & 255U) / 255.0);
}

static bool is_legible(const rl_page *page, double em) {
    return em >= SMALLEST_TEXT * page->finest;
}

static brush take_brush(const rl_page *page, unsigned colour, double width) {
    set_colour(page->cairo, colour);
    cairo_set_line_width(page->cairo, fmax(width, page->finest));
    return (brush){page, 0};
}

/* The caller strokes what is left after the last line. */
static void trace(brush *with, const double *xy, size_t point_count) {
    cairo_t *cairo = with->page->cairo;
    cairo_new_sub_path(cairo);
    for (size_t i = 0; i < point_count; i++) {
        rl_page_point point = rl_page_place(with->page, xy + 2 * i);
        if (!isfinite(point.x) || !isfinite(point.y))
            continue;
        cairo_line_to(cairo, point.x, point.y);
        if (++with->points >= POINTS_PER_STROKE) {
            cairo_stroke(cairo);
            cairo_move_to(cairo, point.x, point.y);
            with->points = 0;
        }
    }
}

static rl_status paint_roads(const rl_page *page, bool named, unsigned colour, double width) {
    const rl_preview *preview = page->preview;
    brush with = take_brush(page, colour, width);
    const double *xy;
    size_t point_count;
    for (size_t i = 0; (xy = preview->road(preview->road_user, i, &point_count)) != NULL; i++)
        if (named == (!preview->road_is_named || preview->road_is_named(preview->road_user, i))) {
            trace(&with, xy, point_count);
            if (i % POLL_INTERVAL == 0)
                RL_TRY(rl_page_poll(page, 0));
        }
    cairo_stroke(page->cairo);
    return RL_OK;
}

static rl_status paint_network(const rl_page *page) {
    double em = page->font_size * page->map_point, casing = 2 * CASING_WIDTH * em;
    RL_TRY(paint_roads(page, false, MINOR_CASING, MINOR_WIDTH * em + casing));
    RL_TRY(paint_roads(page, true, CASING, ROAD_WIDTH * em + casing));
    if (!is_legible(page, em))
        return RL_OK;
    RL_TRY(paint_roads(page, false, ROAD, MINOR_WIDTH * em));
    return paint_roads(page, true, ROAD, ROAD_WIDTH * em);
}

/* Gives the number of sections that it marked. */
static size_t paint_marks(const rl_page *page, size_t mark) {
    brush with =
        take_brush(page, MARKS[mark].colour, MARK_WIDTH * page->font_size * page->map_point);
    size_t count = 0;
    const rl_section *section;
    for (size_t i = 0; (section = rl_result_section(page->preview->result, i)) != NULL; i++)
        if (section->scale == page->scale && strcmp(section->reason, MARKS[mark].reason) == 0) {
            trace(&with, section->xy, section->point_count);
            count++;
        }
    cairo_stroke(page->cairo);
    return count;
}

/* A band of the road's colour under each label holds text that is larger than usual or runs past
 * the end of its road, and hides the marks that pass beneath. */
static void paint_bands(const rl_page *page) {
    const rl_label *label;
    for (size_t i = 0; (label = rl_result_label(page->preview->result, i)) != NULL; i++) {
        double em = label->font_size * page->map_point;
        if (label->scale != page->scale)
            continue;
        brush with = take_brush(page, !is_legible(page, em) ? INK : ROAD, em);
        trace(&with, label->xy, label->point_count);
        cairo_stroke(page->cairo);
    }
}

static rl_status paint_labels(const rl_page *page, rl_pen *pen) {
    set_colour(page->cairo, INK);
    const rl_label *label;
    for (size_t i = 0; (label = rl_result_label(page->preview->result, i)) != NULL; i++) {
        double em = label->font_size * page->map_point;
        if (label->scale != page->scale || !is_legible(page, em))
            continue;
        if (i % POLL_INTERVAL == 0)
            RL_TRY(rl_page_poll(page, 0.4));
        pen->line.count = 0;
        for (size_t k = 0; k < label->point_count; k++)
            RL_TRY(RL_PUSH(&pen->arena, pen->line, rl_page_place(page, label->xy + 2 * k)));
        RL_TRY(rl_fonts_shape(pen->fonts, label->text,
                              &(rl_lettering){label->font, label->letter_spacing}));
        RL_TRY(rl_pen_write(pen, em));
    }
    return RL_OK;
}

/* Writes from `at` to the right, and moves it on. */
static rl_status write_caption(rl_pen *pen, const char *text, double em, rl_page_point *at) {
    RL_TRY(rl_fonts_shape(pen->fonts, text, &(rl_lettering){0}));
    pen->line.count = 0;
    RL_TRY(RL_PUSH(&pen->arena, pen->line, *at));
    at->x += pen->shaper->width * em;
    RL_TRY(RL_PUSH(&pen->arena, pen->line, *at));
    at->x += 1.5 * em;
    set_colour(pen->cairo, INK);
    return rl_pen_write(pen, em);
}

static rl_status paint_legend(const rl_page *page, rl_pen *pen, const size_t *marked) {
    cairo_t *cairo = page->cairo;
    double em = LEGEND_SIZE * page->legend_point, height = RL_LEGEND_HEIGHT * page->legend_point;
    set_colour(cairo, ROAD);
    cairo_rectangle(cairo, 0, round(page->height - height), page->width, height + 1);
    cairo_fill(cairo);

    const rl_summary *summary = rl_result_summary(page->preview->result, 0);
    char text[128];
    (void)snprintf(text, sizeof text, "1:%s   %lld of %lld sections identified",
                   rl_format_number(page->scale).text, summary ? (long long)summary->identified : 0,
                   summary ? (long long)summary->sections : 0);
    rl_page_point at = {2 * em, page->height - height / 2};
    RL_TRY(write_caption(pen, text, em, &at));
    for (size_t i = 0; i < RL_COUNT_OF(MARKS); i++) {
        if (marked[i] == 0)
            continue;
        take_brush(page, MARKS[i].colour, MARK_WIDTH * em);
        cairo_move_to(cairo, at.x, at.y);
        cairo_rel_line_to(cairo, 1.2 * em, 0);
        cairo_stroke(cairo);
        at.x += 1.8 * em;
        (void)snprintf(text, sizeof text, "%zu %s", marked[i], MARKS[i].caption);
        RL_TRY(write_caption(pen, text, em, &at));
    }
    return RL_OK;
}

static void prepare(cairo_t *cairo) {
    cairo_font_options_t *unhinted = cairo_font_options_create();
    cairo_font_options_set_hint_style(unhinted, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(unhinted, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cairo, unhinted);
    cairo_font_options_destroy(unhinted);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    set_colour(cairo, GROUND);
    cairo_paint(cairo);
}

rl_status rl_page_paint(const rl_page *page, rl_fonts *fonts) {
    prepare(page->cairo);
    RL_TRY(paint_network(page));
    size_t marked[RL_COUNT_OF(MARKS)];
    for (size_t i = 0; i < RL_COUNT_OF(MARKS); i++)
        marked[i] = paint_marks(page, i);
    paint_bands(page);

    rl_pen pen = {.cairo = page->cairo,
                  .fonts = fonts,
                  .shaper = rl_fonts_shaper(fonts),
                  .is_raster = page->preview->format == RL_PREVIEW_PNG};
    rl_status status = paint_labels(page, &pen);
    if (status == RL_OK)
        status = paint_legend(page, &pen, marked);
    rl_pen_free(&pen);
    return status;
}
