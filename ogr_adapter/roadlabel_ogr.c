/* The public functions. Each checks its target, labels, and only then changes anything. */
#include "roadlabel_ogr.h"

#include <cpl_vsi.h>

#include "ogr_adapter/web/site.h"
#include "ogr_adapter/web/zooms.h"
#include "ogr_adapter/write/database.h"
#include "ogr_adapter/write/dataset.h"
#include "ogr_adapter/write/extras.h"
#include "ogr_adapter/write/files.h"
#include "ogr_adapter/write/index.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/report.h"
#include "ogr_adapter/write/sources.h"

/* Everything between reading and the writing of the layers. */
static rl_status label(rl_run *run, char **report) {
    const char *text = NULL;
    RL_TRY(rl_run_place(run));
    if (rl_kinds_have(run->kinds, RL_INDEX_LAYER))
        RL_TRY(rl_index_sort(run));
    RL_TRY(rl_report_skipped(run));
    RL_TRY(rl_report_text(run, &text));
    if (report && !(*report = VSIStrdup(text)))
        return RL_ERROR_MEMORY;
    RL_TRY(rl_extras_write(run, text));
    return rl_job_stage(&run->job, "write", run->job.done, RL_WRITTEN);
}

static rl_status label_to_tiles(rl_run *run, const rl_target *target, char **report) {
    RL_TRY(rl_run_open(run));
    RL_TRY(rl_site_check(run, target));
    RL_TRY(rl_extras_check(run, target));
    RL_TRY(rl_run_read(run));
    RL_TRY(label(run, report));
    RL_TRY(rl_site_write(run, target));
    RL_TRY(rl_delivery_send_streams(&run->delivery));
    RL_TRY(rl_job_poll(&run->job, 0, 1));
    return rl_delivery_commit(&run->delivery);
}

static rl_status try_to_write(rl_run *run, rl_target *target) {
    RL_TRY(rl_target_check_again(run, target));
    if (!target->in_place)
        RL_TRY(rl_files_write(run, target));
    RL_TRY(rl_delivery_send_streams(&run->delivery));
    RL_TRY(target->in_place ? rl_database_write(run, target->paths[0])
                            : rl_job_poll(&run->job, 0, 1));
    return rl_delivery_commit(&run->delivery);
}

/* If another run has written the file first, this one starts again from what that has stored. */
static rl_status write_target(rl_run *run, rl_target *target) {
    enum {
        MAX_ATTEMPTS = 100
    };
    size_t extras = run->delivery.parcels.count;
    rl_status status = try_to_write(run, target);
    while (run->delivery.overtaken && target->attempts < MAX_ATTEMPTS) {
        rl_delivery_withdraw(&run->delivery, extras);
        status = try_to_write(run, target);
    }
    return status;
}

static rl_status label_to_path(rl_run *run, const char *output, char **report) {
    rl_target target;
    RL_TRY(rl_target_plan(run, output, &target));
    if (rl_zooms_needed_by(target.driver))
        return label_to_tiles(run, &target, report);
    RL_TRY(rl_run_open(run));
    RL_TRY(rl_target_check(run, &target));
    RL_TRY(rl_extras_check(run, &target));
    RL_TRY(rl_run_read(run));
    RL_TRY(rl_files_rehearse(run, &target));
    RL_TRY(label(run, report));
    return write_target(run, &target);
}

/* A layer does not tell which dataset it is from. One of the same name may be the same table under
 * another handle, and so counts as the source. */
static rl_status check_dataset(rl_run *run, GDALDatasetH target) {
    rl_source_role role = RL_NOT_READ;
    if (*GDALGetDescription(target))
        RL_TRY(rl_source_role_of(run, GDALGetDescription(target), &role));
    if (!GDALDatasetTestCapability(target, ODsCCreateLayer))
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "cannot add a layer to %s: it is read-only, or holds only one",
                       GDALGetDescription(target));
    run->spares_foreign = role == RL_READ_INDIRECTLY;
    if (!run->input_path || role != RL_NOT_READ)
        RL_TRY(rl_source_note_layers(run));
    return rl_dataset_check(run, target);
}

static rl_status label_to_dataset(rl_run *run, GDALDatasetH target, char **report) {
    RL_TRY(rl_zooms_apply(run->options, NULL, run->job.error));
    if (run->input_path)
        RL_TRY(rl_run_open(run));
    RL_TRY(check_dataset(run, target));
    RL_TRY(rl_extras_check(run, NULL));
    RL_TRY(rl_run_read(run));
    RL_TRY(label(run, report));
    RL_TRY(rl_delivery_send_streams(&run->delivery));
    RL_TRY(rl_database_write_open(run, target));
    return rl_delivery_commit(&run->delivery);
}

/* What the public functions can be given. */
typedef struct {
    const char *input;
    OGRLayerH roads;
    const char *output;
    GDALDatasetH target;
    const char *work;
    rl_delegate delegate;
} ends;

static rl_status run_between(ends e, const rl_options *options, OGRLayerH *labels, char **report,
                             rl_error *error) {
    if (labels)
        *labels = NULL;
    if (report)
        *report = NULL;
    if (!(e.roads || (e.input && *e.input)) || !(e.target || (e.output && *e.output)))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "an input and an output are needed");
    if (GDALGetDriverCount() == 0)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "GDAL has no drivers: call GDALAllRegister first");
    rl_run run;
    rl_status status = rl_run_begin(&run, options, error);
    run.input_path = e.input;
    run.spill.shared_folder = e.work;
    run.delegate = e.delegate;
    if (status == RL_OK && e.roads)
        status = rl_inputs_borrow(e.roads, &run.inputs);
    if (status == RL_OK)
        status = e.target ? label_to_dataset(&run, e.target, report)
                          : label_to_path(&run, e.output, report);
    if (status == RL_OK && labels)
        *labels = run.layers[RL_LABEL_LAYER];
    if (status != RL_OK && report) {
        VSIFree(*report);
        *report = NULL;
    }
    return rl_run_end(&run, status);
}

rl_status rl_ogr_label_file(const char *input, const char *output, const rl_options *options,
                            char **report, rl_error *error) {
    return run_between((ends){.input = input, .output = output}, options, NULL, report, error);
}

rl_status rl_ogr_label_layer(OGRLayerH roads, GDALDatasetH target, const rl_options *options,
                             OGRLayerH *labels, char **report, rl_error *error) {
    return run_between((ends){.roads = roads, .target = target}, options, labels, report, error);
}

rl_status rl_ogr_label_file_into(const char *input, GDALDatasetH target, const rl_options *options,
                                 OGRLayerH *labels, char **report, rl_error *error) {
    return run_between((ends){.input = input, .target = target}, options, labels, report, error);
}

rl_status rl_ogr_label_file_shared(const char *input, const char *output, const rl_options *options,
                                   const char *work, rl_tiles_fn label_tiles, void *user,
                                   char **report, rl_error *error) {
    if (report)
        *report = NULL;
    if (!work || !*work || !label_tiles)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "a work folder and a callback are needed");
    if (options && (options->measure || options->measure_lettering))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "other processes cannot use a measure callback");
    ends e = {.input = input, .output = output, .work = work, .delegate = {label_tiles, user}};
    return run_between(e, options, NULL, report, error);
}
