/* Removes the overlaps on sections between labels that share no vertex, by sliding them. */
#ifndef RL_CYCLIC_SLIDE_H
#define RL_CYCLIC_SLIDE_H

#include "core/graph/cyclic/checkpoints.h"

/* Moves `labels` along their crossings. A label that cannot be fitted is moved to `dropped`, and
 * checkpoints are added that exclude that overlap from a lenient problem. `arena` holds
 * `dropped`. */
rl_status rl_slide_apart(rl_arena *arena, const rl_crossings *crossings, rl_positions *labels,
                         rl_positions *dropped, rl_checkpoints *checkpoints);

#endif
