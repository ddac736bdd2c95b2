/* Stages datasets, with the .qml of a Shapefile, and sends each staged file on its way. */
#include "ogr_adapter/write/files.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>

#include "ogr_adapter/write/archive.h"
#include "ogr_adapter/write/dataset.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/layers.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/stale.h"
#include "ogr_adapter/write/styles.h"
#include "ogr_adapter/write/verbatim.h"

enum {
    MAX_STYLE_BYTES = 1 << 26
};

/* One dataset on its way from `folder` in the staging to `path`. */
typedef struct {
    GDALDriverH driver;
    const char *path;
    const char *folder; /* with its last slash */
    const char *staged; /* the main file; NULL if the dataset is only removed */
    rl_kinds kinds;
    const rl_target *target;
} staging;

rl_status rl_files_stage(rl_run *run, const char *path, const void *bytes, size_t size) {
    const char *folder = NULL;
    RL_TRY(rl_print(&run->arena, &folder, "%.*s", rl_path_folder_length(path) - 1, path));
    (void)VSIMkdirRecursive(folder, 0700);
    VSILFILE *file = VSIFOpenL(path, "wb");
    bool written = file && VSIFWriteL(bytes, 1, size, file) == size;
    return rl_run_check(run, file && VSIFCloseL(file) == 0 && written, "write", path);
}

/* The style beside the Shapefile that is replaced. `*qml` is NULL if there is none. */
static rl_status read_earlier_qml(rl_run *run, const staging *s, const char **qml) {
    const char *path = NULL;
    GByte *bytes = NULL;
    RL_TRY(rl_target_companion(run, s->path, rl_span_of("qml"), &path));
    if (s->target->archive || rl_path_kind_of(path) != RL_PATH_FILE)
        return RL_OK;
    bool was_read = VSIIngestFile(NULL, path, &bytes, NULL, MAX_STYLE_BYTES);
    rl_status status = was_read ? rl_print(&run->arena, qml, "%s", (const char *)bytes)
                                : rl_run_check(run, false, "read", path);
    VSIFree(bytes);
    return status;
}

static rl_status stage_qml(rl_run *run, const staging *s, rl_layer_kind kind) {
    const char *earlier = NULL;
    const char *qml = NULL;
    const char *path = NULL;
    if (rl_path_kind_of(s->staged) == RL_PATH_FOLDER) {
        RL_TRY(
            rl_print(&run->arena, &path, "%s/%s.qml", s->staged, OGR_L_GetName(run->layers[kind])));
    } else {
        RL_TRY(rl_target_companion(run, s->staged, rl_span_of("qml"), &path));
        RL_TRY(read_earlier_qml(run, s, &earlier));
    }
    RL_TRY(rl_styles_text(run, kind, earlier, &qml));
    return rl_files_stage(run, path, qml, strlen(qml));
}

static rl_status fill(rl_run *run, const staging *s, GDALDatasetH dataset) {
    bool in_transaction = rl_dataset_begin(run, dataset);
    rl_status status = rl_dataset_fill(run, dataset, s->kinds);
    RL_TRY(in_transaction ? rl_dataset_finish(run, dataset, s->path, status) : status);
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS && rl_format_is_shapefile(s->driver); kind++)
        if (rl_kinds_have(s->kinds, kind))
            RL_TRY(stage_qml(run, s, kind));
    return RL_OK;
}

/* The caller closes the dataset, even after a failure. */
static rl_status create(rl_run *run, const staging *s, GDALDatasetH *dataset) {
    char **options = NULL;
    const char *parent = NULL;
    RL_TRY(rl_format_dataset_options(&run->arena, run->options, &options));
    RL_TRY(rl_print(&run->arena, &parent, "%.*s", rl_path_folder_length(s->staged) - 1, s->staged));
    (void)VSIMkdirRecursive(parent, 0700);
    *dataset = GDALCreate(s->driver, s->staged, 0, 0, 0, GDT_Unknown, options);
    return rl_run_check(run, *dataset != NULL, "create", s->path);
}

