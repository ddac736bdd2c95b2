/* Walks along the numbered roads, and keeps the places where no other road meets a shield's box. */
#include "core/placement/free/places.h"

#include <string.h>

/* In em. */
#define STEP 1.0
#define SHIELD_GAP 0.2 /* between two boxes side by side */
#define JUNCTION_CLEARANCE 0.1

#define PARALLEL_COSINE                                                                            \
    0.94 /* a road within 20 degrees may pass under the box, if it ends outside */

#define UNNAMED_COST 300.0
#define PARALLEL_COST 1500.0
#define STANDING_COST 6000.0   /* for each step down */
#define OFF_MIDDLE_COST 1000.0 /* at the far end of the route */

typedef struct {
    const rl_site *site;
    const rl_centres *centres;
    rl_routes *routes;
    int32_t *numbering_of; /* each of the map's texts, plus 1 */
} walk;

static double em_of(const rl_scene *scene, const rl_line *line) {
    return scene->map->default_font_size * scene->settings.metres_per_point * line->units;
}

static int by_text(const void *a, const void *b) {
    return strcmp(((const rl_numbering *)a)->text, ((const rl_numbering *)b)->text);
}

static rl_status measure(const rl_site *site, rl_routes *routes, rl_numbering *numbering) {
    rl_worker *worker = site->scene->workers;
    rl_span list = rl_span_of(numbering->text);
    numbering->width = -SHIELD_GAP;
    for (rl_span item; rl_span_next(&list, ';', &item);) {
        const char *text = rl_arena_text(&worker->scratch, item.text, item.length);
        rl_text number;
        int32_t route = 0;
        if (!text)
            return RL_ERROR_MEMORY;
        RL_TRY(rl_lexicon_measure(site->scene, site->lexicon, routes->lettering, text, &number));
        RL_TRY(rl_table_add(&worker->kept, &routes->numbers, item.text, item.length, &route));
        RL_TRY(RL_PUSH(&worker->kept, numbering->numbers, number));
        RL_TRY(RL_PUSH(&worker->kept, numbering->routes, route));
        numbering->width += number.width + 2 * RL_SHIELD_END + SHIELD_GAP;
    }
    rl_arena_free(&worker->scratch);
    return RL_OK;
}

static rl_status list_numberings(walk *w) {
    const rl_map *map = w->site->scene->map;
    rl_arena *arena = &w->site->scene->workers->kept;
    rl_routes *routes = w->routes;
    RL_TRY(RL_ALLOC(arena, w->numbering_of, rl_table_count(&map->texts)));
    for (size_t i = 0; i < map->lines.count; i++) {
        int32_t refs = map->lines.items[i].refs;
        if (refs == RL_UNNAMED || w->numbering_of[refs] > 0)
            continue;
        w->numbering_of[refs] = 1;
        RL_TRY(RL_PUSH(arena, routes->numberings,
                       (rl_numbering){.text = rl_table_key(&map->texts, refs)}));
    }
    RL_SORT(routes->numberings, by_text);
    for (size_t i = 0; i < routes->numberings.count; i++) {
        rl_numbering *own = &routes->numberings.items[i];
        w->numbering_of[rl_table_find(&map->texts, own->text, strlen(own->text))] = (int32_t)i + 1;
        RL_TRY(measure(w->site, routes, own));
    }
    return RL_OK;
}

/* Sets what the roads under a place's box cost: INFINITY on a junction with another route, or
 * across one. Pieces of the same route do not count, and roads without a name or a number only a
 * little. */
