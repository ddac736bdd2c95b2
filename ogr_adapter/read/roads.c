/* Reads the layers in one pass into flat arrays. Only then can the plane, the encoding and the
 * fields be chosen, since they depend on all of it; then the lines go to the map. */
#include "ogr_adapter/read/roads.h"

#include <stdlib.h>
#include <string.h>

#include "core/placement/map/map.h"
#include "ogr_adapter/read/dataset.h"
#include "ogr_adapter/read/feature_pass.h"
#include "ogr_adapter/read/frames.h"
#include "ogr_adapter/read/layer_reader.h"
#include "ogr_adapter/read/obstacles.h"
#include "ogr_adapter/read/previous.h"

enum {
    LINES_BETWEEN_POLLS = 8192
};

struct rl_roads {
    rl_arena arena;
    rl_roads_info info;
    rl_georeference geo;
    rl_read_lines lines;
    rl_bytes named; /* of each line that is kept */
    rl_kept kept;
};

/* What is needed only while reading. */
typedef struct reader {
    rl_arena arena;
    rl_roads *roads;
    const rl_options *callers;
    rl_options options; /* the caller's, with a notice callback that passes on no repeats */
    rl_table notices;
    rl_job *job;
    double from, to; /* the job's stage, which the steps here divide */
    rl_harvest harvest;
    RL_ARRAY(rl_layer_reader) layers;
    double *units_per_metre; /* of each line */
    RL_ARRAY(size_t) ring_ends;
} reader;

/* Several layers often have the same to say. */
static void notify_once(const char *message, void *user) {
    reader *self = user;
    size_t length = strlen(message);
    int32_t number = 0;
    if (rl_table_find(&self->notices, message, length) >= 0)
        return;
    (void)rl_table_add(&self->arena, &self->notices, message, length, &number);
    rl_notify(self->callers, "%s", message);
}

static rl_status step(reader *self, double from, double to) {
    double length = self->to - self->from;
    return rl_job_stage(self->job, self->job->stage, self->from + from * length,
                        self->from + to * length);
}

static rl_status prepare(reader *self, const rl_inputs *inputs) {
    rl_roads *roads = self->roads;
    rl_error *error = self->job->error;
    RL_TRY(rl_georeference_start(&roads->geo, inputs->layers.items, &self->options, error));
    roads->info.crs = roads->geo.crs;
    RL_TRY(rl_obstacles_check(&self->options, error));
    RL_TRY(rl_frames_check(&self->options, error));
    RL_TRY(rl_previous_check(&self->options, error));
    for (size_t i = 0; i < inputs->layers.count; i++)
        self->harvest.layer_count += !inputs->layers.items[i].is_implied;
    for (size_t i = 0; i < inputs->layers.count; i++) {
        rl_layer_reader layer = {
            .harvest = &self->harvest, .source = inputs->layers.items[i], .number = (int32_t)i};
        RL_TRY(RL_PUSH(&self->arena, self->layers, layer));
        RL_TRY(rl_layer_reader_start(&RL_LAST(self->layers), roads->geo.crs));
    }
    return RL_OK;
}

static rl_status take_from_layer(void *layer, OGRFeatureH feature) {
    return rl_layer_reader_take(layer, feature);
}

static rl_status take_from_any(void *data, OGRFeatureH feature) {
    reader *self = data;
    for (size_t i = 0; i < self->layers.count; i++)
        if (self->layers.items[i].columns.definition == OGR_F_GetDefnRef(feature))
            return rl_layer_reader_take(&self->layers.items[i], feature);
    return RL_OK;
}

/* OpenStreetMap's driver gives the features of all its layers in one stream. */
static rl_status read_features(reader *self, double until) {
    const rl_input_layer *first = &self->layers.items[0].source;
    double share = until / (double)self->layers.count;
    if (first->dataset && rl_dataset_is(first->dataset, "OSM")) {
        RL_TRY(step(self, 0, until));
        return rl_features_visit(first->dataset, first->layer, &self->options, self->job,
                                 take_from_any, self);
    }
    for (size_t i = 0; i < self->layers.count; i++) {
        rl_layer_reader *layer = &self->layers.items[i];
        RL_TRY(step(self, (double)i * share, (double)(i + 1) * share));
        RL_TRY(rl_features_visit(NULL, layer->source.layer, &self->options, self->job,
                                 take_from_layer, layer));
    }
    return RL_OK;
}

/* The fields of a range of attributes in all layers, each once, with commas between. */
static rl_status list_sources(reader *self, int first, int last, const char **text) {
    rl_error list = {""};
    rl_table seen = {0};
    for (size_t i = 0; i < self->layers.count; i++) {
        for (int attribute = first; attribute <= last; attribute++) {
            const char *own = rl_schema_source(self->layers.items[i].columns.schema, attribute);
            int32_t count = rl_table_count(&seen);
            int32_t number = 0;
            RL_TRY(rl_table_add(&self->arena, &seen, own, strlen(own), &number));
            if (*own && number == count)
                rl_error_set(&list, "%s%s%s", list.message, list.message[0] ? "," : "", own);
        }
    }
    *text = rl_arena_text(&self->roads->arena, list.message, strlen(list.message));
    return *text ? RL_OK : RL_ERROR_MEMORY;
}

