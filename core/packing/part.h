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
    int64_t bound; /* INT64_MAX at first; it only falls */
} rl_part;

typedef rl_status (*rl_part_method)(rl_part *part, double effort, rl_budget *budget);

/* Improves the incumbent and the bound. The work is proportional to `effort` and the part's size,
 * or less if the incumbent is proved optimal sooner. */
rl_status rl_part_solve(rl_part *part, double effort, rl_budget *budget);

/* Improves only the bound. */
rl_status rl_part_bound(rl_part *part, double effort, rl_budget *budget);

/* About the most that rl_part_solve spends on each entry of a large part, at an effort
 * of 1. */
#define RL_WORK_PER_ENTRY 250

#endif
