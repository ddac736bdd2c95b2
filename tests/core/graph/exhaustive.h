/* The best labelling of a small graph, by trying them all. It knows nothing of the solvers. */
#ifndef RL_TEST_GRAPH_EXHAUSTIVE_H
#define RL_TEST_GRAPH_EXHAUSTIVE_H

#include "core/graph/tree/score.h"

/* Slides labels over every whole position. The graph may have 64 edges and 64 vertices, and
 * sections up to 64 long. */
rl_score exhaustive_optimum(const rl_graph *graph);

#endif
