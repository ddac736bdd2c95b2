/* The packing problem of a set of label positions in a road graph. */
#ifndef RL_PACKING_CONFLICTS_H
#define RL_PACKING_CONFLICTS_H

#include "core/packing/crossings.h"
#include "core/packing/packing.h"

/* Candidate i is position i, and costs the number of junctions it crosses. Target e is edge e, and
 * weighs weights[e]. Two candidates share a resource exactly if their labels overlap. */
rl_status rl_conflicts_problem(rl_arena *arena, const rl_crossings *crossings,
                               const rl_positions *positions, const int64_t *weights,
                               rl_packing_problem *problem);

#endif
