/* Indexes the obstacles, the tracks and the settled figures, and tests figures against them. */
#include "core/placement/free/site.h"

/* An earlier label needs this share of a clearance. On a track it was measured from the edge's side
 * and not from the text's, which comes to less where the two are at a slant. */
#define KEPT_CLEARANCE 0.3

/* An edge of an obstacle area. */
typedef struct rl_outline {
    rl_point a, b;
    int32_t area;
} rl_outline;

static rl_box edge_box(const void *edges, size_t item) {
    const rl_obstacle_edge *edge = (const rl_obstacle_edge *)edges + item;
    return rl_box_around(edge->a, edge->b, 0);
}

static rl_box area_box(const void *areas, size_t item) {
    return ((const rl_obstacle_area *)areas)[item].box;
}

static rl_box outline_box(const void *outlines, size_t item) {
    const rl_outline *outline = (const rl_outline *)outlines + item;
    return rl_box_around(outline->a, outline->b, 0);
}

/* GEOS's own tests are not for several threads at once, so the outlines are copied out of it. */
static rl_status add_outlines(rl_site *site, int32_t area) {
    rl_worker *worker = site->scene->workers;
    RL_TRY(rl_geos_open(&worker->geos));
    GEOSContextHandle_t context = worker->geos.context;
    const GEOSGeometry *polygon = site->scene->map->obstacle_areas.items[area].polygon;
    for (int i = -1; i < GEOSGetNumInteriorRings_r(context, polygon); i++) {
        rl_ring ring;
        RL_TRY(rl_geos_ring(&worker->geos, polygon, i, &worker->scratch, &ring, worker->error));
        for (int32_t k = 1; k < ring.count; k++)
            RL_TRY(RL_PUSH(&worker->kept, site->outlines,
                           (rl_outline){ring.points[k - 1], ring.points[k], area}));
    }
    rl_arena_free(&worker->scratch);
    return RL_OK;
}

static rl_status index_squares(rl_site *site) {
    const rl_map *map = site->scene->map;
    rl_arena *arena = &site->scene->workers->kept;
    for (size_t i = 0; i < map->rings.count; i++) {
        const rl_point *points = rl_line_points(map, &map->rings.items[i]);
        for (int32_t k = 1; k < map->rings.items[i].point_count; k++)
            RL_TRY(
                RL_PUSH(arena, site->square_edges, (rl_obstacle_edge){points[k - 1], points[k]}));
    }
    return rl_index_build(arena, site->square_edges.items, site->square_edges.count, edge_box,
                          &site->square_index);
}

rl_status rl_site_create(rl_plan *plan, rl_tracks *tracks, rl_lexicon *lexicon, rl_site *site) {
    const rl_map *map = plan->scene->map;
    rl_arena *arena = &plan->scene->workers->kept;
    *site = (rl_site){.scene = plan->scene,
                      .plan = plan,
                      .tracks = tracks,
                      .network = tracks->network,
                      .lexicon = lexicon};
    for (size_t i = 0; i < map->obstacle_areas.count; i++)
        RL_TRY(add_outlines(site, (int32_t)i));
    RL_TRY(rl_index_build(arena, map->obstacle_edges.items, map->obstacle_edges.count, edge_box,
                          &site->edge_index));
    RL_TRY(rl_index_build(arena, map->obstacle_areas.items, map->obstacle_areas.count, area_box,
                          &site->area_index));
    RL_TRY(rl_index_build(arena, site->outlines.items, site->outlines.count, outline_box,
                          &site->outline_index));
    RL_TRY(index_squares(site));
    return rl_track_index_build(arena, &tracks->list, &site->track_index);
}

static rl_status is_in_area(const rl_site *site, rl_worker *worker, rl_point point, bool *inside) {
    rl_indices areas = {0};
    RL_TRY(rl_index_search(&site->area_index, rl_box_around(point, point, 0), &worker->scratch,
                           &areas));
    *inside = false;
    for (size_t i = 0; i < areas.count && !*inside; i++) {
        rl_point beyond = {site->scene->map->obstacle_areas.items[areas.items[i]].box.east,
                           point.y};
        RL_TRY(rl_worker_search(worker, &site->outline_index, rl_box_around(point, beyond, 0)));
        for (size_t k = 0; k < worker->hits.count; k++) {
            const rl_outline *outline = &site->outlines.items[worker->hits.items[k]];
            *inside ^=
                outline->area == areas.items[i] && rl_crosses_ray(outline->a, outline->b, point);
        }
    }
    rl_arena_release(&worker->scratch, areas.items);
    return RL_OK;
}

/* Whether the text comes within `clearance` em of an edge. A leader may. */
static bool meets_edge(const rl_figure *figure, rl_point a, rl_point b, double clearance) {
    int32_t count = figure->body_count - ((figure->fit & RL_FIT_LEADER) != 0);
    double share = figure->rows->previous ? KEPT_CLEARANCE : 1;
    for (int32_t i = 0; i < count; i++) {
        rl_strip body = rl_strip_grown(figure->bodies[i], share * clearance * figure->em);
        rl_interval shares;
        if (rl_strip_clip(&body, a, b, &shares))
            return true;
    }
    return false;
}

