/* Labelling as a choice among finitely many candidate labels. Each candidate claims resources (a
 * junction, a point of a road) and covers targets (a section, a street's name). A packing is a set
 * of candidates of which no two claim one resource. The best one covers the greatest weight of
 * targets, each counted once; among those, a lower cost is better.
 *
 * Road graphs with cycles and real maps are both solved in this form. */
#ifndef RL_PACKING_PACKING_H
#define RL_PACKING_PACKING_H

#include "core/base/array.h"
#include "core/base/job.h"

/* Candidate c claims claims[claim_start[c]] up to claims[claim_start[c + 1]], and likewise for
 * covers. A list is in any order, may be empty, and names nothing twice. */
typedef struct rl_packing_problem {
    int32_t candidate_count, resource_count, target_count;
    const int32_t *claim_start, *claims;
    const int32_t *cover_start, *covers;
    const int32_t *costs;   /* of each candidate; 1 or more */
    const int64_t *weights; /* of each target; 0 or more */
    const bool *counted;    /* of each target, or NULL: see rl_packing_outcome.count_bound */
} rl_packing_problem;

typedef struct rl_packing_settings {
    double effort;     /* multiplies the budget of work, which is linear in the problem's size */
    bool exact;        /* go on until the weight is proved optimal */
    double time_limit; /* seconds, if exact; 0 for none */
    /* Most candidates are there only because they cost much less than one that dominates them. A
     * large part is then solved sooner in two halves of the work: for weight, and for cost. */
    bool has_costly_substitutes;
} rl_packing_settings;

typedef struct rl_packing_outcome {
    int64_t weight;
    int64_t upper_bound;         /* no packing covers more weight */
    size_t parts, parts_optimal; /* independent parts, and those whose weight is proved optimal */
    int64_t count_bound; /* no packing covers more counted targets; cheaper than rl_packing_bound */
} rl_packing_outcome;

/* `chosen` has an entry for each candidate. It comes in as a packing to start from, which may be
 * empty, and goes out as one that is no worse. No chosen candidate can then be dropped, and no one
 * or two replaced by a single cheaper one, without a loss of weight. */
rl_status rl_packing_solve(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, bool *chosen, rl_packing_outcome *outcome);

/* Only bounds the weight, with less work. `known` is a packing, the better the quicker: work on a
 * part stops once its bound is down to what `known` covers there. */
rl_status rl_packing_bound(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, const bool *known, int64_t *upper_bound);

#endif
