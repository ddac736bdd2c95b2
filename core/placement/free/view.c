/* The rules by which a label off the road must not mislead. All lengths are in em. */
#include "core/placement/free/view.h"

#define HIDING 0.12  /* text this near to a road's centre line lies across it */
#define GRAZING 0.45 /* ... and this near, on its drawn width */
#define AT_JUNCTION 1.3
#define ALONGSIDE 1.6 /* text is taken for the name of a parallel road this near to its middle */
#define CLEARLY_NEARER 0.15
#define MISLEADING_SHARE 0.35 /* of a row */
#define SAMPLE_STEP 0.5
#define NEAR_PARALLEL_COSINE 0.77 /* 40 degrees; the benefit of the doubt goes to the other road   \
                                   */

#define CROSSING_COST 2200.0
#define GRAZING_COST 900.0
#define UNNAMED_COST 450.0
#define MOST_UNNAMED_COST 1800.0

rl_status rl_view_add(rl_view *view, rl_worker *worker, rl_point a, rl_point b, rl_road_role role,
                      rl_point reach) {
    rl_view_road road = {
        .a = rl_view_from_map(view, a), .b = rl_view_from_map(view, b), .role = role};
    road.box = rl_box_around(road.a, road.b, 0);
    if (!rl_boxes_meet(road.box, rl_box_around(reach, (rl_point){-reach.x, -reach.y}, ALONGSIDE)))
        return RL_OK;
    road.cosine = fabs(rl_direction(road.a, road.b).x);
    return RL_PUSH(&worker->scratch, view->roads, road);
}

