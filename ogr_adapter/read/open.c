/* A folder or an archive counts as one dataset with the layers of all its files. */
#include "ogr_adapter/read/open.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <ogr_api.h>
#include <string.h>

#include "ogr_adapter/read/dataset.h"
#include "ogr_adapter/read/encoding.h"

enum {
    FEATURES_SEARCHED = 1000
};

/* What an archive is searched for. The first kind that it has hides the later ones, which are then
 * likely to be notes on the data. */
static const char *const MEMBER_KINDS[] = {"shp,gpkg,gdb,fgb,geojson,pbf,osm,tab,mif,gml,kml",
                                           "json,geojsonl,csv,tsv,sqlite,gpx,dxf"};

typedef struct search {
    const rl_layer_request *request;
    const rl_options *options;
    rl_staging staging;
    GDALDatasetH dataset;
    OGRLayerH layer; /* the first of the best rank */
    int rank;
    int rivals;
    rl_error best_names, all_names;
    rl_error *error;
} search;

enum {
    UNFIT,
    RANK_MAY_HAVE_LINES,
    RANK_OWN_OUTPUT,
    RANK_FIT
};

static bool is_line_type(OGRwkbGeometryType type) {
    return OGR_GT_IsCurve(type) || OGR_GT_IsSubClassOf(wkbFlatten(type), wkbMultiCurve);
}

static bool starts_with_a_line(OGRLayerH layer) {
    bool found = false;
    for (int i = 0; i < FEATURES_SEARCHED && !found; i++) {
        OGRFeatureH feature = OGR_L_GetNextFeature(layer);
        if (!feature)
            break;
        OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
        found = geometry && OGR_G_GetDimension(geometry) == 1;
        OGR_F_Destroy(feature);
    }
    OGR_L_ResetReading(layer);
    return found;
}

static bool has_field(OGRLayerH layer, const char *name) {
    return OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), name) >= 0;
}

/* Labels and sections of an earlier run may lie beside their roads. */
static bool is_own_output(OGRLayerH layer) {
    return (has_field(layer, "text") && has_field(layer, "font_size") &&
            has_field(layer, "sections")) ||
           (has_field(layer, "identified") && has_field(layer, "reason"));
}

static int rank_of(const search *self, GDALDatasetH dataset, OGRLayerH layer, bool is_alone) {
    const rl_layer_request *request = self->request;
    OGRwkbGeometryType type = wkbFlatten(OGR_L_GetGeomType(layer));
    if (request->layer[0])
        return EQUAL(OGR_L_GetName(layer), request->layer) ? RANK_FIT : UNFIT;
    if (type == wkbNone)
        return UNFIT;
    if (!request->needs_lines)
        return RANK_FIT;
    if (rl_dataset_is(dataset, "OSM"))
        return EQUAL(OGR_L_GetName(layer), "lines") ? RANK_FIT : UNFIT;
    bool is_mixed = type == wkbUnknown || type == wkbGeometryCollection;
    if (is_line_type(type) || (is_mixed && !is_alone && starts_with_a_line(layer)))
        return is_own_output(layer) ? RANK_OWN_OUTPUT : RANK_FIT;
    return is_mixed ? RANK_MAY_HAVE_LINES : UNFIT;
}

static void append(rl_error *list, const char *name, const char *note) {
    rl_error_set(list, "%s%s%s%s", list->message, list->message[0] ? ", " : "", name, note);
}

