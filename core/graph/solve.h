/* Labels a road graph with one of the four solvers. */
#ifndef RL_GRAPH_SOLVE_H
#define RL_GRAPH_SOLVE_H

#include "core/base/job.h"
#include "core/graph/graph.h"

/* In the order of rl_solver. */
#define RL_SOLVER_NAMES "auto,tree,tree-basic,exact"

typedef enum rl_solver {
    RL_SOLVER_AUTO,
    RL_SOLVER_TREE,
    RL_SOLVER_TREE_BASIC,
    RL_SOLVER_EXACT
} rl_solver;

typedef struct rl_solve_settings {
    rl_solver solver;
    double effort;     /* multiplies the work that `auto` may spend; 1 by default */
    double time_limit; /* seconds for `exact`; 0 for none */
} rl_solve_settings;

/* Fills `labelling`, which the caller frees whatever the status. */
rl_status rl_solve(const rl_graph *graph, rl_solve_settings settings, rl_job *job,
                   rl_labelling *labelling);

#endif
