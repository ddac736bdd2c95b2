/* Splits a map into regions: groups of streets that can be labelled alone. */
#ifndef RL_ROADS_REGIONS_H
#define RL_ROADS_REGIONS_H

#include "core/placement/roads/streets.h"

typedef struct rl_regions {
    rl_groups streets;
    rl_groups unnamed; /* places in rl_streets.lines, less named_line_count */
} rl_regions;

rl_status rl_regions_find(rl_scene *scene, rl_arena *arena, const rl_streets *streets,
                          rl_regions *regions);

#endif
