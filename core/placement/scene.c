/* Hands work to the workers, and keeps it within the limit on crowding. */
#include "core/placement/scene.h"

enum {
    FREE_HITS = 64
};

typedef struct {
    rl_scene *scene;
    rl_work_fn work;
    void *data;
} assignment;

static rl_status run_one(void *data, size_t item, int number, rl_error *error) {
    const assignment *given = data;
    rl_worker *worker = &given->scene->workers[number];
    worker->error = error;
    rl_status status = given->work(given->data, item, worker);
    rl_arena_free(&worker->scratch);
    worker->error = given->scene->job->error;
    return status;
}

rl_status rl_scene_run(rl_scene *scene, size_t count, rl_work_fn work, void *data) {
    assignment given = {scene, work, data};
    return rl_job_run(scene->job, count, run_one, &given);
}

rl_status rl_scene_spend(rl_scene *scene, rl_worker *worker, size_t work) {
    if (atomic_fetch_sub(&scene->work_left, (long long)work) >= (long long)work)
        return RL_OK;
    return RL_FAIL(worker->error, RL_ERROR_LIMIT,
                   "too many roads lie on top of each other at 1:%s; use a more detailed --scale, "
                   "or fewer roads with --where",
                   rl_format_number(scene->settings.scale).text);
}

rl_status rl_scene_search(rl_scene *scene, rl_worker *worker, const rl_index *index, rl_box box) {
    RL_TRY(rl_index_search(index, box, &worker->kept, &worker->hits));
    return worker->hits.count > FREE_HITS ? rl_scene_spend(scene, worker, worker->hits.count)
                                          : RL_OK;
}
