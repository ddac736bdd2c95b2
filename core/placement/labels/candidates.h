/* The candidate labels of some tracks, as a packing problem. */
#ifndef RL_LABELS_CANDIDATES_H
#define RL_LABELS_CANDIDATES_H

#include "core/packing/packing.h"
#include "core/placement/labels/plan.h"

enum {
    RL_NARROWEST_FORM = -1
};

/* Which labels to offer. Those that a tallied label is in the way of are left out. */
typedef struct rl_offer {
    int32_t first_track, end_track;
    int fallback; /* the form to offer beside form 0, and also at full size */
    bool overrun;
    bool names_only;           /* the labels cover names and centres, but no sections */
    const rl_placement *seeds; /* more labels to offer, and to start from; in order, untallied */
    size_t seed_count;
} rl_offer;

/* Starts as {0} but for its arena, which must not be a worker's scratch. */
typedef struct rl_candidates {
    rl_arena *arena;
    rl_placements labels;
    RL_ARRAY(bool) chosen;
    rl_indices claim_start, claims, cover_start, covers, costs;
    RL_ARRAY(int64_t) weights;
    RL_ARRAY(bool) is_section; /* that is not settled */
    rl_indices targets;        /* the plan's number of each of the problem's */
    int32_t resource_count;
} rl_candidates;

/* Lists them on all threads if `worker` is NULL. Workers may each list a street at once, provided
 * that those streets share no zone. */
rl_status rl_candidates_create(rl_plan *plan, rl_worker *worker, rl_offer offer,
                               rl_candidates *candidates);

rl_packing_problem rl_candidates_problem(const rl_candidates *candidates);

/* Also chooses what fits between the chosen labels, greedily. */
rl_status rl_candidates_fill(rl_candidates *candidates);

/* Appends the chosen labels, in order. */
rl_status rl_candidates_take(const rl_candidates *candidates, rl_arena *arena,
                             rl_placements *labels);

#endif
