/* Level text in free space, with a short line to its street. All lengths are in em. */
#include "core/placement/free/means.h"

static const double LENGTHS[] = {1.1, 1.8, 2.6, 3.5, 4.5, RL_LONGEST_LEADER};

#define TEXT_GAP 0.18     /* between the text and its leader */
#define OWN_CLEARANCE 0.4 /* between the text and its own street */
#define STEEP 0.38        /* a leader within 22.5 degrees of an axis meets the middle of a side */
#define ALONG_ROAD_COSINE 0.94

#define LENGTH_COST 900.0 /* for each em */
#define CROSSING_COST 2500.0
#define ALONG_ROAD_COST                                                                            \
    2500.0 /* a leader on top of its street, or in line with it, is not seen                       \
            */
#define MISLEADING_COST 3500.0

enum {
    DIRECTIONS = 16,
    SHALLOW_SPOTS = 3,
    DEEP_SPOTS = 9
};

/* The pose whose nearest row is reached by a leader from the origin to `end`. */
static rl_pose pose_at(const rl_stack *stack, rl_point end, rl_point way) {
    rl_pose pose = {stack, end, 0};
    int up = fabs(way.y) > STEEP ? RL_ORDER(way.y, 0) : 0;
    if (fabs(way.x) <= STEEP) {
        pose.middle.y += up * (stack->height / 2 + TEXT_GAP * stack->size);
        return pose;
    }
    pose.flush = -RL_ORDER(way.x, 0);
    pose.middle.x -= pose.flush * (stack->width / 2 + TEXT_GAP * stack->size);
    pose.middle.y += up * (stack->height / 2 - RL_HALF_HEIGHT * stack->size / 2);
    return pose;
}

/* How many named roads the leader crosses, apart from those at its tip. */
static int count_crossings(const rl_view *view, rl_point way, double length) {
    rl_strip leader = {{0, 0}, way, {0.25, length}, 0};
    rl_box box = rl_strip_box(&leader);
    int count = 0;
    for (int role = RL_ROAD_OWN; role <= RL_ROAD_OTHER; role++) {
        for (size_t i = 0; i < view->roads[role].count; i++) {
            const rl_view_road *road = &view->roads[role].items[i];
            rl_interval shares;
            count +=
                rl_boxes_meet(box, road->box) && rl_strip_clip(&leader, road->a, road->b, &shares);
        }
    }
    return count;
}

static rl_status try_direction(rl_search *search, const rl_stack *stack, const rl_spot *spot,
                               rl_point way, rl_view *view) {
    rl_pose nearest = pose_at(stack, (rl_point){0, 0}, way);
    rl_pose furthest = pose_at(stack, rl_step((rl_point){0, 0}, way, RL_LONGEST_LEADER), way);
    RL_TRY(rl_view_narrow(&search->view, search->worker,
                          rl_box_union(rl_pose_box(&nearest), rl_pose_box(&furthest)), view));
    rl_point road = rl_on_page(&search->site->scene->settings, spot->direction);
    double cost = spot->cost + (fabs(rl_dot(road, way)) > ALONG_ROAD_COSINE ? ALONG_ROAD_COST : 0);
    for (size_t i = 0; i < RL_COUNT_OF(LENGTHS); i++) {
        rl_point end = {way.x * LENGTHS[i], way.y * LENGTHS[i]};
        rl_pose pose = pose_at(stack, end, way);
        rl_situation situation;
        if (!rl_view_place(view, &pose, false, &situation) ||
            situation.own_distance < OWN_CLEARANCE)
            continue;
        rl_trial trial = {.pose = pose, .leader = {end, {0, 0}}, .fit = RL_FIT_LEADER};
        trial.cost = cost + situation.cost + LENGTH_COST * LENGTHS[i] +
                     CROSSING_COST * count_crossings(view, way, LENGTHS[i]) +
                     (rl_view_misleads(view, &pose) ? MISLEADING_COST : 0);
        RL_TRY(rl_search_try(search, trial));
        if (search->depth != RL_DEEP)
            break;
    }
    return RL_OK;
}

rl_status rl_try_leaders(rl_search *search, const rl_stack *stack) {
    rl_point reach = {stack->width + RL_LONGEST_LEADER + 1, stack->height + RL_LONGEST_LEADER + 1};
    rl_view part = {0};
    size_t most = search->depth == RL_DEEP ? DEEP_SPOTS : SHALLOW_SPOTS;
    for (size_t i = 0; i < search->spots.count && rl_search_lasts(search) && i < most; i++) {
        const rl_spot *spot = &search->spots.items[i];
        RL_TRY(rl_search_look(search, spot->point, search->site->scene->settings.across, reach));
        for (int k = 0; k < DIRECTIONS; k++) {
            double angle = 360.0 * k / DIRECTIONS * RL_DEGREE;
            RL_TRY(try_direction(search, stack, spot, (rl_point){cos(angle), sin(angle)}, &part));
        }
    }
    return RL_OK;
}
