/* Each part of an obstacle goes to the map as WKB of its own. */
#include "ogr_adapter/read/obstacles.h"

#include "ogr_adapter/read/feature_pass.h"
#include "ogr_adapter/read/overlay.h"

typedef struct obstacle_reader {
    rl_overlay overlay;
    rl_map *map;
    rl_error *error;
    rl_bytes wkb;
    size_t skipped;
} obstacle_reader;

static rl_overlay overlay_for(const rl_options *options) {
    return (rl_overlay){.option = "obstacles", .use = RL_USE_SHAPES, .options = options};
}

rl_status rl_obstacles_check(const rl_options *options, rl_error *error) {
    rl_span list = rl_span_of(rl_options_get(options, "obstacles"));
    for (rl_span value; rl_span_next(&list, '\n', &value);)
        RL_TRY(rl_overlay_check(overlay_for(options), value, error));
    return RL_OK;
}

static rl_status put_count(obstacle_reader *reader, size_t count) {
    uint32_t number = (uint32_t)count;
    return rl_append(&reader->overlay.arena, &reader->wkb, &number, sizeof number);
}

/* A ring is closed, and a ring or line padded, so that GEOS takes it. */
static rl_status put_points(obstacle_reader *reader, int dimension) {
    const double *xy = reader->overlay.xy.items;
    size_t count = reader->overlay.xy.count / 2;
    size_t total =
        count + (dimension == 2 && (xy[0] != xy[2 * count - 2] || xy[1] != xy[2 * count - 1]));
    size_t fewest = dimension == 2 ? 4 : (size_t)dimension + 1;
    total = total < fewest ? fewest : total;
    if (dimension > 0)
        RL_TRY(put_count(reader, total));
    RL_TRY(rl_append(&reader->overlay.arena, &reader->wkb, xy, 2 * count * sizeof *xy));
    for (; count < total; count++)
        RL_TRY(rl_append(&reader->overlay.arena, &reader->wkb, xy, 2 * sizeof *xy));
    return RL_OK;
}

static rl_status add_part(void *data, OGRGeometryH part) {
    obstacle_reader *reader = data;
    int dimension = OGR_G_GetDimension(part);
    int rings = dimension == 2 ? OGR_G_GetGeometryCount(part) : 1;
    const unsigned char byte_order = CPL_IS_LSB;
    reader->wkb.count = 0;
    RL_TRY(rl_append(&reader->overlay.arena, &reader->wkb, &byte_order, 1));
    RL_TRY(put_count(reader, (size_t)wkbPoint + (size_t)dimension));
    if (dimension == 2)
        RL_TRY(put_count(reader, (size_t)rings));
    bool placed = rings > 0;
    for (int i = 0; i < rings && placed; i++) {
        RL_TRY(rl_overlay_project(&reader->overlay,
                                  dimension == 2 ? OGR_G_GetGeometryRef(part, i) : part, &placed));
        if (placed)
            RL_TRY(put_points(reader, dimension));
    }
    reader->skipped += !placed;
    if (!placed)
        return RL_OK;
    return rl_map_add_obstacle(reader->map, (const unsigned char *)reader->wkb.items,
                               reader->wkb.count, reader->error);
}

static rl_status add_feature(void *data, OGRFeatureH feature) {
    OGRGeometryH geometry = rl_layer_geometry(&((obstacle_reader *)data)->overlay.source, feature);
    return geometry ? rl_geometry_visit(geometry, add_part, data) : RL_OK;
}

static rl_status read_layer(obstacle_reader *reader, rl_span value, const rl_georeference *geo,
                            rl_job *job) {
    rl_overlay *overlay = &reader->overlay;
    RL_TRY(rl_overlay_open(overlay, value, job->error));
    RL_TRY(rl_overlay_find_way(overlay, geo, false, job->error));
    OGRLayerH layer = overlay->source.layer;
    RL_TRY(rl_features_visit(NULL, layer, overlay->options, job, add_feature, reader));
    if (reader->skipped > 0)
        rl_notify(overlay->options,
                  "%zu of the obstacles \"%s\" cannot be projected, and are skipped",
                  reader->skipped, OGR_L_GetName(layer));
    return RL_OK;
}

rl_status rl_obstacles_read(const rl_options *options, const rl_georeference *geo, rl_job *job,
                            rl_map *map) {
    rl_span list = rl_span_of(rl_options_get(options, "obstacles"));
    for (rl_span value; rl_span_next(&list, '\n', &value);) {
        obstacle_reader reader = {.overlay = overlay_for(options), .map = map, .error = job->error};
        rl_status status = read_layer(&reader, value, geo, job);
        rl_overlay_close(&reader.overlay);
        RL_TRY(status);
    }
    return RL_OK;
}
