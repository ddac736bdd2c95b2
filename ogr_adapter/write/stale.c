/* A sibling file is stale if its name and its fields are those that roadlabel gives one. */
#include "ogr_adapter/write/stale.h"

#include "ogr_adapter/write/fields.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sources.h"

static bool is_earlier_layer(GDALDriverH driver, const char *path, rl_layer_kind kind) {
    const char *drivers[] = {GDALGetDriverShortName(driver), NULL};
    rl_gdal_log unheard; /* a file that cannot be read is not ours */
    rl_gdal_log_begin(&unheard, NULL);
    GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR, drivers, NULL, NULL);
    bool matches = dataset && GDALDatasetGetLayerCount(dataset) == 1 &&
                   rl_fields_match(GDALDatasetGetLayer(dataset, 0), kind);
    if (dataset)
        (void)GDALClose(dataset);
    rl_gdal_log_end(&unheard);
    return matches;
}

rl_status rl_stale_find(rl_run *run, const rl_target *target, const char *root,
                        rl_stale_files *stale) {
    *stale = (rl_stale_files){0};
    const char *whole = NULL;
    RL_TRY(rl_print(&run->arena, &whole, "%s%s", root, target->paths[0]));
    if (rl_path_kind_of(whole) != RL_PATH_FILE)
        return RL_OK;
    for (rl_layer_kind kind = RL_LABEL_LAYER + 1; kind < RL_LAYER_KINDS; kind++) {
        const char *path = target->siblings[kind];
        if (!path || rl_kinds_have(run->kinds, kind))
            continue;
        RL_TRY(rl_print(&run->arena, &whole, "%s%s", root, path));
        if (rl_path_kind_of(whole) != RL_PATH_FILE)
            continue;
        rl_source_role role = RL_NOT_READ;
        RL_TRY(rl_source_role_of(run, whole, &role));
        if (role == RL_NOT_READ && is_earlier_layer(target->driver, whole, kind))
            stale->paths[stale->count++] = path;
    }
    return RL_OK;
}
