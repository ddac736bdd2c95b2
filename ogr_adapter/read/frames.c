/* Pages are numbered as their polygons come. */
#include "ogr_adapter/read/frames.h"

#include "core/geometry/point.h"
#include "ogr_adapter/read/feature_pass.h"
#include "ogr_adapter/read/overlay.h"

enum {
    STEPS_PER_SIDE = 16 /* of a box in another CRS, whose sides bend */
};

typedef struct frame_reader {
    rl_overlay overlay;
    rl_map *map;
    rl_error *error;
    rl_box extent;
    size_t pages, skipped;
} frame_reader;

static rl_overlay overlay_for(const rl_options *options) {
    return (rl_overlay){.option = "frame", .use = RL_USE_FRAMES, .options = options};
}

/* With --zooms the map's CRS is ours, and not one that the user gave. */
static bool prefers_map(const rl_options *options) {
    return !*rl_options_get(options, "zooms");
}

/* Numbers alone are meant as a box, however many they are. */
static bool is_box(rl_span value) {
    double number = 0;
    for (rl_span item; rl_span_next(&value, ',', &item);)
        if (!rl_span_number(item, &number))
            return false;
    return true;
}

static rl_status read_box(rl_span value, double box[4], rl_error *error) {
    size_t count = 0;
    for (rl_span item; rl_span_next(&value, ',', &item); count++)
        if (count < 4)
            rl_span_number(item, &box[count]);
    if (count != 4 || box[0] >= box[2] || box[1] >= box[3])
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--frame needs a file, or four numbers, XMIN,YMIN,XMAX,YMAX, the smaller "
                       "ones first");
    return RL_OK;
}

rl_status rl_frames_check(const rl_options *options, rl_error *error) {
    rl_span value = rl_span_of(rl_options_get(options, "frame"));
    double box[4] = {0};
    if (value.length == 0)
        return RL_OK;
    return is_box(value) ? read_box(value, box, error)
                         : rl_overlay_check(overlay_for(options), value, error);
}

static rl_box extent_of(rl_box box, const double *xy, size_t point_count) {
    for (size_t i = 0; i < point_count; i++) {
        rl_point point = {xy[2 * i], xy[2 * i + 1]};
        if (isfinite(point.x) && isfinite(point.y))
            box = rl_box_union(box, rl_box_around(point, point, 0));
    }
    return box;
}

static rl_status add_page(frame_reader *self, const double *xy, size_t point_count, bool placed,
                          double rotation) {
    self->pages++;
    if (!placed)
        return RL_FAIL(self->error, RL_ERROR_INPUT,
                       "--frame: page %zu has no place on the map; check its CRS, which for a box "
                       "is that of --map-crs, or else the input's",
                       self->pages);
    self->extent = extent_of(self->extent, xy, point_count);
    return rl_map_add_frame(self->map, xy, point_count, rotation, self->error);
}

static rl_status add_box(frame_reader *self, rl_span value, const rl_georeference *geo) {
    double box[4] = {0};
    RL_TRY(read_box(value, box, self->error));
    rl_point corners[] = {{box[0], box[1]}, {box[2], box[1]}, {box[2], box[3]}, {box[0], box[3]}};
    bool is_in_plane = (geo->map_crs && prefers_map(self->overlay.options)) ||
                       (!geo->to_map && !geo->projector.operation);
    size_t steps = is_in_plane ? 1 : STEPS_PER_SIDE;
    double xy[2 * 4 * STEPS_PER_SIDE];
    for (size_t i = 0; i < 4 * steps; i++) {
        size_t side = i / steps;
        rl_point point =
            rl_between(corners[side], corners[(side + 1) % 4], (double)(i % steps) / (double)steps);
        xy[2 * i] = point.x;
        xy[2 * i + 1] = point.y;
    }
    if (!is_in_plane)
        rl_georeference_project(geo, xy, 4 * steps);
    return add_page(self, xy, 4 * steps, rl_points_are_finite(xy, 4 * steps), 0);
}

static rl_status add_part(void *data, OGRGeometryH part) {
    frame_reader *self = data;
    bool placed = false;
    if (OGR_G_GetDimension(part) != 2)
        return RL_OK;
    RL_TRY(rl_overlay_project(&self->overlay, OGR_G_GetGeometryRef(part, 0), &placed));
    return add_page(self, self->overlay.xy.items, self->overlay.xy.count / 2, placed, NAN);
}

static rl_status add_feature(void *data, OGRFeatureH feature) {
    frame_reader *self = data;
    OGRGeometryH geometry = rl_layer_geometry(&self->overlay.source, feature);
    size_t before = self->pages;
    RL_TRY(geometry ? rl_geometry_visit(geometry, add_part, self) : RL_OK);
    self->skipped += self->pages == before;
    return RL_OK;
}

static rl_status add_layer(frame_reader *self, rl_span value, const rl_georeference *geo,
                           rl_job *job) {
    const rl_options *options = self->overlay.options;
    RL_TRY(rl_overlay_open(&self->overlay, value, self->error));
    RL_TRY(rl_overlay_find_way(&self->overlay, geo, prefers_map(options), self->error));
    RL_TRY(rl_features_visit(NULL, self->overlay.source.layer, options, job, add_feature, self));
    if (self->pages == 0)
        return RL_FAIL(self->error, RL_ERROR_INPUT, "--frame: %s has no polygons",
                       self->overlay.path);
    if (self->skipped > 0)
        rl_notify(options, "--frame: %zu feature(s) are not polygons, and get no page",
                  self->skipped);
    return RL_OK;
}

rl_status rl_frames_read(const rl_options *options, const rl_georeference *geo,
                         const rl_read_lines *lines, rl_job *job, rl_map *map) {
    const rl_box nothing = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    rl_span value = rl_span_of(rl_options_get(options, "frame"));
    if (value.length == 0)
        return RL_OK;
    frame_reader self = {overlay_for(options), map, job->error, nothing, 0, 0};
    rl_status status =
        is_box(value) ? add_box(&self, value, geo) : add_layer(&self, value, geo, job);
    rl_overlay_close(&self.overlay);
    rl_box roads = extent_of(nothing, lines->xy.items, lines->xy.count / 2);
    if (status == RL_OK && (roads.east < self.extent.west || roads.west > self.extent.east ||
                            roads.north < self.extent.south || roads.south > self.extent.north))
        rl_notify(options, "--frame lies outside all roads; check its CRS, which for a box is that "
                           "of --map-crs, or else the input's");
    return status;
}
