/* Where every street counts, a piece that lies apart must count as one. */
#ifndef RL_ROADS_SEPARATE_H
#define RL_ROADS_SEPARATE_H

#include "core/placement/roads/streets.h"

/* rl_streets_find joins some lines that are up to four times RL_STREET_REACH apart. This splits
 * each street at every gap wider than that reach. It comes before the streets have texts. */
rl_status rl_streets_separate(rl_scene *scene, rl_arena *arena, rl_streets *streets);

#endif
