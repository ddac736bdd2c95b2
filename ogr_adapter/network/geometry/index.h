/* A packed R-tree over boxes that are known in advance. GEOS's own tree wants a geometry object for
 * each item and each query, which costs more than all the searching. */
#ifndef RL_GEOMETRY_INDEX_H
#define RL_GEOMETRY_INDEX_H

#include "ogr_adapter/network/geometry/point.h"

enum {
    RL_INDEX_MAX_LEVELS = 12
};

typedef rl_box (*rl_box_fn)(const void *items, size_t item);

/* Once built, any number of threads may search it. */
typedef struct rl_index {
    rl_box *boxes;  /* level by level, the items' own first */
    int32_t *items; /* of the first level */
    size_t level_start[RL_INDEX_MAX_LEVELS + 1];
    int level_count;
} rl_index;

rl_status rl_index_build(rl_arena *arena, const void *items, size_t count, rl_box_fn box_of,
                         rl_index *index);

/* Replaces the content of `hits` with the items whose boxes meet `box`. */
rl_status rl_index_search(const rl_index *index, rl_box box, rl_arena *arena, rl_indices *hits);

#endif
