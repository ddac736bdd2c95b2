/* Starts and ends a run, and takes it from the input to the placed labels. */
#include "ogr_adapter/run.h"

#include <cpl_vsi.h>
#include <stdlib.h>
#include <time.h>

#include "core/base/threads.h"
#include "ogr_adapter/tiles/solve.h"
#include "ogr_adapter/tiles/threads.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/styles.h"

#define RL_READ 0.25 /* the share of the progress at which reading ends */

static rl_status name_layers(rl_run *run) {
    const char *name = rl_options_get(run->options, "output-layer");
    if (!*name || EQUAL(name, RL_STYLE_TABLE))
        return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT, "--output-layer cannot be \"%s\"", name);
    bool is_default = EQUAL(name, rl_kind_name(RL_LABEL_LAYER));
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS; kind++) {
        if (rl_kind_field(run->options, kind, 0))
            run->kinds |= rl_kinds_of(kind);
        run->layer_names[kind] = kind == RL_LABEL_LAYER ? name : rl_kind_name(kind);
        if (kind != RL_LABEL_LAYER && !is_default)
            RL_TRY(
                rl_print(&run->arena, &run->layer_names[kind], "%s_%s", name, rl_kind_name(kind)));
    }
    return RL_OK;
}

/* The address sets it apart from other threads' runs, and the time from earlier ones. */
static rl_status name_staging(rl_run *run) {
    struct timespec now = {0};
    (void)timespec_get(&now, TIME_UTC);
    return rl_print(&run->arena, &run->staging, "/vsimem/roadlabel-%p-%lld-%ld/", (void *)run,
                    (long long)now.tv_sec, now.tv_nsec);
}

rl_status rl_run_begin(rl_run *run, const rl_options *options, rl_error *error) {
    *run = (rl_run){.options = rl_options_copy(options), .job = {.error = error}};
    run->delivery = (rl_delivery){.arena = &run->arena, .job = &run->job};
    rl_gdal_log_begin(&run->log, run->options);
    if (!run->options)
        return RL_ERROR_MEMORY;
    run->job.progress = run->options->progress;
    run->job.progress_user = run->options->progress_user;
    rl_job_use_threads(&run->job, (int)rl_options_number(run->options, "threads"));
    RL_TRY(rl_format_check_options(run->options, "co", error));
    RL_TRY(rl_format_check_options(run->options, "lco", error));
    RL_TRY(name_layers(run));
    return name_staging(run);
}

rl_status rl_run_end(rl_run *run, rl_status status) {
    rl_delivery_end(&run->delivery);
    if (run->staging)
        (void)VSIRmdirRecursive(run->staging);
    rl_inputs_close(&run->inputs);
    rl_assembly_free(&run->assembly);
    rl_spill_end(&run->spill, status == RL_OK);
    rl_result_free(run->result);
    rl_map_free(run->map);
    rl_roads_free(run->roads);
    rl_fonts_free(run->fonts);
    rl_gdal_log_end(&run->log);
    rl_options_free(run->options);
    rl_arena_free(&run->arena);
    return rl_error_finish(run->job.error, status);
}

rl_status rl_run_open(rl_run *run) {
    RL_TRY(rl_inputs_open(run->input_path, run->options, &run->inputs, run->job.error));
    rl_gdal_log_clear(&run->log); /* the readers turn the failures that matter into a status */
    return RL_OK;
}

/* Fits the progress of rl_place between reading and writing. */
static int relay_progress(double done, const char *stage, void *user) {
    rl_job *job = user;
    double from = RL_READ + done * (RL_PLACED - RL_READ);
    return rl_job_stage(job, stage, from, from) == RL_OK;
}

static bool asks_for_finished_map(const rl_options *options) {
    return rl_options_flag(options, "every-street") || *rl_options_get(options, "ref-field") ||
           *rl_options_get(options, "class-table") || *rl_options_get(options, "frame");
}

static rl_status prepare_options(rl_run *run) {
    bool has_preview = *rl_options_get(run->options, "preview");
    bool has_zooms = *rl_options_get(run->options, "zooms");
    bool host_measures = run->options->measure || run->options->measure_lettering;
    if (has_preview && !asks_for_finished_map(run->options)) /* for it to mark */
        RL_TRY(rl_options_set(run->options, "sections", "yes", run->job.error));
    if (has_preview || has_zooms || !host_measures)
        RL_TRY(rl_fonts_open(run->options, &run->fonts, run->job.error));
    rl_options_set_progress(run->options, relay_progress, &run->job);
    return RL_OK;
}

/* The run's own options stay without the run's fonts, since each tile needs fonts of its own. */
static rl_status create_map(rl_run *run) {
    RL_TRY(rl_map_create(run->options, &run->map, run->job.error));
    if (!run->options->measure && !run->options->measure_lettering)
        rl_measure_with(run->map->options, run->fonts);
    return RL_OK;
}

/* The output of a large input does not fit in memory either. */
static rl_status stage_on_disk(rl_run *run) {
    (void)VSIRmdirRecursive(run->staging);
    RL_TRY(rl_print(&run->arena, &run->staging, "%s/staging/", run->spill.mosaic.folder));
    return rl_run_check(run, VSIMkdir(run->staging, 0700) == 0, "create", run->staging);
}

rl_status rl_run_read(rl_run *run) {
    RL_TRY(prepare_options(run));
    RL_TRY(create_map(run));
    rl_spill_configure(&run->spill, run->options);
    RL_TRY(rl_job_stage(&run->job, "read", 0, RL_READ));
    RL_TRY(
        rl_roads_load(&run->inputs, run->options, &run->job, run->map, &run->spill, &run->roads));
    rl_inputs_close(&run->inputs);
    rl_gdal_log_clear(&run->log);
    return run->spill.mosaic.folder ? stage_on_disk(run) : RL_OK;
}

static rl_status place_in_tiles(rl_run *run) {
    rl_mosaic *mosaic = &run->spill.mosaic;
    int64_t not_finite = run->map->counts.lines_not_finite; /* they have reached no tile */
    rl_map_free(run->map);
    run->map = NULL;
    RL_TRY(rl_job_stage(&run->job, "tiles", RL_READ, RL_PLACED));
    RL_TRY(run->delegate.label_tiles
               ? rl_tiles_delegate(mosaic, run->options, run->fonts, run->delegate, &run->job)
               : rl_tiles_solve_all(mosaic, run->options, &run->job));
    run->result = calloc(1, sizeof *run->result);
    if (!run->result)
        return RL_ERROR_MEMORY;
    RL_TRY(rl_assemble(&run->assembly, &run->spill, run->options, &run->job, run->result));
    for (size_t i = 0; i < run->result->summaries.count; i++)
        run->result->summaries.items[i].lines_not_finite = not_finite;
    return rl_job_poll(&run->job, 0, 1);
}

rl_status rl_run_place(rl_run *run) {
    RL_TRY(run->spill.mosaic.folder ? place_in_tiles(run)
                                    : rl_place(run->map, &run->result, run->job.error));
    run->job.stage = "write"; /* the last one's name may have gone with rl_place */
    if (!*rl_options_get(run->options, "preview")) {
        rl_map_free(run->map);
        run->map = NULL;
    }
    return RL_OK;
}
