/* Chooses among equally good labellings the one that a reader would want. */
#ifndef RL_GRAPH_TIDY_H
#define RL_GRAPH_TIDY_H

#include "core/graph/graph.h"

/* Makes `tidy`, which starts empty, of the labels of `rough` that add something, and of one for
 * each section with weight that holds a label and has none. It then centres every label in its
 * room, and sets the weight, which is at least that of `rough`. */
rl_status rl_tidy(const rl_graph *graph, const rl_labelling *rough, rl_labelling *tidy);

#endif
