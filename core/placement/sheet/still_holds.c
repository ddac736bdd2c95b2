/* Checks an earlier label's lettering and its place among the roads. The limits are a little wider
 * than those it was placed by, since it has been stored and projected since. Lengths are in em. */
#include "core/placement/sheet/still_holds.h"

#include <string.h>

#include "core/placement/free/means.h"

#define WIDTH_TOLERANCE 0.03 /* as a share: hosts measure text a little differently */
#define LEEWAY 0.15
#define AT_JUNCTION 1.5
#define SAMPLE_STEP 0.5

static const rl_street *street_of(const rl_site *site, const rl_figure *figure) {
    return site->network->streets.items[figure->street];
}

static int allowed_fit(const rl_site *site, const rl_figure *figure) {
    const rl_settings *settings = &site->scene->settings;
    bool is_street = figure->kind == RL_KIND_STREET;
    bool is_thin = is_street && rl_street_look(site->scene->map, street_of(site, figure))->beside;
    return settings->abbreviate * RL_FIT_ABBREVIATE + settings->shrink * RL_FIT_SHRINK +
           settings->overrun * RL_FIT_OVERRUN + (settings->stack || !is_street) * RL_FIT_STACK +
           (settings->beside || is_thin || !is_street) * RL_FIT_BESIDE +
           settings->leader * RL_FIT_LEADER + settings->key * RL_FIT_KEY +
           settings->upright * RL_FIT_UPRIGHT;
}

/* The font size of one of the street's lines from which the label's can have come, or 0. */
static double road_size(const rl_site *site, const rl_figure *figure) {
    const rl_network *network = site->network;
    const int32_t *start = &network->segment_start.items[figure->street];
    for (int32_t i = start[0]; i < start[1]; i++) {
        double size = site->scene->map->lines.items[network->segments.items[i].line].font_size;
        double least =
            figure->fit & RL_FIT_SHRINK ? rl_smallest_size(&site->scene->settings, size) : size;
        if ((figure->fit & RL_FIT_KEY) ||
            (figure->font_size <= size + 0.01 && figure->font_size >= least - 0.01))
            return size;
    }
    return 0;
}

static rl_status has_its_width(const rl_site *site, const rl_figure *figure, bool *holds) {
    rl_lettering lettering = figure->lettering;
    if (figure->kind == RL_KIND_STREET && !(figure->fit & RL_FIT_KEY))
        lettering = street_of(site, figure)->lettering;
    if (!lettering.font)
        lettering.font = rl_options_get(site->scene->map->options, "font");
    if (figure->fit & RL_FIT_UPRIGHT)
        lettering.letter_spacing = 0;
    for (int32_t i = 0; i < figure->row_count && *holds; i++) {
        rl_text text;
        RL_TRY(
            rl_lexicon_measure(site->scene, site->lexicon, lettering, figure->rows[i].text, &text));
        *holds = fabs(rl_text_row_length(&figure->rows[i]) / (text.width * figure->em) - 1) <=
                 WIDTH_TOLERANCE;
    }
    return RL_OK;
}

static bool has_its_text(const rl_street *street, const rl_figure *figure) {
    if (figure->fit & (RL_FIT_STACK | RL_FIT_KEY | RL_FIT_UPRIGHT))
        return (figure->fit & RL_FIT_KEY) || figure->row_count > 1;
    for (int32_t i = 0; i < street->text_count; i++)
        if (strcmp(street->texts[i].text, figure->rows->text) == 0)
            return figure->row_count == 1;
    return false;
}

static bool is_on_road(const rl_view *view, const rl_figure *figure) {
    for (const rl_text_row *row = figure->rows; row < figure->rows + figure->row_count; row++) {
        double length = rl_text_row_length(row) / view->em;
        double loose = figure->fit & RL_FIT_OVERRUN ? rl_min(RL_OVERRUN, length / 2) : 0;
        if (figure->fit & RL_FIT_UPRIGHT)
            loose = length / 2; /* only the middles follow the road */
        int steps = 1 + (int)(length / SAMPLE_STEP);
        for (int i = 0; i <= steps; i++) {
            rl_point point =
                rl_text_row_point_at(row, (loose + (length - 2 * loose) * i / steps) * view->em);
            double reach =
                RL_OFF_ROAD + LEEWAY + (figure->fit & RL_FIT_UPRIGHT ? RL_HALF_HEIGHT : 0);
            if (rl_view_distance(view, rl_view_from_map(view, point), RL_ROAD_OWN) > reach)
                return false;
        }
    }
    return true;
}

