/* The abstract road graph of the paper's section 2, and a labelling of it. Lengths and weights are
 * integers, so that an exact fit is exact. */
#ifndef RL_GRAPH_GRAPH_H
#define RL_GRAPH_GRAPH_H

#include <stdbool.h>

#include "core/base/array.h"

typedef int64_t rl_length;
typedef int64_t rl_weight;

/* The limits leave room to add a few lengths, and keep every sum of weights exact in a double. */
#define RL_MAX_LABEL_LENGTH ((rl_length)1 << 52)
#define RL_MAX_LENGTH ((rl_length)1 << 60)
#define RL_MAX_TOTAL_WEIGHT ((rl_weight)1 << 52)
#define RL_MAX_GRAPH_SIZE ((int32_t)1 << 28) /* of roads, of edges and of vertices */

typedef struct rl_edge {
    int32_t from, to;
    int32_t road;
    bool is_section; /* else a junction edge */
    rl_length length;
    rl_weight weight; /* of a section; 0 or more */
} rl_edge;

/* A vertex with a section is regular, and has at most one junction edge. */
typedef struct rl_vertex {
    int32_t section;           /* -1 for none */
    int32_t junction_edges[2]; /* the first two; -1 for none */
} rl_vertex;

/* Starts as {0}. The functions below keep it true to the model. */
typedef struct rl_graph {
    rl_arena arena;
    RL_ARRAY(rl_length) label_lengths; /* one for each road */
    RL_ARRAY(rl_edge) edges;
    int32_t vertex_count;
    RL_ARRAY(rl_vertex) vertices; /* vertex_count of them, so number vertices densely */
    rl_weight total_weight;
} rl_graph;

/* Roads and edges are numbered in the order they are added. A message names the one at fault. */
rl_status rl_graph_add_road(rl_graph *graph, rl_length label_length, rl_error *error);
rl_status rl_graph_add_edge(rl_graph *graph, rl_edge edge, rl_error *error);
void rl_graph_free(rl_graph *graph);

/* Adds every road of `other`, without its edges. */
rl_status rl_graph_add_roads_of(rl_graph *graph, const rl_graph *other, rl_error *error);

static inline int32_t rl_edge_far_end(const rl_edge *edge, int32_t vertex) {
    return edge->from == vertex ? edge->to : edge->from;
}

static inline rl_length rl_edge_label_length(const rl_graph *graph, const rl_edge *edge) {
    return graph->label_lengths.items[edge->road];
}

/* Whether a label fits on the edge alone. */
static inline bool rl_edge_holds_label(const rl_graph *graph, const rl_edge *edge) {
    return edge->is_section && edge->length >= rl_edge_label_length(graph, edge);
}

/* A label passes the vertices between its edges. If its first two edges share both their ends, it
 * leaves the first by `from`. */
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

/* Appends a label with a copy of its `label.edge_count` edges, and sets its `first_edge`. */
rl_status rl_labelling_add(rl_labelling *labelling, rl_graph_label label, const int32_t *edges);

/* The edges of a label, from head to tail. */
static inline const int32_t *rl_label_edges(const rl_labelling *labelling, size_t label) {
    return labelling->edges.items + labelling->labels.items[label].first_edge;
}

/* The first vertex that a label with these two first edges passes, if they meet at all. */
int32_t rl_label_first_vertex(const rl_edge *first, const rl_edge *second);

#endif
