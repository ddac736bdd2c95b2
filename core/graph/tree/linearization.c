/* Builds, merges and searches linearizations. An operation on two of them visits the smaller one,
 * and of the larger only the docks that the smaller can meet. */
#include "core/graph/tree/linearization.h"

/* Forgets the dropped docks, and applies the shift and the bonus to the others. */
static void settle(rl_linearization *line) {
    size_t count = rl_linearization_count(line);
    for (size_t i = 0; i < count; i++)
        line->docks.items[i] = rl_linearization_dock(line, i);
    line->docks.count = count;
    line->dropped = 0;
    line->shift = 0;
    line->bonus = (rl_score){0};
}

rl_status rl_linearization_add(rl_arena *arena, rl_linearization *line, rl_dock dock) {
    dock.near -= line->shift;
    dock.far -= line->shift;
    dock.gain = rl_score_minus(dock.gain, line->bonus);
    if (rl_linearization_count(line) > 0) {
        rl_dock *last = &RL_LAST(line->docks);
        if (last->near == dock.far + 1 && last->section == dock.section &&
            last->chain == dock.chain) { /* two pieces of one dock */
            last->near = dock.near;
            return RL_OK;
        }
    }
    return RL_PUSH(arena, line->docks, dock);
}

void rl_linearization_extend(rl_linearization *line, rl_length length) {
    line->shift += length;
    rl_length reach = line->label_length - line->shift;
    while (line->dropped < line->docks.count && line->docks.items[line->dropped].near > reach)
        line->dropped++;
    if (line->dropped < line->docks.count && line->docks.items[line->dropped].far > reach)
        line->docks.items[line->dropped].far = reach;
    if (line->dropped > line->docks.count / 2 || line->shift > RL_MAX_LENGTH)
        settle(line);
}

void rl_linearization_free(rl_arena *arena, rl_linearization *line) {
    rl_arena_release(arena, line->docks.items);
    *line = (rl_linearization){0};
}

/* Takes the next dock that reaches `limit` or nearer, cut to that. Its `far` is -1 at the end. */
static rl_dock dock_within(const rl_linearization *line, size_t *index, rl_length limit) {
    for (; *index < rl_linearization_count(line); ++*index) {
        rl_dock dock = rl_linearization_dock(line, *index);
        if (dock.near <= limit) {
            dock.far = dock.far < limit ? dock.far : limit;
            return dock;
        }
    }
    return (rl_dock){.near = -1, .far = -1};
}

/* Adds the upper envelope of `a` and `b` to `line`, sweeping from far to near. */
static rl_status add_envelope(rl_arena *arena, const rl_linearization *a, const rl_linearization *b,
                              rl_linearization *line) {
    size_t i = 0;
    size_t j = 0;
    for (rl_length limit = RL_MAX_LENGTH;;) {
        rl_dock winner = dock_within(a, &i, limit);
        rl_dock loser = dock_within(b, &j, limit);
        if (loser.far > winner.far ||
            (loser.far == winner.far && rl_score_beats(loser.gain, winner.gain))) {
            rl_dock swapped = winner;
            winner = loser;
            loser = swapped;
        }
        if (winner.far < 0)
            return RL_OK;
        rl_length next_change = loser.far == winner.far ? loser.near : loser.far + 1;
        if (winner.near < next_change)
            winner.near = next_change;
        RL_TRY(rl_linearization_add(arena, line, winner));
        limit = winner.near - 1;
    }
}

rl_status rl_linearization_merge(rl_arena *arena, rl_linearization *line, rl_linearization *other) {
    if (rl_linearization_count(line) < rl_linearization_count(other)) {
        rl_linearization swapped = *line;
        *line = *other;
        *other = swapped;
    }
    if (rl_linearization_count(other) > 0) {
        rl_length reach = rl_linearization_dock(other, 0).far;
        size_t count = rl_linearization_count(line);
        size_t untouched = count;
        while (untouched > 0 && rl_linearization_dock(line, untouched - 1).near <= reach)
            untouched--;
        rl_linearization contested = {0};
        for (size_t i = untouched; i < count; i++)
            RL_TRY(RL_PUSH(arena, contested.docks, rl_linearization_dock(line, i)));
        line->docks.count -= count - untouched;
        RL_TRY(add_envelope(arena, &contested, other, line));
        rl_linearization_free(arena, &contested);
    }
    rl_linearization_free(arena, other);
    return RL_OK;
}

void rl_linearization_best_window(const rl_linearization *a, const rl_linearization *b,
                                  rl_window *best) {
    rl_length label_length = a->label_length;
    bool a_is_larger = rl_linearization_count(a) >= rl_linearization_count(b);
    const rl_linearization *large = a_is_larger ? a : b;
    const rl_linearization *small = a_is_larger ? b : a;
    /* The window slides: its end in `large` comes nearer as its end in `small` moves away. */
    size_t i = 0;
    size_t j = rl_linearization_count(small);
    while (i < rl_linearization_count(large) && j > 0) {
        rl_dock first = rl_linearization_dock(large, i);
        rl_dock second = rl_linearization_dock(small, j - 1);
        rl_length least = label_length - second.far;
        rl_length most = label_length - second.near;
        rl_length length = first.far < most ? first.far : most;
        rl_score gain = rl_score_plus(first.gain, second.gain);
        gain.junctions++;
        if (length >= first.near && length >= least && rl_score_beats(gain, best->gain))
            *best = (rl_window){gain,
                                {{first.section, first.chain, length},
                                 {second.section, second.chain, label_length - length}}};
        if (first.near > least)
            i++;
        else
            j--;
    }
}
