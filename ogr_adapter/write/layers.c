/* Turns the result's labels and sections into features in the input's CRS. */
#include "ogr_adapter/write/layers.h"

#include <cpl_string.h>
#include <string.h>

#include "ogr_adapter/write/fields.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/rtree.h"

enum {
    FEATURES_BETWEEN_POLLS = 512
};

typedef struct {
    rl_run *run;
    OGRLayerH layer;
    OGRFeatureH feature; /* used again for each */
    int *places;
    rl_numbers xy;
    bool indexes;
    rl_rtree_entries boxes;
} writer;

static rl_status set_curve(writer *w, const double *xy, size_t point_count) {
    RL_TRY(RL_RESERVE(&w->run->arena, w->xy, 2 * point_count + 2));
    double *points = w->xy.items;
    memcpy(points, xy, 2 * point_count * sizeof *xy);
    RL_TRY(rl_roads_unproject(w->run->roads, points, point_count, w->run->job.error));
    OGRGeometryH curve = OGR_G_CreateGeometry(wkbLineString);
    if (!curve)
        return RL_ERROR_MEMORY;
    int stride = 2 * sizeof *xy;
    OGR_G_SetPoints(curve, (int)point_count, points, stride, points + 1, stride, NULL, 0);
    OGR_F_SetGeometryDirectly(w->feature, curve);
    return RL_OK;
}

static rl_status set_label(writer *w, const rl_label *label) {
    const int *places = w->places;
    OGR_F_SetFieldString(w->feature, places[RL_LABEL_NAME], label->name);
    OGR_F_SetFieldString(w->feature, places[RL_LABEL_TEXT], label->text);
    OGR_F_SetFieldDouble(w->feature, places[RL_LABEL_FONT_SIZE], label->font_size);
    OGR_F_SetFieldInteger(w->feature, places[RL_LABEL_SECTIONS], label->sections);
    OGR_F_SetFieldString(w->feature, places[RL_LABEL_FIT], label->fit);
    OGR_F_SetFieldDouble(w->feature, places[RL_LABEL_SCALE], label->scale);
    const int *kept = places + RL_LABEL_FIELDS;
    for (size_t i = 0; rl_roads_kept_field(w->run->roads, i); i++)
        OGR_F_SetFieldNull(w->feature, kept[i]);
    RL_TRY(rl_roads_copy_kept(w->run->roads, label->id, w->feature, kept));
    return set_curve(w, label->xy, label->point_count);
}

static rl_status set_section(writer *w, const rl_section *section) {
    const int *places = w->places;
    OGR_F_SetFieldString(w->feature, places[RL_SECTION_NAME], section->name);
    OGR_F_SetFieldInteger(w->feature, places[RL_SECTION_IDENTIFIED], section->identified);
    OGR_F_SetFieldString(w->feature, places[RL_SECTION_REASON], section->reason);
    OGR_F_SetFieldDouble(w->feature, places[RL_SECTION_SCALE], section->scale);
    return set_curve(w, section->xy, section->point_count);
}

static size_t count_of(const rl_result *result, rl_layer_kind kind) {
    size_t count = 0;
    while (kind == RL_LABEL_LAYER ? rl_result_label(result, count) != NULL
                                  : rl_result_section(result, count) != NULL)
        count++;
    return count;
}

static rl_status write_features(writer *w, rl_layer_kind kind) {
    rl_run *run = w->run;
    size_t count = count_of(run->result, kind);
    for (size_t i = 0; i < count; i++) {
        if (i % FEATURES_BETWEEN_POLLS == 0)
            RL_TRY(
                rl_job_poll(&run->job, 0, (kind + (double)i / (double)count) / run->layer_count));
        RL_TRY(kind == RL_LABEL_LAYER ? set_label(w, rl_result_label(run->result, i))
                                      : set_section(w, rl_result_section(run->result, i)));
        OGR_F_SetFID(w->feature, OGRNullFID);
        bool written = OGR_L_CreateFeature(w->layer, w->feature) == OGRERR_NONE;
        RL_TRY(rl_run_check(run, written, "write the layer", run->layer_names[kind]));
        if (w->indexes)
            RL_TRY(rl_rtree_add(&run->arena, &w->boxes, w->feature));
    }
    return RL_OK;
}

static rl_status create_layer(writer *w, GDALDatasetH dataset, rl_layer_kind kind) {
    rl_run *run = w->run;
    const char *name = run->layer_names[kind];
    GDALDriverH driver = GDALGetDatasetDriver(dataset);
    char **given = NULL;
    RL_TRY(rl_format_layer_options(&run->arena, run->options, driver, &given));
    w->indexes = rl_rtree_is_wanted(driver, given);
    char **options = CSLDuplicate(given);
    if (w->indexes)
        options = CSLSetNameValue(options, "SPATIAL_INDEX", "NO");
    w->layer = GDALDatasetCreateLayer(dataset, name, rl_roads_describe(run->roads)->crs,
                                      wkbLineString, options);
    CSLDestroy(options);
    run->layers[kind] = w->layer;
    RL_TRY(rl_run_check(run, w->layer != NULL, "create the layer", name));
    if (OGR_L_GetGeomType(w->layer) == wkbNone && kind == RL_LABEL_LAYER)
        rl_notify(run->options, "this format holds no geometry: only the fields are written");
    return rl_fields_create(run, driver, w->layer, kind, &w->places);
}

rl_status rl_layer_rehearse(rl_run *run, GDALDatasetH dataset) {
    rl_notice_fn notice = run->options->notice;
    run->options->notice = NULL;
    rl_status status = create_layer(&(writer){.run = run}, dataset, RL_LABEL_LAYER);
    run->options->notice = notice;
    run->layers[RL_LABEL_LAYER] = NULL;
    return status;
}

rl_status rl_layer_write(rl_run *run, GDALDatasetH dataset, rl_layer_kind kind) {
    writer w = {.run = run};
    RL_TRY(create_layer(&w, dataset, kind));
    w.feature = OGR_F_Create(OGR_L_GetLayerDefn(w.layer));
    if (!w.feature)
        return RL_ERROR_MEMORY;
    rl_status status = write_features(&w, kind);
    OGR_F_Destroy(w.feature);
    RL_TRY(status);
    /* GDAL would otherwise finish the table after the transaction. */
    bool synced = !rl_format_is_sqlite(GDALGetDatasetDriver(dataset)) ||
                  OGR_L_SyncToDisk(w.layer) == OGRERR_NONE;
    RL_TRY(rl_run_check(run, synced, "write the layer", run->layer_names[kind]));
    return w.indexes ? rl_rtree_build(run, dataset, w.layer, &w.boxes) : RL_OK;
}
