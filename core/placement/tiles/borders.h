/* Where the sections of a region lie towards the box of a tile, and the keys of their stitches. */
#ifndef RL_TILES_BORDERS_H
#define RL_TILES_BORDERS_H

#include "core/placement/roads/network.h"

typedef struct rl_borders {
    const rl_scene *scene;
    const rl_network *network;
    const rl_tile *tile;
    double reach;
    rl_box seen; /* in here the roads are as in the whole map */
} rl_borders;

typedef RL_ARRAY(uint64_t) rl_stitch_keys;

rl_borders rl_borders_of(const rl_scene *scene, const rl_network *network);

bool rl_section_meets(const rl_network *network, int32_t section, rl_box box);
bool rl_section_is_within(const rl_network *network, int32_t section, rl_box box);
bool rl_street_meets(const rl_network *network, int32_t street, rl_box box);

/* The neighbour whose box holds the point, or NULL. */
const rl_neighbour *rl_neighbour_at(const rl_tile *tile, rl_point point);

/* Each replaces `keys`, which live in the first worker's kept memory. A street that is far enough
 * from the box's edge has none. */
rl_status rl_section_keys(const rl_borders *borders, int32_t section, rl_stitch_keys *keys);
rl_status rl_street_keys(const rl_borders *borders, int32_t street, rl_stitch_keys *keys);

#endif
