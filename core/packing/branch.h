/* Branch and bound. It maximises the weight and ignores the costs. */
#ifndef RL_PACKING_BRANCH_H
#define RL_PACKING_BRANCH_H

#include "core/packing/lp.h"

/* Searches the instance of `lp`, a root, for a packing that weighs more than `*weight`, until
 * `budget->spent` reaches `limit`. If it finds one, it sets `chosen` and `*weight`. It lowers
 * `*bound` to what it has proved, which is `*weight` if the search finishes. The shares and prices
 * of `lp` serve as a warm start, and are changed. */
rl_status rl_branch(rl_lp *lp, rl_budget *budget, int64_t limit, bool *chosen, int64_t *weight,
                    int64_t *bound);

#endif
