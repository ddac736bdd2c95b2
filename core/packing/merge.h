/* Combines two packings into one that is at least as good as both (partition crossover). */
#ifndef RL_PACKING_MERGE_H
#define RL_PACKING_MERGE_H

#include "core/packing/state.h"

/* Groups the candidates in which `other` differs from the state's packing into independent sets,
 * and takes over each set that makes the merit no worse. */
rl_status rl_merge(rl_state *state, const bool *other);

#endif