static rl_status stage(rl_run *run, const staging *s) {
    GDALDatasetH dataset = NULL;
    rl_status status = create(run, s, &dataset);
    if (status == RL_OK)
        status = fill(run, s, dataset);
    if (dataset)
        (void)GDALClose(dataset);
    RL_TRY(status);
    bool written =
        rl_path_kind_of(s->staged) != RL_PATH_ABSENT && rl_verbatim_finish(s->driver, s->staged);
    return rl_run_check(run, written, "write", s->path);
}

/* Checks again, since a file may have appeared during the work. */
static rl_status deliver(rl_run *run, const char *source, const char *path, bool set) {
    RL_TRY(rl_target_check_file(run, path));
    return rl_delivery_add(&run->delivery, source, path, set);
}

static rl_status deliver_companion(rl_run *run, const staging *s, const char *name) {
    const char *source = NULL;
    const char *path = NULL;
    RL_TRY(rl_print(&run->arena, &source, "%s%s", s->folder, name));
    RL_TRY(rl_print(&run->arena, &path, "%.*s%s", rl_path_folder_length(s->path), s->path, name));
    return deliver(run, source, path, true);
}

/* An index or a .prj of the former Shapefile would be taken for the new one's. */
static rl_status remove_stale_companions(rl_run *run, const staging *s) {
    rl_span extensions = rl_span_of(rl_format_companions(s->driver));
    rl_span extension;
    while (rl_span_next(&extensions, ',', &extension)) {
        const char *staged = NULL;
        const char *path = NULL;
        RL_TRY(rl_target_companion(run, s->path, extension, &path));
        if (s->staged)
            RL_TRY(rl_target_companion(run, s->staged, extension, &staged));
        bool is_replaced = staged && rl_path_kind_of(staged) != RL_PATH_ABSENT;
        if (!is_replaced && rl_path_kind_of(path) == RL_PATH_FILE)
            RL_TRY(deliver(run, NULL, path, true));
    }
    return RL_OK;
}

/* SQLite would apply what a former database of that name has left to the new one. */
static rl_status remove_stale_logs(rl_run *run, const staging *s) {
    static const char *const ENDINGS[] = {"-journal", "-wal", "-shm"};
    const char *database = NULL;
    RL_TRY(rl_path_resolve(&run->arena, s->path, &database));
    for (size_t i = 0; i < RL_COUNT_OF(ENDINGS); i++) {
        const char *path = NULL;
        RL_TRY(rl_print(&run->arena, &path, "%s%s", database, ENDINGS[i]));
        if (rl_path_kind_of(path) == RL_PATH_FILE)
            RL_TRY(rl_delivery_add(&run->delivery, NULL, path, true));
    }
    return RL_OK;
}

static rl_status deliver_all(rl_run *run, const staging *s) {
    if (rl_path_kind_of(s->path) == RL_PATH_STREAM) /* it goes without a schema file or the like */
        return deliver(run, s->staged, s->path, false);
    RL_TRY(rl_format_is_sqlite(s->driver) ? remove_stale_logs(run, s)
                                          : remove_stale_companions(run, s));
    char **names = VSIReadDir(s->folder);
    rl_status status = RL_OK;
    bool set = false;
    for (char **name = names; status == RL_OK && name && *name; name++) {
        bool is_link = strcmp(*name, ".") == 0 || strcmp(*name, "..") == 0; /* only on disk */
        if (is_link || strcmp(*name, rl_path_name(s->staged)) == 0)
            continue;
        status = deliver_companion(run, s, *name);
        set = true;
    }
    CSLDestroy(names);
    RL_TRY(status);
    if (!s->target->is_shared)
        return deliver(run, s->staged, s->path, set);
    RL_TRY(rl_delivery_add(&run->delivery, s->staged, s->path, set));
    rl_delivery_guard(&run->delivery, s->target->found);
    return RL_OK;
}

