/* Two forests for a graph with cycles: one whose labellings are labellings of the graph, and one
 * whose best labelling weighs at least as much as the graph's. Neither takes a graph with loops. */
#ifndef RL_GRAPH_SPANNING_FOREST_H
#define RL_GRAPH_SPANNING_FOREST_H

#include "core/graph/graph.h"

/* Marks the edges of a spanning forest that keeps every section. It keeps the edges of the labels
 * in `known` too, unless they close a cycle among themselves. */
rl_status rl_spanning_forest(rl_arena *arena, const rl_graph *graph, const rl_labelling *known,
                             bool **kept);

/* Copies the graph, with the same edge numbers, but detaches a road from a junction vertex wherever
 * it would close a cycle there. That only removes a constraint, so the optimum cannot fall. `kept`
 * marks a forest in the copy: every edge but those of the connected stretches of one road that
 * contain a cycle. */
rl_status rl_relaxed_forest(rl_arena *arena, const rl_graph *graph, rl_graph *relaxed, bool **kept,
                            rl_error *error);

#endif
