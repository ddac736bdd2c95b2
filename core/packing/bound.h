/* A true bound from the prices of a relaxation, however far they are from their optimum. */
#ifndef RL_PACKING_BOUND_H
#define RL_PACKING_BOUND_H

#include "core/packing/lp.h"

typedef struct rl_bound {
    double value;   /* no packing weighs more */
    int64_t weight; /* that, rounded down to a weight that a packing can have */
} rl_bound;

/* `profits` has an entry for each candidate, or is NULL. A packing that holds a candidate with a
 * profit below 0 weighs at most the bound's value plus that profit. */
rl_status rl_bound_compute(const rl_lp *lp, rl_budget *budget, double *profits, rl_bound *bound);

#endif
