/* Rounds the shares of a relaxation to a packing. */
#ifndef RL_PACKING_ROUND_H
#define RL_PACKING_ROUND_H

#include "core/packing/lp.h"
#include "core/packing/state.h"

/* Replaces the packing of `state` by a greedy one, which takes candidates by falling share. */
rl_status rl_lp_round(const rl_lp *lp, rl_state *state, rl_budget *budget);

#endif
