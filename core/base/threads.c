/* Runs a job's tasks on POSIX threads. The calling thread works too, and alone reports progress. */
#include "core/base/threads.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

enum {
    MAX_THREADS = 256,
    POLL_NANOSECONDS = 20000000,
    SECOND = 1000000000
};

typedef struct {
    rl_job *job;
    rl_task_fn task;
    void *data;
    size_t count;
    atomic_size_t next;
    atomic_bool failed;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t worker_done;
    int workers_done;
    size_t failed_task;
    rl_status status;
} batch;

typedef struct {
    batch *batch;
    int number;
    pthread_t thread;
} worker;

static void record_failure(batch *b, size_t index, rl_status status, const rl_error *error) {
    pthread_mutex_lock(&b->lock);
    if (b->status == RL_OK || index < b->failed_task) {
        b->status = status;
        b->failed_task = index;
        rl_error_set(b->job->error, "%s", error->message);
    }
    pthread_mutex_unlock(&b->lock);
    atomic_store(&b->failed, true);
}

static void take_tasks(batch *b, int number) {
    rl_error error = {""};
    size_t next_poll = 0;
    while (!atomic_load(&b->failed)) {
        size_t index = atomic_fetch_add(&b->next, 1);
        if (index >= b->count)
            return;
        rl_status status = RL_OK;
        if (index >= next_poll) {
            status = rl_job_poll(b->job, number, (double)index / (double)b->count);
            next_poll = index + b->count / 64 + 1;
        }
        if (status == RL_OK)
            status = b->task(b->data, index, number, &error);
        if (status != RL_OK)
            record_failure(b, index, status, &error);
    }
}

static void *work(void *data) {
    worker *self = data;
    batch *b = self->batch;
    take_tasks(b, self->number);
    pthread_mutex_lock(&b->lock);
    b->workers_done++;
    pthread_cond_signal(&b->worker_done);
    pthread_mutex_unlock(&b->lock);
    return NULL;
}

/* Keeps polling meanwhile, so that a long last task on another thread can be cancelled. */
static void wait_for_workers(batch *b, int started) {
    pthread_mutex_lock(&b->lock);
    while (b->workers_done < started) {
        struct timespec until = {0};
        (void)timespec_get(&until, TIME_UTC);
        until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / SECOND;
        until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % SECOND;
        if (pthread_cond_timedwait(&b->worker_done, &b->lock, &until) != 0) {
            pthread_mutex_unlock(&b->lock);
            (void)rl_job_poll(b->job, 0, 0);
            pthread_mutex_lock(&b->lock);
        }
    }
    pthread_mutex_unlock(&b->lock);
}

static rl_status run_on_threads(rl_job *job, size_t count, rl_task_fn task, void *data) {
    batch b = {.job = job,
               .task = task,
               .data = data,
               .count = count,
               .lock = PTHREAD_MUTEX_INITIALIZER,
               .worker_done = PTHREAD_COND_INITIALIZER};
    worker workers[MAX_THREADS];
    int started = 0;
    while (started + 1 < job->threads && (size_t)started + 1 < count) {
        workers[started] = (worker){.batch = &b, .number = started + 1};
        if (pthread_create(&workers[started].thread, NULL, work, &workers[started]) != 0)
            break; /* the others do its share */
        started++;
    }
    take_tasks(&b, 0);
    wait_for_workers(&b, started);
    for (int i = 0; i < started; i++)
        pthread_join(workers[i].thread, NULL);
    pthread_cond_destroy(&b.worker_done);
    pthread_mutex_destroy(&b.lock);
    return b.status;
}

static long core_count(void) {
#ifdef _SC_NPROCESSORS_ONLN
    return sysconf(_SC_NPROCESSORS_ONLN);
#else
    return pthread_num_processors_np(); /* winpthreads */
#endif
}

void rl_job_use_threads(rl_job *job, int threads) {
    long wanted = threads > 0 ? threads : core_count();
    job->threads = wanted < 1 ? 1 : wanted > MAX_THREADS ? MAX_THREADS : (int)wanted;
    job->run_on_threads = run_on_threads;
}
