/* Finds junction edges that no useful label can pass. A label is useful if it labels a section that
 * has weight and is too short to hold a label alone. */
#ifndef RL_GRAPH_USEFUL_H
#define RL_GRAPH_USEFUL_H

#include "core/graph/graph.h"

/* Sets useful[e] for each junction edge that such a label might pass, and clears it for every
 * other edge. */
rl_status rl_find_useful_edges(const rl_graph *graph, bool *useful);

#endif
