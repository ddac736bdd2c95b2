/* What every stage of a labelling shares: the map, the settings for one scale, and the workers. */
#ifndef RL_PLACEMENT_SCENE_H
#define RL_PLACEMENT_SCENE_H

#include "core/geometry/index.h"
#include "core/geometry/intervals.h"
#include "core/placement/map/map.h"
#include "core/placement/measures.h"
#include "core/placement/settings.h"

/* One thread's memory. */
typedef struct rl_worker {
    rl_arena kept;    /* for results, until the region is done */
    rl_arena scratch; /* freed after each task */
    rl_indices hits;  /* of the last search; in `kept` */
    rl_geos geos;
    rl_error *error;
    int number;
} rl_worker;

typedef struct rl_scene {
    const rl_map *map; /* as it shows on the page */
    rl_settings settings;
    rl_job *job;
    rl_worker *workers; /* the first belongs to the calling thread */
    atomic_llong work_left;
} rl_scene;

static inline double rl_line_em(const rl_scene *scene, const rl_line *line) {
    return line->font_size * scene->settings.metres_per_point * line->units;
}

static inline double rl_line_length(const rl_map *map, const rl_line *line) {
    const rl_point *points = rl_line_points(map, line);
    double length = 0;
    for (int32_t i = 1; i < line->point_count; i++)
        length += rl_distance(points[i - 1], points[i]);
    return length;
}

static inline rl_box rl_line_box(const rl_map *map, const rl_line *line) {
    const rl_point *points = rl_line_points(map, line);
    rl_box box = RL_EMPTY_BOX;
    for (int32_t i = 0; i < line->point_count; i++)
        box = rl_box_union(box, rl_box_around(points[i], points[i], 0));
    return box;
}

/* Starts the stage that takes `from` to `to` of a share of the progress. */
static inline rl_status rl_stage(rl_scene *scene, const char *name, rl_interval share, double from,
                                 double to) {
    double length = rl_interval_length(share);
    return rl_job_stage(scene->job, name, share.from + from * length, share.from + to * length);
}

typedef rl_status (*rl_work_fn)(void *data, size_t item, rl_worker *worker);

/* Calls `work` for each of `count` items, on the job's threads. */
rl_status rl_scene_run(rl_scene *scene, size_t count, rl_work_fn work, void *data);

/* Long runs of small items are worked on in batches of this many. */
enum {
    RL_BATCH = 1024
};

static inline size_t rl_batch_count(size_t items) {
    return (items + RL_BATCH - 1) / RL_BATCH;
}

static inline size_t rl_batch_end(size_t batch, size_t items) {
    return (batch + 1) * RL_BATCH < items ? (batch + 1) * RL_BATCH : items;
}

/* Counts work that is only needed where lines crowd, and fails once there has been too much. */
rl_status rl_scene_spend(rl_scene *scene, rl_worker *worker, size_t work);

/* Searches an index into worker->hits, for a stage that comes after crowding was refused. */
static inline rl_status rl_worker_search(rl_worker *worker, const rl_index *index, rl_box box) {
    return rl_index_search(index, box, &worker->kept, &worker->hits);
}

/* Searches an index into worker->hits. A great many hits count as work. */
rl_status rl_scene_search(rl_scene *scene, rl_worker *worker, const rl_index *index, rl_box box);

#endif
