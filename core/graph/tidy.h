/* Chooses among equally good labellings the one that a reader would want. */
#ifndef RL_GRAPH_TIDY_H
#define RL_GRAPH_TIDY_H

#include "core/graph/graph.h"

/* Fills `tidy`, which starts empty. It gets the labels of `rough` that add weight, and a label for
 * each unlabelled section with weight that can hold one alone. Each label is then centred in the
 * range over which it can slide. The weight is set, and is at least that of `rough`. */
rl_status rl_tidy(const rl_graph *graph, const rl_labelling *rough, rl_labelling *tidy);

#endif
