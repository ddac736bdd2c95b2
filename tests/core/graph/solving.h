/* Runs the solvers for the tests, and fails the test unless the labelling is valid. */
#ifndef RL_TEST_GRAPH_SOLVING_H
#define RL_TEST_GRAPH_SOLVING_H

#include "core/graph/solve.h"
#include "core/graph/tree/forest.h"
#include "core/graph/tree/score.h"

/* The caller frees the labelling. */
rl_labelling solve_with(const rl_graph *graph, rl_solver solver);

rl_score score_of(const rl_graph *graph, const rl_labelling *labelling);
rl_score solved_score(const rl_graph *graph, rl_solver solver);

/* Of a tree solver on the whole forest, without reductions or tidying. */
rl_score bare_score(const rl_graph *forest, rl_tree_solver solver);

void assert_same_score(rl_score found, rl_score expected, uint64_t seed);

#endif
