/* Checks a labelling against the model of the paper's section 2. It shares no code with a solver.
 */
#ifndef RL_GRAPH_VERIFY_H
#define RL_GRAPH_VERIFY_H

#include "core/graph/graph.h"

/* Gives RL_ERROR_INTERNAL, with a message that names the label, unless every label is a label of
 * its road, no two overlap, `weight` is what they label, and `upper_bound` is no less. */
rl_status rl_verify(const rl_graph *graph, const rl_labelling *labelling, rl_error *error);

#endif
