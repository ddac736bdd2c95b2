/* Text in the middle of a square, or of a street that closes a ring. All lengths are in em. */
#include "core/placement/free/means.h"

#define EDGE_CLEARANCE 0.15
#define OFF_MIDDLE_COST 2500.0 /* at the edge */
#define SLANT_COST 2500.0
#define OVERFLOW_COST 9000.0
#define MOST_OVERFLOW 2.0 /* at each end */

/* The name in a wider ring would lie too far from it to be taken for the street's. */
#define WIDEST_RING 30.0

enum {
    SHALLOW_STEPS = 3, /* to each side of the middle */
    DEEP_STEPS = 6
};

/* Twice the ring's area, with a sign, and its centre of mass. */
static double weigh(rl_ring ring, rl_point *centre) {
    rl_point origin = ring.points[0];
    rl_point moment = {0, 0};
    double area = 0;
    for (int32_t i = 1; i + 1 < ring.count; i++) {
        rl_point a = rl_minus(ring.points[i], origin);
        rl_point b = rl_minus(ring.points[i + 1], origin);
        area += rl_cross(a, b);
        moment = rl_step(moment, rl_step(a, b, 1), rl_cross(a, b) / 3);
    }
    *centre = area != 0 ? rl_step(origin, moment, 1 / area) : origin;
    return area;
}

static rl_status keep_largest(rl_worker *worker, const GEOSGeometry *polygons, rl_rings *rings) {
    GEOSContextHandle_t context = worker->geos.context;
    double most = 0;
    for (int i = 0; i < GEOSGetNumGeometries_r(context, polygons); i++) {
        rl_ring ring;
        rl_point centre;
        RL_TRY(rl_geos_ring(&worker->geos, GEOSGetGeometryN_r(context, polygons, i), -1,
                            &worker->scratch, &ring, worker->error));
        double area = fabs(weigh(ring, &centre));
        if (area <= most)
            continue;
        most = area;
        rings->count = 0;
        RL_TRY(RL_PUSH(&worker->scratch, *rings, ring));
    }
    return RL_OK;
}

/* The caller destroys those of `lines` that are not NULL. */
static rl_status polygonize(rl_search *search, const rl_road_section *sections, size_t count,
                            GEOSGeometry **lines, rl_rings *rings) {
    rl_worker *worker = search->worker;
    GEOSContextHandle_t context = worker->geos.context;
    for (size_t i = 0; i < count; i++) {
        rl_path path = rl_section_path(search->site->network, &sections[i]);
        GEOSCoordSequence *points = GEOSCoordSeq_create_r(context, (unsigned)path.count, 2);
        for (int32_t k = 0; points && k < path.count; k++)
            GEOSCoordSeq_setXY_r(context, points, (unsigned)k, path.stations[k].point.x,
                                 path.stations[k].point.y);
        lines[i] = points ? GEOSGeom_createLineString_r(context, points) : NULL;
        if (!lines[i])
            return rl_geos_failure(&worker->geos, worker->error);
    }
    GEOSGeometry *polygons =
        GEOSPolygonize_r(context, (const GEOSGeometry *const *)lines, (unsigned)count);
    if (!polygons)
        return rl_geos_failure(&worker->geos, worker->error);
    rl_status status = keep_largest(worker, polygons, rings);
    GEOSGeom_destroy_r(context, polygons);
    return status;
}

rl_status rl_rings_find(rl_search *search, rl_rings *rings) {
    const rl_map *map = search->site->scene->map;
    const rl_square *square = search->subject->square;
    rl_worker *worker = search->worker;
    for (int32_t i = 0; square && i < square->ring_count; i++) {
        const rl_line *ring = &map->rings.items[square->first_ring + i];
        RL_TRY(RL_PUSH(&worker->scratch, *rings,
                       (rl_ring){rl_line_points(map, ring), ring->point_count}));
    }
    if (square)
        return RL_OK;
    const int32_t *start = &search->site->network->street_start[search->subject->model.street];
    size_t count = (size_t)(start[1] - start[0]);
    if (count == 0)
        return RL_OK;
    GEOSGeometry **lines = NULL;
    RL_TRY(rl_geos_open(&worker->geos));
    RL_TRY(RL_ALLOC(&worker->scratch, lines, count));
    rl_status status =
        polygonize(search, search->site->network->sections.items + start[0], count, lines, rings);
    for (size_t i = 0; i < count && lines[i]; i++)
        GEOSGeom_destroy_r(worker->geos.context, lines[i]);
    return status;
}

static bool rings_hold(const rl_rings *rings, rl_point point) {
    bool inside = false;
    for (size_t i = 0; i < rings->count; i++)
        inside ^= rl_ring_holds(rings->items[i], point);
    return inside;
}