static bool is_in_frame(const rl_frame *frame, const rl_figure *figure) {
    for (int32_t i = 1; i < frame->ring.count; i++)
        if (meets_edge(figure, frame->ring.points[i - 1], frame->ring.points[i], RL_FRAME_MARGIN))
            return false;
    return rl_ring_holds(frame->ring, figure->rows->points[0]);
}

rl_status rl_site_is_clear(const rl_site *site, rl_worker *worker, const rl_figure *figure,
                           bool *clear) {
    const rl_frame *frame = site->scene->settings.frame;
    bool barred = frame && !is_in_frame(frame, figure);
    RL_TRY(rl_worker_search(worker, &site->edge_index,
                            rl_box_grown(figure->box, 2 * RL_CLEARANCE * figure->em)));
    for (size_t i = 0; i < worker->hits.count && !barred; i++) {
        const rl_obstacle_edge *edge =
            &site->scene->map->obstacle_edges.items[worker->hits.items[i]];
        barred = meets_edge(figure, edge->a, edge->b, RL_CLEARANCE);
    }
    /* The text meets no outline, so one point tells on which side it lies. */
    if (!barred)
        RL_TRY(is_in_area(site, worker, figure->rows->points[0], &barred));
    RL_TRY(rl_worker_search(worker, &site->figure_index, figure->box));
    for (size_t i = 0; i < worker->hits.count && !barred; i++)
        barred = rl_figures_touch(figure, &site->plan->figures.items[worker->hits.items[i]]);
    *clear = !barred;
    return RL_OK;
}

static int by_track(const void *first, const void *second) {
    const rl_closure *a = first;
    const rl_closure *b = second;
    return a->track != b->track ? RL_ORDER(a->track, b->track)
                                : RL_ORDER(a->place.from, b->place.from);
}

static void merge(rl_closures *closures, size_t first) {
    if (closures->count == first)
        return;
    rl_sort(closures->items + first, closures->count - first, sizeof *closures->items, by_track);
    size_t kept = first + 1;
    for (size_t i = first + 1; i < closures->count; i++) {
        rl_closure *last = &closures->items[kept - 1];
        if (last->track == closures->items[i].track &&
            closures->items[i].place.from <= last->place.to)
            last->place = rl_interval_hull(last->place, closures->items[i].place);
        else
            closures->items[kept++] = closures->items[i];
    }
    closures->count = kept;
}

rl_status rl_site_closures(const rl_site *site, rl_worker *worker, const rl_figure *figure,
                           rl_arena *arena, rl_closures *closures) {
    double spacing = site->scene->settings.spacing / figure->font_size * figure->em;
    size_t first = closures->count;
    RL_TRY(rl_worker_search(
        worker, &site->track_index.index,
        rl_box_grown(figure->box, figure->street >= 0 ? spacing + figure->em : 0)));
    for (size_t i = 0; i < worker->hits.count; i++) {
        rl_track_segment hit = site->track_index.segments.items[worker->hits.items[i]];
        const rl_track *track = &site->tracks->list.items[hit.track];
        rl_strip strip = rl_track_strip(track, hit.segment);
        double margin = RL_END_MARGIN * track->em;
        for (int32_t k = 0; k < figure->body_count; k++) {
            rl_strip body = figure->bodies[k];
            if (track->street == figure->street) {
                body = rl_strip_grown(body, spacing);
                body.along.from -= (RL_LABEL_GAP - 2 * RL_END_MARGIN) * figure->em;
                body.along.to += (RL_LABEL_GAP - 2 * RL_END_MARGIN) * figure->em;
            }
            rl_interval on_track;
            rl_interval on_body;
            if (rl_strips_touch(&strip, &body) &&
                rl_strips_meet(&strip, &body, &on_track, &on_body))
                RL_TRY(RL_PUSH(
                    arena, *closures,
                    (rl_closure){{on_track.from - margin, on_track.to + margin}, hit.track}));
        }
    }
    merge(closures, first);
    return RL_OK;
}

bool rl_closures_bar(const rl_closures *closures, const rl_placement *label) {
    for (size_t i = 0; i < closures->count; i++) {
        const rl_closure *closure = &closures->items[i];
        if (closure->track == label->track && closure->place.from <= label->start + label->width &&
            label->start <= closure->place.to)
            return true;
    }
    return false;
}

rl_status rl_site_settle(rl_site *site) {
    rl_worker *worker = site->scene->workers;
    const rl_figures *figures = &site->plan->figures;
    rl_closures closures = {0};
    for (size_t i = 0; i < figures->count; i++)
        RL_TRY(rl_site_closures(site, worker, &figures->items[i], &worker->scratch, &closures));
    merge(&closures, 0);
    rl_mark *marks = NULL;
    RL_TRY(RL_ALLOC(&worker->kept, marks, closures.count));
    for (size_t first = 0, end = 0; first < closures.count; first = end) {
        int32_t track = closures.items[first].track;
        for (; end < closures.count && closures.items[end].track == track; end++)
            marks[end].place = closures.items[end].place;
        site->tracks->list.items[track].closed = rl_marks_arrange(marks + first, end - first);
    }
    rl_arena_free(&worker->scratch);
    return rl_index_build(&worker->kept, figures->items, figures->count, rl_figure_box,
                          &site->figure_index);
}
