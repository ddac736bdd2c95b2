/* The rules by which a label off the road must not mislead. All lengths are in em. */
#include "core/placement/free/view.h"

#define HIDING 0.12  /* text this near to a road's centre line lies across it */
#define GRAZING 0.45 /* ... and this near, on its drawn width */
#define AT_JUNCTION 1.3
#define ALONGSIDE 1.6 /* text is taken for the name of a parallel road this near to its middle */
#define CLEARLY_NEARER 0.15
#define MISLEADING_SHARE 0.35 /* of a row */
#define SAMPLE_STEP 0.5
#define NEAR_PARALLEL_COSINE                                                                       \
    0.77 /* 40 degrees; the benefit of the doubt goes to the other road                            \
          */

#define CROSSING_COST 2200.0
#define GRAZING_COST 900.0
#define UNNAMED_COST 450.0
#define MOST_UNNAMED_COST 1800.0

rl_status rl_view_add(rl_view *view, rl_worker *worker, rl_point a, rl_point b, rl_road_role role,
                      rl_point reach) {
    rl_view_road road = {.a = rl_view_from_map(view, a), .b = rl_view_from_map(view, b)};
    road.box = rl_box_around(road.a, road.b, 0);
    if (!rl_boxes_meet(road.box, rl_box_around(reach, (rl_point){-reach.x, -reach.y}, ALONGSIDE)))
        return RL_OK;
    road.cosine = fabs(rl_direction(road.a, road.b).x);
    return RL_PUSH(&worker->scratch, view->roads[role], road);
}

/* A box on the map that holds all that can matter. */
static rl_box surroundings(const rl_view *view, rl_point reach) {
    rl_point along = {fabs(view->direction.x), fabs(view->direction.y)};
    rl_point corner = {(along.x * reach.x + along.y * reach.y) * view->em,
                       (along.y * reach.x + along.x * reach.y) * view->em};
    return rl_box_around(rl_step(view->origin, corner, -1), rl_step(view->origin, corner, 1),
                         (along.x + along.y) * ALONGSIDE * view->em);
}

rl_status rl_view_open(rl_view *view, const rl_site *site, rl_worker *worker, int32_t street,
                       rl_point reach) {
    const rl_network *network = site->network;
    for (int role = 0; role < RL_ROAD_ROLES; role++)
        view->roads[role].count = 0;
    RL_TRY(rl_worker_search(worker, &network->segment_index, surroundings(view, reach)));
    for (size_t i = 0; i < worker->hits.count; i++) {
        const rl_segment *segment = &network->segments.items[worker->hits.items[i]];
        const rl_point *ends = rl_segment_ends(site->scene->map, segment);
        rl_road_role role = segment->street == RL_UNNAMED ? RL_ROAD_UNNAMED
                            : segment->street == street   ? RL_ROAD_OWN
                                                          : RL_ROAD_OTHER;
        RL_TRY(rl_view_add(view, worker, ends[0], ends[1], role, reach));
    }
    return RL_OK;
}

rl_status rl_view_add_squares(rl_view *view, const rl_site *site, rl_worker *worker,
                              rl_point reach) {
    RL_TRY(rl_worker_search(worker, &site->square_index, surroundings(view, reach)));
    for (size_t i = 0; i < worker->hits.count; i++) {
        const rl_obstacle_edge *edge = &site->square_edges.items[worker->hits.items[i]];
        RL_TRY(rl_view_add(view, worker, edge->a, edge->b, RL_ROAD_OTHER, reach));
    }
    return RL_OK;
}

rl_status rl_view_narrow(const rl_view *view, rl_worker *worker, rl_box box, rl_view *part) {
    part->origin = view->origin;
    part->direction = view->direction;
    part->em = view->em;
    box = rl_box_grown(box, ALONGSIDE);
    for (int role = 0; role < RL_ROAD_ROLES; role++) {
        const rl_view_roads *all = &view->roads[role];
        rl_view_roads *kept = &part->roads[role];
        RL_TRY(RL_RESERVE(&worker->scratch, *kept, all->count));
        kept->count = 0;
        for (size_t i = 0; i < all->count; i++)
            if (rl_boxes_meet(box, all->items[i].box))
                kept->items[kept->count++] = all->items[i];
    }
    return RL_OK;
}

