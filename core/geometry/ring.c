/* What lies inside a ring, by the even-odd rule. */
#include "core/geometry/ring.h"

#include "core/geometry/intervals.h"

bool rl_ring_holds(rl_ring ring, rl_point point) {
    bool inside = false;
    for (int32_t i = 1; i < ring.count; i++)
        inside ^= rl_crosses_ray(ring.points[i - 1], ring.points[i], point);
    return inside;
}

rl_point rl_ring_longest_side(rl_ring ring) {
    const rl_point *longest = ring.points;
    for (const rl_point *side = ring.points; side + 1 < ring.points + ring.count; side++)
        if (rl_distance(side[0], side[1]) > rl_distance(longest[0], longest[1]))
            longest = side;
    return rl_direction(longest[0], longest[1]);
}

rl_status rl_ring_clip(rl_arena *arena, rl_ring ring, rl_point a, rl_point b,
                       rl_intervals *inside) {
    rl_point way = rl_minus(b, a);
    inside->count = 0;
    for (int32_t i = 1; i < ring.count; i++) {
        rl_point edge = rl_minus(ring.points[i], ring.points[i - 1]);
        rl_point apart = rl_minus(ring.points[i - 1], a);
        double turn = rl_cross(way, edge);
        double share = turn != 0 ? rl_cross(apart, edge) / turn : -1;
        if (share > 0 && share < 1 &&
            rl_interval_holds((rl_interval){0, 1}, rl_cross(apart, way) / turn))
            RL_TRY(RL_PUSH(arena, *inside, (rl_interval){share, share}));
    }
    /* The stretches between the crossings lie wholly inside or wholly outside. */
    RL_TRY(rl_intervals_invert(arena, inside, (rl_interval){0, 1}));
    size_t kept = 0;
    for (size_t i = 0; i < inside->count; i++) {
        rl_interval stretch = inside->items[i];
        if (rl_ring_holds(ring, rl_between(a, b, (stretch.from + stretch.to) / 2)))
            inside->items[kept++] = stretch;
    }
    inside->count = kept;
    rl_intervals_merge(inside, 0);
    return RL_OK;
}
