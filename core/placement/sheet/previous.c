/* Keeps pinned labels whatever has changed, and others if they still hold and have room. */
#include "core/placement/sheet/previous.h"

#include <string.h>

#include "core/placement/free/places.h"
#include "core/placement/free/squares.h"
#include "core/placement/sheet/still_holds.h"

/* In em. */
#define FURTHEST_FROM_STREET 16.0 /* as far as a ring's middle, or a hand, may take a label */
#define ROUTE_REACH 2.0           /* beyond the shields' own half length */
#define LEADER_GAP 0.5 /* a leader that starts further from its pinned text is drawn anew */
#define ROUNDING 0.04  /* labels that had just room enough still have once they are stored */

typedef struct {
    rl_site *site;
    rl_summary *summary;
    rl_figures figures; /* of this scale and page, the pinned ones first */
    rl_indices labels;  /* the number of each */
    bool *stays;
    rl_index index;
} keeping;

static int by_label(const void *first, const void *second) {
    const rl_label *a = *(const rl_label *const *)first;
    const rl_label *b = *(const rl_label *const *)second;
    int orders[] = {RL_ORDER(a->scale, b->scale), RL_ORDER(a->page, b->page),
                    RL_ORDER(a->label_id, b->label_id)};
    for (size_t i = 0; i < RL_COUNT_OF(orders); i++)
        if (orders[i] != 0)
            return orders[i];
    return RL_ORDER(a, b);
}

static int pins_first(const void *first, const void *second) {
    const rl_earlier_label *a = first;
    const rl_earlier_label *b = second;
    return a->pinned != b->pinned ? RL_ORDER(b->pinned, a->pinned) : RL_ORDER(a->rows, b->rows);
}

rl_status rl_previous_gather(rl_arena *arena, const rl_map *map, rl_earlier_labels *labels) {
    size_t count = map->given.previous.count;
    const rl_label **rows = NULL;
    RL_TRY(RL_ALLOC(arena, rows, count));
    for (size_t i = 0; i < count; i++)
        rows[i] = &map->given.previous.items[i];
    rl_sort(rows, count, sizeof *rows, by_label);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || rows[i]->label_id <= 0 || rows[i]->label_id != rows[i - 1]->label_id ||
            rows[i]->scale != rows[i - 1]->scale || rows[i]->page != rows[i - 1]->page)
            RL_TRY(RL_PUSH(arena, *labels, (rl_earlier_label){.rows = rows + i}));
        RL_LAST(*labels).row_count++;
        RL_LAST(*labels).pinned |= rows[i]->pinned != 0;
    }
    RL_SORT(*labels, pins_first);
    return RL_OK;
}

static rl_status copy_row(rl_arena *arena, const rl_label *source, rl_text_row *row) {
    rl_point *points = NULL;
    RL_TRY(RL_ALLOC(arena, points, source->point_count));
    for (size_t i = 0; i < source->point_count; i++)
        points[i] = (rl_point){source->xy[2 * i], source->xy[2 * i + 1]};
    *row = (rl_text_row){source->text, points, (int32_t)source->point_count, source};
    return RL_OK;
}

rl_status rl_previous_figure(rl_arena *arena, const rl_earlier_label *label, rl_figure *figure) {
    const rl_label *first = label->rows[0];
    int kind = rl_span_index(rl_span_of(first->kind), RL_KIND_NAMES);
    *figure = (rl_figure){.row_count = label->row_count,
                          .name = first->name,
                          .lettering = {first->font, first->letter_spacing},
                          .font_size = first->font_size,
                          .kind = kind < 0 ? RL_KIND_STREET : (rl_kind)kind,
                          .street = -1,
                          .line_id = -1,
                          /* One without a page may stay on several, and is itself on the first. */
                          .label_id = label->is_kept || first->label_id < 0 ? 0 : first->label_id,
                          .pinned = label->pinned};
    rl_span list = rl_span_of(first->fit);
    for (rl_span item; rl_span_next(&list, ',', &item);) {
        int bit = rl_span_index(item, RL_FIT_NAMES);
        figure->fit |= bit >= 0 && 1 << bit != RL_FIT_LEADER ? 1 << bit : 0;
    }
    RL_TRY(RL_ALLOC(arena, figure->rows, label->row_count));
    for (int32_t i = 0; i < label->row_count; i++) {
        const double *leader = label->rows[i]->leader;
        RL_TRY(copy_row(arena, label->rows[i], &figure->rows[i]));
        if (!leader)
            continue;
        figure->fit |= RL_FIT_LEADER;
        figure->leader[0] = (rl_point){leader[0], leader[1]};
        figure->leader[1] = (rl_point){leader[2], leader[3]};
    }
    return RL_OK;
}

static bool belongs(const rl_settings *settings, const rl_figure *figure) {
    const rl_label *first = figure->rows->previous;
    if (first->scale != 0 && fabs(first->scale / settings->scale - 1) > 1e-6)
        return false;
    if (settings->page == 0)
        return true;
    return first->page > 0 ? first->page == settings->page
                           : rl_ring_holds(settings->frame->ring, rl_figure_middle(figure));
}

