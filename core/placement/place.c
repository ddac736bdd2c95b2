/* rl_place: runs the stages for each scale, region by region. */
#include "core/placement/result.h"

#include <stdlib.h>

#include "core/base/threads.h"
#include "core/placement/advice.h"
#include "core/placement/roads/build.h"
#include "core/placement/roads/texts.h"

/* Whatever the options, a label never curls back on itself. */
#define MAX_BEND (150 * RL_DEGREE)

/* The work allowed where lines crowd. Real cities use a small part of it. */
#define CROWDING_WORK 4e8
#define CROWDING_WORK_PER_POINT 400.0

typedef struct {
    rl_scene scene;
    rl_result *result;
    rl_lexicon lexicon;
    rl_arena arena; /* for one scale */
    rl_streets streets;
    rl_regions regions;
    rl_summary summary;
} run;

/* Starts the stage that takes `from` to `to` of a share of the progress. */
static rl_status stage(run *r, const char *name, rl_interval share, double from, double to) {
    double length = rl_interval_length(share);
    return rl_job_stage(r->scene.job, name, share.from + from * length, share.from + to * length);
}

static rl_status build_tracks(rl_scene *scene, const rl_network *network, rl_tracks *tracks) {
    RL_TRY(rl_tracks_lay(scene, network, tracks));
    if (scene->settings.keep_sections)
        RL_TRY(rl_tracks_note_prospects(scene, tracks, RL_OBSTRUCTED));
    RL_TRY(rl_tracks_avoid_barriers(scene, tracks));
    return scene->settings.keep_sections ? rl_tracks_note_prospects(scene, tracks, RL_POSSIBLE)
                                         : RL_OK;
}

static rl_status label_region(run *r, int32_t region, rl_interval share) {
    rl_scene *scene = &r->scene;
    rl_network network = {0};
    rl_tracks tracks = {0};
    rl_plan plan;
    RL_TRY(stage(r, "sections", share, 0, 0.15));
    RL_TRY(rl_network_build(scene, &r->streets, &r->regions, region, &network));
    RL_TRY(stage(r, "tracks", share, 0.15, 0.3));
    RL_TRY(build_tracks(scene, &network, &tracks));
    RL_TRY(stage(r, "zones", share, 0.3, 0.35));
    RL_TRY(rl_tracks_find_zones(scene, &tracks));
    RL_TRY(stage(r, "solve", share, 0.35, 0.9));
    RL_TRY(rl_plan_create(scene, &tracks, &plan));
    RL_TRY(rl_plan_choose(&plan, &r->summary));
    RL_TRY(stage(r, "curves", share, 0.9, 0.9));
    RL_TRY(rl_plan_soften(&plan));
    RL_TRY(stage(r, "curves", share, 0.9, 1));
    RL_TRY(rl_plan_centre(&plan));
    RL_TRY(rl_plan_check(&plan));
    return rl_result_add(r->result, &plan, &r->summary);
}

static void clear_workers(rl_scene *scene) {
    for (int i = 0; i < scene->job->threads; i++) {
        rl_arena_free(&scene->workers[i].kept);
        rl_arena_free(&scene->workers[i].scratch);
        scene->workers[i].hits = (rl_indices){0};
    }
}

static rl_settings read_settings(const rl_options *options, double scale) {
    int solver = rl_span_index(rl_span_of(rl_options_get(options, "solver")), RL_SOLVER_NAMES);
    double angle = rl_options_number(options, "max-angle") * RL_DEGREE;
    return (rl_settings){.scale = scale,
                         .metres_per_point = RL_METRES_PER_POINT * scale,
                         .max_angle = angle,
                         .max_corner = rl_min(RL_CORNER * angle, MAX_BEND),
                         .max_sweep = rl_min(RL_SWEEP * angle, MAX_BEND),
                         .repeat = rl_options_number(options, "repeat") / 1000 * scale,
                         .min_font_size = rl_options_number(options, "min-font-size"),
                         .abbreviate = rl_options_allow(options, "fit", "abbreviate"),
                         .shrink = rl_options_allow(options, "fit", "shrink"),
                         .overrun = rl_options_allow(options, "fit", "overrun"),
                         .keep_sections = rl_options_flag(options, "sections"),
                         .solve = {(rl_solver)solver, rl_options_number(options, "effort"),
                                   rl_options_number(options, "time-limit")}};
}

