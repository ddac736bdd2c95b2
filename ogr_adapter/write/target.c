/* The rules for an output that exists already. A database keeps its other layers, a file is
 * replaced only with `overwrite`, and neither a folder nor the source ever is. */
#include "ogr_adapter/write/target.h"

#include <string.h>

#include "ogr_adapter/web/zooms.h"
#include "ogr_adapter/write/archive.h"
#include "ogr_adapter/write/database.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sources.h"

static bool is_on(const rl_run *run, const char *flag) {
    return rl_options_flag(run->options, flag);
}

/* labels.zip and labels.shp.zip hold labels.shp. labels.gpkg.zip holds labels.gpkg. */
static rl_status find_archive(rl_run *run, const char *output, rl_target *target) {
    const char **path = &target->paths[0];
    *path = output;
    RL_TRY(rl_path_split_zip(&run->arena, output, &target->archive, path));
    const char *extension = rl_path_extension(output);
    if (!target->archive && (EQUAL(extension, ".zip") || EQUAL(extension, ".shz"))) {
        target->archive = output;
        *path = "";
    }
    if (!target->archive || **path)
        return RL_OK;
    const char *name = rl_path_name(target->archive);
    RL_TRY(rl_print(&run->arena, path, "%.*s", rl_path_stem_length(name), name));
    if (!*rl_path_extension(*path) && !*rl_options_get(run->options, "format"))
        RL_TRY(rl_print(&run->arena, path, "%s.shp", *path));
    return RL_OK;
}

static rl_status name_sibling(rl_run *run, rl_target *target, rl_layer_kind kind, bool in_folder) {
    const char *labels = target->paths[0];
    const char **path = &target->siblings[kind];
    if (in_folder)
        return rl_print(&run->arena, path, "%.*s%s.shp", rl_path_folder_length(labels), labels,
                        run->layer_names[kind]);
    return rl_print(&run->arena, path, "%.*s_%s%s", rl_path_stem_length(labels), labels,
                    rl_kind_name(kind), rl_path_extension(labels));
}

/* Gives each layer a file of its own. In a folder of Shapefiles, it has the layer's name. */
static rl_status name_siblings(rl_run *run, rl_target *target, bool in_folder) {
    target->kinds[0] = rl_kinds_of(RL_LABEL_LAYER);
    for (rl_layer_kind kind = RL_LABEL_LAYER + 1; kind < RL_LAYER_KINDS; kind++) {
        if (kind == RL_INDEX_LAYER) /* --index names its file */
            continue;
        RL_TRY(name_sibling(run, target, kind, in_folder));
        if (rl_kinds_have(run->kinds, kind)) {
            target->kinds[target->dataset_count] = rl_kinds_of(kind);
            target->paths[target->dataset_count++] = target->siblings[kind];
        }
    }
    return RL_OK;
}

/* A stream carries one file. Sections were asked for by name, and the other layers only implied. */
static rl_status fit_into_stream(rl_run *run, rl_target *target) {
    const char *format = GDALGetDriverShortName(target->driver);
    bool has_sections = rl_kinds_have(run->kinds, RL_SECTION_LAYER);
    if (has_sections || rl_format_is_shapefile(target->driver))
        return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT,
                       "%s%s needs several files, which a stream cannot carry: use --format GPKG",
                       format, has_sections ? " with --sections" : "");
    target->kinds[0] = rl_kinds_of(RL_LABEL_LAYER);
    for (rl_layer_kind kind = RL_LABEL_LAYER + 1; kind < RL_LAYER_KINDS; kind++)
        if (rl_kinds_have(run->kinds, kind) && kind != RL_INDEX_LAYER)
            rl_notify(run->options,
                      "the layer \"%s\" is left out, since a %s stream holds one layer: write to a "
                      "file, or use --format GPKG",
                      run->layer_names[kind], format);
    return RL_OK;
}

static rl_status name_datasets(rl_run *run, rl_target *target) {
    const char *path = target->paths[0];
    bool is_shapefile = rl_format_is_shapefile(target->driver);
    target->dataset_count = 1;
    target->kinds[0] = run->kinds;
    if (rl_format_holds_layers(target->driver))
        return RL_OK;
    if (!target->archive && rl_path_kind_of(path) == RL_PATH_STREAM)
        return fit_into_stream(run, target);
    if (is_shapefile && EQUAL(rl_path_extension(path), ".dbf"))
        return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT,
                       "%s could hold no curves: end the name in .shp", path);
    /* As GDAL does, take a Shapefile's name without .shp for a folder of Shapefiles. */
    bool in_folder = is_shapefile && !EQUAL(rl_path_extension(path), ".shp");
    if (in_folder && (target->archive || rl_path_kind_of(path) != RL_PATH_FOLDER)) {
        target->kinds[0] &= ~rl_kinds_of(RL_INDEX_LAYER); /* the driver makes the folder */
        return RL_OK;
    }
    if (in_folder)
        RL_TRY(rl_print(&run->arena, &target->paths[0], "%s/%s.shp", path,
                        run->layer_names[RL_LABEL_LAYER]));
    return name_siblings(run, target, in_folder);
}

