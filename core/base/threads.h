/* Gives a job its threads. */
#ifndef RL_BASE_THREADS_H
#define RL_BASE_THREADS_H

#include "core/base/job.h"

/* Lets `job` run its tasks on `threads` threads, or on one for each core if that is 0. */
void rl_job_use_threads(rl_job *job, int threads);

#endif
