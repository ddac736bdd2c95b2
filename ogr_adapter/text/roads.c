/* Draws roads as a street plan does: wide where they hold their names, narrow where the name is
 * elsewhere, and main roads in colour. A road's rank is read from the lettering of its class. */
#include "ogr_adapter/text/roads.h"

#include <string.h>

#include "core/placement/measures.h"
#include "ogr_adapter/text/brush.h"
#include "ogr_adapter/text/colours.h"

enum rank {
    THIN,    /* its name goes beside it */
    UNNAMED, /* and not a main road */
    STREET,
    THROUGH_ROAD,
    MAIN_ROAD,
    HIGHWAY,
    RANKS
};

enum {
    POLL_INTERVAL = 64
};

static const struct {
    unsigned fill, casing;
    double narrow;      /* its width without a name on it, in em */
    double most_metres; /* on the ground, lest the roads of a small-scale map merge */
    double least;       /* in em, whatever the scale */
} PAINTS[RANKS] = {
    [THIN] = {0x968B79, 0, 0, 0, 0},
    [UNNAMED] = {0xFFFFFF, 0xC9C0B0, 0.28, 7, 0.06},
    [STREET] = {0xFFFFFF, 0xB0A694, 0.5, 32, 0.14},
    [THROUGH_ROAD] = {0xFFF9D0, 0xB5A880, 0.55, 36, 0.18},
    [MAIN_ROAD] = {0xFDEDA0, 0xB9A666, 0.8, 42, 0.22},
    [HIGHWAY] = {0xFBD08C, 0xBD8F50, 1.15, 54, 0.3},
};

static const double WIDE = 1.15;         /* the width of a road in em of the name on it */
static const double CASING = 0.06;       /* in em, on each side */
static const double HIGHWAY_SIZE = 1.12; /* the least font size, as a multiple of the usual one */

static enum rank rank_of(const rl_page *page, const rl_line *line) {
    const rl_look *look = &page->preview->map->looks.items[line->look];
    if (look->beside)
        return THIN;
    if (line->font_size >= HIGHWAY_SIZE * page->font_size)
        return HIGHWAY;
    if (line->refs != RL_UNNAMED)
        return MAIN_ROAD;
    if (line->font_size > page->font_size)
        return look->font != RL_UNNAMED ? MAIN_ROAD : THROUGH_ROAD;
    return line->name == RL_UNNAMED ? UNNAMED : STREET;
}

/* The rank whose colours a road takes. Where sections are marked, colour is kept for the marks. */
static enum rank colour_rank(const rl_page *page, enum rank rank) {
    return rank > STREET && rl_result_section(page->preview->result, 0) ? STREET : rank;
}

/* Whether the middle of the row lies on the line. A stack may also stand against its street. */
static bool lies_on(const rl_page *page, const rl_label *row, const rl_line *line) {
    const rl_point *points = rl_line_points(page->preview->map, line);
    rl_point middle =
        rl_between(rl_point_of(row->xy, 0), rl_point_of(row->xy, row->point_count - 1), 0.5);
    double reach = RL_HALF_HEIGHT * row->font_size * page->map_point / page->zoom;
    for (int32_t i = 1; i < line->point_count; i++)
        if (rl_distance_to_segment(points[i - 1], points[i], middle) <= reach)
            return true;
    return false;
}

/* NULL unless the row is a name that is written on its road. */
static const rl_line *line_under(const rl_page_roads *roads, const rl_label *row) {
    int32_t number = rl_table_find(&roads->ids, &row->id, sizeof row->id);
    const rl_line *line = number >= 0 ? roads->lines[number] : NULL;
    if (!line || strcmp(row->kind, "street") != 0 || rl_label_has_fit(row, "beside,leader,key"))
        return NULL;
    return !rl_label_has_fit(row, "stack") || lies_on(roads->page, row, line) ? line : NULL;
}

rl_status rl_page_roads_find(rl_page_roads *roads, rl_arena *arena, const rl_page *page) {
    const rl_map *map = page->preview->map;
    *roads = (rl_page_roads){.page = page};
    const rl_label *label;
    int32_t number;
    for (size_t i = 0; (label = rl_page_next_label(page, &i)) != NULL;)
        RL_TRY(rl_table_add(arena, &roads->ids, &label->id, sizeof label->id, &number));
    RL_TRY(RL_ALLOC(arena, roads->lines, rl_table_count(&roads->ids)));
    for (size_t i = 0; i < map->lines.count; i++) {
        const rl_line *line = &map->lines.items[i];
        number = rl_table_find(&roads->ids, &line->id, sizeof line->id);
        if (number >= 0 && line->name != RL_UNNAMED)
            roads->lines[number] = line;
    }
    RL_TRY(RL_ALLOC(arena, roads->name_sizes, map->name_texts.count));
    for (size_t i = 0; (label = rl_page_next_label(page, &i)) != NULL;) {
        const rl_line *line = line_under(roads, label);
        if (line)
            roads->name_sizes[line->name] = fmax(roads->name_sizes[line->name], label->font_size);
    }
    return RL_OK;
}

