/* Draws what lies under each row of text, then the leaders, then the text. In that order no halo
 * eats into a neighbouring row or a leader. */
#include "ogr_adapter/text/labels.h"

#include <string.h>

#include "ogr_adapter/text/brush.h"
#include "ogr_adapter/text/colours.h"

enum {
    POLL_INTERVAL = 64
};

/* All in em. */
static const double HALO = 0.11; /* on each side of a stroke */
static const double LEADER_WIDTH = 0.06, LEADER_DOT = 0.3;
static const double BOX_END = 0.3, BOX_SIDE = 0.65, BOX_LINE = 0.07;

static rl_status write_row(const rl_page *page, const rl_label *label) {
    rl_pen *pen = page->pen;
    pen->line.count = 0;
    for (size_t i = 0; i < label->point_count; i++)
        RL_TRY(RL_PUSH(&pen->arena, pen->line, rl_page_place(page, rl_point_of(label->xy, i))));
    return rl_pen_write(pen, label->text, &(rl_lettering){label->font, label->letter_spacing},
                        label->font_size * page->map_point);
}

static void paint_box(const rl_page *page, const rl_label *label, double em) {
    cairo_t *cairo = page->pen->cairo;
    rl_point head = rl_page_place(page, rl_point_of(label->xy, 0));
    rl_point tail = rl_page_place(page, rl_point_of(label->xy, label->point_count - 1));
    double end = (BOX_END - BOX_LINE / 2) * em, side = (BOX_SIDE - BOX_LINE / 2) * em;
    cairo_translate(cairo, head.x, head.y);
    cairo_rotate(cairo, atan2(tail.y - head.y, tail.x - head.x));
    cairo_rectangle(cairo, -end, -side, rl_distance(head, tail) + 2 * end, 2 * side);
    cairo_identity_matrix(cairo);
    rl_set_colour(cairo, RL_PAPER);
    cairo_fill_preserve(cairo);
    rl_set_colour(cairo, RL_INK);
    cairo_set_line_width(cairo, BOX_LINE * em);
    cairo_stroke(cairo);
}

static rl_status paint_halo(const rl_page_roads *roads, const rl_label *label) {
    const rl_page *page = roads->page;
    double em = label->font_size * page->map_point;
    rl_set_colour(page->pen->cairo, rl_halo_colour(roads, label));
    cairo_set_line_width(page->pen->cairo, 2 * HALO * em);
    page->pen->draws_halo = true;
    rl_status status = write_row(page, label);
    page->pen->draws_halo = false;
    return status;
}

static rl_status paint_grounds(const rl_page_roads *roads) {
    const rl_page *page = roads->page;
    const rl_label *label;
    for (size_t i = 0; (label = rl_page_next_label(page, &i)) != NULL;) {
        double em = label->font_size * page->map_point;
        if (i % POLL_INTERVAL == 0)
            RL_TRY(rl_page_poll(page, 0.3));
        if (!rl_page_can_show(page, em))
            continue;
        if (strcmp(label->kind, "shield") == 0)
            paint_box(page, label, em);
        else if (!rl_road_holds(roads, label))
            RL_TRY(paint_halo(roads, label));
    }
    return RL_OK;
}

/* Leaders, each with a dot on its street, and bars in place of text that is too small to read. */
static void paint_lines(const rl_page *page) {
    rl_brush brush = {.page = page};
    const rl_label *label;
    for (size_t i = 0; (label = rl_page_next_label(page, &i)) != NULL;) {
        double em = label->font_size * page->map_point;
        if (!rl_page_can_show(page, em)) {
            rl_brush_dip(&brush, RL_INK, em);
            rl_brush_line(&brush, label->xy, label->point_count);
        } else if (label->leader) {
            rl_brush_dip(&brush, RL_INK, LEADER_WIDTH * em);
            rl_brush_line(&brush, label->leader, 2);
            rl_brush_dip(&brush, RL_INK, LEADER_DOT * em);
            rl_brush_segment(&brush, rl_point_of(label->leader, 1), rl_point_of(label->leader, 1));
        }
    }
    rl_brush_finish(&brush);
}

static rl_status paint_texts(const rl_page *page) {
    RL_TRY(rl_page_poll(page, 0.4));
    const rl_label *label;
    for (size_t i = 0; (label = rl_page_next_label(page, &i)) != NULL;) {
        if (i % POLL_INTERVAL == 0)
            RL_TRY(rl_page_poll(page, 0.4));
        rl_set_colour(page->pen->cairo, rl_label_has_fit(label, "key") ? RL_KEY_INK : RL_INK);
        if (rl_page_can_show(page, label->font_size * page->map_point))
            RL_TRY(write_row(page, label));
    }
    return RL_OK;
}

rl_status rl_paint_labels(const rl_page_roads *roads) {
    RL_TRY(paint_grounds(roads));
    paint_lines(roads->page);
    return paint_texts(roads->page);
}
