/* Sets of intervals on a line. */
#ifndef RL_GEOMETRY_INTERVALS_H
#define RL_GEOMETRY_INTERVALS_H

#include "core/geometry/point.h"

static inline double rl_interval_length(rl_interval interval) {
    return interval.to - interval.from;
}

static inline rl_interval rl_interval_hull(rl_interval a, rl_interval b) {
    return (rl_interval){rl_min(a.from, b.from), rl_max(a.to, b.to)};
}

/* Its length is negative if they do not meet. */
static inline rl_interval rl_interval_common(rl_interval a, rl_interval b) {
    return (rl_interval){rl_max(a.from, b.from), rl_min(a.to, b.to)};
}

static inline bool rl_interval_holds(rl_interval interval, double value) {
    return interval.from <= value && value <= interval.to;
}

/* Narrows the shares to those at which a coordinate, going from `a` to `b`, lies in `range`. */
static inline rl_interval rl_shares_within(rl_interval shares, double a, double b,
                                           rl_interval range) {
    if (a == b)
        return rl_interval_holds(range, a) ? shares : (rl_interval){1, 0};
    double first = (range.from - a) / (b - a);
    double second = (range.to - a) / (b - a);
    return rl_interval_common(shares, (rl_interval){rl_min(first, second), rl_max(first, second)});
}

bool rl_intervals_meet(const rl_intervals *intervals, rl_interval other);

/* Sorts the intervals, and unites those that are at most `gap` apart. */
void rl_intervals_merge(rl_intervals *intervals, double gap);

/* Replaces the intervals by the rest of `whole`, in rising order. */
rl_status rl_intervals_invert(rl_arena *arena, rl_intervals *intervals, rl_interval whole);

#endif
