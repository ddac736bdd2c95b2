/* Builds the packing problem of a road graph for a given set of checkpoints. */
#ifndef RL_CYCLIC_CONFLICTS_H
#define RL_CYCLIC_CONFLICTS_H

#include "core/graph/cyclic/checkpoints.h"
#include "core/packing/packing.h"

typedef enum rl_strictness {
    /* A relaxation: labels conflict on a section only if both cover one checkpoint. Every labelling
     * is a packing, so a bound holds for the graph; but the labels of a packing may overlap. */
    RL_LENIENT,
    /* A restriction: the checkpoints divide the sections into spans, and labels conflict if they
     * enter one span. Every packing is a labelling. */
    RL_STRICT
} rl_strictness;

/* Target e is edge e, and a cost is the number of junctions crossed. In a lenient problem further
 * candidates and targets keep out the rings that do not fit. They add `ring_weight` to the weight
 * of any packing that no single insertion improves. */
typedef struct rl_conflicts {
    rl_packing_problem problem;
    rl_positions positions; /* of the first candidates */
    RL_ARRAY(bool) chosen;  /* of each candidate: it stands for one of the labels given */
    int64_t ring_weight;
} rl_conflicts;

/* Makes candidates of the crossings of `labels`, and of those that are `wanted` (NULL for all).
 * With RL_STRICT, the tips of `labels` must be among the checkpoints. */
rl_status rl_conflicts_create(rl_arena *arena, const rl_crossings *crossings,
                              const rl_checkpoints *checkpoints, rl_strictness strictness,
                              const bool *wanted, const rl_positions *labels,
                              rl_conflicts *conflicts);

#endif