static rl_status label_at_scale(run *r, double scale, rl_interval share) {
    rl_scene *scene = &r->scene;
    scene->settings = read_settings(scene->map->options, scale);
    scene->work_left =
        (long long)(CROWDING_WORK + CROWDING_WORK_PER_POINT * (double)scene->map->points.count);
    r->summary = scene->map->counts;
    r->summary.scale = scale;
    r->streets = (rl_streets){0};
    RL_TRY(stage(r, "streets", share, 0, 0.03));
    RL_TRY(rl_streets_find(scene, &r->arena, &r->streets));
    RL_TRY(stage(r, "streets", share, 0.03, 0.06));
    RL_TRY(rl_regions_find(scene, &r->arena, &r->streets, &r->regions));
    RL_TRY(stage(r, "measure", share, 0.06, 0.1));
    RL_TRY(rl_texts_assign(scene, &r->lexicon, &r->streets));

    const rl_groups *regions = &r->regions.streets;
    double first = share.from + 0.1 * rl_interval_length(share);
    for (int32_t i = 0; i < regions->count && r->streets.list.count > 0; i++) {
        double per_street = (share.to - first) / (double)r->streets.list.count;
        RL_TRY(label_region(r, i,
                            (rl_interval){first + per_street * regions->start[i],
                                          first + per_street * regions->start[i + 1]}));
        clear_workers(scene);
    }
    /* Sliding a label can reach a section from a place that was no candidate. */
    if (r->summary.upper_bound < r->summary.identified)
        r->summary.upper_bound = r->summary.identified;
    RL_TRY(rl_advise(scene, &r->streets, &r->summary));
    rl_arena_free(&r->arena);
    return RL_PUSH(&r->result->arena, r->result->summaries, r->summary);
}

static rl_status label_all_scales(run *r) {
    const rl_map *map = r->scene.map;
    rl_numbers scales = {0};
    rl_span list = rl_span_of(rl_options_get(map->options, "scale"));
    double scale = 0;
    for (rl_span item; rl_span_next(&list, ',', &item) && rl_span_number(item, &scale);) {
        bool is_new = true;
        for (size_t i = 0; i < scales.count; i++)
            is_new &= scales.items[i] != scale;
        if (is_new)
            RL_TRY(RL_PUSH(&r->result->arena, scales, scale));
    }
    if (map->unread_levels > 0)
        rl_notify(map->options, "%lld line(s) have a level that is not a number; 0 was assumed",
                  (long long)map->unread_levels);
    double each = 1 / (double)scales.count;
    for (size_t i = 0; i < scales.count; i++)
        RL_TRY(label_at_scale(r, scales.items[i],
                              (rl_interval){(double)i * each, (double)(i + 1) * each}));
    return rl_job_stage(r->scene.job, "curves", 1, 1);
}

rl_status rl_place(const rl_map *map, rl_result **result, rl_error *error) {
    if (result)
        *result = NULL;
    if (!map || !result || !(map->options->measure || map->options->measure_lettering))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "rl_place needs a map with a measure callback, and a place for the result");
    rl_job job = {.progress = map->options->progress,
                  .progress_user = map->options->progress_user,
                  .error = error};
    rl_job_use_threads(&job, (int)rl_options_number(map->options, "threads"));
    run r = {.scene = {.map = map, .job = &job}, .result = calloc(1, sizeof *r.result)};
    r.scene.workers = calloc((size_t)job.threads, sizeof *r.scene.workers);
    rl_status status = RL_ERROR_MEMORY;
    if (r.result && r.scene.workers) {
        r.lexicon.arena = &r.result->arena;
        for (int i = 0; i < job.threads; i++)
            r.scene.workers[i] = (rl_worker){.error = error, .number = i};
        status = label_all_scales(&r);
        clear_workers(&r.scene);
        for (int i = 0; i < job.threads; i++)
            rl_geos_close(&r.scene.workers[i].geos);
    }
    free(r.scene.workers);
    rl_arena_free(&r.arena);
    if (status == RL_OK)
        *result = r.result;
    else
        rl_result_free(r.result);
    return rl_error_finish(error, status);
}
