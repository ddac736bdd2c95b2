/* Labels a forest optimally, tree by tree, with either form of the paper's algorithm. */
#ifndef RL_TREE_FOREST_H
#define RL_TREE_FOREST_H

#include "core/graph/tree/rooted_tree.h"

/* Places the labels of a labelling with the best rl_score. */
typedef rl_status (*rl_tree_solver)(rl_tree_task *task);

/* Sections 4.2 and 4.3, with linearizations and in linear space. */
rl_status rl_tree_solve_fast(rl_tree_task *task);

/* Algorithm 1, with explicit candidates. Past either of these in one tree it gives
 * RL_ERROR_LIMIT. */
rl_status rl_tree_solve_basic(rl_tree_task *task);
#define RL_BASIC_MAX_VERTICES 2000000
#define RL_BASIC_MAX_STEPS 1000000000

/* Adds labels on the `kept` edges, which must have no cycle; NULL keeps every edge. It leaves the
 * totals of `labelling` alone. */
rl_status rl_forest_solve(const rl_graph *graph, const bool *kept, rl_tree_solver solver,
                          rl_job *job, rl_labelling *labelling);

#endif
