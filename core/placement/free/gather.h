/* Gathers the candidates of a street or a square by all the means that the options allow. */
#ifndef RL_FREE_GATHER_H
#define RL_FREE_GATHER_H

#include "core/placement/free/subject.h"

/* Measures the subject's stacks, if that is still to do. For the calling thread. */
rl_status rl_subject_measure(const rl_site *site, rl_subject *subject);

/* Replaces the subject's attached figures, and its leaders, by those found at a depth, unless it
 * has been that deep. */
rl_status rl_subject_search(const rl_site *site, rl_worker *worker, rl_subject *subject,
                            rl_depth depth, rl_depth leader_depth);

/* Likewise for its keys. `key` stands in for the widest number that one may get, with its lengths
 * in points. */
rl_status rl_subject_search_keys(const rl_site *site, rl_worker *worker, rl_subject *subject,
                                 const rl_stack *key);

/* A label on a track as a candidate of its street. */
rl_candidate rl_candidate_on_track(const rl_plan *plan, rl_placement label);

/* Appends up to about `count` labels of one form, evenly spread over the street's tracks, but none
 * that a tallied label is in the way of. */
rl_status rl_subject_spread(const rl_site *site, int32_t street, int form, int count,
                            rl_arena *arena, rl_candidate_list *candidates);

#endif
