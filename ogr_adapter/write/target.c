/* The rules for an output that exists already. A database keeps its other layers, a file is
 * replaced only with `overwrite`, and neither a folder nor the source ever is. */
#include "ogr_adapter/write/target.h"

#include <string.h>

#include "ogr_adapter/write/archive.h"
#include "ogr_adapter/write/database.h"
#include "ogr_adapter/write/dataset.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sources.h"

static bool is_on(const rl_run *run, const char *flag) {
    return rl_options_flag(run->options, flag);
}

/* labels.zip and labels.shp.zip hold labels.shp. labels.gpkg.zip holds labels.gpkg. */
static rl_status find_archive(rl_run *run, const char *output, rl_target *target) {
    const char **path = &target->paths[RL_LABEL_LAYER];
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

/* As GDAL does, takes a Shapefile's name without .shp for a folder of Shapefiles. */
static rl_status name_in_folder(rl_run *run, rl_target *target) {
    const char *folder = target->paths[RL_LABEL_LAYER];
    if (target->archive || rl_path_kind_of(folder) != RL_PATH_FOLDER)
        return RL_OK;
    target->dataset_count = run->layer_count;
    for (int kind = 0; kind < run->layer_count; kind++)
        RL_TRY(rl_print(&run->arena, &target->paths[kind], "%s/%s.shp", folder,
                        run->layer_names[kind]));
    return RL_OK;
}

static rl_status name_datasets(rl_run *run, rl_target *target) {
    const char *path = target->paths[RL_LABEL_LAYER];
    bool is_shapefile = rl_format_is_shapefile(target->driver);
    bool apart = run->layer_count > 1 && !rl_format_holds_layers(target->driver);
    if (!target->archive && rl_path_kind_of(path) == RL_PATH_STREAM && (apart || is_shapefile))
        return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT,
                       "%s%s needs several files, which a stream cannot carry: use --format GPKG",
                       GDALGetDriverShortName(target->driver), apart ? " with --sections" : "");
    if (is_shapefile && EQUAL(rl_path_extension(path), ".dbf"))
        return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT,
                       "%s could hold no curves: end the name in .shp", path);
    target->dataset_count = 1;
    if (is_shapefile && !EQUAL(rl_path_extension(path), ".shp"))
        return name_in_folder(run, target);
    if (!apart)
        return RL_OK;
    target->dataset_count = 2;
    return rl_print(&run->arena, &target->paths[RL_SECTION_LAYER], "%.*s_sections%s",
                    rl_path_stem_length(path), path, rl_path_extension(path));
}

/* Whether an existing output is to be opened, and not replaced. */
static bool is_database(const rl_run *run, const rl_target *target) {
    const char *path = target->paths[RL_LABEL_LAYER];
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
    const char *path = target->paths[RL_LABEL_LAYER];
    if (target->archive)
        return rl_delivery_check(&run->delivery, target->archive);
    if (rl_path_kind_of(path) == RL_PATH_FOLDER)
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "%s already exists as a folder, which is never replaced: remove it, or "
                       "choose another name",
                       path);
    for (int i = 0; i < target->dataset_count && !rl_format_connects_to(target->driver, path); i++)
        RL_TRY(rl_delivery_check(&run->delivery, target->paths[i]));
    return target->in_place ? rl_database_check(run, path) : RL_OK;
}

rl_status rl_target_plan(rl_run *run, const char *output, rl_target *target) {
    *target = (rl_target){0};
    size_t length = strlen(output);
    while (length > 1 && output[length - 1] == '/' && rl_path_kind_of(output) != RL_PATH_STREAM)
        length--;
    RL_TRY(rl_print(&run->arena, &output, "%.*s", (int)length, output));
    RL_TRY(find_archive(run, rl_path_or_standard_output(output), target));
    RL_TRY(rl_format_choose(run->options, target->paths[RL_LABEL_LAYER], &target->driver,
                            run->job.error));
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

static rl_status check_layers(rl_run *run, GDALDatasetH dataset, rl_target *target) {
    const char *path = target->paths[RL_LABEL_LAYER];
    rl_source_role role = RL_NOT_READ;
    RL_TRY(rl_source_role_of(run, path, &role));
    const char *source = role == RL_NOT_READ ? NULL : OGR_L_GetName(run->input_layer);
    bool is_file = rl_path_kind_of(path) == RL_PATH_FILE; /* a server has many addresses */
    RL_TRY(rl_dataset_check(run, dataset, source, role == RL_READ_INDIRECTLY || !is_file));
    target->replaces_database =
        role == RL_NOT_READ && !is_on(run, "update") && rl_database_is_replaceable(run, dataset);
    target->in_place = !target->replaces_database;
    return RL_OK;
}

rl_status rl_target_check(rl_run *run, rl_target *target) {
    if (target->archive) {
        RL_TRY(rl_source_protect(run, target->archive));
        return rl_archive_check(run, target);
    }
    if (!target->in_place) {
        for (int i = 0; i < target->dataset_count; i++)
            RL_TRY(check_files(run, target->driver, target->paths[i]));
        return RL_OK;
    }
    GDALDatasetH dataset = NULL;
    rl_status status = rl_database_inspect(run, target->paths[RL_LABEL_LAYER], &dataset);
    if (status == RL_OK)
        status = check_layers(run, dataset, target);
    if (dataset)
        (void)GDALClose(dataset);
    return status;
}

rl_status rl_target_check_again(rl_run *run, rl_target *target) {
    if (!target->replaces_database)
        return RL_OK;
    target->in_place = is_database(run, target);
    RL_TRY(check_writable(run, target));
    return rl_target_check(run, target);
}
