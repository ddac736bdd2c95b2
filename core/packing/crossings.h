/* The ways for a label to cross junctions, and the finitely many positions that are worth trying
 * for each. */
#ifndef RL_PACKING_CROSSINGS_H
#define RL_PACKING_CROSSINGS_H

#include "core/graph.h"
#include "core/packing/budget.h"

/* A path along which a label can slide. Its two ends are numbered 0 (head) and 1 (tail). */
typedef struct rl_crossing {
    size_t first_edge; /* in rl_crossings.edges */
    int32_t edge_count;
    int32_t gates[2]; /* the vertices by which it enters its end sections */
    rl_length rest;   /* the length that the end sections share */
} rl_crossing;

/* A crossing, and how far it reaches into each end section. */
typedef struct rl_position {
    int32_t crossing;
    rl_length reach[2];
} rl_position;

typedef RL_ARRAY(rl_position) rl_positions;

/* How much of a road's labellings the lists stand for. */
typedef enum rl_listing {
    RL_LISTED_ALL,
    RL_LISTED_CROSSINGS, /* all its crossings, but too few positions */
    RL_LISTED_SOME
} rl_listing;

typedef struct rl_crossings {
    const rl_graph *graph;
    RL_ARRAY(rl_crossing) list;
    rl_indices edges;
    rl_listing *listings; /* of each road */
} rl_crossings;

static inline const rl_edge *rl_gate_section(const rl_graph *graph, int32_t gate) {
    return &graph->edges.items[graph->vertices.items[gate].section];
}

/* The least that a crossing reaches into the section at one end. */
static inline rl_length rl_crossing_least_reach(const rl_graph *graph, const rl_crossing *crossing,
                                                int end) {
    rl_length beyond = crossing->rest - rl_gate_section(graph, crossing->gates[!end])->length;
    return beyond > 0 ? beyond : 0;
}

/* Lists the crossings that label some weight. The walk from each end of a section stops after
 * `most_steps`. */
rl_status rl_crossings_list(rl_arena *arena, const rl_graph *graph, int64_t most_steps,
                            rl_budget *budget, rl_crossings *crossings);

/* Appends the crossing of a label that has more than one edge, and gives its position. */
rl_status rl_crossings_add_label(rl_arena *arena, rl_crossings *crossings,
                                 const rl_labelling *labelling, size_t label,
                                 rl_position *position);

/* Appends positions, in the order of their crossings, among which some optimal labelling lies.
 * At most `most_chains` chains are followed into each end of a section. */
rl_status rl_crossings_place(rl_arena *arena, rl_crossings *crossings, int32_t most_chains,
                             rl_budget *budget, rl_positions *positions);

#endif
