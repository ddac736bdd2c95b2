/* The best of two packings, place by place. */
#ifndef RL_PACKING_MERGE_H
#define RL_PACKING_MERGE_H

#include "core/packing/state.h"

/* Takes over each connected difference from the packing `other` that makes the merit no worse. The
 * result is at least as good as both. */
rl_status rl_merge(rl_state *state, const bool *other);

#endif
