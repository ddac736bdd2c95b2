/* Local search. It ends at a packing that no single insertion or removal improves, in weight or
 * else in cost. */
#ifndef RL_PACKING_POLISH_H
#define RL_PACKING_POLISH_H

#include "core/packing/budget.h"
#include "core/packing/state.h"

/* Drops a chosen candidate if it is needless: others cover all its targets. Inserts an unchosen one
 * if that improves the merit. Tells whether anything changed; the journal then holds the flips. */
bool rl_polish_candidate(rl_state *state, int32_t candidate);

/* Does that until no candidate changes anything. */
rl_status rl_polish(rl_state *state, rl_budget *budget);

#endif