static rl_status settle(reader *self) {
    rl_roads_info *info = &self->roads->info;
    for (size_t i = 0; i < self->layers.count; i++) {
        const char *encoding = self->layers.items[i].encoding.name;
        RL_TRY(rl_layer_reader_settle(&self->layers.items[i]));
        if (!*info->encoding && self->layers.items[i].is_recoded)
            info->encoding = rl_arena_text(&self->roads->arena, encoding, strlen(encoding));
        if (!info->encoding)
            return RL_ERROR_MEMORY;
    }
    RL_TRY(list_sources(self, RL_ATTRIBUTE_NAME, RL_ATTRIBUTE_NAME, &info->name_field));
    return list_sources(self, RL_ATTRIBUTE_LEVEL, RL_ATTRIBUTE_TUNNEL, &info->level_fields);
}

static rl_status check_what_was_read(const reader *self) {
    const rl_roads_info *info = &self->roads->info;
    const rl_filters *filters = &self->layers.items[0].filters;
    const char *name = OGR_L_GetName(self->layers.items[0].source.layer);
    if (self->harvest.not_roads > 0)
        rl_notify(&self->options, "%lld OpenStreetMap lines that are not roads are left out",
                  (long long)self->harvest.not_roads);
    if (info->features == 0 && (filters->has_where || filters->has_box))
        rl_notify(&self->options, "no features of the layer \"%s\" meet %s, so the output is empty",
                  name,
                  !filters->has_box     ? "--where"
                  : !filters->has_where ? "--bbox, which is in the input's CRS"
                                        : "--where and --bbox");
    else if (info->features == 0)
        rl_notify(&self->options, "the layer \"%s\" is empty, and so is the output", name);
    else if (self->harvest.line_parts + self->harvest.squares == 0 &&
             info->skipped_empty < info->features)
        return RL_FAIL(self->job->error, RL_ERROR_INPUT,
                       "the layer \"%s\" has no lines: %lld features are points or polygons, and "
                       "%lld have no geometry that can be read",
                       name, (long long)info->skipped_not_line,
                       (long long)(info->skipped_null + info->skipped_empty));
    if (self->harvest.squares == 0 && rl_options_flag(&self->options, "squares"))
        rl_notify(&self->options, "--squares: no polygon that was read is a named square or "
                                  "pedestrian area; another --input-layer adds a layer of them");
    return RL_OK;
}

/* Adds a line, or the square whose outer ring it is. */
static rl_status add_line(reader *self, size_t index, const double *xy, size_t count) {
    const rl_read_lines *lines = &self->roads->lines;
    const rl_read_line *line = &lines->all.items[index];
    rl_map *map = self->harvest.map;
    rl_error *error = self->job->error;
    int64_t id = self->roads->kept.features.items[line->feature].id;
    const char *attributes[RL_ATTRIBUTE_COUNT];
    RL_TRY(rl_layer_reader_attributes(&self->layers.items[line->layer], line->row, attributes));
    RL_TRY(rl_map_set_units(map, self->units_per_metre[index], error));
    if (line->role == RL_ROLE_LINE)
        return rl_map_add_line(map, id, xy, count, attributes, RL_ATTRIBUTE_COUNT, error);
    size_t start = lines->ends.items[index] - count;
    self->ring_ends.count = 0;
    do
        RL_TRY(RL_PUSH(&self->arena, self->ring_ends, lines->ends.items[index] - start));
    while (++index < lines->all.count && lines->all.items[index].role == RL_ROLE_INNER_RING);
    return rl_map_add_square(map, id, xy, self->ring_ends.items, self->ring_ends.count, attributes,
                             RL_ATTRIBUTE_COUNT, error);
}

static rl_status add_lines(reader *self, bool keeps_lines) {
    rl_roads *roads = self->roads;
    const rl_summary *counts = &self->harvest.map->counts;
    size_t count = roads->lines.all.count;
    for (size_t i = 0; i < count; i++) {
        if (i % LINES_BETWEEN_POLLS == 0)
            RL_TRY(rl_job_poll(self->job, 0, (double)i / (double)count));
        size_t points = 0;
        const double *xy = rl_read_line_at(&roads->lines, i, &points);
        bool is_placed = rl_points_are_finite(xy, points);
        int64_t named = counts->lines - counts->lines_unnamed;
        roads->info.skipped_not_projectable += !is_placed;
        if (is_placed && roads->lines.all.items[i].role != RL_ROLE_INNER_RING)
            RL_TRY(add_line(self, i, xy, points));
        if (is_placed && keeps_lines)
            RL_TRY(RL_PUSH(&roads->arena, roads->named,
                           (char)(counts->lines - counts->lines_unnamed > named)));
    }
    if (count > 0 && (size_t)roads->info.skipped_not_projectable == count)
        return RL_FAIL(self->job->error, RL_ERROR_INPUT,
                       "none of the lines can be projected: check --input-crs and --map-crs");
    return RL_OK;
}