rl_status rl_view_open(rl_view *view, const rl_site *site, rl_worker *worker, int32_t street,
                       rl_point reach) {
    const rl_network *network = site->network;
    rl_point along = {fabs(view->direction.x), fabs(view->direction.y)};
    rl_point corner = {(along.x * reach.x + along.y * reach.y) * view->em,
                       (along.y * reach.x + along.x * reach.y) * view->em};
    view->roads.count = 0;
    RL_TRY(rl_worker_search(worker, &network->segment_index,
                            rl_box_around(rl_step(view->origin, corner, -1),
                                          rl_step(view->origin, corner, 1),
                                          2 * ALONGSIDE * view->em)));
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

rl_strip rl_pose_row(const rl_pose *pose, int row) {
    const rl_stack *stack = pose->stack;
    double x = pose->middle.x + pose->flush * (stack->width - stack->widths[row]) / 2;
    double y = pose->middle.y + ((stack->row_count - 1) / 2.0 - row) * RL_ROW_PITCH * stack->size;
    return (rl_strip){{0, y},
                      {1, 0},
                      {x - stack->widths[row] / 2, x + stack->widths[row] / 2},
                      RL_HALF_HEIGHT * stack->size};
}

static rl_box box_of(const rl_pose *pose, double margin) {
    rl_point half = {pose->stack->width / 2, pose->stack->height / 2};
    return rl_box_around(rl_step(pose->middle, half, -1), rl_step(pose->middle, half, 1), margin);
}

double rl_view_distance(const rl_view *view, rl_point point, rl_road_role role) {
    double least = INFINITY;
    for (size_t i = 0; i < view->roads.count; i++) {
        const rl_view_road *road = &view->roads.items[i];
        if (road->role == role && rl_boxes_meet(road->box, rl_box_around(point, point, least)))
            least = rl_min(least, rl_distance_to_segment(road->a, road->b, point));
    }
    return least;
}

/* Notes where another street passes under a row. False unless all that is at a junction. */
static bool note_crossing(const rl_view *view, const rl_view_road *road, rl_interval shares,
                          rl_setting *setting) {
    for (int i = 0; i <= 2; i++) {
        rl_point point =
            rl_between(road->a, road->b, shares.from + rl_interval_length(shares) * i / 2);
        if (rl_view_distance(view, point, RL_ROAD_OWN) > AT_JUNCTION)
            return false;
        setting->crossed = rl_interval_hull(setting->crossed, (rl_interval){point.x, point.x});
    }
    return true;
}

static bool check_crossings(const rl_view *view, const rl_pose *pose, bool at_junctions,
                            rl_setting *setting) {
    rl_box box = box_of(pose, HIDING);
    for (size_t i = 0; i < view->roads.count; i++) {
        const rl_view_road *road = &view->roads.items[i];
        if (road->role != RL_ROAD_OTHER || !rl_boxes_meet(box, road->box))
            continue;
        for (int row = 0; row < pose->stack->row_count; row++) {
            rl_strip body = rl_strip_grown(rl_pose_row(pose, row), HIDING);
            rl_interval shares;
            if (rl_strip_clip(&body, road->a, road->b, &shares) &&
                !(at_junctions && note_crossing(view, road, shares, setting)))
                return false;
        }
    }
    return true;
}

static double distance_to_text(const rl_pose *pose, const rl_view_road *road) {
    double least = INFINITY;
    for (int row = 0; row < pose->stack->row_count; row++) {
        rl_strip body = rl_pose_row(pose, row);
        least = rl_min(least, rl_strip_distance(&body, road->a, road->b));
    }
    return least;
}

bool rl_view_place(const rl_view *view, const rl_pose *pose, bool at_junctions,
                   rl_setting *setting) {
    *setting = (rl_setting){INFINITY, INFINITY, {INFINITY, -INFINITY}, {INFINITY, -INFINITY}, 0};
    if (!check_crossings(view, pose, at_junctions, setting))
        return false;
    rl_box near = box_of(pose, RL_ATTACHED);
    rl_box text = box_of(pose, 0);
    rl_strip band = {
        {0, pose->middle.y}, {1, 0}, {text.west, text.east}, pose->stack->height / 2 + 1};
    for (size_t i = 0; i < view->roads.count; i++) {
        const rl_view_road *road = &view->roads.items[i];
        rl_interval stretch;
        if (!rl_boxes_meet(road->role == RL_ROAD_UNNAMED ? text : near, road->box))
            continue;
        double distance = distance_to_text(pose, road);
        if (road->role == RL_ROAD_UNNAMED && distance == 0)
            setting->cost = rl_min(setting->cost + UNNAMED_COST, MOST_UNNAMED_COST);
        if (road->role == RL_ROAD_OTHER)
            setting->other_distance = rl_min(setting->other_distance, distance);
        if (road->role != RL_ROAD_OWN)
            continue;
        setting->own_distance = rl_min(setting->own_distance, distance);
        if (road->cosine >= RL_PARALLEL_COSINE &&
            rl_strip_holds_segment(&band, road->a, road->b, &stretch))
            setting->alongside = rl_interval_hull(setting->alongside, stretch);
    }
    setting->cost += setting->other_distance <= HIDING   ? CROSSING_COST
                     : setting->other_distance < GRAZING ? GRAZING_COST
                                                         : 0;
    return true;
}

static bool misleads_at(const rl_view *view, rl_point point) {
    rl_box near = rl_box_around(point, point, ALONGSIDE);
    double own = INFINITY;
    double other = INFINITY;
    for (size_t i = 0; i < view->roads.count; i++) {
        const rl_view_road *road = &view->roads.items[i];
        if (road->cosine < NEAR_PARALLEL_COSINE || !rl_boxes_meet(near, road->box))
            continue;
        if (road->role == RL_ROAD_OTHER)
            other = rl_min(other, rl_distance_to_segment(road->a, road->b, point));
        else if (road->role == RL_ROAD_OWN && road->cosine >= RL_PARALLEL_COSINE)
            own = rl_min(own, rl_distance_to_segment(road->a, road->b, point));
    }
    return other <= ALONGSIDE && other < own + CLEARLY_NEARER;
}

bool rl_view_misleads(const rl_view *view, const rl_pose *pose) {
    for (int row = 0; row < pose->stack->row_count; row++) {
        rl_strip body = rl_pose_row(pose, row);
        double length = rl_interval_length(body.along);
        int samples = 1 + (int)(length / SAMPLE_STEP);
        int wrong = 0;
        for (int i = 0; i < samples; i++)
            wrong += misleads_at(
                view, (rl_point){body.along.from + length * (i + 0.5) / samples, body.origin.y});
        if (wrong > MISLEADING_SHARE * samples)
            return true;
    }
    return false;
}