/* In the page's units, without the casing. */
static double width_of(const rl_page_roads *roads, const rl_line *line) {
    const rl_page *page = roads->page;
    enum rank rank = rank_of(page, line);
    if (rank == THIN)
        return page->preview->map->looks.items[line->look].drawn_width * page->map_point;
    double held = line->name == RL_UNNAMED ? 0 : roads->name_sizes[line->name];
    double wished = fmax(WIDE * fmin(held, line->font_size), PAINTS[rank].narrow * line->font_size);
    double most = PAINTS[rank].most_metres / (page->scale * RL_METRES_PER_POINT);
    return rl_clamp(most, PAINTS[rank].least * line->font_size, wished) * page->map_point;
}

/* The label's road if that is as wide as its text, or NULL. */
static const rl_line *wide_line_under(const rl_page_roads *roads, const rl_label *label) {
    const rl_line *line = line_under(roads, label);
    return line && width_of(roads, line) >= label->font_size * roads->page->map_point ? line : NULL;
}

bool rl_road_holds(const rl_page_roads *roads, const rl_label *label) {
    return wide_line_under(roads, label) && !rl_label_has_fit(label, "overrun,stack,upright");
}

unsigned rl_halo_colour(const rl_page_roads *roads, const rl_label *label) {
    const rl_line *line = wide_line_under(roads, label);
    return line ? PAINTS[colour_rank(roads->page, rank_of(roads->page, line))].fill : RL_PAPER;
}

static double casing_width(const rl_page *page) {
    return 2 * CASING * page->font_size * page->map_point;
}

static void trace(rl_brush *brush, const rl_line *line) {
    const rl_point *points = rl_line_points(brush->page->preview->map, line);
    for (int32_t i = 1; i < line->point_count; i++)
        rl_brush_segment(brush, points[i - 1], points[i]);
}

/* Clears the road under its name of what would strike it through, such as the casings between two
 * carriageways. */
static void clear_under_names(const rl_page_roads *roads, enum rank rank, rl_brush *brush) {
    const rl_page *page = roads->page;
    const rl_label *label;
    for (size_t i = 0; (label = rl_page_next_label(page, &i)) != NULL;) {
        const rl_line *line = line_under(roads, label);
        if (line && rank_of(page, line) == rank && rl_road_holds(roads, label)) {
            rl_brush_dip(brush, PAINTS[colour_rank(page, rank)].fill,
                         label->font_size * page->map_point);
            rl_brush_line(brush, label->xy, label->point_count);
        }
    }
}

static rl_status paint_rank(const rl_page_roads *roads, enum rank rank, bool is_casing) {
    const rl_page *page = roads->page;
    const rl_map *map = page->preview->map;
    enum rank shown = colour_rank(page, rank);
    rl_brush brush = {.page = page};
    for (size_t i = 0; i < map->lines.count; i++) {
        const rl_line *line = &map->lines.items[i];
        if (i % POLL_INTERVAL == 0)
            RL_TRY(rl_page_poll(page, 0));
        if (rank_of(page, line) != rank)
            continue;
        rl_brush_dip(&brush, is_casing ? PAINTS[shown].casing : PAINTS[shown].fill,
                     width_of(roads, line) + (is_casing ? casing_width(page) : 0));
        trace(&brush, line);
    }
    if (!is_casing)
        clear_under_names(roads, rank, &brush);
    rl_brush_finish(&brush);
    return RL_OK;
}

static void paint_squares(const rl_page *page, bool is_casing) {
    const rl_map *map = page->preview->map;
    cairo_t *cairo = page->pen->cairo;
    rl_set_colour(cairo, is_casing ? PAINTS[STREET].casing : PAINTS[STREET].fill);
    cairo_set_line_width(cairo, casing_width(page));
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_EVEN_ODD);
    for (size_t i = 0; i < map->squares.count; i++) {
        const rl_square *square = &map->squares.items[i];
        for (int32_t k = 0; k < square->ring_count; k++) {
            const rl_line *ring = &map->rings.items[square->first_ring + k];
            cairo_new_sub_path(cairo);
            for (int32_t p = 0; p < ring->point_count; p++) {
                rl_point point = rl_page_place(page, rl_line_points(map, ring)[p]);
                cairo_line_to(cairo, point.x, point.y);
            }
        }
        if (is_casing)
            cairo_stroke(cairo);
        else
            cairo_fill(cairo);
    }
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_WINDING);
}

rl_status rl_paint_roads(const rl_page_roads *roads) {
    const rl_page *page = roads->page;
    RL_TRY(paint_rank(roads, THIN, false));
    paint_squares(page, true);
    for (enum rank rank = UNNAMED; rank < RANKS; rank++)
        RL_TRY(paint_rank(roads, rank, true));
    if (!rl_page_can_show(page, page->font_size * page->map_point))
        return RL_OK;
    paint_squares(page, false);
    for (enum rank rank = UNNAMED; rank < RANKS; rank++)
        RL_TRY(paint_rank(roads, rank, false));
    return RL_OK;
}
