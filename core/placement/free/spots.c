/* Spreads spots evenly along a street, and finds the way that it runs at each. */
#include "core/placement/free/means.h"

/* In em. */
#define SPOT_STEP 0.7
#define DIRECTION_REACH 2.5
#define JUNCTION_REACH 0.8 /* a spot this near to another street could be taken for that one's */

/* The length of other streets in a square em, past which a reader cannot tell them apart, and no
 * label could say which it names. */
#define MOST_DENSITY 1.7

#define OFF_MIDDLE_COST 60.0 /* for each em from the middle of the street */
#define MOST_OFF_MIDDLE_COST 1200.0
#define JUNCTION_COST 3000.0

enum {
    SHALLOW_SPOTS = 5,
    DEEP_SPOTS = 15
};

static int by_cost(const void *first, const void *second) {
    const rl_spot *a = first;
    const rl_spot *b = second;
    return a->cost != b->cost ? RL_ORDER(a->cost, b->cost) : rl_point_order(a->point, b->point);
}

/* The mean of the street's directions in the view, by length. Doubling the angles makes a line and
 * its reverse agree. */
static rl_point main_direction(const rl_view *view) {
    rl_strip near = {{0, 0}, {1, 0}, {-DIRECTION_REACH, DIRECTION_REACH}, DIRECTION_REACH};
    rl_point doubled = {0, 0};
    for (size_t i = 0; i < view->roads[RL_ROAD_OWN].count; i++) {
        const rl_view_road *road = &view->roads[RL_ROAD_OWN].items[i];
        rl_interval shares;
        if (!rl_strip_clip(&near, road->a, road->b, &shares))
            continue;
        rl_point way = rl_direction(road->a, road->b);
        doubled = rl_step(doubled, (rl_point){way.x * way.x - way.y * way.y, 2 * way.x * way.y},
                          rl_interval_length(shares) * rl_distance(road->a, road->b));
    }
    double angle = atan2(doubled.y, doubled.x) / 2;
    return (rl_point){cos(angle), sin(angle)};
}

static bool is_crowded(const rl_view *view) {
    rl_strip near = {{0, 0}, {1, 0}, {-DIRECTION_REACH, DIRECTION_REACH}, DIRECTION_REACH};
    double length = 0;
    for (size_t i = 0; i < view->roads[RL_ROAD_OTHER].count; i++) {
        const rl_view_road *road = &view->roads[RL_ROAD_OTHER].items[i];
        rl_interval shares;
        if (rl_strip_clip(&near, road->a, road->b, &shares))
            length += rl_interval_length(shares) * rl_distance(road->a, road->b);
    }
    return length > MOST_DENSITY * 4 * DIRECTION_REACH * DIRECTION_REACH;
}

static rl_status add_spot(rl_search *search, rl_point point, rl_point middle) {
    RL_TRY(rl_search_look(search, point, (rl_point){1, 0},
                          (rl_point){DIRECTION_REACH, DIRECTION_REACH}));
    if (is_crowded(&search->view))
        return RL_OK;
    double apart = rl_view_distance(&search->view, (rl_point){0, 0}, RL_ROAD_OTHER);
    rl_spot spot = {
        point, rl_reading_direction(&search->site->scene->settings, main_direction(&search->view)),
        rl_min(OFF_MIDDLE_COST * rl_distance(point, middle) / search->view.em,
               MOST_OFF_MIDDLE_COST) +
            JUNCTION_COST * rl_max(0, 1 - apart / JUNCTION_REACH)};
    return RL_PUSH(&search->worker->scratch, search->spots, spot);
}

rl_status rl_spots_find(rl_search *search) {
    const rl_subject *subject = search->subject;
    const rl_network *network = search->site->network;
    const rl_map *map = search->site->scene->map;
    const rl_segment *first =
        network->segments.items + network->segment_start.items[subject->model.street];
    const rl_segment *end =
        network->segments.items + network->segment_start.items[subject->model.street + 1];
    double length = 0;
    rl_point middle = {0, 0};
    rl_point nearest = rl_segment_ends(map, first)[0]; /* to the subject's centre */
    for (const rl_segment *segment = first; segment < end; segment++) {
        const rl_point *ends = rl_segment_ends(map, segment);
        rl_point near =
            rl_between(ends[0], ends[1], rl_nearest_share(ends[0], ends[1], subject->centre));
        double own = rl_distance(ends[0], ends[1]);
        length += own;
        middle = rl_between(middle, rl_between(ends[0], ends[1], 0.5), own / length);
        if (rl_distance(near, subject->centre) < rl_distance(nearest, subject->centre))
            nearest = near;
    }
    int most = search->depth == RL_DEEP ? DEEP_SPOTS : SHALLOW_SPOTS;
    int count = (int)rl_min(most, 1 + 2 * ceil(length / (2 * SPOT_STEP * subject->model.em)));
    double along = length / count / 2; /* to the next spot, from the segment's start */
    for (const rl_segment *segment = first; segment < end; segment++) {
        const rl_point *ends = rl_segment_ends(map, segment);
        double own = rl_distance(ends[0], ends[1]);
        while (along < own) {
            RL_TRY(add_spot(search, rl_between(ends[0], ends[1], along / own), middle));
            along += length / count;
        }
        along -= own;
    }
    if (subject->has_centre)
        RL_TRY(add_spot(search, nearest, nearest));
    RL_SORT(search->spots, by_cost);
    return RL_OK;
}
