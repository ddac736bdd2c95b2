/* Points go from their own CRS to the input's, and from there to the plane as roads do. */
#include "ogr_adapter/read/overlay.h"

#include <cpl_string.h>
#include <math.h>
#include <string.h>

#include "ogr_adapter/read/dataset.h"

#define LAYER_MARK "|layername="

rl_status rl_overlay_open(rl_overlay *overlay, rl_span value, rl_error *error) {
    char *path = rl_arena_text(&overlay->arena, value.text, value.length);
    if (!path)
        return RL_ERROR_MEMORY;
    char *mark = strstr(path, LAYER_MARK);
    if (mark)
        *mark = '\0';
    overlay->path = path;
    rl_layer_request request = {.path = path,
                                .layer = mark ? mark + strlen(LAYER_MARK) : "",
                                .open_options = "",
                                .how_to_choose = "FILE" LAYER_MARK "LAYER",
                                .use = overlay->use};
    rl_status status = rl_layer_open(&request, overlay->options, &overlay->source, error);
    if (status == RL_ERROR_INPUT && error)
        rl_error_set(error, "--%s: %s", overlay->option, error->message);
    /* Otherwise the driver piles up the features of the other layers, until it gives up. */
    if (status == RL_OK && rl_dataset_is(overlay->source.dataset, "OSM"))
        GDALDatasetExecuteSQL(
            overlay->source.dataset,
            CPLSPrintf("SET interest_layers = %s", OGR_L_GetName(overlay->source.layer)), NULL,
            NULL);
    return status;
}

rl_status rl_overlay_check(rl_overlay overlay, rl_span value, rl_error *error) {
    if (rl_path_is_stream(CPLSPrintf("%.*s", (int)value.length, value.text)))
        return RL_OK;
    rl_status status = rl_overlay_open(&overlay, value, error);
    rl_overlay_close(&overlay);
    return status;
}

rl_status rl_overlay_find_way(rl_overlay *overlay, const rl_georeference *geo, bool prefers_map,
                              rl_error *error) {
    OGRSpatialReferenceH input = rl_georeference_source(geo);
    OGRSpatialReferenceH own = rl_crs_of_layer(&overlay->source, &overlay->way.swapped);
    overlay->geo = geo;
    overlay->is_in_plane = prefers_map && geo->map_crs && (!own || OSRIsSame(own, geo->map_crs));
    if (own)
        OSRRelease(own);
    return overlay->is_in_plane
               ? RL_OK
               : rl_way_find(&overlay->way, &overlay->source, input ? input : geo->map_crs,
                             overlay->option, overlay->options, error);
}

rl_status rl_overlay_project(rl_overlay *overlay, OGRGeometryH points, bool *placed) {
    const rl_georeference *geo = overlay->geo;
    overlay->xy.count = 0;
    RL_TRY(rl_points_append(&overlay->arena, &overlay->xy, points));
    double *xy = overlay->xy.items;
    size_t count = overlay->xy.count / 2;
    rl_way_follow(&overlay->way, xy, count);
    if (!overlay->is_in_plane)
        rl_georeference_project(geo, xy, count);
    *placed = count > 0 && rl_points_are_finite(xy, count);
    /* What lies across the plane's cut, far from any road, would span the world. */
    for (size_t i = 2; geo->projector.operation && i < 2 * count; i++)
        *placed = *placed && fabs(xy[i] - xy[i - 2]) < geo->plane.width / 2;
    return RL_OK;
}

void rl_overlay_close(rl_overlay *overlay) {
    OCTDestroyCoordinateTransformation(overlay->way.transformation);
    rl_layer_close(overlay->source.dataset);
    rl_arena_free(&overlay->arena);
}
