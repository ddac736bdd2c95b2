/* The candidates of a few tracks, before they are joined into one problem. */
#ifndef RL_LABELS_BATCH_H
#define RL_LABELS_BATCH_H

#include "core/placement/labels/candidates.h"

/* Covers are the plan's targets, and claims its zones. A claim of -1 - n is the batch's nth point
 * on a track, and `resource_count` counts those alone. The plan is only read, so threads can list
 * batches at once. */
rl_status rl_batch_list(const rl_plan *plan, rl_worker *worker, rl_offer offer,
                        rl_candidates *made);

#endif