static rl_status read_all(reader *self, const rl_inputs *inputs) {
    rl_roads *roads = self->roads;
    const rl_options *options = &self->options;
    rl_map *map = self->harvest.map;
    bool keeps_lines = *rl_options_get(options, "zooms");
    RL_TRY(prepare(self, inputs));
    RL_TRY(read_features(self, 0.65));
    RL_TRY(settle(self));
    RL_TRY(check_what_was_read(self));
    RL_TRY(step(self, 0.65, 0.8));
    RL_TRY(rl_georeference_fit(&roads->geo, &roads->lines, options, self->job));
    RL_TRY(RL_ALLOC(&self->arena, self->units_per_metre, roads->lines.all.count));
    RL_TRY(rl_georeference_measure(&roads->geo, &roads->lines, options, self->units_per_metre,
                                   &roads->info.units_per_metre, self->job->error));
    RL_TRY(step(self, 0.8, 0.95));
    RL_TRY(rl_kept_settle_ids(&roads->kept));
    RL_TRY(add_lines(self, keeps_lines));
    rl_kept_finish(&roads->kept);
    RL_TRY(step(self, 0.95, 1));
    RL_TRY(rl_map_set_units(map, roads->info.units_per_metre, self->job->error));
    if (roads->lines.all.count > 0) {
        RL_TRY(rl_obstacles_read(options, &roads->geo, self->job, map));
        RL_TRY(rl_frames_read(options, &roads->geo, &roads->lines, self->job, map));
    }
    RL_TRY(rl_previous_read(options, &roads->geo, self->job, map));
    if (keeps_lines) {
        rl_read_lines_drop_infinite(&roads->lines);
    } else {
        rl_arena_free(&roads->lines.arena);
        roads->lines = (rl_read_lines){0};
    }
    return step(self, 0, 1);
}

rl_status rl_roads_load(const rl_inputs *inputs, const rl_options *options, rl_job *job,
                        rl_map *map, rl_roads **roads) {
    rl_roads *made = calloc(1, sizeof *made);
    *roads = NULL;
    if (!made)
        return RL_ERROR_MEMORY;
    made->info.encoding = "";
    reader self = {.roads = made,
                   .callers = options,
                   .options = *options,
                   .job = job,
                   .from = job->stage_from,
                   .to = job->stage_to};
    rl_options_set_notice(&self.options, options->notice ? notify_once : NULL, &self);
    self.harvest = (rl_harvest){.options = &self.options,
                                .error = job->error,
                                .map = map,
                                .info = &made->info,
                                .lines = &made->lines,
                                .kept = &made->kept};
    rl_status status = read_all(&self, inputs);
    for (size_t i = 0; i < self.layers.count; i++)
        rl_layer_reader_end(&self.layers.items[i]);
    rl_arena_free(&self.arena);
    CPLErrorReset();
    if (status == RL_OK)
        *roads = made;
    else
        rl_roads_free(made);
    return status;
}

void rl_roads_free(rl_roads *roads) {
    if (!roads)
        return;
    rl_kept_free(&roads->kept);
    rl_georeference_free(&roads->geo);
    rl_arena_free(&roads->lines.arena);
    rl_arena_free(&roads->arena);
    free(roads);
}

const rl_roads_info *rl_roads_describe(const rl_roads *roads) {
    return &roads->info;
}

rl_status rl_roads_unproject(rl_roads *roads, double *xy, size_t point_count, rl_error *error) {
    rl_georeference_unproject(&roads->geo, xy, point_count);
    if (!rl_points_are_finite(xy, point_count))
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "a label has no place in the input's CRS: check --input-crs and --map-crs");
    return RL_OK;
}

OGRFieldDefnH rl_roads_kept_field(const rl_roads *roads, size_t index) {
    return index < roads->kept.fields.count ? roads->kept.fields.items[index] : NULL;
}

rl_status rl_roads_copy_kept(const rl_roads *roads, int64_t id, OGRFeatureH feature,
                             const int *places) {
    return rl_kept_copy(&roads->kept, id, feature, places);
}

const double *rl_roads_line(const rl_roads *roads, size_t index, size_t *point_count) {
    return index < roads->lines.all.count ? rl_read_line_at(&roads->lines, index, point_count)
                                          : NULL;
}

bool rl_roads_line_named(const rl_roads *roads, size_t index) {
    return index < roads->named.count && roads->named.items[index];
}