rl_strip rl_pose_row(const rl_pose *pose, int row) {
    const rl_stack *stack = pose->stack;
    double x = pose->middle.x + pose->flush * (stack->width - stack->widths[row]) / 2;
    double y = pose->middle.y + ((stack->row_count - 1) / 2.0 - row) * RL_ROW_PITCH * stack->size;
    return (rl_strip){{0, y},
                      {1, 0},
                      {x - stack->widths[row] / 2, x + stack->widths[row] / 2},
                      RL_HALF_HEIGHT * stack->size};
}

rl_box rl_pose_box(const rl_pose *pose) {
    rl_point half = {pose->stack->width / 2, pose->stack->height / 2};
    return rl_box_around(rl_step(pose->middle, half, -1), rl_step(pose->middle, half, 1), 0);
}

double rl_view_distance(const rl_view *view, rl_point point, rl_road_role role) {
    double least = INFINITY;
    for (size_t i = 0; i < view->roads[role].count; i++) {
        const rl_view_road *road = &view->roads[role].items[i];
        if (rl_boxes_meet(road->box, rl_box_around(point, point, least)))
            least = rl_min(least, rl_distance_to_segment(road->a, road->b, point));
    }
    return least;
}

/* Notes where another street passes under a row. False unless all that is at a junction. */
static bool note_crossing(const rl_view *view, const rl_view_road *road, rl_interval shares,
                          rl_situation *situation) {
    for (int i = 0; i <= 2; i++) {
        rl_point point =
            rl_between(road->a, road->b, shares.from + rl_interval_length(shares) * i / 2);
        if (rl_view_distance(view, point, RL_ROAD_OWN) > AT_JUNCTION)
            return false;
        situation->crossed = rl_interval_hull(situation->crossed, (rl_interval){point.x, point.x});
    }
    return true;
}

/* The rows of a pose, which is asked about many roads. */
typedef struct {
    rl_strip rows[RL_MAX_ROWS];
    int count;
    rl_box box;
} text;

static text text_of(const rl_pose *pose) {
    text own = {.count = pose->stack->row_count, .box = rl_pose_box(pose)};
    for (int row = 0; row < own.count; row++)
        own.rows[row] = rl_pose_row(pose, row);
    return own;
}

static bool check_crossings(const rl_view *view, const text *own, bool at_junctions,
                            rl_situation *situation) {
    const rl_view_roads *others = &view->roads[RL_ROAD_OTHER];
    rl_box box = rl_box_grown(own->box, HIDING);
    for (size_t i = 0; i < others->count; i++) {
        const rl_view_road *road = &others->items[i];
        for (int row = 0; rl_boxes_meet(box, road->box) && row < own->count; row++) {
            rl_strip body = rl_strip_grown(own->rows[row], HIDING);
            rl_interval shares;
            if (rl_strip_clip(&body, road->a, road->b, &shares) &&
                !(at_junctions && note_crossing(view, road, shares, situation)))
                return false;
        }
    }
    return true;
}

/* From the text to the nearest of the roads; INFINITY if that is more than RL_ATTACHED. */
static double distance_to(const text *own, const rl_view_roads *roads) {
    double least = INFINITY;
    for (int row = 0; row < own->count; row++) {
        const rl_strip *body = &own->rows[row];
        rl_box box = {body->along.from, body->origin.y - body->half_width, body->along.to,
                      body->origin.y + body->half_width};
        for (size_t i = 0; i < roads->count && least > 0; i++)
            if (rl_boxes_meet(rl_box_grown(box, rl_min(least, RL_ATTACHED)), roads->items[i].box))
                least =
                    rl_min(least, rl_strip_distance(body, roads->items[i].a, roads->items[i].b));
    }
    return least <= RL_ATTACHED ? least : INFINITY;
}

