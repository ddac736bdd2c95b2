/* Chains the links of a noded network into sections. */
#ifndef RL_ROADS_SECTIONS_H
#define RL_ROADS_SECTIONS_H

#include "core/placement/roads/noding.h"

/* Sets the network's sections and stations. */
rl_status rl_find_sections(rl_scene *scene, rl_arena *scratch, rl_noded *noded,
                           rl_network *network);

#endif