static rl_status rate(const walk *w, rl_point way, const rl_strip *box, rl_shield_place *place,
                      bool *is_at_side_street) {
    const rl_map *map = w->site->scene->map;
    rl_worker *worker = w->site->scene->workers;
    double unnamed = 0;
    double parallel = 0;
    place->cost = 0;
    *is_at_side_street = false;
    RL_TRY(rl_worker_search(worker, &w->site->network->segment_index, rl_strip_box(box)));
    for (size_t i = 0; i < worker->hits.count && place->cost < INFINITY; i++) {
        const rl_segment *segment = &w->site->network->segments.items[worker->hits.items[i]];
        const rl_line *line = &map->lines.items[segment->line];
        const rl_point *ends = rl_segment_ends(map, segment);
        rl_interval shares;
        if (line->refs == map->lines.items[place->line].refs ||
            !rl_strip_clip(box, ends[0], ends[1], &shares))
            continue;
        bool ends_inside =
            (shares.from == 0 && segment->point == line->first_point) ||
            (shares.to == 1 && segment->point + 2 == line->first_point + line->point_count);
        if (line->name == RL_UNNAMED && line->refs == RL_UNNAMED)
            unnamed = UNNAMED_COST;
        else if (!ends_inside &&
                 fabs(rl_dot(way, rl_direction(ends[0], ends[1]))) >= PARALLEL_COSINE)
            parallel = PARALLEL_COST;
        else if (line->refs == RL_UNNAMED)
            *is_at_side_street = true;
        else
            place->cost = INFINITY;
    }
    place->cost += unnamed + parallel;
    return RL_OK;
}

/* Adds the place on the road at `point`, or failing that those on either side of it. */
static rl_status add_places(walk *w, int32_t number, rl_point point, rl_point way) {
    rl_scene *scene = w->site->scene;
    const rl_line *line = &scene->map->lines.items[number];
    rl_shield_place place = {.line = number, .numbering = w->numbering_of[line->refs] - 1};
    const rl_numbering *numbering = &w->routes->numberings.items[place.numbering];
    double em = em_of(scene, line);
    double half = numbering->width / 2 * em;
    rl_point normal = rl_left_of(way);
    rl_point shown = rl_on_page(&scene->settings, normal);
    double aside = fabs(shown.x) * half + fabs(shown.y) * RL_SHIELD_HALF_HEIGHT * em +
                   2 * JUNCTION_CLEARANCE * em;
    static const int SIDES[] = {0, -1, 1};
    for (size_t i = 0; i < RL_COUNT_OF(SIDES); i++) {
        place.middle = rl_step(point, normal, SIDES[i] * aside);
        rl_strip box = {
            place.middle, scene->settings.across, {-half, half}, RL_SHIELD_HALF_HEIGHT * em};
        box = rl_strip_grown(box, JUNCTION_CLEARANCE * em);
        bool is_at_side_street = false;
        RL_TRY(rate(w, way, &box, &place, &is_at_side_street));
        if (place.cost == INFINITY)
            continue;
        const rl_centre *centre = NULL;
        RL_TRY(rl_centres_nearest(
            w->centres, scene->workers, RL_KIND_SHIELD, numbering->numbers.items->text,
            rl_box_around(place.middle, place.middle, STEP / 2 * em), &centre));
        place.is_steady = centre;
        place.standing = SIDES[i] != 0       ? RL_NEXT_TO_ROAD
                         : is_at_side_street ? RL_AT_SIDE_STREET
                                             : RL_BETWEEN_JUNCTIONS;
        place.cost += STANDING_COST * (place.standing + (SIDES[i] != 0 && is_at_side_street));
        RL_TRY(RL_PUSH(&scene->workers->kept, w->routes->places, place));
        if (SIDES[i] == 0)
            break;
    }
    return RL_OK;
}

static rl_status walk_line(walk *w, int32_t number) {
    const rl_scene *scene = w->site->scene;
    const rl_line *line = &scene->map->lines.items[number];
    const rl_point *points = rl_line_points(scene->map, line);
    double length = rl_line_length(scene->map, line);
    double step = length / ceil(length / (STEP * em_of(scene, line)));
    double along = step / 2;
    for (int32_t i = 1; i < line->point_count; i++) {
        double own = rl_distance(points[i - 1], points[i]);
        while (along < own) {
            RL_TRY(add_places(w, number, rl_between(points[i - 1], points[i], along / own),
                              rl_direction(points[i - 1], points[i])));
            along += step;
        }
        along -= own;
    }
    return RL_OK;
}

static int by_cost(const void *first, const void *second) {
    const rl_shield_place *a = first;
    const rl_shield_place *b = second;
    if (a->numbering != b->numbering)
        return RL_ORDER(a->numbering, b->numbering);
    if (a->is_steady != b->is_steady)
        return RL_ORDER(b->is_steady, a->is_steady);
    return a->cost != b->cost ? RL_ORDER(a->cost, b->cost) : rl_point_order(a->middle, b->middle);
}

