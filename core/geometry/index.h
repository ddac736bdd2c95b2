/* A packed R-tree over boxes that are known in advance. GEOS's own tree wants a geometry object for
 * each item and each query, which costs more than all the searching. */
#ifndef RL_GEOMETRY_INDEX_H
#define RL_GEOMETRY_INDEX_H

#include "core/geometry/point.h"

typedef rl_box (*rl_box_fn)(const void *items, size_t item);

/* Once built, any number of threads may search it. */
typedef struct rl_index {
    struct rl_index_node *nodes; /* level by level: the leaves first, the root last */
    size_t leaf_count, node_count;
    rl_point origin;
} rl_index;

rl_status rl_index_build(rl_arena *arena, const void *items, size_t count, rl_box_fn box_of,
                         rl_index *index);

/* The rl_box_fn of an array of boxes. */
static inline rl_box rl_box_at(const void *boxes, size_t item) {
    return ((const rl_box *)boxes)[item];
}

/* Replaces the content of `hits` with the items whose boxes meet `box`, and perhaps some that miss
 * it by a rounding error. */
rl_status rl_index_search(const rl_index *index, rl_box box, rl_arena *arena, rl_indices *hits);

#endif
