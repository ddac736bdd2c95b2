/* An obstacle goes from its own CRS to the input's, and from there to the plane as roads do. */
#include "ogr_adapter/read/obstacles.h"

#include <cpl_string.h>
#include <math.h>
#include <string.h>

#include "ogr_adapter/read/feature_pass.h"
#include "ogr_adapter/read/open.h"

#define LAYER_MARK "|layername="

typedef struct obstacle_reader {
    rl_arena arena;
    const rl_georeference *geo;
    rl_map *map;
    rl_error *error;
    bool swapped;
    OGRCoordinateTransformationH to_input;
    rl_numbers xy;
    rl_bytes wkb;
    size_t skipped;
} obstacle_reader;

static rl_status open_obstacles(rl_span source, const rl_options *options, GDALDatasetH *dataset,
                                OGRLayerH *layer, rl_error *error) {
    rl_arena arena = {0};
    char *path = rl_arena_text(&arena, source.text, source.length);
    if (!path)
        return RL_ERROR_MEMORY;
    char *mark = strstr(path, LAYER_MARK);
    if (mark)
        *mark = '\0';
    rl_layer_request request = {.path = path,
                                .layer = mark ? mark + strlen(LAYER_MARK) : "",
                                .open_options = "",
                                .how_to_choose = "FILE" LAYER_MARK "LAYER"};
    rl_status status = rl_layer_open(&request, options, dataset, layer, error);
    if (status == RL_ERROR_INPUT && error)
        rl_error_set(error, "--obstacles: %s", error->message);
    rl_arena_free(&arena);
    return status;
}

rl_status rl_obstacles_check(const rl_options *options, rl_error *error) {
    rl_span list = rl_span_of(rl_options_get(options, "obstacles"));
    for (rl_span source; rl_span_next(&list, '\n', &source);) {
        GDALDatasetH dataset = NULL;
        OGRLayerH layer = NULL;
        if (rl_path_is_stream(CPLSPrintf("%.*s", (int)source.length, source.text)))
            continue;
        RL_TRY(open_obstacles(source, options, &dataset, &layer, error));
        rl_input_close(dataset);
    }
    return RL_OK;
}

static rl_status put_count(obstacle_reader *reader, size_t count) {
    uint32_t number = (uint32_t)count;
    return rl_append(&reader->arena, &reader->wkb, &number, sizeof number);
}

/* Leaves the points in `reader->xy`. `placed` turns false if the plane has no place for them. */
static rl_status project(obstacle_reader *reader, OGRGeometryH points, bool *placed) {
    const rl_georeference *geo = reader->geo;
    reader->xy.count = 0;
    RL_TRY(rl_points_append(&reader->arena, &reader->xy, points));
    double *xy = reader->xy.items;
    size_t count = reader->xy.count / 2;
    if (reader->swapped)
        rl_points_swap_axes(xy, count);
    if (reader->to_input)
        rl_points_transform(reader->to_input, xy, count);
    rl_georeference_project(geo, xy, count);
    *placed = *placed && count > 0 && rl_points_are_finite(xy, count);
    /* What lies across the plane's cut, far from any road, would span the world. */
    for (size_t i = 2; geo->projector.operation && i < 2 * count; i++)
        *placed = *placed && fabs(xy[i] - xy[i - 2]) < geo->plane.width / 2;
    return RL_OK;
}

/* A ring is closed, and a ring or line padded, so that GEOS takes it. */
static rl_status put_points(obstacle_reader *reader, int dimension) {
    const double *xy = reader->xy.items;
    size_t count = reader->xy.count / 2;
    size_t total =
        count + (dimension == 2 && (xy[0] != xy[2 * count - 2] || xy[1] != xy[2 * count - 1]));
    size_t fewest = dimension == 2 ? 4 : (size_t)dimension + 1;
    total = total < fewest ? fewest : total;
    if (dimension > 0)
        RL_TRY(put_count(reader, total));
    RL_TRY(rl_append(&reader->arena, &reader->wkb, xy, 2 * count * sizeof *xy));
    for (; count < total; count++)
        RL_TRY(rl_append(&reader->arena, &reader->wkb, xy, 2 * sizeof *xy));
    return RL_OK;
}

static rl_status add_part(void *data, OGRGeometryH part) {
    obstacle_reader *reader = data;
    int dimension = OGR_G_GetDimension(part);
    int rings = dimension == 2 ? OGR_G_GetGeometryCount(part) : 1;
    const unsigned char byte_order = CPL_IS_LSB;
    reader->wkb.count = 0;
    RL_TRY(rl_append(&reader->arena, &reader->wkb, &byte_order, 1));
    RL_TRY(put_count(reader, (size_t)wkbPoint + (size_t)dimension));
    if (dimension == 2)
        RL_TRY(put_count(reader, (size_t)rings));
    bool placed = rings > 0;
    for (int i = 0; i < rings && placed; i++) {
        RL_TRY(project(reader, dimension == 2 ? OGR_G_GetGeometryRef(part, i) : part, &placed));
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
    OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
    return geometry ? rl_geometry_visit(geometry, add_part, data) : RL_OK;
}

static rl_status find_way(obstacle_reader *reader, OGRLayerH layer, const rl_options *options) {
    const rl_georeference *geo = reader->geo;
    OGRSpatialReferenceH input =
        rl_georeference_source(geo) ? rl_georeference_source(geo) : geo->map_crs;
    OGRSpatialReferenceH own = rl_crs_of_layer(layer, &reader->swapped);
    rl_status status = RL_OK;
    if (own && input && !OSRIsSame(own, input)) {
        reader->to_input = OCTNewCoordinateTransformation(own, input);
        if (!reader->to_input)
            status = RL_FAIL(reader->error, RL_ERROR_INPUT,
                             "--obstacles: there is no way from %s to the input's CRS, %s",
                             rl_crs_name(own), rl_crs_name(input));
    } else if (!own != !input) {
        rl_notify(options,
                  "%s no CRS, so the obstacles \"%s\" are assumed to share the roads' coordinates",
                  own ? "the roads have" : "an obstacle layer has", OGR_L_GetName(layer));
    }
    if (own)
        OSRRelease(own);
    return status;
}

rl_status rl_obstacles_read(const rl_options *options, const rl_georeference *geo, rl_job *job,
                            rl_map *map) {
    rl_span list = rl_span_of(rl_options_get(options, "obstacles"));
    for (rl_span source; rl_span_next(&list, '\n', &source);) {
        GDALDatasetH dataset = NULL;
        OGRLayerH layer = NULL;
        RL_TRY(open_obstacles(source, options, &dataset, &layer, job->error));
        obstacle_reader reader = {.geo = geo, .map = map, .error = job->error};
        rl_status status = find_way(&reader, layer, options);
        if (status == RL_OK)
            status = rl_features_visit(layer, options, job, add_feature, &reader);
        if (status == RL_OK && reader.skipped > 0)
            rl_notify(options, "%zu of the obstacles \"%s\" cannot be projected, and are skipped",
                      reader.skipped, OGR_L_GetName(layer));
        OCTDestroyCoordinateTransformation(reader.to_input);
        rl_arena_free(&reader.arena);
        rl_input_close(dataset);
        RL_TRY(status);
    }
    return RL_OK;
}
