/* The report, the index and the preview take the same careful way to their places as the layers. */
#include "ogr_adapter/write/extras.h"

#include <cpl_vsi.h>
#include <string.h>

#include "ogr_adapter/text/preview.h"
#include "ogr_adapter/write/files.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/layers.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sink.h"
#include "ogr_adapter/write/sources.h"

static const char *path_of(const rl_run *run, const char *option) {
    return rl_path_or_standard_output(rl_options_get(run->options, option));
}

static rl_status check_apart(rl_run *run, const char *option, const char *other, const char *use) {
    bool same = false;
    RL_TRY(rl_path_same(&run->arena, path_of(run, option), other, &same));
    if (same && strcmp(other, "/dev/null") != 0)
        return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT, "--%s and %s would both go to %s", option,
                       use, other);
    return RL_OK;
}

static rl_status check_apart_from_dataset(rl_run *run, const char *option, GDALDriverH driver,
                                          const char *path) {
    rl_span extensions = rl_span_of(rl_format_companions(driver));
    rl_span extension;
    while (rl_span_next(&extensions, ',', &extension)) {
        const char *companion = NULL;
        RL_TRY(rl_target_companion(run, path, extension, &companion));
        RL_TRY(check_apart(run, option, companion, "the output"));
    }
    return check_apart(run, option, path, "the output");
}

/* An empty file, as mktemp makes one, has nothing to lose. */
static rl_status check_free(rl_run *run, const char *path) {
    VSIStatBufL info;
    bool is_empty =
        rl_path_kind_of(path) == RL_PATH_FILE && VSIStatL(path, &info) == 0 && info.st_size == 0;
    return is_empty ? rl_source_protect(run, path) : rl_target_check_file(run, path);
}

static rl_status check_extra(rl_run *run, const char *option, const rl_target *target) {
    const char *path = path_of(run, option);
    if (!*path)
        return RL_OK;
    for (int i = 0; target && i < target->dataset_count; i++)
        RL_TRY(check_apart_from_dataset(run, option, target->driver,
                                        target->archive ? target->archive : target->paths[i]));
    RL_TRY(rl_source_protect_previous(run, path));
    RL_TRY(check_free(run, path));
    return rl_delivery_check(&run->delivery, path);
}

/* NULL if the index cannot have that extension. */
static const char *index_format(const char *path) {
    const char *extension = rl_path_extension(path);
    if (EQUAL(extension, ".xlsx") || EQUAL(extension, ".ods"))
        return GDALGetDriverByName(extension + 1) ? extension + 1 : NULL;
    return !*extension || EQUAL(extension, ".csv") || EQUAL(extension, ".txt") ? "csv" : NULL;
}

rl_status rl_extras_check(rl_run *run, const rl_target *target) {
    const char *preview = path_of(run, "preview");
    const char *index = path_of(run, "index");
    if (*preview) {
        rl_preview_format format = RL_PREVIEW_PNG;
        RL_TRY(rl_preview_format_of(preview, &format, run->job.error));
        RL_TRY(check_apart(run, "report", preview, "--preview"));
    }
    if (*index) {
        if (!index_format(index))
            return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT,
                           "--index takes a .csv, .xlsx or .ods file, not %s. The output gets the "
                           "index as a table too, and a PDF preview ends with it",
                           index);
        RL_TRY(check_apart(run, "report", index, "--index"));
    }
    RL_TRY(check_extra(run, "report", target));
    RL_TRY(check_extra(run, "index", target));
    return check_extra(run, "preview", target);
}

static rl_status deliver(rl_run *run, const char *option, const void *bytes, size_t size) {
    const char *staged = NULL;
    RL_TRY(rl_print(&run->arena, &staged, "%s%s", run->staging, option));
    RL_TRY(rl_files_stage(run, staged, bytes, size));
    return rl_delivery_add(&run->delivery, staged, path_of(run, option), false);
}

typedef struct {
    rl_sink sink;
    rl_job *job;
} picture_sink;

/* Compressing a large picture takes seconds, in which the work may be cancelled. */
static bool take_picture(void *user, const void *bytes, size_t size) {
    picture_sink *picture = user;
    if (picture->sink.status == RL_OK)
        picture->sink.status = rl_job_poll(picture->job, 0, 0);
    return rl_sink_append(&picture->sink, bytes, size);
}

static rl_status draw_preview(rl_run *run) {
    picture_sink picture = {.sink = {.arena = &run->arena}, .job = &run->job};
    rl_preview preview = {.result = run->result,
                          .map = run->map,
                          .index = run->index.items,
                          .index_count = run->index.count,
                          .write = take_picture,
                          .write_user = &picture,
                          .job = &run->job};
    RL_TRY(rl_job_stage(&run->job, "preview", RL_PLACED, RL_DRAWN));
    RL_TRY(rl_preview_format_of(path_of(run, "preview"), &preview.format, run->job.error));
    rl_status status = rl_preview_draw(&preview, run->options, run->fonts, run->job.error);
    RL_TRY(picture.sink.status);
    RL_TRY(status);
    return deliver(run, "preview", picture.sink.bytes.items, picture.sink.bytes.count);
}

static rl_status write_index(rl_run *run) {
    /* Excel takes a CSV for UTF-8 only by its byte order mark. */
    static const char CSV_OPTIONS[] = "WRITE_BOM=YES\nLINEFORMAT=CRLF\nSTRING_QUOTING=ALWAYS";
    const char *path = path_of(run, "index");
    const char *format = index_format(path);
    const char *staged = NULL;
    RL_TRY(rl_print(&run->arena, &staged, "%sindex.%s", run->staging, format));
    (void)VSIMkdirRecursive(run->staging, 0700);
    GDALDatasetH table =
        GDALCreate(GDALGetDriverByName(format), staged, 0, 0, 0, GDT_Unknown, NULL);
    rl_new_layer layer = {.kind = RL_INDEX_LAYER,
                          .name = rl_kind_name(RL_INDEX_LAYER),
                          .options = EQUAL(format, "csv") ? CSV_OPTIONS : NULL,
                          .ignores_lco = true};
    rl_status status = rl_run_check(run, table != NULL, "create", path);
    if (status == RL_OK)
        status = rl_layer_write(run, table, layer);
    if (table)
        (void)GDALClose(table);
    run->layers[RL_INDEX_LAYER] = NULL;
    RL_TRY(status);
    RL_TRY(rl_run_check(run, true, "write", path));
    return rl_delivery_add(&run->delivery, staged, path, false);
}

rl_status rl_extras_write(rl_run *run, const char *report) {
    if (*path_of(run, "index"))
        RL_TRY(write_index(run));
    if (*path_of(run, "preview"))
        RL_TRY(draw_preview(run));
    return *path_of(run, "report") ? deliver(run, "report", report, strlen(report)) : RL_OK;
}
