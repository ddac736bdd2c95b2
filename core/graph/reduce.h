/* Splits a road graph into independent parts without losing optimality. docs/algorithm.md says why
 * each step is safe. */
#ifndef RL_GRAPH_REDUCE_H
#define RL_GRAPH_REDUCE_H

#include "core/graph/graph.h"

/* Where an edge of a part comes from. A section may have been shortened, but keeps its
 * direction. */
typedef struct rl_edge_source {
    int32_t edge;
    int32_t part;
    rl_length offset; /* of its `from` vertex along that edge */
} rl_edge_source;

/* Several parts, stored as one graph with the roads of the whole. It has no loops, and no edge
 * longer than two labels. A section that can hold a label alone has no weight in it. */
typedef struct rl_parts {
    rl_graph graph;
    RL_ARRAY(rl_edge_source) origins; /* of each edge, in the graph's arena */
    int32_t count;
} rl_parts;

/* Starts as {0}. */
typedef struct rl_reduction {
    rl_parts trees, cyclic;
    rl_weight certain_weight; /* of the sections that hold a label alone */
} rl_reduction;

/* The caller frees `reduction` whatever the status. */
rl_status rl_reduce(const rl_graph *graph, rl_reduction *reduction, rl_error *error);
void rl_reduction_free(rl_reduction *reduction);

/* Adds the labels of a labelling of the parts to a labelling of the whole graph. */
rl_status rl_parts_lift(const rl_parts *parts, const rl_labelling *labelling, rl_labelling *whole);

#endif
