/* rl_place: labels each page at each scale, region by region. */
#include <stdlib.h>

#include "core/base/threads.h"
#include "core/placement/advice.h"
#include "core/placement/map/attributes.h"
#include "core/placement/region.h"
#include "core/placement/roads/separate.h"
#include "core/placement/roads/texts.h"
#include "core/placement/sheet/page.h"
#include "core/placement/tiles/seams.h"

/* The work allowed where lines crowd. Real cities use a small part of it. */
#define CROWDING_WORK 4e8
#define CROWDING_WORK_PER_POINT 400.0

typedef struct {
    const rl_map *map;
    rl_scene scene;
    rl_result *result;
    rl_arena arena, page_arena;
    rl_map page_map;
    rl_frame tile_frame;
    rl_point tile_ring[5];
    rl_earlier_labels previous;
    rl_centre_list centres, next_centres; /* of the scale before, and of this one */
    rl_summary summary;
    bool wants_advice;
} run;

static void clear_workers(rl_scene *scene) {
    for (int i = 0; i < scene->job->threads; i++) {
        rl_arena_free(&scene->workers[i].kept);
        rl_arena_free(&scene->workers[i].scratch);
        scene->workers[i].hits = (rl_indices){0};
    }
}

static rl_interval part_of(rl_interval whole, size_t from, size_t to, size_t count) {
    double each = rl_interval_length(whole) / (double)(count > 0 ? count : 1);
    return (rl_interval){whole.from + each * (double)from, whole.from + each * (double)to};
}

static rl_status find_streets(run *r, rl_page_work *page, rl_interval share) {
    rl_scene *scene = &r->scene;
    rl_arena *arena = &r->page_arena;
    RL_TRY(rl_stage(scene, "streets", share, 0, 0.03));
    RL_TRY(rl_streets_find(scene, arena, &page->streets));
    if (scene->settings.calm || rl_allows_outside(&scene->settings))
        RL_TRY(rl_streets_separate(scene, arena, &page->streets));
    RL_TRY(rl_stage(scene, "streets", share, 0.03, 0.06));
    RL_TRY(rl_regions_find(scene, arena, &page->streets, &page->regions));
    RL_TRY(rl_stage(scene, "measure", share, 0.06, 0.1));
    RL_TRY(rl_texts_assign(scene, &r->result->lexicon, &page->streets));
    return scene->settings.calm ? rl_page_even_sizes(arena, &page->streets, &r->page_map) : RL_OK;
}

static rl_status label_page(run *r, rl_interval share) {
    rl_scene *scene = &r->scene;
    rl_page_work page = {.scene = scene,
                         .result = r->result,
                         .summary = &r->summary,
                         .previous = &r->previous,
                         .next_centres = &r->next_centres};
    RL_TRY(rl_page_cut(&r->page_arena, r->map, scene->settings.frame, &r->page_map));
    scene->map = &r->page_map;
    scene->work_left =
        (long long)(CROWDING_WORK + CROWDING_WORK_PER_POINT * (double)scene->map->points.count);
    RL_TRY(find_streets(r, &page, share));
    RL_TRY(rl_centres_of_page(&r->page_arena, &r->centres, scene->settings.page, &page.centres));
    page.grid = rl_grid_of(scene);
    RL_TRY(rl_result_add_page(r->result, scene, &page.grid));

    const rl_groups *regions = &page.regions.streets;
    share.from += 0.1 * rl_interval_length(share);
    for (int32_t i = 0; i < regions->count; i++) {
        RL_TRY(rl_region_label(&page, i,
                               part_of(share, (size_t)regions->start[i],
                                       (size_t)regions->start[i + 1], page.streets.list.count)));
        clear_workers(scene);
    }
    if (r->wants_advice && (!r->map->given.tile || r->summary.streets > 0))
        RL_TRY(rl_advise(scene, &page.streets, &r->summary));
    rl_arena_free(&r->page_arena);
    return RL_OK;
}

