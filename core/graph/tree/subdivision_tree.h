/* The subdivision tree of the paper's section 4.1, stored in full: the points of each section at
 * which a label of a canonical labelling can end. */
#ifndef RL_TREE_SUBDIVISION_TREE_H
#define RL_TREE_SUBDIVISION_TREE_H

#include "core/graph/tree/rooted_tree.h"

/* The depths of the vertices on one section, rising, from 0 to its length. */
typedef RL_ARRAY(rl_length) rl_subdivision;

/* Gives a subdivision for each node, in the task's scratch memory; a junction edge's is empty.
 * Fails past RL_BASIC_MAX_VERTICES. */
rl_status rl_subdivide(rl_tree_task *task, rl_subdivision **subdivisions);

/* Counts a step of work on the subdivision tree. Fails past RL_BASIC_MAX_STEPS, or if cancelled. */
rl_status rl_basic_step(rl_tree_task *task);

/* The first vertex at or below `depth`. */
size_t rl_subdivision_find(const rl_subdivision *subdivision, rl_length depth);

#endif
