/* Splits the named segments of a network wherever they meet. */
#ifndef RL_ROADS_NODING_H
#define RL_ROADS_NODING_H

#include "core/placement/roads/network.h"

/* A piece of a named segment that nothing crosses. */
typedef struct rl_link {
    int32_t nodes[2];
    int32_t line, street;
} rl_link;

typedef struct rl_noded {
    rl_points nodes;
    RL_ARRAY(rl_link) links; /* street by street */
} rl_noded;

/* Cuts the named segments wherever they meet, on any level, and notes the underpasses. */
rl_status rl_node_segments(rl_scene *scene, rl_arena *scratch, rl_network *network,
                           rl_noded *noded);

#endif