/* Widens a box in the view by the parts of one ring that lie in another. */
static rl_status widen(rl_arena *arena, const rl_view *view, rl_ring ring, rl_ring other,
                       rl_box *box) {
    rl_intervals inside = {0};
    for (const rl_point *at = ring.points; at + 1 < ring.points + ring.count; at++) {
        rl_point a = rl_view_from_map(view, at[0]);
        rl_point b = rl_view_from_map(view, at[1]);
        RL_TRY(rl_ring_clip(arena, other, at[0], at[1], &inside));
        for (size_t i = 0; i < inside.count; i++)
            *box = rl_box_union(*box, rl_box_around(rl_between(a, b, inside.items[i].from),
                                                    rl_between(a, b, inside.items[i].to), 0));
    }
    return RL_OK;
}

/* Moves the view to the middle of what shows of a ring, and gives how far that reaches from it. */
static rl_status find_middle(const rl_search *search, rl_ring ring, rl_view *view, rl_point *half) {
    const rl_frame *frame = search->site->scene->settings.frame;
    rl_box shown = RL_EMPTY_BOX;
    weigh(ring, &view->origin);
    if (frame)
        RL_TRY(widen(&search->worker->scratch, view, frame->ring, ring, &shown));
    if (frame && shown.west <= shown.east) { /* the frame cuts it */
        RL_TRY(widen(&search->worker->scratch, view, ring, frame->ring, &shown));
        view->origin = rl_view_to_map(view, rl_box_middle(shown));
        *half = (rl_point){(shown.east - shown.west) / 2, (shown.north - shown.south) / 2};
        return RL_OK;
    }
    *half = (rl_point){0, 0};
    for (int32_t i = 0; i < ring.count; i++) {
        rl_point point = rl_view_from_map(view, ring.points[i]);
        *half = (rl_point){rl_max(half->x, fabs(point.x)), rl_max(half->y, fabs(point.y))};
    }
    return RL_OK;
}

/* Opens the view on the middle of the rings, and gives how far they reach from it. In the view of a
 * square its outline is the own road, in place of the street that shares its name. */
static rl_status look_at(rl_search *search, const rl_rings *rings, const rl_stack *stack,
                         rl_point direction, rl_point *half) {
    rl_view middle = {.direction = direction, .em = search->subject->model.em};
    RL_TRY(find_middle(search, rings->items[0], &middle, half));
    rl_point reach = {half->x + stack->width / 2, half->y + stack->height / 2};
    RL_TRY(rl_search_look(search, middle.origin, direction, reach));
    if (!search->subject->square)
        return RL_OK;
    search->view.roads[RL_ROAD_OWN].count = 0;
    for (size_t i = 0; i < rings->count; i++)
        for (int32_t k = 1; k < rings->items[i].count; k++)
            RL_TRY(rl_view_add(&search->view, search->worker, rings->items[i].points[k - 1],
                               rings->items[i].points[k], RL_ROAD_OWN, reach));
    return RL_OK;
}

static rl_status try_pose(rl_search *search, const rl_rings *rings, rl_pose pose, rl_point half,
                          double cost) {
    bool is_square = search->subject->square;
    rl_situation situation;
    if (!rings_hold(rings, rl_view_to_map(&search->view, pose.middle)) ||
        !rl_view_place(&search->view, &pose, false, &situation) ||
        (!is_square && rl_view_misleads(&search->view, &pose)))
        return RL_OK;
    rl_trial trial = {
        .pose = pose, .fit = is_square ? 0 : RL_FIT_BESIDE, .cost = cost + situation.cost};
    if (situation.own_distance < EDGE_CLEARANCE) {
        if (!search->site->scene->settings.overrun ||
            fabs(pose.middle.x) + pose.stack->width / 2 > half.x + MOST_OVERFLOW)
            return RL_OK;
        trial.cost += OVERFLOW_COST;
        trial.fit |= RL_FIT_OVERRUN;
    }
    return rl_search_try(search, trial);
}

static rl_status try_direction(rl_search *search, const rl_rings *rings, const rl_stack *stack,
                               rl_point direction, double cost) {
    rl_point half;
    RL_TRY(look_at(search, rings, stack, direction, &half));
    if (!search->subject->square && rl_min(half.x, half.y) > WIDEST_RING / 2)
        return RL_OK;
    int steps = search->depth == RL_DEEP ? DEEP_STEPS : SHALLOW_STEPS;
    for (int column = -steps; column <= steps; column++) {
        for (int row = -steps; row <= steps; row++) {
            rl_point share = {column / (steps + 1.0), row / (steps + 1.0)};
            rl_pose pose = {stack, {share.x * half.x, share.y * half.y}, 0};
            RL_TRY(try_pose(search, rings, pose, half,
                            cost + OFF_MIDDLE_COST * rl_distance(share, (rl_point){0, 0})));
        }
    }
    if (!search->subject->has_centre)
        return RL_OK;
    return try_pose(search, rings,
                    (rl_pose){stack, rl_view_from_map(&search->view, search->subject->centre), 0},
                    half, cost);
}

rl_status rl_try_inside(rl_search *search, const rl_rings *rings, const rl_stack *stack) {
    const rl_settings *settings = &search->site->scene->settings;
    rl_point longest = rl_ring_longest_side(rings->items[0]);
    RL_TRY(try_direction(search, rings, stack, settings->across, 0));
    return try_direction(search, rings, stack, rl_reading_direction(settings, longest), SLANT_COST);
}
