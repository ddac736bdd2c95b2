/* Reads the layers in one pass into flat arrays, or into batches of them on disk. Only then can the
 * plane, the encoding and the fields be chosen, since they depend on all of it; then the lines go
 * to the map, or to the files of tiles. */
#include "ogr_adapter/read/roads.h"

#include <stdlib.h>
#include <string.h>

#include "core/placement/map/map.h"
#include "ogr_adapter/read/dataset.h"
#include "ogr_adapter/read/feature_pass.h"
#include "ogr_adapter/read/frames.h"
#include "ogr_adapter/read/handover.h"
#include "ogr_adapter/read/obstacles.h"
#include "ogr_adapter/read/previous.h"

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
    rl_layer_reader *current;
    rl_batches batches;
    rl_handover handover;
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
    self->batches.layers = self->layers.items;
    self->batches.layer_count = self->layers.count;
    return RL_OK;
}

static rl_status take(reader *self, rl_layer_reader *layer, OGRFeatureH feature) {
    rl_batches *batches = &self->batches;
    RL_TRY(rl_layer_reader_take(layer, feature));
    if (!rl_batches_are_due(batches))
        return RL_OK;
    if (!batches->spill->hindrance)
        return rl_batches_put(batches);
    rl_notify(&self->options,
              "with --%s, this large input cannot be labelled in tiles, and needs about 1.2 GB of "
              "memory for each million lines; --bbox reads a part of it",
              batches->spill->hindrance);
    batches->spill = NULL;
    return RL_OK;
}

static rl_status take_from_current(void *data, OGRFeatureH feature) {
    reader *self = data;
    return take(self, self->current, feature);
}

static rl_status take_from_any(void *data, OGRFeatureH feature) {
    reader *self = data;
    for (size_t i = 0; i < self->layers.count; i++)
        if (self->layers.items[i].columns.definition == OGR_F_GetDefnRef(feature))
            return take(self, &self->layers.items[i], feature);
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
        self->current = &self->layers.items[i];
        RL_TRY(step(self, (double)i * share, (double)(i + 1) * share));
        RL_TRY(rl_features_visit(NULL, self->current->source.layer, &self->options, self->job,
                                 take_from_current, self));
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

static rl_status for_each_layer(reader *self, rl_status (*act)(rl_layer_reader *)) {
    for (size_t i = 0; i < self->layers.count; i++)
        RL_TRY(act(&self->layers.items[i]));
    return RL_OK;
}

static rl_status choose_fields(reader *self) {
    rl_roads_info *info = &self->roads->info;
    for (size_t i = 0; i < self->layers.count; i++) {
        const char *encoding = self->layers.items[i].encoding.name;
        RL_TRY(rl_layer_reader_choose_fields(&self->layers.items[i]));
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

static rl_status fill_map(reader *self) {
    rl_roads *roads = self->roads;
    const rl_options *options = &self->options;
    rl_map *map = self->harvest.map;
    bool keeps_lines = *rl_options_get(options, "zooms");
    RL_TRY(for_each_layer(self, rl_layer_reader_note_texts));
    RL_TRY(for_each_layer(self, rl_layer_reader_choose_encoding));
    RL_TRY(for_each_layer(self, rl_layer_reader_decode));
    RL_TRY(for_each_layer(self, rl_layer_reader_survey));
    RL_TRY(choose_fields(self));
    RL_TRY(for_each_layer(self, rl_layer_reader_add_squares));
    RL_TRY(check_what_was_read(self));
    RL_TRY(step(self, 0.65, 0.8));
    RL_TRY(rl_handover_choose_plane(&self->handover, &roads->lines));
    RL_TRY(step(self, 0.8, 0.95));
    RL_TRY(rl_kept_settle_ids(&roads->kept));
    RL_TRY(rl_handover_to_map(&self->handover, &roads->arena, keeps_lines ? &roads->named : NULL));
    RL_TRY(rl_handover_check(&self->handover));
    rl_kept_finish(&roads->kept);
    RL_TRY(step(self, 0.95, 1));
    if (roads->lines.all.count > 0) {
        RL_TRY(rl_obstacles_read(options, &roads->geo, self->job, map));
        RL_TRY(rl_frames_read(options, &roads->geo, &roads->lines, self->job, map));
    }
    rl_read_lines_drop_infinite(&roads->lines);
    return rl_previous_read(options, &roads->geo, self->job, map);
}

/* The batches are gone through twice: to choose the fields and the plane, and to hand them on. */
static rl_status fill_tiles(reader *self) {
    rl_batches *batches = &self->batches;
    RL_TRY(rl_batches_put(batches));
    RL_TRY(for_each_layer(self, rl_layer_reader_choose_encoding));
    for (int32_t i = 0; i < batches->count; i++) {
        RL_TRY(step(self, 0.65 + 0.1 * i / batches->count, 0.75));
        RL_TRY(rl_batches_get(batches, i, false));
        RL_TRY(for_each_layer(self, rl_layer_reader_survey));
        RL_TRY(rl_batches_sample(batches));
    }
    RL_TRY(choose_fields(self));
    RL_TRY(rl_handover_plan_tiles(&self->handover));
    for (int32_t i = 0; i < batches->count; i++) {
        RL_TRY(
            step(self, 0.75 + 0.25 * i / batches->count, 0.75 + 0.25 * (i + 1) / batches->count));
        RL_TRY(rl_batches_get(batches, i, true));
        RL_TRY(for_each_layer(self, rl_layer_reader_add_squares));
        RL_TRY(rl_handover_to_tiles(&self->handover));
    }
    rl_batches_clear(batches);
    RL_TRY(check_what_was_read(self));
    return rl_handover_check(&self->handover);
}

static rl_status read_all(reader *self, const rl_inputs *inputs) {
    rl_roads *roads = self->roads;
    RL_TRY(prepare(self, inputs));
    RL_TRY(read_features(self, 0.65));
    RL_TRY(self->batches.count > 0 ? fill_tiles(self) : fill_map(self));
    if (roads->named.count == 0) {
        rl_arena_free(&roads->lines.arena);
        roads->lines = (rl_read_lines){0};
    }
    return step(self, 0, 1);
}

rl_status rl_roads_load(const rl_inputs *inputs, const rl_options *options, rl_job *job,
                        rl_map *map, rl_spill *spill, rl_roads **roads) {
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
    self.batches = (rl_batches){.spill = spill, .harvest = &self.harvest};
    self.handover = (rl_handover){.batches = &self.batches, .geo = &made->geo, .job = job};
    rl_status status = read_all(&self, inputs);
    for (size_t i = 0; i < self.layers.count; i++)
        rl_layer_reader_end(&self.layers.items[i]);
    rl_arena_free(&self.batches.sample.arena);
    rl_arena_free(&self.batches.sample_rows.arena);
    rl_arena_free(&self.handover.arena);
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

void rl_roads_set_kept(const rl_roads *roads, const char *row, OGRFeatureH feature,
                       const int *places) {
    rl_kept_set(&roads->kept, row, feature, places);
}

const double *rl_roads_line(const rl_roads *roads, size_t index, size_t *point_count) {
    return index < roads->lines.all.count ? rl_read_line_at(&roads->lines, index, point_count)
                                          : NULL;
}

bool rl_roads_line_named(const rl_roads *roads, size_t index) {
    return index < roads->named.count && roads->named.items[index];
}
