/* What a long computation needs from its caller: threads, progress, cancelling and a place for
 * the error. Core starts no threads; the caller may supply a function that does. */
#ifndef RL_BASE_JOB_H
#define RL_BASE_JOB_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

#include "core/base/error.h"

typedef struct rl_job rl_job;

/* One of many independent pieces of work. `worker` is below job->threads, and no two tasks run at
 * once with the same one, so it can pick scratch memory. The result must not depend on it. */
typedef rl_status (*rl_task_fn)(void *data, size_t index, int worker, rl_error *error);

/* {.threads = 1} is a job without threads, progress or messages. */
struct rl_job {
    int threads;
    rl_status (*run_on_threads)(rl_job *job, size_t count, rl_task_fn task, void *data);
    rl_progress_fn progress;
    void *progress_user;
    rl_error *error;

    const char *stage;
    double stage_from, stage_to; /* the stage's share of the whole */
    double done;                 /* of the whole; it never falls */
    atomic_bool cancelled;
};

/* Starts a stage that takes the progress from `from` to `to`. Gives RL_CANCELLED or RL_OK. */
rl_status rl_job_stage(rl_job *job, const char *stage, double from, double to);

/* Gives RL_CANCELLED or RL_OK. Worker 0 is the thread that started the job: there, this also
 * reports that `share` of the stage is done. A long task calls it every few milliseconds, with a
 * share of 0 if it knows no better. */
rl_status rl_job_poll(rl_job *job, int worker, double share);

/* Runs the tasks 0 to count - 1, started in that order, and polls between them. After a failure
 * it gives the status and message of the first task that failed. Tasks must not call it. */
rl_status rl_job_run(rl_job *job, size_t count, rl_task_fn task, void *data);

#endif
