/* Counts the work of one task, in entries of the problem that it reads. Methods stop by this count
 * and not by the clock, so that results repeat. The count also decides when the job and the clock
 * are polled. */
#ifndef RL_PACKING_BUDGET_H
#define RL_PACKING_BUDGET_H

#include <stdint.h>

#include "core/base/job.h"

typedef struct rl_budget {
    rl_job *job;
    int worker;
    bool has_threads; /* it belongs to no task, so it may run some */
    double deadline;  /* from rl_deadline; 0 for none */
    bool timed_out;
    int64_t spent, next_poll;
    /* The progress reported, as a fraction of the job's stage, starts at `progress`, grows with the
     * work spent, and stops at `last_progress`. */
    double progress, progress_per_work, last_progress;
} rl_budget;

/* The time at which `seconds` have passed; 0 if they are 0. */
double rl_deadline(double seconds);

/* The seconds until a deadline, above 0 even if it has passed; 0 if there is none. */
double rl_seconds_left(double deadline);

/* Looks at the clock and the job. Gives RL_CANCELLED or RL_OK. */
rl_status rl_budget_poll(rl_budget *budget);

static inline rl_status rl_budget_spend(rl_budget *budget, int64_t work) {
    budget->spent += work;
    return budget->spent < budget->next_poll ? RL_OK : rl_budget_poll(budget);
}

/* One of many independent pieces of work, which cannot fail. Gives the work that it did. `worker`
 * is below rl_budget_workers, and picks scratch memory. */
typedef int64_t (*rl_piece_fn)(void *data, size_t index, int worker);

static inline int rl_budget_workers(const rl_budget *budget) {
    return budget->has_threads ? budget->job->threads : 1;
}

/* Does the pieces 0 to count - 1, on threads if the budget has them, and spends their work. */
rl_status rl_budget_share(rl_budget *budget, size_t count, rl_piece_fn piece, void *data);

/* The value that `spent` will have after `work` more. */
int64_t rl_budget_after(const rl_budget *budget, double work);

/* Whether there is time left, and `spent` has not reached `limit`. */
static inline bool rl_budget_lasts(const rl_budget *budget, int64_t limit) {
    return budget->spent < limit && !budget->timed_out;
}

#endif
