/* Descent to a packing that no single insertion improves, in weight or else in cost. */
#ifndef RL_PACKING_POLISH_H
#define RL_PACKING_POLISH_H

#include "core/packing/state.h"

/* One pass over the candidates `from` up to `to`: drops those that are needless, and inserts those
 * that improve the score. Tells whether anything changed. */
bool rl_polish_pass(rl_state *state, int32_t from, int32_t to);

#endif
