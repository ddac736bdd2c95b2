/* One round of the reduction rules. */
#ifndef RL_PACKING_RULES_H
#define RL_PACKING_RULES_H

#include "core/packing/kernel.h"

/* Applies each rule once to `mask`, as the fields that the caller of the kernel has set ask. */
rl_status rl_rules_apply(rl_arena *scratch, rl_mask *mask, bool resources_first, rl_budget *budget,
                         const rl_kernel *kernel);

#endif
