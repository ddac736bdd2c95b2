/* Tiles start in their order, so those that one waits for have started, and it cannot wait forever.
 */
#include "ogr_adapter/tiles/threads.h"

#include <cpl_multiproc.h>

#include "ogr_adapter/tiles/solve.h"

#define WAIT_SECONDS 0.005

enum {
    MOST_AT_ONCE = 6 /* which limits the memory. More threads work within the tiles */
};

typedef struct {
    const rl_mosaic *mosaic;
    const rl_options *options;
    rl_job *job;
    int threads_each;
    atomic_bool *is_finished; /* of each tile */
    atomic_size_t finished;
    atomic_bool has_failed;
} schedule;

typedef struct {
    schedule *all;
    int worker;
} turn;

static int goes_on(double done, const char *stage, void *user) {
    const turn *own = user;
    schedule *all = own->all;
    (void)stage;
    double share = ((double)atomic_load(&all->finished) + done) / (double)all->mosaic->boxes.count;
    return rl_job_poll(all->job, own->worker, share) == RL_OK && !atomic_load(&all->has_failed);
}

static rl_status take_turn(turn *own, int32_t tile, rl_arena *arena, rl_options *options,
                           rl_error *error) {
    schedule *all = own->all;
    rl_indices others = {0};
    RL_TRY(rl_mosaic_neighbours(all->mosaic, tile, arena, &others));
    for (size_t i = 0; i < others.count && others.items[i] < tile; i++) {
        while (!atomic_load(&all->is_finished[others.items[i]])) {
            if (!goes_on(0, "", own))
                return RL_CANCELLED;
            CPLSleep(WAIT_SECONDS);
        }
    }
    rl_options_set_progress(options, goes_on, own);
    RL_TRY(rl_options_set(options, "threads", rl_format_number(all->threads_each).text, error));
    RL_TRY(rl_tile_solve(all->mosaic, tile, options, error));
    atomic_store(&all->is_finished[tile], true);
    atomic_fetch_add(&all->finished, 1);
    return RL_OK;
}

static rl_status run_tile(void *data, size_t tile, int worker, rl_error *error) {
    turn own = {data, worker};
    rl_arena arena = {0};
    rl_options *options = rl_options_copy(own.all->options);
    rl_status status =
        options ? take_turn(&own, (int32_t)tile, &arena, options, error) : RL_ERROR_MEMORY;
    rl_options_free(options);
    rl_arena_free(&arena);
    if (status == RL_CANCELLED && atomic_load(&own.all->has_failed))
        return RL_OK; /* the tile that has failed tells why */
    if (status != RL_OK)
        atomic_store(&own.all->has_failed, true);
    return status;
}

rl_status rl_tiles_solve_all(const rl_mosaic *mosaic, const rl_options *options, rl_job *job) {
    int threads = job->threads;
    int at_once = options->measure || options->measure_lettering
                      ? 1
                      : (int)rl_min(rl_min(threads, MOST_AT_ONCE), (double)mosaic->boxes.count);
    schedule all = {.mosaic = mosaic,
                    .options = options,
                    .job = job,
                    .threads_each = (threads + at_once - 1) / at_once};
    rl_arena arena = {0};
    RL_TRY(RL_ALLOC(&arena, all.is_finished, mosaic->boxes.count));
    job->threads = at_once;
    rl_status status = rl_job_run(job, mosaic->boxes.count, run_tile, &all);
    job->threads = threads;
    rl_arena_free(&arena);
    return status;
}
