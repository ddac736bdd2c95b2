/* Chains of tightly packed vertical labels, and the labelling rebuilt from them (the paper's
 * section 4.3). The subdivision vertices are gone by then: each node keeps two curves only. */
#ifndef RL_TREE_CHAIN_H
#define RL_TREE_CHAIN_H

#include "core/graph/tree/rooted_tree.h"

/* A chain is known by where it starts: the lower vertex of a section, which the head of its first
 * label touches. It runs up to the section of the dock or curve that names it, so it has no labels
 * if it starts there. */
typedef int32_t rl_chain;

/* `on_label` tells whether the chain stands on a further label, whose tail is that vertex. */
static inline rl_chain rl_chain_from(int32_t section, bool on_label) {
    return 2 * section + on_label;
}

/* A curve that runs down from the lower vertex of a node, and ends on `section` above `chain`. */
typedef struct rl_curve {
    int32_t section;
    rl_chain chain;
    rl_length length; /* 0 for no curve */
} rl_curve;

/* The optimal candidate of a node, if no label from above reaches it. */
typedef union rl_chain_choice {
    struct {
        rl_curve best;  /* of the label whose tail lies on the section; none if it stands alone */
        rl_curve below; /* the best label whose tail is the lower vertex, for chains to stand on */
    } vertical;         /* of a section */
    rl_curve halves[2]; /* of a junction edge: the horizontal label through its lower vertex */
} rl_chain_choice;

/* Places the labels that these choices, one for each node, lead to from the root. */
rl_status rl_chains_rebuild(rl_tree_task *task, const rl_chain_choice *choices);

#endif
