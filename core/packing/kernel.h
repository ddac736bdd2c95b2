/* Reduction rules, which shrink an instance and keep its optimal weight. What they leave is the
 * kernel. docs/packing.md lists them. */
#ifndef RL_PACKING_KERNEL_H
#define RL_PACKING_KERNEL_H

#include "core/packing/budget.h"
#include "core/packing/instance.h"

/* Candidates that are fixed at one, by their numbers in the root, and the weight that they
 * cover. */
typedef struct rl_forced {
    rl_arena *arena;
    rl_indices candidates;
    int64_t weight;
} rl_forced;

/* The caller sets those of the first five fields that it wants, and the rest to 0. A kernel points
 * into itself, so it must not be moved. */
typedef struct rl_kernel {
    /* Receives the candidates that conflict with no other. If it is NULL, none is forced. */
    rl_forced *forced;
    /* Without this or `forced`, no candidate is replaced by one that costs over half as much
     * again. */
    bool ignores_costs;
    bool resources_are_reduced; /* already, as in any kernel */
    /* A packing of the root. A member that is dominated is replaced by what dominates it. */
    bool *packing;
    int32_t *tallies; /* a number for each target of the root; merging adds them up */

    rl_arena arena; /* the caller frees it whatever the status */
    rl_instance instance;
    rl_mask mask;
    rl_groups parts; /* independent of each other */
} rl_kernel;

/* Reduces what `mask` leaves of its instance, and changes the mask. The optimum of that equals the
 * optimum of the kernel plus the weight added to `forced`. The mask and its instance may live in
 * the kernel's arena, and are then freed after the first round. */
rl_status rl_kernel_create(rl_mask *mask, rl_budget *budget, rl_kernel *kernel);

#endif
