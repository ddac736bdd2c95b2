/* Labels a road graph with cycles, by way of a packing problem that has the same optimum. */
#ifndef RL_PACKING_CYCLIC_H
#define RL_PACKING_CYCLIC_H

#include "core/solve.h"

/* `labelling` comes in as a valid labelling of `graph`, and goes out as one that is no worse, with
 * its weight, upper_bound, parts and parts_optimal set. The solver is `auto` or `exact`. */
rl_status rl_solve_cyclic(const rl_graph *graph, rl_solve_settings settings, rl_job *job,
                          rl_labelling *labelling);

#endif