static double unnamed_cost(const rl_view *view, const text *own) {
    const rl_view_roads *unnamed = &view->roads[RL_ROAD_UNNAMED];
    double cost = 0;
    for (size_t i = 0; i < unnamed->count && cost < MOST_UNNAMED_COST; i++) {
        const rl_view_road *road = &unnamed->items[i];
        rl_interval shares;
        bool is_covered = false;
        for (int row = 0; rl_boxes_meet(own->box, road->box) && row < own->count; row++)
            is_covered |= rl_strip_clip(&own->rows[row], road->a, road->b, &shares);
        cost += is_covered * UNNAMED_COST;
    }
    return cost;
}

rl_interval rl_view_alongside(const rl_view *view, const rl_pose *pose) {
    const rl_view_roads *own = &view->roads[RL_ROAD_OWN];
    rl_box box = rl_pose_box(pose);
    rl_strip band = {
        {0, pose->middle.y}, {1, 0}, {box.west, box.east}, pose->stack->height / 2 + 1};
    rl_interval all = {INFINITY, -INFINITY};
    for (size_t i = 0; i < own->count; i++) {
        rl_interval stretch;
        if (own->items[i].cosine >= RL_PARALLEL_COSINE &&
            rl_strip_holds_segment(&band, own->items[i].a, own->items[i].b, &stretch))
            all = rl_interval_hull(all, stretch);
    }
    return all;
}

bool rl_view_place(const rl_view *view, const rl_pose *pose, bool at_junctions,
                   rl_situation *situation) {
    text own = text_of(pose);
    situation->crossed = (rl_interval){INFINITY, -INFINITY};
    if (!check_crossings(view, &own, at_junctions, situation))
        return false;
    situation->own_distance = distance_to(&own, &view->roads[RL_ROAD_OWN]);
    situation->other_distance = distance_to(&own, &view->roads[RL_ROAD_OTHER]);
    situation->cost =
        unnamed_cost(view, &own) + (situation->other_distance <= HIDING   ? CROSSING_COST
                                    : situation->other_distance < GRAZING ? GRAZING_COST
                                                                          : 0);
    return true;
}

/* From a point to the nearest of the roads that run at least that much along the text. */
static double distance_to_parallel(const rl_view_roads *roads, double cosine, rl_point point) {
    rl_box near = rl_box_around(point, point, ALONGSIDE);
    double least = INFINITY;
    for (size_t i = 0; i < roads->count; i++) {
        const rl_view_road *road = &roads->items[i];
        if (road->cosine >= cosine && rl_boxes_meet(near, road->box))
            least = rl_min(least, rl_distance_to_segment(road->a, road->b, point));
    }
    return least;
}

static bool has_parallel(const rl_view_roads *roads, const rl_strip *row) {
    rl_box near = {row->along.from - ALONGSIDE, row->origin.y - ALONGSIDE,
                   row->along.to + ALONGSIDE, row->origin.y + ALONGSIDE};
    for (size_t i = 0; i < roads->count; i++)
        if (roads->items[i].cosine >= NEAR_PARALLEL_COSINE &&
            rl_boxes_meet(near, roads->items[i].box))
            return true;
    return false;
}

bool rl_view_misleads(const rl_view *view, const rl_pose *pose) {
    const rl_view_roads *others = &view->roads[RL_ROAD_OTHER];
    for (int row = 0; row < pose->stack->row_count; row++) {
        rl_strip body = rl_pose_row(pose, row);
        double length = rl_interval_length(body.along);
        int samples = has_parallel(others, &body) ? 1 + (int)(length / SAMPLE_STEP) : 0;
        for (int wrong = 0, i = 0; i < samples && wrong + samples - i > MISLEADING_SHARE * samples;
             i++) {
            rl_point point = {body.along.from + length * (i + 0.5) / samples, body.origin.y};
            double other = distance_to_parallel(others, NEAR_PARALLEL_COSINE, point);
            wrong += other <= ALONGSIDE && other < distance_to_parallel(&view->roads[RL_ROAD_OWN],
                                                                        RL_PARALLEL_COSINE, point) +
                                                       CLEARLY_NEARER;
            if (wrong > MISLEADING_SHARE * samples)
                return true;
        }
    }
    return false;
}
