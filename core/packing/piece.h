/* Solves and bounds one independent piece of a kernel. */
#ifndef RL_PACKING_PIECE_H
#define RL_PACKING_PIECE_H

#include "core/packing/budget.h"
#include "core/packing/part.h"

typedef struct rl_piece {
    rl_part part; /* a root */
    bool *chosen; /* a packing, which may be empty; it only gets better */
    int64_t weight;
    int64_t bound; /* INT64_MAX at first; it only falls */
} rl_piece;

typedef rl_status (*rl_piece_method)(rl_piece *piece, double effort, rl_budget *budget);

/* Spends work in proportion to `effort` and the piece's size, or less if that proves the weight. */
rl_status rl_piece_solve(rl_piece *piece, double effort, rl_budget *budget);

/* Likewise, but only the bound matters. */
rl_status rl_piece_bound(rl_piece *piece, double effort, rl_budget *budget);

/* About the most that rl_piece_solve spends on each entry of a large piece, at an effort of 1. */
#define RL_WORK_PER_ENTRY 250

#endif
