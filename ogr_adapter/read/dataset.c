/* Shapefiles are opened with their bytes as they are, since the encoding is judged later. */
#include "ogr_adapter/read/dataset.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <ogr_api.h>
#include <string.h>

#include "ogr_adapter/read/cause.h"
#include "ogr_adapter/read/osm.h"
#include "ogr_adapter/read/text_file.h"

#define SIDECARS "shx,dbf,prj,cpg"

enum {
    ROWS_SEARCHED = 1000
};

typedef struct opening {
    rl_staging *staging;
    const char *shown; /* the path as the user knows it */
    const char *path;
    char **open_options;
    bool is_for_roads;
    const rl_options *options;
    GDALDatasetH dataset;
    rl_error *error;
} opening;

bool rl_dataset_is(GDALDatasetH dataset, const char *driver) {
    return EQUAL(GDALGetDriverShortName(GDALGetDatasetDriver(dataset)), driver);
}

/* Looks through a final ".gz". */
static bool has_extension(const char *path, const char *extensions) {
    if (EQUAL(CPLGetExtension(path), "gz"))
        path = CPLGetBasename(path);
    return rl_span_index(rl_span_of(CPLGetExtension(path)), extensions) >= 0;
}

static void set_default(opening *self, const char *key, const char *value) {
    if (!CSLFetchNameValue(self->open_options, key))
        self->open_options = CSLSetNameValue(self->open_options, key, value);
}

static rl_status open_path(opening *self) {
    if (self->dataset)
        GDALClose(self->dataset);
    CPLErrorReset();
    self->dataset = GDALOpenEx(self->path, GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, NULL,
                               (const char *const *)self->open_options, NULL);
    if (!self->dataset)
        return RL_FAIL(self->error, RL_ERROR_INPUT, "cannot open %s: %s", self->shown,
                       rl_read_cause("it is damaged, or not a vector format that GDAL reads"));
    if (CPLGetLastErrorType() >= CE_Failure && !rl_read_failed_on_geometry())
        return RL_FAIL(self->error, RL_ERROR_INPUT, "%s is damaged: %s", self->shown,
                       rl_read_cause(""));
    return RL_OK;
}

/* GDAL finds the files beside a .shp only if their extension is all in one case. */
static void look_at_sidecars(const char *path, bool *has_index, bool *has_odd_case) {
    VSIStatBufL status;
    *has_index = VSIStatL(CPLResetExtension(path, "shx"), &status) == 0;
    *has_odd_case = false;
    char **names = VSIReadDir(CPLGetDirname(path));
    for (char **name = names; name && *name; name++) {
        if (!has_extension(*name, "shp," SIDECARS) ||
            !EQUAL(CPLGetBasename(*name), CPLGetBasename(path)))
            continue;
        *has_index = *has_index || has_extension(*name, "shx");
        *has_odd_case = *has_odd_case || strcmp(CPLGetBasename(*name), CPLGetBasename(path)) != 0 ||
                        !strstr("shp shx dbf prj cpg SHP SHX DBF PRJ CPG", CPLGetExtension(*name));
    }
    CSLDestroy(names);
}

/* A missing index is rebuilt beside a copy, for the input is never written to. */
static rl_status open_shapefile(opening *self) {
    self->open_options = CSLSetNameValue(self->open_options, "ENCODING", "");
    VSIStatBufL file;
    if (!has_extension(self->path, "shp") || VSIStatL(self->path, &file) != 0)
        return open_path(self);
    bool has_index = false;
    bool has_odd_case = false;
    look_at_sidecars(self->path, &has_index, &has_odd_case);
    if (!has_index || has_odd_case)
        RL_TRY(rl_stage_files(self->staging, self->path, SIDECARS, &self->path, self->error));
    const char *setting = CPLGetThreadLocalConfigOption("SHAPE_RESTORE_SHX", NULL);
    char *before = setting ? CPLStrdup(setting) : NULL;
    CPLSetThreadLocalConfigOption("SHAPE_RESTORE_SHX", has_index ? "NO" : "YES");
    rl_status status = open_path(self);
    CPLSetThreadLocalConfigOption("SHAPE_RESTORE_SHX", before);
    CPLFree(before);
    if (status == RL_OK &&
        OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(GDALDatasetGetLayer(self->dataset, 0))) == 0)
        rl_notify(self->options, "the .dbf file of %s is missing, damaged or has no fields",
                  self->shown);
    return status;
}

