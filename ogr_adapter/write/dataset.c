/* Decides which layers of a dataset may go, and replaces them. */
#include "ogr_adapter/write/dataset.h"

#include "ogr_adapter/write/fields.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/layers.h"
#include "ogr_adapter/write/styles.h"

/* The index of the layer, or -1. Databases take no notice of letter case. */
static int find_layer(GDALDatasetH dataset, const char *name) {
    for (int i = 0; i < GDALDatasetGetLayerCount(dataset); i++)
        if (EQUAL(OGR_L_GetName(GDALDatasetGetLayer(dataset, i)), name))
            return i;
    return -1;
}

rl_status rl_dataset_check(rl_run *run, GDALDatasetH dataset, const char *source, bool only_own) {
    const char *path = GDALGetDescription(dataset);
    for (int kind = 0; kind < run->layer_count; kind++) {
        const char *name = run->layer_names[kind];
        int index = find_layer(dataset, name);
        if (index < 0)
            continue;
        if (source && EQUAL(name, source))
            return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                           "\"%s\" in %s is the source layer, which is never written over: choose "
                           "another --output-layer",
                           name, path);
        if ((only_own || kind == RL_SECTION_LAYER) &&
            !rl_fields_match(GDALDatasetGetLayer(dataset, index), kind))
            return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                           "%s has a layer \"%s\" that roadlabel did not write: choose another "
                           "--output-layer",
                           path, name);
        if (!rl_options_flag(run->options, "overwrite"))
            return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                           "the layer \"%s\" already exists in %s: pass --overwrite to replace "
                           "it, or choose another --output-layer",
                           name, path);
    }
    /* Sections of an earlier run would no longer tell of the labels beside them. */
    const char *sections = run->layer_names[RL_SECTION_LAYER];
    int index = find_layer(dataset, sections);
    run->drops_sections = run->layer_count == 1 && index >= 0 && !only_own &&
                          find_layer(dataset, run->layer_names[RL_LABEL_LAYER]) >= 0 &&
                          !(source && EQUAL(sections, source)) &&
                          rl_fields_match(GDALDatasetGetLayer(dataset, index), RL_SECTION_LAYER);
    return RL_OK;
}

static rl_status remove_layer(rl_run *run, GDALDatasetH dataset, const char *name) {
    int index = find_layer(dataset, name);
    if (index < 0)
        return RL_OK;
    if (!rl_options_flag(run->options, "overwrite")) /* it has appeared since the check */
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT, "the layer \"%s\" already exists", name);
    bool deleted = GDALDatasetDeleteLayer(dataset, index) == OGRERR_NONE;
    return rl_run_check(run, deleted, "replace the layer", name);
}

rl_status rl_dataset_fill(rl_run *run, GDALDatasetH dataset, int first, int end) {
    bool styled = rl_format_is(GDALGetDatasetDriver(dataset), "GPKG");
    if (run->drops_sections) {
        RL_TRY(remove_layer(run, dataset, run->layer_names[RL_SECTION_LAYER]));
        if (styled)
            RL_TRY(rl_styles_remove(run, dataset, run->layer_names[RL_SECTION_LAYER]));
    }
    for (int kind = first; kind < end; kind++) {
        RL_TRY(remove_layer(run, dataset, run->layer_names[kind]));
        RL_TRY(rl_layer_write(run, dataset, kind));
    }
    for (int kind = first; styled && kind < end; kind++)
        RL_TRY(rl_styles_store(run, dataset, kind));
    return RL_OK;
}

void rl_dataset_forget(rl_run *run, GDALDatasetH dataset) {
    for (int i = GDALDatasetGetLayerCount(dataset); i-- > 0;) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset, i);
        if (layer == run->layers[RL_LABEL_LAYER] || layer == run->layers[RL_SECTION_LAYER])
            (void)GDALDatasetDeleteLayer(dataset, i);
    }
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
