/* Text that touches its street, or nearly: stacked on it, beside it, or a key number. All lengths
 * are in em. */
#include "core/placement/free/means.h"

/* From the road's centre line to the near edge of text against it, the best first. */
static const double GAPS[] = {0.5, 0.2, 0.75};

/* Along the street, as shares of the text's width. */
static const double SHIFTS[] = {0, -0.15, 0.15, -0.3, 0.3, -0.43, 0.43};

#define MOST_STICKING_OUT 4.5 /* past the street, at both ends together */
#define LEAST_ALONGSIDE 0.22  /* of the text's width */
#define PAST_JUNCTION 0.3     /* the street goes on this far past another that the text crosses */
#define FREE_STICKING_OUT 0.5

#define STICKING_OUT_COST 500.0 /* for each em */
#define LOPSIDED_COST 200.0     /* for each em between the middles of the text and of its street */
#define SIDE_COST 500.0
#define BELOW_COST 250.0
#define WORSE_GAP_COST 500.0
#define KEY_OFF_ROAD_COST 900.0

enum {
    COMPASS_POINTS = 8
};

static rl_status try_pose(rl_search *search, rl_pose pose, double cost) {
    const rl_stack *stack = pose.stack;
    bool is_on_street = pose.middle.y == 0;
    rl_interval along = rl_view_alongside(&search->view, &pose);
    double sticking_out = stack->width - rl_interval_length(along);
    rl_situation situation;
    if (sticking_out > rl_min(MOST_STICKING_OUT, (1 - LEAST_ALONGSIDE) * stack->width) ||
        !rl_view_place(&search->view, &pose, is_on_street, &situation) ||
        situation.own_distance > RL_ATTACHED)
        return RL_OK;
    /* Text that went on across the road at which its street ends would draw a crossroads. */
    if (situation.crossed.from < along.from + PAST_JUNCTION ||
        situation.crossed.to > along.to - PAST_JUNCTION || rl_view_misleads(&search->view, &pose))
        return RL_OK;
    cost += situation.cost + STICKING_OUT_COST * rl_max(0, sticking_out - FREE_STICKING_OUT) +
            LOPSIDED_COST * fabs((along.from + along.to) / 2 - pose.middle.x);
    return rl_search_try(
        search,
        (rl_trial){.pose = pose, .fit = stack->row_count > 1 ? 0 : RL_FIT_BESIDE, .cost = cost});
}

static rl_status try_sides(rl_search *search, const rl_stack *stack, double x, double cost) {
    const rl_scene *scene = search->site->scene;
    const rl_street *street = search->site->network->streets.items[search->subject->model.street];
    const rl_look *look = rl_street_look(scene->map, street);
    double edge = look->beside ? look->drawn_width / 2 / search->subject->model.font_size : 0;
    if (!look->beside) /* a thin line would strike the text through */
        RL_TRY(try_pose(search, (rl_pose){stack, {x, 0}, 0}, cost));
    for (size_t i = 0; i < (search->depth == RL_DEEP ? RL_COUNT_OF(GAPS) : 1); i++) {
        double y = rl_max(GAPS[i], edge) + stack->height / 2;
        double side = cost + SIDE_COST + WORSE_GAP_COST * (i > 0);
        RL_TRY(try_pose(search, (rl_pose){stack, {x, y}, 0}, side));
        RL_TRY(try_pose(search, (rl_pose){stack, {x, -y}, 0}, side + BELOW_COST));
    }
    return RL_OK;
}

rl_status rl_try_along(rl_search *search, const rl_stack *stack) {
    rl_point reach = {stack->width, stack->height + 1};
    for (size_t i = 0; i < search->spots.count && rl_search_lasts(search); i++) {
        const rl_spot *spot = &search->spots.items[i];
        RL_TRY(rl_search_look(search, spot->point, spot->direction, reach));
        for (size_t k = 0; k < RL_COUNT_OF(SHIFTS); k++)
            RL_TRY(try_sides(search, stack, SHIFTS[k] * stack->width, spot->cost / 3));
    }
    return RL_OK;
}

/* The middle of level text that lies `gap` from the origin, towards a point of the compass. */
static rl_point towards(const rl_stack *stack, int compass_point, double gap) {
    static const rl_point WAYS[COMPASS_POINTS] = {{1, 0}, {0, 1},  {-1, 0},  {0, -1},
                                                  {1, 1}, {-1, 1}, {-1, -1}, {1, -1}};
    rl_point way = WAYS[compass_point];
    gap /= rl_distance(way, (rl_point){0, 0});
    return (rl_point){way.x * (stack->width / 2 + gap), way.y * (stack->height / 2 + gap)};
}

rl_status rl_try_keys(rl_search *search, const rl_stack *stack) {
    rl_point reach = {stack->width + 1, stack->height + 1};
    for (size_t i = 0; i < search->spots.count && rl_search_lasts(search); i++) {
        const rl_spot *spot = &search->spots.items[i];
        RL_TRY(rl_search_look(search, spot->point, search->site->scene->settings.across, reach));
        for (int k = -1; k < 3 * COMPASS_POINTS; k++) {
            static const double KEY_GAPS[] = {-0.25, 0.15, 0.55};
            rl_pose pose = {stack, {0, 0}, 0};
            if (k >= 0)
                pose.middle = towards(stack, k % COMPASS_POINTS, KEY_GAPS[k / COMPASS_POINTS]);
            rl_situation situation;
            if (!rl_view_place(&search->view, &pose, true, &situation) ||
                situation.own_distance > RL_ATTACHED)
                continue;
            double own = rl_view_distance(&search->view, pose.middle, RL_ROAD_OWN);
            if (own <= rl_view_distance(&search->view, pose.middle, RL_ROAD_OTHER) + RL_NUDGE)
                RL_TRY(rl_search_try(search, (rl_trial){.pose = pose,
                                                        .fit = RL_FIT_KEY,
                                                        .cost = spot->cost + situation.cost +
                                                                KEY_OFF_ROAD_COST * own}));
        }
    }
    return RL_OK;
}