/* Drivers go by the extension, and name a lone layer after its file. */
static rl_status name_staged(rl_run *run, const rl_target *target, staging *s) {
    const char *name = target->archive ? s->path : rl_path_name(s->path);
    if (rl_format_is_shapefile(s->driver) && EQUAL(rl_path_extension(name), ".shp"))
        return rl_print(&run->arena, &s->staged, "%s%.*s.shp", s->folder, rl_path_stem_length(name),
                        name); /* the driver knows only lower case */
    if (target->archive || rl_path_kind_of(s->path) != RL_PATH_STREAM)
        return rl_print(&run->arena, &s->staged, "%s%s", s->folder, name);
    const char *extensions = GDALGetMetadataItem(s->driver, GDAL_DMD_EXTENSIONS, NULL);
    return rl_print(&run->arena, &s->staged, "%slabels.%.*s", s->folder,
                    extensions ? (int)strcspn(extensions, " ") : 0, extensions ? extensions : "");
}

/* These formats name a CRS by its code, and GDAL leaves out one that has none. */
static void warn_of_lost_crs(rl_run *run, const staging *s, char **layer_options) {
    OGRSpatialReferenceH crs = rl_roads_describe(run->roads)->crs;
    bool is_geojson = rl_format_is(s->driver, "GeoJSON");
    if (!crs || OSRGetAuthorityCode(crs, NULL) || !(is_geojson || rl_format_is(s->driver, "GML")) ||
        CSLFetchBoolean(layer_options, "RFC7946", FALSE))
        return;
    rl_notify(run->options,
              "%s will not say its CRS, which has no EPSG code, so readers may put the labels in "
              "the wrong place: write a GeoPackage%s",
              s->path, is_geojson ? ", or pass --lco RFC7946=YES for longitude and latitude" : "");
}

rl_status rl_files_rehearse(rl_run *run, const rl_target *target) {
    staging s = {.driver = target->driver, .path = target->paths[0], .target = target};
    if (rl_format_connects_to(s.driver, s.path))
        return RL_OK;
    char **options = NULL;
    RL_TRY(rl_format_layer_options(&run->arena, run->options, s.driver, NULL, &options));
    warn_of_lost_crs(run, &s, options);
    RL_TRY(rl_print(&run->arena, &s.folder, "%srehearsal/", run->staging));
    RL_TRY(name_staged(run, target, &s));
    GDALDatasetH dataset = NULL;
    rl_gdal_log before = run->log;
    rl_status status = create(run, &s, &dataset);
    if (status == RL_OK)
        status = rl_layer_rehearse(run, dataset);
    if (dataset)
        (void)GDALClose(dataset);
    run->log = before; /* warnings will come again, and some drivers dislike an empty layer */
    return status;
}

static rl_status remove_stale_siblings(rl_run *run, const rl_target *target) {
    rl_stale_files stale;
    RL_TRY(rl_stale_find(run, target, "", &stale));
    for (int i = 0; i < stale.count; i++) {
        RL_TRY(remove_stale_companions(
            run, &(staging){.driver = target->driver, .path = stale.paths[i]}));
        RL_TRY(deliver(run, NULL, stale.paths[i], true));
    }
    return RL_OK;
}

rl_status rl_files_write(rl_run *run, const rl_target *target) {
    staging s = {.driver = target->driver, .target = target};
    for (int i = 0; i < target->dataset_count; i++) {
        s.path = target->paths[i];
        s.kinds = target->kinds[i];
        RL_TRY(rl_print(&run->arena, &s.folder, "%s%d-%d/", run->staging, target->attempts,
                        target->archive ? 0 : i));
        RL_TRY(name_staged(run, target, &s));
        RL_TRY(stage(run, &s));
        if (!target->archive)
            RL_TRY(deliver_all(run, &s));
    }
    return target->archive ? rl_archive_deliver(run, target, s.folder)
                           : remove_stale_siblings(run, target);
}