/* The first column that holds a geometry, or -1. */
static int geometry_column(OGRLayerH layer) {
    int column = -1;
    for (int row = 0; row < ROWS_SEARCHED && column < 0; row++) {
        OGRFeatureH feature = OGR_L_GetNextFeature(layer);
        if (!feature)
            break;
        for (int i = 0; i < OGR_F_GetFieldCount(feature) && column < 0; i++)
            if (rl_text_is_geometry(OGR_F_GetFieldAsString(feature, i)))
                column = i;
        OGR_F_Destroy(feature);
    }
    OGR_L_ResetReading(layer);
    return column;
}

static rl_status open_table(opening *self) {
    self->path += STARTS_WITH_CI(self->path, "CSV:") ? strlen("CSV:") : 0;
    VSIStatBufL file;
    if (VSIStatL(self->path, &file) != 0)
        return open_path(self); /* for GDAL's word on why */
    RL_TRY(rl_text_file_mend(self->staging, true, &self->path, self->error));
    self->path = rl_text_join(&self->staging->arena, "CSV:", self->path);
    if (!self->path)
        return RL_ERROR_MEMORY;
    RL_TRY(open_path(self));
    OGRLayerH layer = GDALDatasetGetLayer(self->dataset, 0);
    int column = layer && OGR_L_GetGeomType(layer) == wkbNone ? geometry_column(layer) : -1;
    if (column < 0)
        return RL_OK;
    set_default(self, "GEOM_POSSIBLE_NAMES",
                OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), column)));
    return open_path(self);
}

/* A configuration of the user's own is left alone. */
static rl_status configure_osm(opening *self) {
    const char *configuration = NULL;
    if (CPLGetConfigOption("OSM_CONFIG_FILE", NULL) ||
        !GDALIdentifyDriverEx(self->path, GDAL_OF_VECTOR, (const char *[]){"OSM", NULL}, NULL))
        return RL_OK;
    RL_TRY(rl_osm_stage_configuration(self->staging, &configuration));
    if (configuration)
        set_default(self, "CONFIG_FILE", configuration);
    return RL_OK;
}

static rl_status open_by_format(opening *self) {
    VSIStatBufL file;
    bool is_file = VSIStatL(self->path, &file) == 0 && VSI_ISREG(file.st_mode);
    if (is_file && file.st_size == 0)
        return RL_FAIL(self->error, RL_ERROR_INPUT, "%s is an empty file", self->shown);
    if (STARTS_WITH_CI(self->path, "CSV:") || has_extension(self->path, "csv,tsv"))
        return open_table(self);
    if (has_extension(self->path, "shp,shx,dbf,shz"))
        return open_shapefile(self);
    bool is_nameless = CPLGetExtension(self->path)[0] == '\0';
    if (is_nameless || has_extension(self->path, "json,geojson,geojsonl,geojsons"))
        RL_TRY(rl_text_file_mend(self->staging, false, &self->path, self->error));
    if (has_extension(self->path, "osm")) /* editors save nodes in any order */
        set_default(self, "USE_CUSTOM_INDEXING", "NO");
    if (is_file && self->is_for_roads)
        RL_TRY(configure_osm(self));
    /* Nothing marks a table but its name, so it is what remains if no driver knows the file. */
    if (is_file && (is_nameless || has_extension(self->path, "txt")) &&
        !GDALIdentifyDriverEx(self->path, GDAL_OF_VECTOR, NULL, NULL))
        return open_table(self);
    return open_path(self);
}

rl_status rl_dataset_open(rl_staging *staging, const char *path, const char *open_options,
                          bool is_for_roads, const rl_options *options, GDALDatasetH *dataset,
                          rl_error *error) {
    opening self = {
        .staging = staging,
        .shown = staging->folder[0] && strstr(path, staging->folder) ? CPLGetFilename(path) : path,
        .path = path,
        .open_options = CSLTokenizeString2(open_options, "\n", 0),
        .is_for_roads = is_for_roads,
        .options = options,
        .error = error};
    rl_status status = RL_OK;
    for (char **option = self.open_options; option && *option; option++)
        if (!strchr(*option, '='))
            status = RL_FAIL(error, RL_ERROR_ARGUMENT, "--oo: \"%s\" is not KEY=VALUE", *option);
    if (status == RL_OK)
        status = open_by_format(&self);
    CSLDestroy(self.open_options);
    if (status != RL_OK && self.dataset)
        GDALClose(self.dataset);
    *dataset = status == RL_OK ? self.dataset : NULL;
    return status;
}
