/* The rooted tree of the paper's section 4, and the labels that a solver lays on it. */
#ifndef RL_TREE_ROOTED_TREE_H
#define RL_TREE_ROOTED_TREE_H

#include "core/base/job.h"
#include "core/graph/graph.h"

/* An edge together with its lower vertex. The tree hangs from a leaf, so a section has at most one
 * child. */
typedef struct rl_node {
    int32_t edge; /* in the graph */
    int32_t road;
    int32_t parent; /* -1 for the edge at the root */
    int32_t child_count;
    rl_length length, label_length;
    rl_weight weight;
    bool is_section;
    bool points_down; /* the edge's `from` is its upper vertex */
} rl_node;

/* The nodes are in preorder, and the children of one node that share a road follow each other. */
typedef struct rl_tree {
    const rl_node *nodes;
    int32_t count;
} rl_tree;

typedef struct rl_forest {
    RL_ARRAY(rl_tree) trees;
} rl_forest;

/* Roots the trees that the `kept` edges form. They must have no cycle. NULL keeps every edge. */
rl_status rl_forest_root(rl_arena *arena, const rl_graph *graph, const bool *kept,
                         rl_forest *forest);

/* A point of a section. */
typedef struct rl_tree_point {
    int32_t node;    /* -1 for no point */
    rl_length depth; /* below the section's upper vertex */
} rl_tree_point;

/* One solver's work on one tree. */
typedef struct rl_tree_task {
    rl_tree tree;
    rl_arena scratch;
    rl_job *job;
    int worker;
    rl_error *error;
    int64_t steps, next_poll; /* the work done, for a solver that limits it */

    rl_labelling *labelling;
    bool *covered; /* for each node: a label lies on its edge */
    bool *passed;  /* for each node: a label passes its lower vertex */
    int32_t *path; /* room for the edges of one label */
} rl_tree_task;

/* The tail of the vertical label with this head, if there is one and it is on another section. */
rl_tree_point rl_tree_tail_above(rl_tree_task *task, rl_tree_point head);

/* Adds the label between two points, and marks what it covers and passes. The tail may lie above
 * the head, but the head not above the tail. */
rl_status rl_tree_place_label(rl_tree_task *task, rl_tree_point head, rl_tree_point tail);

/* Adds a label that lies on one section alone. */
rl_status rl_tree_place_alone(rl_tree_task *task, int32_t section);

#endif
