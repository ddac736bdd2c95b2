/* A subject is something that needs one label: a street, a square or a route. Its candidates are
 * places on tracks and figures alike. */
#ifndef RL_FREE_SUBJECT_H
#define RL_FREE_SUBJECT_H

#include "core/placement/free/site.h"
#include "core/placement/free/stacks.h"

/* How well a label serves its subject. A higher rank is worth more than any difference in cost. */
typedef enum rl_rank {
    RL_RANK_KEY,
    RL_RANK_LEADER,
    RL_RANK_ATTACHED,
    RL_RANK_ON_ROAD,
    RL_RANK_COUNT
} rl_rank;

typedef struct rl_candidate {
    const rl_figure *figure; /* NULL for a label on a track */
    rl_closures closures;    /* of the figure */
    rl_placement placement;
    rl_box box; /* that of any candidate in conflict with it meets this */
    rl_rank rank;
    int32_t cost;
    int32_t subject; /* -1 for a label that has to stay */
} rl_candidate;

typedef RL_ARRAY(rl_candidate) rl_candidate_list;

/* How thoroughly candidates are looked for. */
typedef enum rl_depth {
    RL_UNSEARCHED,
    RL_SHALLOW,
    RL_DEEP
} rl_depth;

typedef struct rl_subject {
    rl_figure model;         /* what its figures share, with the road's full size */
    const rl_square *square; /* or NULL */
    double priority;
    bool has_centre; /* its label was at `centre` at a coarser scale */
    rl_point centre;

    rl_stacks stacks;
    rl_candidate_list attached, leaders, keys; /* in workers' kept memory */
    rl_depth attached_depth, leader_depth;
    size_t key_digits; /* that `keys` have room for */

    bool is_labelled;
    rl_candidate label;
} rl_subject;

typedef RL_ARRAY(rl_subject) rl_subjects;

#endif
