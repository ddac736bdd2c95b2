/* Lays out the corners of the blocks, and draws the streets between them. */
#include "tests/core/placement/old_town.h"

#include <stdio.h>

enum {
    SIDE = 7 /* corners along each side of the town */
};

typedef struct {
    sketch *sketch;
    uint64_t state;
    rl_point corners[SIDE][SIDE];
    int name_count;
    char name[48];
} town;

static double between(town *t, double least, double most) {
    return least + (most - least) * rl_test_random(&t->state);
}

static bool happens(town *t, double chance) {
    return rl_test_random(&t->state) < chance;
}

static const char *new_name(town *t) {
    static const char *const STEMS[] = {"Elm", "Mill", "Harbour", "North Abbey", "Saint Catherine"};
    static const char *const KINDS[] = {"Way", "Road", "Street", "Boulevard"};
    const char *stem = STEMS[(int)between(t, 0, 5)];
    const char *kind = KINDS[(int)between(t, 0, 4)];
    (void)snprintf(t->name, sizeof t->name, "%s %d %s", stem, ++t->name_count, kind);
    return t->name;
}

static void lay_corners(town *t) {
    double xs[SIDE] = {0};
    double ys[SIDE] = {0};
    for (int i = 1; i < SIDE; i++) {
        xs[i] = xs[i - 1] + between(t, 3, 13);
        ys[i] = ys[i - 1] + between(t, 3, 9);
    }
    double warp = between(t, 0, 5);
    for (int i = 0; i < SIDE; i++) {
        for (int k = 0; k < SIDE; k++) {
            t->corners[i][k].x = xs[i] + warp * sin(ys[k] / 11) + between(t, -0.6, 0.6);
            t->corners[i][k].y = ys[k] + warp * sin(xs[i] / 14) + between(t, -0.6, 0.6);
        }
    }
}

/* One block's length of a street. With a `median`, its two halves lie that far apart. */
static void draw_block(town *t, rl_point from, rl_point to, double median) {
    rl_point left = rl_left_of(rl_direction(from, to));
    double bulge = between(t, -0.05, 0.05) * rl_distance(from, to);
    for (int half = 0; half < (median > 0 ? 2 : 1); half++) {
        double aside = bulge + (half - 0.5) * median;
        rl_point a = rl_step(rl_between(from, to, 0.3), left, aside);
        rl_point b = rl_step(rl_between(from, to, 0.7), left, aside);
        ROAD(t->sketch, t->name, from.x, from.y, a.x, a.y, b.x, b.y, to.x, to.y);
    }
}

static void draw_street(town *t, int column, int row, int east, int north) {
    double median = happens(t, 0.15) ? between(t, 0.5, 1.5) : 0;
    new_name(t);
    for (int i = 1; i < SIDE; i++, column += east, row += north) {
        if (happens(t, 0.15))
            new_name(t);
        if (!happens(t, 0.08))
            draw_block(t, t->corners[column][row], t->corners[column + east][row + north], median);
    }
}

static void decorate_corner(town *t, rl_point corner) {
    if (happens(t, 0.05)) {
        sketch_arc(t->sketch, NULL, corner, between(t, 0.6, 2), 0, 360);
    } else if (happens(t, 0.15)) {
        double heading = between(t, 0, 360) * RL_DEGREE;
        rl_point end = rl_step(corner, (rl_point){cos(heading), sin(heading)}, between(t, 2, 8));
        ROAD(t->sketch, new_name(t), corner.x, corner.y, end.x, end.y);
    }
}

void draw_old_town(sketch *s, uint64_t seed) {
    town t = {.sketch = s, .state = seed};
    lay_corners(&t);
    for (int i = 0; i < SIDE; i++) {
        draw_street(&t, 0, i, 1, 0);
        draw_street(&t, i, 0, 0, 1);
    }
    draw_street(&t, 0, 0, 1, 1);
    for (int i = 0; i < SIDE; i++)
        for (int k = 0; k < SIDE; k++)
            decorate_corner(&t, t.corners[i][k]);
}
