/* An upper bound from the dual prices of a relaxation. It is valid at any prices, and tightest at
 * the optimal ones. */
#ifndef RL_PACKING_BOUND_H
#define RL_PACKING_BOUND_H

#include "core/packing/lp.h"

typedef struct rl_bound {
    double value;   /* no packing weighs more */
    int64_t weight; /* `value`, rounded down to a multiple of the weights' common divisor */
} rl_bound;

/* `profits` is NULL, or receives the reduced profit of each candidate. A packing that holds a
 * candidate whose profit is negative weighs at most the bound's value plus that profit. */
rl_status rl_bound_compute(const rl_lp *lp, rl_budget *budget, double *profits, rl_bound *bound);

#endif
