/* Cutting planes that exclude fractional solutions on odd cycles, such as half a label on each side
 * of a triangular block. */
#ifndef RL_PACKING_CUTS_H
#define RL_PACKING_CUTS_H

#include "core/packing/lp.h"

/* Drops the cuts whose price is about 0, and adds cuts that the current shares violate. `seed`
 * varies where the search starts. */
rl_status rl_cuts_renew(rl_lp *lp, uint32_t seed, rl_budget *budget);

#endif
