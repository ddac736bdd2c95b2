/* Solves and bounds one part of a kernel: a set of candidates that shares no resource and no target
 * with the rest. */
#ifndef RL_PACKING_PART_H
#define RL_PACKING_PART_H

#include "core/packing/budget.h"
#include "core/packing/instance.h"

typedef struct rl_part {
    rl_instance instance; /* a root */
    bool *chosen;         /* the incumbent, which may be empty; it only gets better */
    int64_t weight;
    int64_t bound;                                     /* INT64_MAX at first; it only falls */
    const int32_t *candidate_origins, *target_origins; /* in the root of its kernel */
} rl_part;

/* Copies one of the `parts` of a mask, with the incumbent that `packing` has for it. */
rl_status rl_part_open(rl_arena *arena, const rl_mask *mask, const rl_groups *parts, int32_t number,
                       const bool *packing, rl_part *part);

/* Copies the incumbent back. */
void rl_part_store(const rl_part *part, bool *packing);

typedef rl_status (*rl_part_method)(rl_part *part, double effort, rl_budget *budget);

/* Improves the incumbent and the bound. The work is proportional to `effort` and the part's size,
 * or less if the incumbent is proved optimal sooner. */
rl_status rl_part_solve(rl_part *part, double effort, rl_budget *budget);

/* Improves only the bound. */
rl_status rl_part_bound(rl_part *part, double effort, rl_budget *budget);

/* Looks for a packing of low cost that covers nearly the most weight, with a fraction of the work
 * of rl_part_solve. It finds no bound. */
rl_status rl_part_cheapen(rl_part *part, double effort, rl_budget *budget);

/* About the most that rl_part_solve spends on each entry of a large part, at an effort
 * of 1. */
#define RL_WORK_PER_ENTRY 250

#endif
