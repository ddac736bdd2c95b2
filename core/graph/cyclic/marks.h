/* The places on sections at which it matters whether a label ends before or beyond them. */
#ifndef RL_CYCLIC_MARKS_H
#define RL_CYCLIC_MARKS_H

#include "core/graph/cyclic/crossings.h"

/* The tip of a label that enters a section by `gate`. */
typedef struct rl_mark {
    int32_t gate;
    rl_length reach;
} rl_mark;

/* A crossing of a ring whose labels do not all fit, wherever they stand. */
typedef struct rl_ring_member {
    int32_t ring, crossing;
} rl_ring_member;

/* Starts as {.arena = ...}. */
typedef struct rl_marks {
    rl_arena *arena;
    RL_ARRAY(rl_mark) list;
    RL_ARRAY(rl_ring_member) rings; /* in the order of the rings, which count from 0 */
} rl_marks;

static inline rl_status rl_marks_add(rl_marks *marks, int32_t gate, rl_length reach) {
    return reach > 0 ? RL_PUSH(marks->arena, marks->list, (rl_mark){gate, reach}) : RL_OK;
}

/* Adds a first set of marks, a few for each section. */
rl_status rl_marks_guess(rl_marks *marks, const rl_crossings *crossings, rl_budget *budget);

#endif
