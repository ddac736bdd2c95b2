/* Rules that shrink a problem and keep its optimal weight. */
#ifndef RL_PACKING_KERNEL_H
#define RL_PACKING_KERNEL_H

#include "core/packing/budget.h"
#include "core/packing/part.h"

/* Candidates, by their numbers in a root, and the weight that they account for. */
typedef struct rl_forced {
    rl_arena *arena;
    rl_indices candidates;
    int64_t weight;
} rl_forced;

/* What the rules leave of a part. It starts as {0}, but for the pointers that the caller wants to
 * set. It points into itself, so it must not be moved. */
typedef struct rl_kernel {
    /* Takes the candidates that are in nobody's way. Without it the rules mind the costs: none is
     * forced, and none gives way to one that costs much more. */
    rl_forced *forced;
    bool *packing; /* by the root's numbers: each member passes to the candidate it gives way to */
    int32_t *tallies; /* of the root's targets: they add up where targets are merged */

    rl_arena arena; /* the caller frees it whatever the status */
    rl_part part;
    rl_mask mask;
    rl_groups components; /* independent of each other */
} rl_kernel;

/* Reduces what `mask` leaves of its part, and uses the mask up. The optimum of that is the optimum
 * of the kernel, plus the weight added to `forced`. The mask and its part may live in the kernel's
 * arena, and are then freed as early as can be. */
rl_status rl_kernel_create(rl_mask *mask, rl_budget *budget, rl_kernel *kernel);

#endif
