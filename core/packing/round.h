/* Packings that follow the shares of a relaxation. */
#ifndef RL_PACKING_ROUND_H
#define RL_PACKING_ROUND_H

#include "core/packing/lp.h"
#include "core/packing/state.h"

/* Replaces the packing of `state`: it takes candidates in the order of their shares. */
rl_status rl_round(const rl_lp *lp, rl_state *state, rl_budget *budget);

#endif
