/* Work on a part in which the costs have no say. The reductions can then go further, and leave a
 * lean kernel, often a small fraction of the part. */
#ifndef RL_PACKING_LEAN_H
#define RL_PACKING_LEAN_H

#include "core/packing/kernel.h"
#include "core/packing/part.h"

/* It points into itself, so it must not be moved. */
typedef struct rl_lean {
    rl_part *part;
    rl_kernel kernel; /* its mask is what is left of the part so far */
} rl_lean;

/* `tallies` is NULL, or says how much each target counts, by its number in the part's origin. The
 * caller frees `arena` and kernel.arena, whatever the status. */
rl_status rl_lean_create(rl_arena *arena, rl_part *part, const int32_t *tallies, rl_lean *lean);

/* As rl_part_solve, but the incumbent may come to cost much more than it has to. */
rl_status rl_lean_solve(rl_lean *lean, double effort, rl_budget *budget);

/* Bounds the tallies that a packing of the part can cover. It comes last, and is the quicker the
 * better the part's incumbent. */
rl_status rl_lean_count(rl_arena *arena, rl_lean *lean, double effort, rl_budget *budget,
                        int64_t *bound);

#endif