/* The units of the line nearest to a point, looked for in ever wider boxes. */
static rl_status units_at(const rl_site *site, rl_point point, double *units) {
    const rl_map *map = site->scene->map;
    rl_worker *worker = site->scene->workers;
    double reach = site->scene->settings.metres_per_point * map->units;
    worker->hits.count = 0;
    while (site->network->segments.count > 0 && worker->hits.count == 0) {
        reach *= 8;
        RL_TRY(rl_worker_search(worker, &site->network->segment_index,
                                rl_box_around(point, point, reach)));
    }
    double least = INFINITY;
    *units = map->units;
    for (size_t i = 0; i < worker->hits.count; i++) {
        const rl_segment *segment = &site->network->segments.items[worker->hits.items[i]];
        const rl_point *ends = rl_segment_ends(map, segment);
        double distance = rl_distance_to_segment(ends[0], ends[1], point);
        *units = distance < least ? map->lines.items[segment->line].units : *units;
        least = rl_min(least, distance);
    }
    return RL_OK;
}

/* A user who moves a label does not move its leader. */
static void reattach_leader(rl_figure *figure) {
    rl_point nearest = figure->leader[0];
    double least = INFINITY;
    for (const rl_text_row *row = figure->rows; row < figure->rows + figure->row_count; row++) {
        for (int32_t i = 1; i < row->point_count; i++) {
            rl_strip text =
                rl_strip_from(row->points[i - 1], row->points[i], RL_HALF_HEIGHT * figure->em);
            if (rl_strip_distance(&text, figure->leader[0], figure->leader[0]) <=
                LEADER_GAP * figure->em)
                return;
            text = rl_strip_grown(text, RL_END_MARGIN * figure->em);
            rl_point tip = rl_strip_local(&text, figure->leader[1]);
            rl_point edge = rl_step(rl_step(text.origin, text.direction,
                                            rl_clamp(tip.x, text.along.from, text.along.to)),
                                    rl_left_of(text.direction),
                                    rl_clamp(tip.y, -text.half_width, text.half_width));
            nearest = rl_distance(edge, figure->leader[1]) < least ? edge : nearest;
            least = rl_min(least, rl_distance(edge, figure->leader[1]));
        }
    }
    figure->leader[0] = nearest;
}

/* Sets the figure's street and line, and tells whether what it names is still there. */
static rl_status find_subject(const rl_site *site, rl_figure *figure, bool *found) {
    rl_scene *scene = site->scene;
    rl_point place = figure->fit & RL_FIT_LEADER ? figure->leader[1] : rl_figure_middle(figure);
    *found = true;
    if (figure->kind == RL_KIND_SHIELD) {
        double reach = rl_distance(place, figure->rows->points[0]) + ROUTE_REACH * figure->em;
        for (int32_t i = 0; i < figure->row_count && *found; i++)
            RL_TRY(rl_route_line_near(site, figure->rows[i].text, place, reach, &figure->line_id,
                                      found));
        return RL_OK;
    }
    const rl_square *square =
        figure->kind == RL_KIND_SQUARE ? rl_square_at(scene->map, figure->name, place) : NULL;
    if (square) {
        figure->line_id = scene->map->rings.items[square->first_ring].id;
        return rl_square_street(site, square, &figure->street);
    }
    double distance = 0;
    int32_t line = 0;
    RL_TRY(rl_network_street_near(scene, site->network, figure->name, place, figure->em,
                                  &figure->street, &distance));
    if (figure->street < 0)
        RL_TRY(rl_network_street_near(scene, site->network, figure->name, place,
                                      FURTHEST_FROM_STREET * figure->em, &figure->street,
                                      &distance));
    *found = figure->street >= 0 && figure->kind == RL_KIND_STREET;
    if (figure->street < 0)
        return RL_OK;
    RL_TRY(rl_network_line_near(scene, scene->workers, site->network, figure->street, place,
                                distance + figure->em, &line));
    figure->line_id = scene->map->lines.items[line].id;
    return RL_OK;
}

static bool are_too_near(const rl_settings *settings, const rl_figure *own,
                         const rl_figure *other) {
    bool is_same_street = own->street >= 0 && own->street == other->street;
    double spacing = is_same_street ? settings->spacing / own->font_size * own->em : 0;
    for (int32_t i = 0; i < own->body_count; i++) {
        rl_strip body = rl_strip_grown(own->bodies[i], -ROUNDING * own->em);
        for (int32_t k = 0; k < other->body_count; k++) {
            const rl_strip *theirs = &other->bodies[k];
            if (rl_strips_touch(&body, theirs) ||
                (spacing > 0 &&
                 rl_strip_distance(&body,
                                   rl_step(theirs->origin, theirs->direction, theirs->along.from),
                                   rl_step(theirs->origin, theirs->direction, theirs->along.to)) <
                     spacing - RL_HALF_HEIGHT * own->em))
                return true;
        }
    }
    return false;
}