static rl_status label_at_scale(run *r, double scale, rl_interval share) {
    rl_settings *settings = &r->scene.settings;
    size_t frames = r->map->given.frames.count;
    RL_TRY(rl_settings_read(r->map, scale, &r->arena, settings, r->scene.job->error));
    r->summary = r->map->counts;
    r->summary.scale = scale;
    r->centres = r->next_centres;
    r->next_centres = (rl_centre_list){0};
    if (r->map->given.tile) {
        r->tile_frame = rl_seams_frame(r->map, scale, r->tile_ring);
        settings->frame = &r->tile_frame;
    }
    if (frames == 0)
        RL_TRY(label_page(r, share));
    for (size_t i = 0; i < frames; i++) {
        settings->frame = &r->map->given.frames.items[i];
        settings->page = (int32_t)i + 1;
        settings->across = settings->frame->across;
        RL_TRY(label_page(r, part_of(share, i, i + 1, frames)));
    }
    return RL_PUSH(&r->result->arena, r->result->summaries, r->summary);
}

static int coarsest_first(const void *a, const void *b) {
    return rl_number_order(b, a);
}

static rl_status list_scales(run *r, rl_numbers *scales) {
    rl_span list = rl_span_of(rl_options_get(r->map->options, "scale"));
    double scale = 0;
    for (rl_span item; rl_span_next(&list, ',', &item) && rl_span_number(item, &scale);) {
        bool is_new = true;
        for (size_t i = 0; i < scales->count; i++)
            is_new &= scales->items[i] != scale;
        if (is_new)
            RL_TRY(RL_PUSH(&r->arena, *scales, scale));
    }
    if (rl_options_flag(r->map->options, "steady"))
        RL_SORT(*scales, coarsest_first);
    return RL_OK;
}

/* A user's edit is never lost, even if this run has no scale or page for it. */
static rl_status carry_pins(run *r) {
    size_t carried = 0;
    for (size_t i = 0; i < r->previous.count; i++) {
        const rl_earlier_label *label = &r->previous.items[i];
        rl_figure figure;
        if (!label->pinned || label->is_kept)
            continue;
        double scale = label->rows[0]->scale > 0 ? label->rows[0]->scale : r->summary.scale;
        RL_TRY(rl_previous_figure(&r->arena, label, &figure));
        RL_TRY(
            rl_result_add_figure(r->result, r->map->options, &figure, scale, label->rows[0]->page));
        carried++;
    }
    if (carried > 0)
        rl_notify(
            r->map->options,
            "%zu pinned label(s) are for another scale or lie off these pages; they were copied "
            "as they are, and hold no room",
            carried);
    return RL_OK;
}

static rl_status label_all_scales(run *r) {
    const rl_map *map = r->map;
    rl_numbers scales = {0};
    RL_TRY(list_scales(r, &scales));
    RL_TRY(rl_previous_gather(&r->arena, map, &r->previous));
    for (size_t i = 0; i < map->given.previous.count && !map->given.tile; i++)
        if (map->given.previous.items[i].label_id > r->result->last_label_id)
            r->result->last_label_id = map->given.previous.items[i].label_id;
    rl_attributes_tell(map);
    if (map->unread_levels > 0)
        rl_notify(map->options, "%lld line(s) have a level that is not a number; 0 was assumed",
                  (long long)map->unread_levels);
    for (size_t i = 0; i < scales.count; i++) {
        /* An empty page of an atlas is no mistake, nor is a zoom level that shows little. */
        r->wants_advice = map->given.frames.count <= 1 &&
                          (i + 1 == scales.count || !*rl_options_get(map->options, "zooms"));
        RL_TRY(label_at_scale(r, scales.items[i],
                              part_of((rl_interval){0, 1}, i, i + 1, scales.count)));
    }
    if (!map->given.tile)
        RL_TRY(carry_pins(r));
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
    run r = {.map = map, .scene = {.map = map, .job = &job}, .result = calloc(1, sizeof *r.result)};
    r.scene.workers = calloc((size_t)job.threads, sizeof *r.scene.workers);
    rl_status status = RL_ERROR_MEMORY;
    if (r.result && r.scene.workers) {
        r.result->lexicon.arena = &r.result->arena;
        for (int i = 0; i < job.threads; i++)
            r.scene.workers[i] = (rl_worker){.error = error, .number = i};
        status = label_all_scales(&r);
        clear_workers(&r.scene);
        for (int i = 0; i < job.threads; i++)
            rl_geos_close(&r.scene.workers[i].geos);
    }
    free(r.scene.workers);
    rl_arena_free(&r.page_arena);
    rl_arena_free(&r.arena);
    if (status == RL_OK)
        *result = r.result;
    else
        rl_result_free(r.result);
    return rl_error_finish(error, status);
}
