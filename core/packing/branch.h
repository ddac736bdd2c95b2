/* Branch and bound, for the weight alone. */
#ifndef RL_PACKING_BRANCH_H
#define RL_PACKING_BRANCH_H

#include "core/packing/lp.h"

/* Searches the root part of `lp` for a packing that weighs more than `*weight`, until the budget
 * reaches `limit`. If there is one, it sets `chosen` and `*weight`. It lowers `*bound` as far as it
 * has proved: to `*weight` if it finishes. The shares and prices of `lp` are its starting point,
 * and it changes them. */
rl_status rl_branch(rl_lp *lp, rl_budget *budget, int64_t limit, bool *chosen, int64_t *weight,
                    int64_t *bound);

#endif