/* Whether an existing output is to be opened, and not replaced. */
static bool is_database(const rl_run *run, const rl_target *target) {
    const char *path = target->paths[0];
    if (target->archive)
        return false;
    if (rl_format_connects_to(target->driver, path))
        return true;
    if (rl_path_kind_of(path) != RL_PATH_FILE || !rl_format_holds_layers(target->driver))
        return false;
    return is_on(run, "update") ||
           (is_on(run, "overwrite") && rl_format_is_sqlite(target->driver) &&
            rl_database_is_sqlite(path));
}

static rl_status check_writable(rl_run *run, const rl_target *target) {
    const char *path = target->paths[0];
    if (target->archive)
        return rl_delivery_check(&run->delivery, target->archive);
    if (rl_path_kind_of(path) == RL_PATH_FOLDER)
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "%s already exists as a folder, which is never replaced: remove it, or "
                       "choose another name",
                       path);
    for (int i = 0; i < target->dataset_count && !rl_format_connects_to(target->driver, path); i++)
        RL_TRY(rl_delivery_check(&run->delivery, target->paths[i]));
    return target->in_place ? rl_database_check_lock(run, path) : RL_OK;
}

rl_status rl_target_plan(rl_run *run, const char *output, rl_target *target) {
    *target = (rl_target){0};
    size_t length = strlen(output);
    while (length > 1 && output[length - 1] == '/' && rl_path_kind_of(output) != RL_PATH_STREAM)
        length--;
    RL_TRY(rl_print(&run->arena, &output, "%.*s", (int)length, output));
    if (STARTS_WITH(output, "postgres://")) /* libpq takes both spellings, and GDAL only one */
        RL_TRY(rl_print(&run->arena, &output, "postgresql%s", output + strlen("postgres")));
    RL_TRY(find_archive(run, rl_path_or_standard_output(output), target));
    RL_TRY(rl_format_choose(run->options, target->paths[0], &target->driver, run->job.error));
    RL_TRY(rl_zooms_apply(run->options, target->driver, run->job.error));
    if (rl_zooms_needed_by(target->driver)) { /* rl_site_check does the rest */
        target->dataset_count = 1;
        return RL_OK;
    }
    RL_TRY(name_datasets(run, target));
    target->in_place = is_database(run, target);
    return check_writable(run, target);
}

rl_status rl_target_check_file(rl_run *run, const char *path) {
    rl_path_kind kind = rl_path_kind_of(path);
    if (kind == RL_PATH_ABSENT || kind == RL_PATH_STREAM)
        return RL_OK;
    if (kind == RL_PATH_FOLDER)
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT, "cannot write %s: it is a folder", path);
    RL_TRY(rl_source_protect(run, path));
    if (!is_on(run, "overwrite"))
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "%s already exists: pass --overwrite to replace it", path);
    return rl_delivery_check(&run->delivery, path);
}

rl_status rl_target_companion(rl_run *run, const char *path, rl_span extension,
                              const char **companion) {
    return rl_print(&run->arena, companion, "%.*s.%.*s", rl_path_stem_length(path), path,
                    (int)extension.length, extension.text);
}

static rl_status check_files(rl_run *run, GDALDriverH driver, const char *path) {
    if (rl_path_kind_of(path) == RL_PATH_FILE && !is_on(run, "overwrite") &&
        rl_format_is_sqlite(driver))
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "%s already exists: pass --update to add the labels to it, or --overwrite "
                       "to replace earlier ones. Both keep its other layers",
                       path);
    RL_TRY(rl_target_check_file(run, path));
    rl_span extensions = rl_span_of(rl_format_companions(driver));
    rl_span extension;
    while (rl_span_next(&extensions, ',', &extension)) {
        const char *companion = NULL;
        RL_TRY(rl_target_companion(run, path, extension, &companion));
        RL_TRY(rl_target_check_file(run, companion));
    }
    return RL_OK;
}

static rl_status check_layers(rl_run *run, const char *path) {
    rl_source_role role = RL_NOT_READ;
    RL_TRY(rl_source_role_of(run, path, &role));
    if (role != RL_NOT_READ)
        RL_TRY(rl_source_note_layers(run));
    bool is_file = rl_path_kind_of(path) == RL_PATH_FILE; /* a server has many addresses */
    run->spares_foreign = role == RL_READ_INDIRECTLY || !is_file;
    if (*rl_options_get(run->options, "co"))
        rl_notify(run->options, "--co plays no part, since %s exists already", path);
    return rl_database_check_layers(run, path);
}

rl_status rl_target_check(rl_run *run, rl_target *target) {
    if (target->archive) {
        RL_TRY(rl_source_protect(run, target->archive));
        return rl_archive_check(run, target);
    }
    rl_status status = RL_OK;
    for (int i = 0; !target->in_place && status == RL_OK && i < target->dataset_count; i++)
        status = check_files(run, target->driver, target->paths[i]);
    if (status != RL_OK) /* another run may have made the database just now */
        target->in_place = is_database(run, target);
    return target->in_place ? check_layers(run, target->paths[0]) : status;
}

rl_status rl_target_check_again(rl_run *run, rl_target *target) {
    target->attempts++;
    if (target->in_place || !(target->archive || rl_format_is_sqlite(target->driver)))
        return RL_OK;
    target->found = rl_path_stamp_of(target->archive ? target->archive : target->paths[0]);
    target->is_shared = true;
    target->in_place = is_database(run, target);
    return target->in_place ? RL_OK : rl_target_check(run, target);
}
