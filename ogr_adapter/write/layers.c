/* Turns rows into features in the input's CRS. */
#include "ogr_adapter/write/layers.h"

#include <string.h>

#include "ogr_adapter/write/fields.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/verbatim.h"

enum {
    FEATURES_BETWEEN_POLLS = 512
};

typedef struct {
    rl_run *run;
    rl_new_layer plan;
    OGRLayerH layer;
    OGRFeatureH feature; /* used again for each */
    rl_layer_fields fields;
    rl_verbatim verbatim;
    rl_numbers xy;
} writer;

static rl_status set_geometry(writer *w, const rl_row *row) {
    RL_TRY(RL_RESERVE(&w->run->arena, w->xy, 2 * row->point_count + 2));
    double *points = w->xy.items;
    memcpy(points, row->xy, 2 * row->point_count * sizeof *points);
    RL_TRY(rl_roads_unproject(w->run->roads, points, row->point_count, w->run->job.error));
    OGRwkbGeometryType type = rl_kind_geometry(w->plan.kind);
    OGRGeometryH whole = OGR_G_CreateGeometry(type);
    OGRGeometryH curve = whole && type == wkbPolygon ? OGR_G_CreateGeometry(wkbLinearRing) : whole;
    if (!curve) {
        OGR_G_DestroyGeometry(whole);
        return RL_ERROR_MEMORY;
    }
    int stride = 2 * sizeof *points;
    OGR_G_SetPoints(curve, (int)row->point_count, points, stride, points + 1, stride, NULL, 0);
    if (curve != whole)
        (void)OGR_G_AddGeometryDirectly(whole, curve);
    OGR_F_SetGeometryDirectly(w->feature, whole);
    return RL_OK;
}

static rl_status write_row(writer *w, const rl_row *row) {
    rl_run *run = w->run;
    RL_TRY(rl_fields_set(run, &w->fields, row, w->feature));
    RL_TRY(rl_verbatim_feature(&w->verbatim, w->feature));
    if (row->xy)
        RL_TRY(set_geometry(w, row));
    OGR_F_SetFID(w->feature, OGRNullFID);
    bool written = OGR_L_CreateFeature(w->layer, w->feature) == OGRERR_NONE;
    return rl_run_check(run, written, "write the layer", run->layer_names[w->plan.kind]);
}

/* Labels and sections take nearly all of the time. */
static double share_done(const writer *w, double share_of_layer) {
    double layers = rl_kinds_have(w->run->kinds, RL_SECTION_LAYER) ? 2 : 1;
    return w->plan.kind <= RL_SECTION_LAYER ? (w->plan.kind + share_of_layer) / layers : 0;
}

static rl_status write_rows(writer *w) {
    size_t count = rl_row_count(w->run, w->plan.kind);
    for (size_t i = 0; i < count; i++) {
        if (i % FEATURES_BETWEEN_POLLS == 0)
            RL_TRY(rl_job_poll(&w->run->job, 0, share_done(w, (double)i / (double)count)));
        rl_row row;
        RL_TRY(rl_row_at(w->run, w->plan.kind, i, &row));
        if (!row.absent)
            RL_TRY(write_row(w, &row));
    }
    return RL_OK;
}

static rl_status create_layer(writer *w, GDALDatasetH dataset) {
    rl_run *run = w->run;
    rl_layer_kind kind = w->plan.kind;
    OGRwkbGeometryType type = rl_kind_geometry(kind);
    GDALDriverH driver = GDALGetDatasetDriver(dataset);
    char **options = NULL;
    RL_TRY(rl_format_layer_options(&run->arena, w->plan.ignores_lco ? NULL : run->options, driver,
                                   w->plan.options, &options));
    OGRSpatialReferenceH crs = type == wkbNone ? NULL : rl_roads_describe(run->roads)->crs;
    w->layer = GDALDatasetCreateLayer(dataset, w->plan.name, crs, type, options);
    run->layers[kind] = w->layer;
    RL_TRY(rl_run_check(run, w->layer != NULL, "create the layer", run->layer_names[kind]));
    if (OGR_L_GetGeomType(w->layer) == wkbNone && kind == RL_LABEL_LAYER)
        rl_notify(run->options, "this format holds no geometry: only the fields are written");
    bool staged = STARTS_WITH(GDALGetDescription(dataset), run->staging);
    w->verbatim = (rl_verbatim){.arena = &run->arena, .driver = driver, .staged = staged};
    RL_TRY(rl_fields_create(run, driver, w->layer, kind, &w->fields));
    run->field_names[kind] = w->fields.names;
    return RL_OK;
}

rl_status rl_layer_rehearse(rl_run *run, GDALDatasetH dataset) {
    writer w = {.run = run, .plan = {.kind = RL_LABEL_LAYER, .name = run->layer_names[0]}};
    rl_notice_fn notice = run->options->notice;
    run->options->notice = NULL;
    rl_status status = create_layer(&w, dataset);
    run->options->notice = notice;
    run->layers[RL_LABEL_LAYER] = NULL;
    return status;
}

rl_status rl_layer_write(rl_run *run, GDALDatasetH dataset, rl_new_layer layer) {
    writer w = {.run = run, .plan = layer};
    RL_TRY(create_layer(&w, dataset));
    w.feature = OGR_F_Create(OGR_L_GetLayerDefn(w.layer));
    if (!w.feature)
        return RL_ERROR_MEMORY;
    rl_status status = write_rows(&w);
    OGR_F_Destroy(w.feature);
    RL_TRY(status);
    /* GDAL would otherwise finish the table and its index after the transaction. */
    bool synced = !GDALDatasetTestCapability(dataset, ODsCTransactions) ||
                  OGR_L_SyncToDisk(w.layer) == OGRERR_NONE;
    return rl_run_check(run, synced, "write the layer", run->layer_names[layer.kind]);
}
