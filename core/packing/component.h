/* Solves and bounds one independent component of a kernel. */
#ifndef RL_PACKING_COMPONENT_H
#define RL_PACKING_COMPONENT_H

#include "core/packing/budget.h"
#include "core/packing/part.h"

typedef struct rl_component {
    rl_part part; /* a root */
    bool *chosen; /* a packing, which may be empty; it only gets better */
    int64_t weight;
    int64_t bound; /* INT64_MAX at first; it only falls */
} rl_component;

typedef rl_status (*rl_component_method)(rl_component *component, double effort, rl_budget *budget);

/* Spends work in proportion to `effort` and the component's size, or less if that proves the
 * weight. */
rl_status rl_component_solve(rl_component *component, double effort, rl_budget *budget);

/* Likewise, but only the bound matters. */
rl_status rl_component_bound(rl_component *component, double effort, rl_budget *budget);

/* About the most that rl_component_solve spends on each entry of a large component, at an effort
 * of 1. */
#define RL_WORK_PER_ENTRY 250

#endif
