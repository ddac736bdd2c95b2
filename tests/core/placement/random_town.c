/* Roads wander from a free point, from a point of an earlier road, or beside an earlier road. */
#include "tests/core/placement/random_town.h"

#include <stdlib.h>

enum {
    POINTS = 8
};

typedef struct {
    rl_point points[POINTS];
    const char *name, *level, *size;
} road;

static int pick(uint64_t *state, size_t count) {
    return (int)(rl_test_random(state) * (double)count);
}

static void wander(uint64_t *state, road *made) {
    static const double WINDINGS[] = {0, 0.2, 0.8, 3};
    double winding = WINDINGS[pick(state, RL_COUNT_OF(WINDINGS))];
    double stride = 0.3 + 7 * rl_test_random(state);
    double heading = 7 * rl_test_random(state);
    for (int i = 1; i < POINTS; i++) {
        heading += winding * (rl_test_random(state) - 0.5);
        made->points[i] = rl_step(made->points[i - 1], (rl_point){cos(heading), sin(heading)},
                                  stride * (0.2 + rl_test_random(state)));
    }
}

static void invent(uint64_t *state, road *roads, int number, double side) {
    static const char *const NAMES[] = {NULL,         "A",
                                        "Elm Way",    "Oak Street",
                                        "Mill Lane",  "North Harbour Road",
                                        "Ash Avenue", "Southwest Market Boulevard"};
    road *made = &roads[number];
    int kind = number == 0 ? 0 : pick(state, 4);
    const road *earlier = &roads[pick(state, (size_t)number)];
    made->points[0].x = side * rl_test_random(state);
    made->points[0].y = side * rl_test_random(state);
    if (kind == 1)
        made->points[0] = earlier->points[pick(state, POINTS)];
    wander(state, made);
    double shift = pick(state, 3) * rl_test_random(state);
    for (int i = 0; kind == 2 && i < POINTS; i++)
        made->points[i] = rl_step(earlier->points[i], (rl_point){0.6, 0.8}, shift);
    made->name =
        kind > 0 && pick(state, 2) ? earlier->name : NAMES[pick(state, RL_COUNT_OF(NAMES))];
    made->level = pick(state, 10) ? NULL : "1";
    made->size = pick(state, 10) ? NULL : "11";
}

void draw_random_town(sketch *s, uint64_t seed, int road_count, bool backwards) {
    road *roads = calloc((size_t)road_count, sizeof *roads);
    ck_assert_ptr_nonnull(roads);
    for (int i = 0; i < road_count; i++)
        invent(&seed, roads, i, 10 * sqrt(road_count));
    for (int i = 0; i < road_count; i++) {
        const road *drawn = &roads[backwards ? road_count - 1 - i : i];
        double xy[2 * POINTS];
        for (size_t k = 0; k < POINTS; k++) {
            xy[2 * k] = drawn->points[backwards ? POINTS - 1 - k : k].x;
            xy[2 * k + 1] = drawn->points[backwards ? POINTS - 1 - k : k].y;
        }
        s->attributes[RL_ATTRIBUTE_LEVEL] = drawn->level;
        s->attributes[RL_ATTRIBUTE_FONT_SIZE] = drawn->size;
        sketch_line(s, drawn->name, xy, POINTS);
    }
    free(roads);
}
