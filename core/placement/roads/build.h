/* The stage from a region's lines to its network. */
#ifndef RL_ROADS_BUILD_H
#define RL_ROADS_BUILD_H

#include "core/placement/roads/network.h"
#include "core/placement/roads/regions.h"

/* `network` starts as {0}. Its memory is the first worker's kept memory. */
rl_status rl_network_build(rl_scene *scene, const rl_streets *streets, const rl_regions *regions,
                           int32_t region, rl_network *network);

#endif