/* How near a piece of text comes to its street, or -1 if it hides another. */
static double distance_of_piece(const rl_view *view, const rl_strip *text) {
    const rl_view_roads *own = &view->roads[RL_ROAD_OWN];
    const rl_view_roads *others = &view->roads[RL_ROAD_OTHER];
    double least = INFINITY;
    for (size_t i = 0; i < own->count; i++)
        least = rl_min(least, rl_strip_distance(text, own->items[i].a, own->items[i].b));
    for (size_t i = 0; i < others->count; i++) {
        const rl_view_road *road = &others->items[i];
        rl_interval shares;
        if (rl_strip_clip(text, road->a, road->b, &shares) &&
            rl_view_distance(view, rl_between(road->a, road->b, (shares.from + shares.to) / 2),
                             RL_ROAD_OWN) > AT_JUNCTION + rl_min(least, AT_JUNCTION))
            return -1;
    }
    return least;
}

static double distance_off_road(const rl_view *view, const rl_figure *figure) {
    double least = INFINITY;
    for (int32_t i = 0; i < figure->row_count; i++) {
        const rl_point *points = figure->rows[i].points;
        for (int32_t k = 1; k < figure->rows[i].point_count; k++) {
            rl_strip text = rl_strip_from(rl_view_from_map(view, points[k - 1]),
                                          rl_view_from_map(view, points[k]),
                                          RL_HALF_HEIGHT * figure->em / view->em);
            least = rl_min(least, distance_of_piece(view, &text));
        }
    }
    return least;
}

static rl_status is_in_place(const rl_site *site, const rl_figure *figure, double size,
                             bool *holds) {
    const rl_look *look = rl_street_look(site->scene->map, street_of(site, figure));
    rl_subject subject = {.model = *figure};
    rl_search search = {.site = site, .worker = site->scene->workers, .subject = &subject};
    double em = subject.model.em = figure->em * size / figure->font_size;
    double edge = look->beside ? look->drawn_width / 2 / size : 0;
    rl_point reach = {(figure->box.east - figure->box.west) / 2 / em + edge,
                      (figure->box.north - figure->box.south) / 2 / em + edge};
    RL_TRY(rl_search_look(&search, rl_box_middle(figure->box), (rl_point){1, 0}, reach));
    const rl_view *view = &search.view;
    if (!(figure->fit & RL_FIT_OUTSIDE)) {
        *holds = !look->beside && is_on_road(view, figure);
        return RL_OK;
    }
    double distance = distance_off_road(view, figure);
    if (figure->fit & RL_FIT_LEADER)
        *holds = distance >= 0 && rl_view_distance(view, rl_view_from_map(view, figure->leader[1]),
                                                   RL_ROAD_OWN) <= LEEWAY;
    else
        *holds = distance >= 0 && distance <= RL_ATTACHED + LEEWAY + edge;
    if (*holds || distance < 0 || (figure->fit & RL_FIT_LEADER))
        return RL_OK;
    rl_rings rings = {0};
    RL_TRY(rl_rings_find(&search, &rings));
    *holds = rings.count > 0 && rl_ring_holds(rings.items[0], rl_figure_middle(figure));
    return RL_OK;
}

rl_status rl_figure_still_holds(const rl_site *site, const rl_figure *figure, bool *holds) {
    *holds = (figure->fit & ~allowed_fit(site, figure)) == 0;
    RL_TRY(has_its_width(site, figure, holds));
    if (!*holds || figure->kind != RL_KIND_STREET)
        return RL_OK;
    double size = road_size(site, figure);
    *holds = size > 0 && has_its_text(street_of(site, figure), figure);
    return *holds ? is_in_place(site, figure, size, holds) : RL_OK;
}
