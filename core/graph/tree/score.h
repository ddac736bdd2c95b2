/* The paper's weight function, with its secondary objective: of two labellings that label the same
 * weight, the one that crosses fewer junctions is better. */
#ifndef RL_TREE_SCORE_H
#define RL_TREE_SCORE_H

#include "core/graph/graph.h"

typedef struct rl_score {
    rl_weight weight;
    int64_t junctions; /* crossed: one between each two sections of a label */
} rl_score;

static inline rl_score rl_score_plus(rl_score a, rl_score b) {
    return (rl_score){a.weight + b.weight, a.junctions + b.junctions};
}

static inline rl_score rl_score_minus(rl_score a, rl_score b) {
    return (rl_score){a.weight - b.weight, a.junctions - b.junctions};
}

static inline bool rl_score_beats(rl_score a, rl_score b) {
    return a.weight > b.weight || (a.weight == b.weight && a.junctions < b.junctions);
}

#endif