/* Of places that are otherwise alike, those near the middle of their route come first. */
static void sort_places(rl_routes *routes) {
    rl_shield_place *places = routes->places.items;
    RL_SORT(routes->places, by_cost);
    for (size_t first = 0, end = 0; first < routes->places.count; first = end) {
        rl_box box = RL_EMPTY_BOX;
        for (; end < routes->places.count && places[end].numbering == places[first].numbering;
             end++)
            box = rl_box_union(box, rl_box_around(places[end].middle, places[end].middle, 0));
        double furthest = rl_distance(rl_box_middle(box), (rl_point){box.west, box.south});
        for (size_t i = first; i < end && furthest > 0; i++)
            places[i].cost +=
                OFF_MIDDLE_COST * rl_distance(places[i].middle, rl_box_middle(box)) / furthest;
    }
    RL_SORT(routes->places, by_cost);
}

rl_status rl_routes_find(const rl_site *site, const rl_centres *centres, rl_routes *routes) {
    const rl_network *network = site->network;
    walk w = {.site = site, .centres = centres, .routes = routes};
    RL_TRY(rl_lexicon_lettering(site->scene, site->lexicon, &(rl_look){.font = RL_UNNAMED}, "",
                                &routes->lettering));
    RL_TRY(list_numberings(&w));
    for (size_t i = 0; i < network->segments.count && routes->numberings.count > 0; i++) {
        const rl_segment *segment = &network->segments.items[i];
        const rl_line *line = &site->scene->map->lines.items[segment->line];
        if (line->refs != RL_UNNAMED && segment->point == line->first_point)
            RL_TRY(walk_line(&w, segment->line));
        if (i % RL_BATCH == 0)
            RL_TRY(rl_job_poll(site->scene->job, 0, 0));
    }
    sort_places(routes);
    return RL_OK;
}

rl_status rl_shield_figure(const rl_site *site, const rl_routes *routes,
                           const rl_shield_place *place, rl_figure *figure) {
    const rl_scene *scene = site->scene;
    rl_arena *arena = &scene->workers->kept;
    const rl_numbering *numbering = &routes->numberings.items[place->numbering];
    const rl_line *line = &scene->map->lines.items[place->line];
    *figure = rl_figure_model(scene, line, numbering->numbers.items->text, RL_KIND_SHIELD);
    figure->font_size = scene->map->default_font_size;
    figure->em = em_of(scene, line);
    figure->lettering = routes->lettering;
    figure->fit = place->standing == RL_NEXT_TO_ROAD ? RL_FIT_BESIDE : 0;
    figure->row_count = (int32_t)numbering->numbers.count;
    RL_TRY(RL_ALLOC(arena, figure->rows, figure->row_count));
    double left = -numbering->width / 2;
    for (int32_t i = 0; i < figure->row_count; i++) {
        const rl_text *number = &numbering->numbers.items[i];
        rl_point middle = rl_step(place->middle, scene->settings.across,
                                  (left + RL_SHIELD_END + number->width / 2) * figure->em);
        RL_TRY(rl_text_row_straight(arena, number->text, middle, scene->settings.across,
                                    number->width * figure->em, &figure->rows[i]));
        left += number->width + 2 * RL_SHIELD_END + SHIELD_GAP;
    }
    return RL_OK;
}

rl_status rl_route_line_near(const rl_site *site, const char *number, rl_point point, double reach,
                             int64_t *id, bool *found) {
    const rl_map *map = site->scene->map;
    rl_worker *worker = site->scene->workers;
    RL_TRY(rl_worker_search(worker, &site->network->segment_index,
                            rl_box_around(point, point, reach)));
    *found = false;
    for (size_t i = 0; i < worker->hits.count; i++) {
        const rl_segment *segment = &site->network->segments.items[worker->hits.items[i]];
        const rl_line *line = &map->lines.items[segment->line];
        const rl_point *ends = rl_segment_ends(map, segment);
        double distance = rl_distance_to_segment(ends[0], ends[1], point);
        if (line->refs == RL_UNNAMED)
            continue;
        rl_span list = rl_span_of(rl_table_key(&map->texts, line->refs));
        for (rl_span item; distance < reach && rl_span_next(&list, ';', &item);) {
            if (rl_span_is(item, number)) {
                *found = true;
                *id = line->id;
                reach = distance;
            }
        }
    }
    return RL_OK;
}
