/* Cuts that tighten a relaxation where its shares go round an odd cycle. */
#ifndef RL_PACKING_CUTS_H
#define RL_PACKING_CUTS_H

#include "core/packing/lp.h"

/* Drops the cuts that have no price, and adds some that the shares break. `seed` varies the
 * search. */
rl_status rl_cuts_renew(rl_lp *lp, uint32_t seed, rl_budget *budget);

#endif
