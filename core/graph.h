/* The abstract road graph of the paper's section 2, and a labelling of it. Lengths and weights are
 * integers, so that an exact fit is exact. */
#ifndef RL_GRAPH_H
#define RL_GRAPH_H

#include <stdbool.h>

#include "core/base/array.h"

typedef int64_t rl_length;
typedef int64_t rl_weight;

typedef struct rl_edge {
    int32_t from, to;
    int32_t road;
    bool is_section; /* else a junction edge */
    rl_length length;
    rl_weight weight; /* of a section; 0 or more */
} rl_edge;

/* Starts as {0}. The functions below keep it true to the model. */
typedef struct rl_graph {
    rl_arena arena;
    RL_ARRAY(rl_length) label_lengths; /* one for each road */
    RL_ARRAY(rl_edge) edges;
    int32_t vertex_count;
} rl_graph;

/* Roads and edges are numbered in the order they are added. A message names the one at fault. */
rl_status rl_graph_add_road(rl_graph *graph, rl_length label_length, rl_error *error);
rl_status rl_graph_add_edge(rl_graph *graph, rl_edge edge, rl_error *error);
void rl_graph_free(rl_graph *graph);

typedef struct rl_graph_label {
    int32_t road;
    size_t first_edge, edge_count; /* its edges from head to tail, in rl_labelling.edges */
    rl_length head, tail;          /* from the `from` vertex of the first and of the last edge */
} rl_graph_label;

/* Starts as {0}; rl_arena_free(&labelling.arena) frees it. */
typedef struct rl_labelling {
    rl_arena arena;
    RL_ARRAY(rl_graph_label) labels;
    rl_indices edges;
    rl_weight weight;      /* of the labelled sections */
    rl_weight upper_bound; /* no labelling of the graph weighs more */
    size_t parts, parts_optimal;
} rl_labelling;

#endif
