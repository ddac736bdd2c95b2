/* Finds the layers of a dataset that have the run's names, and replaces them. */
#include "ogr_adapter/write/dataset.h"

#include "ogr_adapter/write/fields.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/layers.h"
#include "ogr_adapter/write/postgis.h"
#include "ogr_adapter/write/replacing.h"
#include "ogr_adapter/write/sources.h"
#include "ogr_adapter/write/styles.h"

/* Databases take no notice of letter case, and the SQLite driver launders the names it is given. */
static bool names_table(GDALDatasetH dataset, const char *name, const char *table) {
    bool launders = rl_format_is(GDALGetDatasetDriver(dataset), "SQLite");
    for (; *name && *table; name++, table++)
        if (!EQUALN(name, table, 1) && !(launders && rl_format_launder(*name) == *table))
            return false;
    return *name == *table;
}

/* The index of the layer, or -1. */
static int find_layer(GDALDatasetH dataset, const char *name) {
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++)
        if (names_table(dataset, name, OGR_L_GetName(GDALDatasetGetLayer(dataset, i))))
            return i;
    return -1;
}

static rl_occupant occupant_of(const rl_run *run, GDALDatasetH dataset, rl_layer_kind kind) {
    int index = find_layer(dataset, run->layer_names[kind]);
    if (index < 0)
        return RL_NO_LAYER;
    OGRLayerH layer = GDALDatasetGetLayer(dataset, index);
    if (rl_source_has_layer(run, OGR_L_GetName(layer)))
        return RL_SOURCE_LAYER;
    return rl_fields_match(layer, kind) ? RL_EARLIER_LAYER : RL_FOREIGN_LAYER;
}

/* Fails unless the run's layers may be written, and gives those that they make stale. */
static rl_status survey(rl_run *run, GDALDatasetH dataset, rl_kinds kinds, rl_kinds *stale) {
    rl_occupant occupants[RL_LAYER_KINDS];
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS; kind++)
        occupants[kind] = occupant_of(run, dataset, kind);
    return rl_replacing_check(run, GDALGetDescription(dataset), kinds, occupants, stale);
}

rl_status rl_dataset_check(rl_run *run, GDALDatasetH dataset) {
    if (rl_format_is_postgresql(GDALGetDatasetDriver(dataset)))
        return rl_postgis_check(run, dataset);
    rl_kinds stale = 0;
    return survey(run, dataset, run->kinds, &stale);
}

static rl_status remove_layer(rl_run *run, GDALDatasetH dataset, const char *name) {
    int index = find_layer(dataset, name);
    bool gone = index < 0 || GDALDatasetDeleteLayer(dataset, index) == OGRERR_NONE;
    return rl_run_check(run, gone, "replace the layer", name);
}

rl_status rl_dataset_fill(rl_run *run, GDALDatasetH dataset, rl_kinds kinds) {
    if (rl_format_is_postgresql(GDALGetDatasetDriver(dataset)))
        return rl_postgis_fill(run, dataset);
    bool styled = rl_format_is(GDALGetDatasetDriver(dataset), "GPKG");
    rl_kinds stale = 0;
    RL_TRY(survey(run, dataset, kinds, &stale)); /* a layer may have appeared during the work */
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS; kind++) {
        const char *name = run->layer_names[kind];
        if (rl_kinds_have(kinds | stale, kind))
            RL_TRY(remove_layer(run, dataset, name));
        if (styled && rl_kinds_have(stale, kind))
            RL_TRY(rl_styles_remove(run, dataset, name));
        if (rl_kinds_have(kinds, kind))
            RL_TRY(rl_layer_write(run, dataset, (rl_new_layer){.kind = kind, .name = name}));
    }
    for (rl_layer_kind kind = 0; styled && kind < RL_LAYER_KINDS; kind++)
        if (rl_kinds_have(kinds, kind) && rl_kind_geometry(kind) != wkbNone)
            RL_TRY(rl_styles_store(run, dataset, kind));
    return RL_OK;
}

void rl_dataset_forget(rl_run *run, GDALDatasetH dataset) {
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS; kind++)
        for (int i = GDALDatasetGetLayerCount(dataset); i-- > 0;)
            if (GDALDatasetGetLayer(dataset, i) == run->layers[kind])
                (void)GDALDatasetDeleteLayer(dataset, i);
}

bool rl_dataset_begin(rl_run *run, GDALDatasetH dataset) {
    bool begun = GDALDatasetTestCapability(dataset, ODsCTransactions) &&
                 GDALDatasetStartTransaction(dataset, FALSE) == OGRERR_NONE;
    rl_gdal_log_clear(&run->log);
    return begun;
}

rl_status rl_dataset_finish(rl_run *run, GDALDatasetH dataset, const char *name, rl_status status) {
    if (status == RL_OK)
        return rl_run_check(run, GDALDatasetCommitTransaction(dataset) == OGRERR_NONE, "write",
                            name);
    (void)GDALDatasetRollbackTransaction(dataset);
    return status;
}
