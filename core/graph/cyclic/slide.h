/* Slides labels that pass no vertex twice until they do not overlap on sections either. */
#ifndef RL_CYCLIC_SLIDE_H
#define RL_CYCLIC_SLIDE_H

#include "core/graph/cyclic/checkpoints.h"

/* Moves `labels` along their crossings. A label that cannot be fitted is moved to `dropped`, and
 * checkpoints are added that make a lenient problem see why. `arena` holds `dropped`. */
rl_status rl_slide_apart(rl_arena *arena, const rl_crossings *crossings, rl_positions *labels,
                         rl_positions *dropped, rl_checkpoints *checkpoints);

#endif
