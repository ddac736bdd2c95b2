/* Labels a road graph with cycles, by way of a packing problem that has the same optimum. */
#ifndef RL_CYCLIC_CYCLIC_H
#define RL_CYCLIC_CYCLIC_H

#include "core/graph/solve.h"

/* `labelling` comes in as a valid labelling of `graph`, and goes out as one that is no worse, with
 * its weight, upper_bound, parts and parts_optimal set. The solver is `auto` or `exact`.
 *
 * Only labels that cross a junction are placed. So a section that holds a label alone must weigh
 * 0, and no edge may be a loop: rl_solve sees to both. */
rl_status rl_solve_cyclic(const rl_graph *graph, rl_solve_settings settings, rl_job *job,
                          rl_labelling *labelling);

#endif
