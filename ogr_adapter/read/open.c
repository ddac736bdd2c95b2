/* A folder or an archive counts as one dataset with the layers of all its files. */
#include "ogr_adapter/read/open.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <ogr_api.h>
#include <string.h>

#include "ogr_adapter/read/dataset.h"

/* What an archive is searched for. The first kind that it has hides the later ones, which are then
 * likely to be notes on the data. */
static const char *const MEMBER_KINDS[] = {"shp,gpkg,gdb,fgb,geojson,pbf,osm,tab,mif,gml,kml",
                                           "json,geojsonl,csv,tsv,sqlite,gpx,dxf"};

typedef struct search {
    const rl_layer_request *request;
    const rl_options *options;
    rl_staging staging;
    rl_input_layer found; /* the first of the best rank */
    rl_layer_rank rank;
    int rivals;
    rl_error best_names, all_names;
    rl_error *error;
} search;

static void append(rl_error *list, const char *name, const char *note) {
    rl_error_set(list, "%s%s%s%s", list->message, list->message[0] ? ", " : "", name, note);
}

static void consider(search *self, rl_input_layer layer, rl_layer_rank rank) {
    if (rank > self->rank) {
        if (self->found.dataset && self->found.dataset != layer.dataset)
            GDALClose(self->found.dataset);
        self->found = layer;
        self->rank = rank;
        self->rivals = 0;
        self->best_names.message[0] = '\0';
    } else if (rank == self->rank) {
        self->rivals++;
    }
    if (rank == self->rank)
        append(&self->best_names, OGR_L_GetName(layer.layer), "");
}

/* A layer with several geometry fields is listed with each, as it can be asked for. */
static void list_layer(search *self, OGRLayerH layer) {
    if (OGR_L_GetGeomType(layer) == wkbNone) { /* its fields might only cause warnings */
        append(&self->all_names, OGR_L_GetName(layer), " (no geometry)");
        return;
    }
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer);
    int count = OGR_FD_GetGeomFieldCount(definition);
    for (int i = 0; i < count; i++) {
        OGRGeomFieldDefnH field = OGR_FD_GetGeomFieldDefn(definition, i);
        const char *type = OGRGeometryTypeToName(OGR_GFld_GetType(field));
        append(&self->all_names, OGR_L_GetName(layer),
               count > 1 ? CPLSPrintf("(%s) (%s)", OGR_GFld_GetNameRef(field), type)
                         : CPLSPrintf(" (%s)", type));
    }
}

static rl_status search_file(search *self, const char *path, bool is_only_file) {
    const rl_layer_request *request = self->request;
    GDALDatasetH dataset = NULL;
    RL_TRY(rl_dataset_open(&self->staging, path, request->open_options,
                           request->use == RL_USE_ROADS, self->options, &dataset, self->error));
    rl_input_layer named = {0};
    if (request->layer[0])
        named = rl_layer_named(dataset, request->layer, request->use);
    if (named.layer)
        consider(self, named, RL_RANK_FIT);
    int count = named.layer ? 0 : GDALDatasetGetLayerCount(dataset);
    for (int i = 0; i < count; i++) {
        rl_input_layer own = {.dataset = dataset, .layer = GDALDatasetGetLayer(dataset, i)};
        if (own.layer)
            list_layer(self, own.layer);
        if (!own.layer || request->layer[0])
            continue;
        rl_layer_rank rank =
            rl_layer_rank_for(request->use, self->options, is_only_file && count == 1, &own);
        consider(self, own, rank);
    }
    if (self->found.dataset != dataset)
        GDALClose(dataset);
    return RL_OK;
}

