/* Checks an earlier label's lettering and its place among the roads. The limits are a little wider
 * than those it was placed by, since it has been stored and projected since. Lengths are in em. */
#include "core/placement/sheet/still_holds.h"

#include <string.h>

#include "core/placement/free/keys.h"
#include "core/placement/free/means.h"
#include "core/placement/free/places.h"
#include "core/placement/free/squares.h"

#define WIDTH_TOLERANCE 0.03 /* as a share: hosts measure text a little differently */
#define SIZE_TOLERANCE 0.01  /* in points */
#define LEEWAY 0.15
#define AT_JUNCTION 1.45
#define ALONGSIDE 1.5            /* text is taken for the name of a parallel road this near */
#define MISLEADING_SHARE 0.5     /* of a row */
#define NEAR_PARALLEL_COSINE 0.8 /* the benefit of the doubt goes to the other road */
#define LEAST_COSINE (-0.053)    /* text may lean three degrees past the vertical */
#define LEVEL_COSINE 0.9999
#define SAMPLE_STEP 0.5
#define FINE_STEP 0.1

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

/* The page may have been turned since. */
static bool reads_upright(const rl_settings *settings, const rl_figure *figure) {
    const rl_text_row *row = figure->rows;
    rl_point way = rl_direction(row->points[0], row->points[row->point_count - 1]);
    bool is_level = figure->kind == RL_KIND_SHIELD ||
                    (figure->fit & (RL_FIT_LEADER | RL_FIT_KEY | RL_FIT_UPRIGHT));
    return rl_on_page(settings, way).x >= (is_level ? LEVEL_COSINE : LEAST_COSINE);
}

static bool has_size_of(const rl_site *site, const rl_figure *figure, double size) {
    double least =
        figure->fit & RL_FIT_SHRINK ? rl_smallest_size(&site->scene->settings, size) : size;
    return figure->font_size <= size + SIZE_TOLERANCE &&
           figure->font_size >= least - SIZE_TOLERANCE;
}

/* The font size of one of the street's lines from which the label's can have come, or 0. */
static double road_size(const rl_site *site, const rl_figure *figure) {
    const rl_network *network = site->network;
    const int32_t *start = &network->segment_start.items[figure->street];
    for (int32_t i = start[0]; i < start[1]; i++) {
        double size = site->scene->map->lines.items[network->segments.items[i].line].font_size;
        if ((figure->fit & RL_FIT_KEY) || has_size_of(site, figure, size))
            return size;
    }
    return 0;
}

/* On a calm map, the first label that is kept sets the form of its street. */
static bool has_its_form(const rl_site *site, const rl_figure *figure) {
    int form = site->plan->forms[figure->street];
    if (form < 0)
        return true;
    rl_form shown = rl_plan_form(site->plan, site->tracks->street_start[figure->street], form);
    return fabs(shown.font_size - figure->font_size) <= SIZE_TOLERANCE &&
           ((figure->fit & RL_FIT_UPRIGHT) || strcmp(shown.text, figure->rows->text) == 0);
}

static bool is_in_its_square(const rl_site *site, const rl_figure *figure) {
    const rl_map *map = site->scene->map;
    const rl_square *square = rl_square_at(map, figure->name, rl_figure_middle(figure));
    if (!square)
        return false;
    const rl_line *outline = &map->rings.items[square->first_ring];
    rl_ring ring = {rl_line_points(map, outline), outline->point_count};
    for (const rl_text_row *row = figure->rows; row < figure->rows + figure->row_count; row++)
        for (int32_t i = 0; i < row->point_count; i++)
            if (!(figure->fit & RL_FIT_OVERRUN) && !rl_ring_holds(ring, row->points[i]))
                return false;
    return has_size_of(site, figure, outline->font_size);
}