static rl_status search_file(search *self, const char *path, bool is_only_file) {
    GDALDatasetH dataset = NULL;
    RL_TRY(rl_dataset_open(&self->staging, path, self->request->open_options, self->options,
                           &dataset, self->error));
    int count = GDALDatasetGetLayerCount(dataset);
    for (int i = 0; i < count; i++) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        if (!layer)
            continue;
        int rank = rank_of(self, dataset, layer, is_only_file && count == 1);
        OGRwkbGeometryType type = OGR_L_GetGeomType(layer);
        append(&self->all_names, OGR_L_GetName(layer),
               CPLSPrintf(" (%s)", type == wkbNone ? "no geometry" : OGRGeometryTypeToName(type)));
        if (rank > self->rank) {
            if (self->dataset && self->dataset != dataset)
                GDALClose(self->dataset);
            self->dataset = dataset;
            self->layer = layer;
            self->rank = rank;
            self->rivals = 0;
            self->best_names.message[0] = '\0';
        } else if (rank == self->rank) {
            self->rivals++;
        }
        if (rank == self->rank)
            append(&self->best_names, OGR_L_GetName(layer), "");
    }
    if (self->dataset != dataset)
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
    const char *path = request->path;
    RL_TRY(readable_path(self, &path));
    RL_TRY(search_path(self, path));
    const char *all = self->all_names.message[0] ? self->all_names.message : "none";
    if (!self->layer && request->layer[0])
        return RL_FAIL(self->error, RL_ERROR_INPUT, "%s has no layer \"%s\"; its layers are: %s",
                       request->path, request->layer, all);
    if (!self->layer)
        return RL_FAIL(self->error, RL_ERROR_INPUT, "%s has no %s; its layers are: %s",
                       request->path, request->needs_lines ? "line layer" : "geometry", all);
    if (self->rivals > 0 && request->layer[0])
        return RL_FAIL(self->error, RL_ERROR_INPUT,
                       "%s has several files with a layer \"%s\": name one, as in %s/FILE",
                       request->path, request->layer, path);
    if (self->rivals > 0)
        return RL_FAIL(self->error, RL_ERROR_INPUT, "%s has several %s: choose with %s from %s",
                       request->path, request->needs_lines ? "line layers" : "layers",
                       request->how_to_choose, self->best_names.message);
    /* Otherwise the driver piles up the features of the other layers, until it gives up. */
    if (rl_dataset_is(self->dataset, "OSM"))
        GDALDatasetExecuteSQL(self->dataset,
                              CPLSPrintf("SET interest_layers = %s", OGR_L_GetName(self->layer)),
                              NULL, NULL);
    return RL_OK;
}

rl_status rl_layer_open(const rl_layer_request *request, const rl_options *options,
                        GDALDatasetH *dataset, OGRLayerH *layer, rl_error *error) {
    search self = {.request = request, .options = options, .error = error};
    rl_status status = find_layer(&self);
    if (status != RL_OK && self.dataset)
        GDALClose(self.dataset);
    *dataset = status == RL_OK ? self.dataset : NULL;
    *layer = status == RL_OK ? self.layer : NULL;
    rl_staging_finish(&self.staging, *dataset ? GDALGetDescription(*dataset) : NULL);
    return status;
}

/* The reader switches on the fields that it needs. It cannot switch off the others itself, since
 * a layer from elsewhere may have a filter that reads them. */
static void switch_off_fields(OGRLayerH layer) {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer);
    char **names = NULL;
    for (int i = 0; i < OGR_FD_GetFieldCount(definition); i++) {
        const char *name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i));
        if (rl_text_is_ascii(name) && OGR_FD_GetFieldIndex(definition, name) == i)
            names = CSLAddString(names, name);
    }
    OGR_L_SetIgnoredFields(layer, (const char **)names);
    CSLDestroy(names);
}

rl_status rl_input_open(const char *path, const rl_options *options, GDALDatasetH *dataset,
                        OGRLayerH *layer, rl_error *error) {
    rl_layer_request request = {.path = path,
                                .layer = rl_options_get(options, "input-layer"),
                                .open_options = rl_options_get(options, "oo"),
                                .how_to_choose = "--input-layer",
                                .needs_lines = true};
    RL_TRY(rl_layer_open(&request, options, dataset, layer, error));
    if (!rl_options_get(options, "where")[0] && !rl_dataset_is(*dataset, "CSV") &&
        OGR_L_TestCapability(*layer, OLCIgnoreFields))
        switch_off_fields(*layer);
    return RL_OK;
}

void rl_input_close(GDALDatasetH dataset) {
    if (!dataset)
        return;
    char *path = CPLStrdup(GDALGetDescription(dataset));
    GDALClose(dataset);
    rl_staging_remove(path);
    CPLFree(path);
}

rl_status rl_inputs_borrow(OGRLayerH layer, rl_inputs *inputs) {
    return RL_PUSH(&inputs->arena, inputs->layers, (rl_input_layer){.layer = layer});
}

rl_status rl_inputs_open(const char *path, const rl_options *options, rl_inputs *inputs,
                         rl_error *error) {
    RL_TRY(rl_inputs_borrow(NULL, inputs));
    rl_input_layer *first = inputs->layers.items;
    return rl_input_open(path, options, &first->dataset, &first->layer, error);
}

void rl_inputs_close(rl_inputs *inputs) {
    for (size_t i = 0; i < inputs->layers.count; i++)
        rl_input_close(inputs->layers.items[i].dataset);
    rl_arena_free(&inputs->arena);
    *inputs = (rl_inputs){0};
}
