/* A crossing is a path on which a label can cross junctions, from one section to another. */
#ifndef RL_CYCLIC_CROSSINGS_H
#define RL_CYCLIC_CROSSINGS_H

#include "core/graph/graph.h"
#include "core/packing/budget.h"

/* A path along which a label can slide. Its two ends are numbered 0 (head) and 1 (tail). */
typedef struct rl_crossing {
    size_t first_edge; /* in rl_crossings.edges */
    int32_t edge_count;
    int32_t gates[2]; /* the vertices by which it enters its end sections */
    rl_length rest;   /* the label's length less that of the inner edges */
} rl_crossing;

/* A label: a crossing, and how far it reaches into each end section. */
typedef struct rl_position {
    int32_t crossing;
    rl_length reach[2];
} rl_position;

typedef RL_ARRAY(rl_position) rl_positions;

typedef struct rl_crossings {
    const rl_graph *graph;
    RL_ARRAY(rl_crossing) list;
    rl_indices edges;
    bool *truncated; /* of each road: some of its crossings are missing */
} rl_crossings;

static inline const rl_edge *rl_gate_section(const rl_graph *graph, int32_t gate) {
    return &graph->edges.items[graph->vertices.items[gate].section];
}

/* The other end of a gate's section. */
static inline int32_t rl_gate_opposite(const rl_graph *graph, int32_t gate) {
    return rl_edge_far_end(rl_gate_section(graph, gate), gate);
}

/* Turns a distance from a gate into one from its section's `from`, and back. */
static inline rl_length rl_gate_offset(const rl_graph *graph, int32_t gate, rl_length distance) {
    const rl_edge *section = rl_gate_section(graph, gate);
    return gate == section->from ? distance : section->length - distance;
}

/* The least that a crossing reaches into the section at one end. */
static inline rl_length rl_crossing_least_reach(const rl_graph *graph, const rl_crossing *crossing,
                                                int end) {
    rl_length beyond = crossing->rest - rl_gate_section(graph, crossing->gates[!end])->length;
    return beyond > 0 ? beyond : 0;
}

/* Lists the crossings that label some weight, with work linear in `effort` and the graph's size. */
rl_status rl_crossings_list(rl_arena *arena, const rl_graph *graph, double effort,
                            rl_budget *budget, rl_crossings *crossings);

/* Appends a crossing and a position for each label that has more than one edge. */
rl_status rl_crossings_adopt(rl_arena *arena, rl_crossings *crossings,
                             const rl_labelling *labelling, rl_positions *labels);

/* Replaces the labels of `labelling`. */
rl_status rl_crossings_export(const rl_crossings *crossings, const rl_positions *labels,
                              rl_labelling *labelling);

#endif