static rl_status is_on_its_routes(const rl_site *site, const rl_figure *figure, bool *holds) {
    const rl_text_row *last = &figure->rows[figure->row_count - 1];
    rl_point first = figure->rows->points[0];
    rl_point middle = rl_between(first, last->points[last->point_count - 1], 0.5);
    double reach = 2 * LEEWAY * figure->em;
    if (figure->fit & RL_FIT_BESIDE)
        reach += rl_distance(first, middle) + (RL_SHIELD_END + RL_SHIELD_HALF_HEIGHT) * figure->em;
    *holds &= has_size_of(site, figure, site->scene->map->default_font_size);
    for (int32_t i = 0; i < figure->row_count && *holds; i++)
        RL_TRY(rl_route_line_near(site, figure->rows[i].text, middle, reach, &(int64_t){0}, holds));
    return RL_OK;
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

/* How near a piece of text comes to its street, or -1 if it lies across another further than
 * `at_junction` from it. */
static double distance_of_piece(const rl_view *view, const rl_strip *text, double at_junction) {
    const rl_view_roads *own = &view->roads[RL_ROAD_OWN];
    const rl_view_roads *others = &view->roads[RL_ROAD_OTHER];
    double least = INFINITY;
    for (size_t i = 0; i < own->count; i++)
        least = rl_min(least, rl_strip_distance(text, own->items[i].a, own->items[i].b));
    for (size_t k = 0; k < others->count; k++) {
        const rl_view_road *road = &others->items[k];
        rl_interval shares;
        if (!rl_strip_clip(text, road->a, road->b, &shares))
            continue;
        int steps =
            1 + (int)(rl_interval_length(shares) * rl_distance(road->a, road->b) / FINE_STEP);
        for (int i = 0; i <= steps; i++) {
            double share = shares.from + rl_interval_length(shares) * i / steps;
            if (rl_view_distance(view, rl_between(road->a, road->b, share), RL_ROAD_OWN) >
                at_junction)
                return -1;
        }
    }
    return least;
}

static double distance_off_road(const rl_view *view, const rl_figure *figure, double at_junction) {
    double least = INFINITY;
    for (int32_t i = 0; i < figure->row_count; i++) {
        const rl_point *points = figure->rows[i].points;
        for (int32_t k = 1; k < figure->rows[i].point_count; k++) {
            rl_strip text = rl_strip_from(rl_view_from_map(view, points[k - 1]),
                                          rl_view_from_map(view, points[k]),
                                          RL_HALF_HEIGHT * figure->em / view->em);
            least = rl_min(least, distance_of_piece(view, &text, at_junction));
        }
    }
    return least;
}

static double distance_to_parallel(const rl_view_roads *roads, double cosine, rl_point point,
                                   rl_point way) {
    double least = INFINITY;
    for (size_t i = 0; i < roads->count; i++) {
        const rl_view_road *road = &roads->items[i];
        if (fabs(rl_dot(way, rl_direction(road->a, road->b))) >= cosine)
            least = rl_min(least, rl_distance_to_segment(road->a, road->b, point));
    }
    return least;
}

/* Whether most of a row runs along another street, and nearer to that than to its own. */
static bool misleads(const rl_view *view, const rl_figure *figure) {
    for (const rl_text_row *row = figure->rows; row < figure->rows + figure->row_count; row++) {
        double length = rl_text_row_length(row);
        int steps = 1 + (int)(length / view->em / FINE_STEP);
        int wrong = 0;
        for (int i = 0; i < steps; i++) {
            rl_point a = rl_view_from_map(view, rl_text_row_point_at(row, length * i / steps));
            rl_point b =
                rl_view_from_map(view, rl_text_row_point_at(row, length * (i + 1) / steps));
            rl_point middle = rl_between(a, b, 0.5);
            rl_point way = rl_direction(a, b);
            double other = distance_to_parallel(&view->roads[RL_ROAD_OTHER], NEAR_PARALLEL_COSINE,
                                                middle, way);
            wrong +=
                other <= ALONGSIDE && other < distance_to_parallel(&view->roads[RL_ROAD_OWN],
                                                                   RL_PARALLEL_COSINE, middle, way);
        }
        if (wrong > MISLEADING_SHARE * steps)
            return true;
    }
    return false;
}

static rl_status is_in_place(const rl_site *site, const rl_figure *figure, double size,
                             bool *holds) {
    const rl_look *look = rl_street_look(site->scene->map, street_of(site, figure));
    rl_subject subject = {.model = *figure};
    rl_search search = {.site = site, .worker = site->scene->workers, .subject = &subject};
    double em = figure->em * size / figure->font_size;
    double edge = look->beside ? look->drawn_width / 2 / size : 0;
    rl_point reach = {(figure->box.east - figure->box.west) / 2 / em + edge,
                      (figure->box.north - figure->box.south) / 2 / em + edge};
    rl_view *view = &search.view;
    *view = (rl_view){.origin = rl_box_middle(figure->box), .direction = {1, 0}, .em = em};
    RL_TRY(rl_view_open(view, site, search.worker, figure->street, reach));
    if (!(figure->fit & RL_FIT_OUTSIDE)) {
        *holds = !look->beside && is_on_road(view, figure);
        return RL_OK;
    }
    double distance = distance_off_road(view, figure, AT_JUNCTION + edge);
    if (!(figure->fit & (RL_FIT_LEADER | RL_FIT_KEY | RL_FIT_UPRIGHT)) && misleads(view, figure))
        distance = -1;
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
    *holds = (figure->fit & ~allowed_fit(site, figure)) == 0 &&
             reads_upright(&site->scene->settings, figure);
    RL_TRY(has_its_width(site, figure, holds));
    if (figure->kind == RL_KIND_SHIELD)
        RL_TRY(is_on_its_routes(site, figure, holds));
    if (figure->kind == RL_KIND_SQUARE)
        *holds &= is_in_its_square(site, figure);
    if (figure->fit & RL_FIT_KEY) {
        rl_stack key;
        RL_TRY(rl_key_stack(site->scene, site->lexicon, 1, &key));
        *holds &= has_size_of(site, figure, key.size);
    }
    if (!*holds || figure->kind != RL_KIND_STREET)
        return RL_OK;
    double size = road_size(site, figure);
    *holds =
        size > 0 && has_its_text(street_of(site, figure), figure) && has_its_form(site, figure);
    return *holds ? is_in_place(site, figure, size, holds) : RL_OK;
}
