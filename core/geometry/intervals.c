/* Union and complement of intervals, in place. */
#include "core/geometry/intervals.h"

static int by_start(const void *a, const void *b) {
    return RL_ORDER(((const rl_interval *)a)->from, ((const rl_interval *)b)->from);
}

bool rl_intervals_meet(const rl_intervals *intervals, rl_interval other) {
    for (size_t i = 0; i < intervals->count; i++)
        if (rl_interval_length(rl_interval_common(intervals->items[i], other)) >= 0)
            return true;
    return false;
}

void rl_intervals_merge(rl_intervals *intervals, double gap) {
    RL_SORT(*intervals, by_start);
    size_t kept = 0;
    for (size_t i = 0; i < intervals->count; i++) {
        rl_interval next = intervals->items[i];
        if (kept > 0 && next.from <= intervals->items[kept - 1].to + gap)
            intervals->items[kept - 1] = rl_interval_hull(intervals->items[kept - 1], next);
        else
            intervals->items[kept++] = next;
    }
    intervals->count = kept;
}

rl_status rl_intervals_invert(rl_arena *arena, rl_intervals *intervals, rl_interval whole) {
    RL_TRY(RL_PUSH(arena, *intervals, (rl_interval){whole.to, INFINITY}));
    rl_intervals_merge(intervals, 0);
    size_t kept = 0;
    double from = whole.from;
    for (size_t i = 0; i < intervals->count; i++) {
        rl_interval taken = intervals->items[i];
        if (taken.from > from)
            intervals->items[kept++] = (rl_interval){from, taken.from};
        from = rl_max(from, taken.to);
    }
    intervals->count = kept;
    return RL_OK;
}
