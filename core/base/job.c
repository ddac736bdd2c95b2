/* Progress, cancelling, and running tasks when there are no threads. */
#include "core/base/job.h"

static rl_status report(rl_job *job) {
    if (job->progress && !atomic_load(&job->cancelled) &&
        !job->progress(job->done, job->stage ? job->stage : "", job->progress_user))
        atomic_store(&job->cancelled, true);
    return atomic_load(&job->cancelled) ? RL_CANCELLED : RL_OK;
}

rl_status rl_job_stage(rl_job *job, const char *stage, double from, double to) {
    job->stage = stage;
    job->stage_from = from;
    job->stage_to = to;
    return rl_job_poll(job, 0, 0);
}

rl_status rl_job_poll(rl_job *job, int worker, double share) {
    if (worker != 0)
        return atomic_load(&job->cancelled) ? RL_CANCELLED : RL_OK;
    double done = job->stage_from + share * (job->stage_to - job->stage_from);
    if (done > job->done)
        job->done = done;
    return report(job);
}

rl_status rl_job_run(rl_job *job, size_t count, rl_task_fn task, void *data) {
    if (job->run_on_threads && job->threads > 1 && count > 1)
        return job->run_on_threads(job, count, task, data);
    size_t tasks_between_polls = count / 64 + 1;
    for (size_t i = 0; i < count; i++) {
        if (i % tasks_between_polls == 0)
            RL_TRY(rl_job_poll(job, 0, (double)i / (double)count));
        RL_TRY(task(data, i, 0, job->error));
    }
    return RL_OK;
}
