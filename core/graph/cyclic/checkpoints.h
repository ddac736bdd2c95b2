/* Checkpoints are the points on sections at which overlaps are tested. They make the continuous
 * positions of labels finite. */
#ifndef RL_CYCLIC_CHECKPOINTS_H
#define RL_CYCLIC_CHECKPOINTS_H

#include "core/graph/cyclic/crossings.h"

/* The point at distance `reach` from the vertex `gate`, along that vertex's section. */
typedef struct rl_checkpoint {
    int32_t gate;
    rl_length reach;
} rl_checkpoint;

/* A ring is a closed sequence of labels, end to end. This is one crossing of a ring whose labels
 * overlap wherever they stand. */
typedef struct rl_ring_member {
    int32_t ring, crossing;
} rl_ring_member;

/* Starts as {.arena = ...}. */
typedef struct rl_checkpoints {
    rl_arena *arena;
    RL_ARRAY(rl_checkpoint) list;
    RL_ARRAY(rl_ring_member) rings; /* in the order of the rings, which count from 0 */
} rl_checkpoints;

static inline rl_status rl_checkpoints_add(rl_checkpoints *checkpoints, int32_t gate,
                                           rl_length reach) {
    return reach > 0 ? RL_PUSH(checkpoints->arena, checkpoints->list, (rl_checkpoint){gate, reach})
                     : RL_OK;
}

/* Adds a first set of checkpoints, a few for each section. */
rl_status rl_checkpoints_guess(rl_checkpoints *checkpoints, const rl_crossings *crossings,
                               rl_budget *budget);

#endif
