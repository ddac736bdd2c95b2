/* The places on a track at which a label is worth trying. */
#ifndef RL_LABELS_POSITIONS_H
#define RL_LABELS_POSITIONS_H

#include "core/placement/labels/candidates.h"

/* Appends those of one form to made->labels. */
rl_status rl_positions_add(const rl_plan *plan, const rl_offer *offer, int32_t track, int form,
                           bool is_narrowest, rl_candidates *made);

#endif
