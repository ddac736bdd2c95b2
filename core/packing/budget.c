/* The clock, and the polling that goes with spending work. */
#include "core/packing/budget.h"

#include <math.h>
#include <time.h>

#define WORK_BETWEEN_POLLS 1000000

static double now(void) {
    struct timespec time = {0};
    timespec_get(&time, TIME_UTC);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double rl_deadline(double seconds) {
    return seconds > 0 ? now() + seconds : 0;
}

double rl_seconds_left(double deadline) {
    return deadline > 0 ? fmax(deadline - now(), 1e-9) : 0;
}

rl_status rl_budget_poll(rl_budget *budget) {
    budget->next_poll = budget->spent + WORK_BETWEEN_POLLS;
    if (budget->deadline > 0 && now() >= budget->deadline)
        budget->timed_out = true;
    double progress = budget->progress + budget->progress_per_work * (double)budget->spent;
    return rl_job_poll(budget->job, budget->worker, fmin(progress, budget->last_progress));
}

int64_t rl_budget_after(const rl_budget *budget, double work) {
    return budget->spent + (int64_t)fmin(work, 1e18);
}
