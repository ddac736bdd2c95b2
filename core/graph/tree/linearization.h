/* Docks and linearizations (the paper's section 4.2): for every length of a curve that runs down
 * from one vertex, the best place for it to end. */
#ifndef RL_TREE_LINEARIZATION_H
#define RL_TREE_LINEARIZATION_H

#include "core/graph/tree/chain.h"
#include "core/graph/tree/score.h"

/* Curves from `near` to `far` long, both included, that end on one section above one chain. With
 * whole lengths, every position of a canonical labelling is whole, so no interval need be open. */
typedef struct rl_dock {
    rl_length near, far;
    rl_score gain; /* the subtree's best score with such a curve, less its best without */
    int32_t section;
    rl_chain chain;
} rl_dock;

/* Docks that do not superpose each other, the farthest first. Starts as {0}, but for its road.
 * `shift` and `bonus` are still to be added to every dock, so moving up an edge touches only the
 * docks that come and go. */
typedef struct rl_linearization {
    int32_t road;
    rl_length label_length;
    RL_ARRAY(rl_dock) docks;
    size_t dropped; /* those at the front are out of reach */
    rl_length shift;
    rl_score bonus;
} rl_linearization;

static inline size_t rl_linearization_count(const rl_linearization *line) {
    return line->docks.count - line->dropped;
}

/* Dock 0 is the farthest. */
static inline rl_dock rl_linearization_dock(const rl_linearization *line, size_t index) {
    rl_dock dock = line->docks.items[line->dropped + index];
    dock.near += line->shift;
    dock.far += line->shift;
    dock.gain = rl_score_plus(dock.gain, line->bonus);
    return dock;
}

/* Adds a dock that is nearer than all the others. */
rl_status rl_linearization_add(rl_arena *arena, rl_linearization *line, rl_dock dock);

/* Starts every curve `length` higher up, and discards those that grow longer than a label. */
void rl_linearization_extend(rl_linearization *line, rl_length length);

/* The paper's operation (+): `line` becomes the better of the two at every length, and `other` is
 * freed. */
rl_status rl_linearization_merge(rl_arena *arena, rl_linearization *line, rl_linearization *other);

void rl_linearization_free(rl_arena *arena, rl_linearization *line);

/* Two curves from one vertex that make a horizontal label. */
typedef struct rl_window {
    rl_score gain;
    rl_curve halves[2];
} rl_window;

/* The paper's opt-cand: replaces `best` if a curve of each linearization make a better window. */
void rl_linearization_best_window(const rl_linearization *a, const rl_linearization *b,
                                  rl_window *best);

#endif
