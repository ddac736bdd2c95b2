/* The report and the preview take the same careful way to their places as the layers. */
#include "ogr_adapter/write/extras.h"

#include <cpl_vsi.h>
#include <string.h>

#include "ogr_adapter/text/preview.h"
#include "ogr_adapter/write/files.h"
#include "ogr_adapter/write/format.h"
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
    RL_TRY(check_free(run, path));
    return rl_delivery_check(&run->delivery, path);
}

rl_status rl_extras_check(rl_run *run, const rl_target *target) {
    const char *preview = path_of(run, "preview");
    if (*preview) {
        rl_preview_format format = RL_PREVIEW_PNG;
        RL_TRY(rl_preview_format_of(preview, &format, run->job.error));
        RL_TRY(check_apart(run, "report", preview, "--preview"));
    }
    RL_TRY(check_extra(run, "report", target));
    return check_extra(run, "preview", target);
}

static rl_status deliver(rl_run *run, const char *option, const void *bytes, size_t size) {
    const char *staged = NULL;
    RL_TRY(rl_print(&run->arena, &staged, "%s%s", run->staging, option));
    RL_TRY(rl_files_stage(run, staged, bytes, size));
    return rl_delivery_add(&run->delivery, staged, path_of(run, option), false);
}

static const double *road_at(const void *roads, size_t index, size_t *point_count) {
    return rl_roads_line(roads, index, point_count);
}

static bool road_is_named(const void *roads, size_t index) {
    return rl_roads_line_named(roads, index);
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
                          .units_per_metre = rl_roads_describe(run->roads)->units_per_metre,
                          .road = road_at,
                          .road_is_named = road_is_named,
                          .road_user = run->roads,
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

rl_status rl_extras_write(rl_run *run, const char *report) {
    if (*path_of(run, "preview"))
        RL_TRY(draw_preview(run));
    return *path_of(run, "report") ? deliver(run, "report", report, strlen(report)) : RL_OK;
}