static int compare_texts(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* The paths of the files of one kind, sorted, for CSLDestroy. */
static char **members(const char *folder, char **names, const char *extensions) {
    char **paths = NULL;
    for (char **name = names; name && *name; name++) {
        size_t length = strlen(*name);
        if (length > 0 && (*name)[length - 1] == '/')
            (*name)[length - 1] = '\0';
        if (CPLGetFilename(*name)[0] != '.' && /* macOS adds a "._" twin of each file */
            rl_span_index(rl_span_of(CPLGetExtension(*name)), extensions) >= 0)
            paths = CSLAddString(paths, CPLFormFilename(folder, *name, NULL));
    }
    rl_sort(paths, (size_t)CSLCount(paths), sizeof *paths, compare_texts);
    return paths;
}

static rl_status search_path(search *self, const char *path) {
    VSIStatBufL file;
    bool is_archive = STARTS_WITH(path, "/vsizip/") || STARTS_WITH(path, "/vsitar/");
    bool is_folder = !EQUAL(CPLGetExtension(path), "gdb") && VSIStatL(path, &file) == 0 &&
                     (VSI_ISDIR(file.st_mode) || EQUAL(CPLGetExtension(path), "zip"));
    char **names = !is_folder ? NULL : is_archive ? VSIReadDirRecursive(path) : VSIReadDir(path);
    char **paths = members(path, names, is_archive ? MEMBER_KINDS[0] : "shp");
    if (!paths && is_archive)
        paths = members(path, names, MEMBER_KINDS[1]);
    CSLDestroy(names);
    rl_status status = paths ? RL_OK : search_file(self, path, true);
    for (char **member = paths; status == RL_OK && member && *member; member++)
        status = search_file(self, *member, member == paths && !member[1]);
    CSLDestroy(paths);
    return status;
}

bool rl_path_is_stream(const char *path) {
    VSIStatBufL file;
    return strstr(path, "/vsistdin") || (!STARTS_WITH(path, "/vsi") && VSIStatL(path, &file) == 0 &&
                                         !VSI_ISREG(file.st_mode) && !VSI_ISDIR(file.st_mode));
}

/* The path under which GDAL sees into a stream or a compressed file. */
static rl_status readable_path(search *self, const char **path) {
    rl_arena *arena = &self->staging.arena;
    if (rl_path_is_stream(*path)) {
        const char *input = strstr(*path, "/vsistdin"); /* may follow a driver's name */
        const char *prefix = rl_arena_text(arena, *path, input ? (size_t)(input - *path) : 0);
        const char *copy = NULL;
        RL_TRY(rl_stage_stream(&self->staging, input ? "/vsistdin/" : *path, &copy, self->error));
        *path = prefix ? rl_text_join(arena, prefix, copy) : NULL;
    }
    VSIStatBufL file;
    if (*path && EQUAL(CPLGetExtension(*path), "zip") && !STARTS_WITH(*path, "/vsizip/") &&
        VSIStatL(*path, &file) == 0)
        *path = rl_text_join(arena, "/vsizip/", *path);
    else if (*path && EQUAL(CPLGetExtension(*path), "gz") && !STARTS_WITH(*path, "/vsigzip/") &&
             VSIStatL(*path, &file) == 0)
        *path = rl_text_join(arena, "/vsigzip/", *path);
    return *path ? RL_OK : RL_ERROR_MEMORY;
}

static rl_status find_layer(search *self) {
    const rl_layer_request *request = self->request;
    static const char *const WANTED[] = {[RL_USE_ROADS] = "line layer",
                                         [RL_USE_SHAPES] = "layer",
                                         [RL_USE_FRAMES] = "polygon layer",
                                         [RL_USE_LABELS] = "label layer"};
    const char *wanted = WANTED[request->use];
    const char *path = request->path;
    RL_TRY(readable_path(self, &path));
    RL_TRY(search_path(self, path));
    const char *all = self->all_names.message[0] ? self->all_names.message : "none";
    if (!self->found.layer && request->layer[0])
        return RL_FAIL(self->error, RL_ERROR_INPUT, "%s has no layer \"%s\"; its layers are: %s",
                       request->path, request->layer, all);
    if (!self->found.layer)
        return RL_FAIL(self->error, RL_ERROR_INPUT, "%s has no %s; its layers are: %s",
                       request->path, request->use == RL_USE_SHAPES ? "geometry" : wanted, all);
    if (self->rivals > 0 && request->layer[0])
        return RL_FAIL(self->error, RL_ERROR_INPUT,
                       "%s has several files with a layer \"%s\": name one, as in %s/FILE",
                       request->path, request->layer, path);
    if (self->rivals > 0)
        return RL_FAIL(self->error, RL_ERROR_INPUT, "%s has several %ss: choose with %s from %s",
                       request->path, wanted, request->how_to_choose, self->best_names.message);
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(self->found.layer);
    if (OGR_FD_GetGeomFieldCount(definition) > 1 && !strchr(request->layer, '('))
        rl_notify(self->options,
                  "the layer \"%s\" has several geometry fields, and %s is read; to choose, name "
                  "the layer as LAYER(FIELD)",
                  OGR_L_GetName(self->found.layer),
                  OGR_GFld_GetNameRef(OGR_FD_GetGeomFieldDefn(definition, self->found.geometry)));
    return RL_OK;
}

rl_status rl_layer_open(const rl_layer_request *request, const rl_options *options,
                        rl_input_layer *found, rl_error *error) {
    search self = {.request = request, .options = options, .error = error};
    rl_status status = find_layer(&self);
    if (status != RL_OK && self.found.dataset)
        GDALClose(self.found.dataset);
    *found = status == RL_OK ? self.found : (rl_input_layer){0};
    rl_staging_finish(&self.staging, found->dataset ? GDALGetDescription(found->dataset) : NULL);
    return status;
}

void rl_layer_close(GDALDatasetH dataset) {
    if (!dataset)
        return;
    char *path = CPLStrdup(GDALGetDescription(dataset));
    GDALClose(dataset);
    rl_staging_remove(path);
    CPLFree(path);
}
