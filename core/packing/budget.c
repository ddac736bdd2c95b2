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

typedef struct sharing {
    rl_piece_fn piece;
    void *data;
    atomic_llong work;
} sharing;

static rl_status do_piece(void *data, size_t index, int worker, rl_error *error) {
    (void)error;
    sharing *shared = data;
    atomic_fetch_add(&shared->work, shared->piece(shared->data, index, worker));
    return RL_OK;
}

rl_status rl_budget_share(rl_budget *budget, size_t count, rl_piece_fn piece, void *data) {
    if (rl_budget_workers(budget) == 1) {
        for (size_t i = 0; i < count; i++)
            RL_TRY(rl_budget_spend(budget, piece(data, i, 0)));
        return RL_OK;
    }
    rl_job *job = budget->job;
    sharing shared = {.piece = piece, .data = data};
    double stage_to = job->stage_to;
    job->stage_to = job->stage_from; /* progress goes by the work, not by the pieces */
    rl_status status = rl_job_run(job, count, do_piece, &shared);
    job->stage_to = stage_to;
    RL_TRY(status);
    return rl_budget_spend(budget, atomic_load(&shared.work));
}

int64_t rl_budget_after(const rl_budget *budget, double work) {
    return budget->spent + (int64_t)fmin(work, 1e18);
}