static rl_status has_room(const keeping *k, const rl_figure *figure, bool *room) {
    const rl_settings *settings = &k->site->scene->settings;
    rl_worker *worker = k->site->scene->workers;
    RL_TRY(rl_site_is_clear(k->site, worker, figure, room));
    RL_TRY(rl_worker_search(
        worker, &k->index,
        rl_box_grown(figure->box, settings->spacing / figure->font_size * figure->em)));
    for (size_t i = 0; i < worker->hits.count && *room; i++)
        *room = !k->stays[worker->hits.items[i]] ||
                !are_too_near(settings, figure, &k->figures.items[worker->hits.items[i]]);
    return RL_OK;
}

/* Stretches of a long section that the figure lies on need no further label. */
static rl_status settle_repeats(rl_site *site, const rl_figure *figure) {
    rl_plan *plan = site->plan;
    rl_worker *worker = site->scene->workers;
    if (figure->street < 0 || figure->kind != RL_KIND_STREET)
        return RL_OK;
    rl_figure alone = *figure;
    rl_closures closures = {0};
    alone.street = -1; /* without the gap around it */
    RL_TRY(rl_site_closures(site, worker, &alone, &worker->scratch, &closures));
    for (size_t i = 0; i < closures.count; i++) {
        const rl_track *track = rl_plan_track(plan, closures.items[i].track);
        rl_marks covers = rl_marks_near(track->covers, closures.items[i].place);
        for (const rl_mark *cover = covers.first; cover < covers.end; cover++)
            if (track->street == figure->street && cover->by_middle &&
                cover->place.to >= closures.items[i].place.from)
                rl_plan_settle(plan, cover->number);
    }
    return RL_OK;
}

static rl_status decide(keeping *k, size_t number) {
    rl_site *site = k->site;
    rl_figure *figure = &k->figures.items[number];
    bool stays = false;
    RL_TRY(find_subject(site, figure, &stays));
    if (figure->pinned && !stays && *figure->name && !site->scene->map->given.tile) {
        k->summary->pins_adrift++;
        rl_notify(site->scene->map->options,
                  "the pinned label \"%.80s\" (label_id %lld) was kept, but nothing called "
                  "\"%.80s\" is near "
                  "it any more; delete it, or set pinned to 0",
                  figure->rows->text, (long long)figure->label_id, figure->name);
    }
    if (stays && !figure->pinned)
        RL_TRY(rl_figure_still_holds(site, figure, &stays));
    if (stays && !figure->pinned)
        RL_TRY(has_room(k, figure, &stays));
    k->stays[number] = stays || figure->pinned;
    return RL_OK;
}

static rl_status list_figures(keeping *k, const rl_earlier_labels *labels) {
    rl_scene *scene = k->site->scene;
    rl_arena *arena = &scene->workers->kept;
    for (size_t i = 0; i < labels->count; i++) {
        rl_figure figure;
        double units = 0;
        RL_TRY(rl_previous_figure(arena, &labels->items[i], &figure));
        if (!belongs(&scene->settings, &figure))
            continue;
        RL_TRY(units_at(k->site, rl_figure_middle(&figure), &units));
        figure.em = figure.font_size * scene->settings.metres_per_point * units;
        if (figure.pinned && (figure.fit & RL_FIT_LEADER))
            reattach_leader(&figure);
        RL_TRY(rl_figure_add_bodies(arena, &figure));
        RL_TRY(RL_PUSH(arena, k->figures, figure));
        RL_TRY(RL_PUSH(arena, k->labels, (int32_t)i));
    }
    RL_TRY(RL_ALLOC(arena, k->stays, k->figures.count));
    return rl_index_build(arena, k->figures.items, k->figures.count, rl_figure_box, &k->index);
}

rl_status rl_previous_keep(rl_site *site, rl_earlier_labels *labels, rl_summary *summary) {
    rl_summary uncounted = {0}; /* a neighbour's labels are counted by the neighbour */
    if (site->scene->map->given.tile)
        summary = &uncounted;
    keeping k = {.site = site, .summary = summary};
    RL_TRY(list_figures(&k, labels));
    for (size_t i = 0; i < k.figures.count; i++) {
        if (i % RL_BATCH == 0)
            RL_TRY(rl_job_poll(site->scene->job, 0, 0));
        RL_TRY(decide(&k, i));
        if (k.stays[i]) {
            RL_TRY(rl_plan_keep_figure(site->plan, k.figures.items[i]));
            RL_TRY(settle_repeats(site, &k.figures.items[i]));
            labels->items[k.labels.items[i]].is_kept = true;
            summary->labels_kept++;
            summary->pins += k.figures.items[i].pinned;
        }
        rl_arena_free(&site->scene->workers->scratch);
    }
    return rl_site_settle(site);
}
