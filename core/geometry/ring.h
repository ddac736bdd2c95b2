/* Closed lines, whose last point repeats their first. */
#ifndef RL_GEOMETRY_RING_H
#define RL_GEOMETRY_RING_H

#include "core/geometry/point.h"

typedef struct rl_ring {
    const rl_point *points;
    int32_t count;
} rl_ring;

/* Whether the segment crosses the ray from `point` to the east. An odd number of a polygon's edges
 * does so for a point inside it. */
static inline bool rl_crosses_ray(rl_point a, rl_point b, rl_point point) {
    return (a.y > point.y) != (b.y > point.y) &&
           point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y);
}

bool rl_ring_holds(rl_ring ring, rl_point point);

/* The unit vector along it. */
rl_point rl_ring_longest_side(rl_ring ring);

/* Replaces `inside` by the shares of the way from `a` to `b` that lie in the ring, in order. */
rl_status rl_ring_clip(rl_arena *arena, rl_ring ring, rl_point a, rl_point b, rl_intervals *inside);

#endif
