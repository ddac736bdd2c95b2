/* Key numbers: the last resort for a street whose name has no room. */
#ifndef RL_FREE_KEYS_H
#define RL_FREE_KEYS_H

#include "core/placement/free/stacks.h"
#include "core/placement/sheet/grid.h"

/* The stack that stands in for any number of as many digits, with its lengths in points. */
rl_status rl_key_stack(const rl_scene *scene, rl_lexicon *lexicon, size_t digits, rl_stack *key);

/* The number of a key, or 0 for any other figure. */
int32_t rl_key_number(const rl_figure *figure);

/* Numbers the new keys in reading order: from the top row of the grid down, and in each from the
 * left. Those from an earlier result keep their numbers. */
rl_status rl_keys_number(rl_scene *scene, rl_lexicon *lexicon, const rl_grid *grid,
                         rl_figures *figures);

#endif
