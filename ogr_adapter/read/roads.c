/* Reads a layer in one pass into flat arrays. Only then can the plane and the encoding be chosen,
 * since both depend on all of it; then the lines go to the map. */
#include "ogr_adapter/read/roads.h"

#include <cpl_string.h>
#include <stdlib.h>

#include "ogr_adapter/read/feature_pass.h"
#include "ogr_adapter/read/filters.h"
#include "ogr_adapter/read/kept.h"
#include "ogr_adapter/read/obstacles.h"

enum {
    LINES_BETWEEN_POLLS = 8192
};

struct rl_roads {
    rl_arena arena;
    rl_roads_info info;
    rl_encoding encoding;
    rl_georeference geo;
    rl_read_lines lines;
    rl_bytes named; /* of each line, for the preview */
    rl_kept kept;
};

/* What is needed only while reading. */
typedef struct reader {
    rl_roads *roads;
    OGRLayerH layer;
    const rl_options *options;
    rl_job *job;
    double from, to; /* the job's stage, which the steps here divide */
    rl_map *map;
    rl_columns columns;
    rl_filters filters;
    rl_records attributes;
    rl_sample sample;
    double *units_per_metre; /* of each line */
    int32_t row;             /* of the current feature */
    size_t line_parts;       /* so far */
    int64_t not_roads;
} reader;

static rl_status step(reader *self, double from, double to) {
    double length = self->to - self->from;
    return rl_job_stage(self->job, self->job->stage, self->from + from * length,
                        self->from + to * length);
}

static rl_status read_part(void *data, OGRGeometryH part) {
    reader *self = data;
    rl_read_lines *lines = &self->roads->lines;
    if (OGR_G_GetDimension(part) != 1)
        return RL_OK;
    size_t start = lines->xy.count;
    RL_TRY(rl_points_append(&lines->arena, &lines->xy, part));
    size_t count = (lines->xy.count - start) / 2;
    int32_t feature = (int32_t)self->roads->info.features;
    if (count == 0)
        return RL_OK;
    self->line_parts++;
    if (rl_points_are_finite(lines->xy.items + start, count)) {
        RL_TRY(RL_PUSH(&lines->arena, lines->ends, lines->xy.count / 2));
        return RL_PUSH(&lines->arena, lines->all, (rl_read_line){feature, self->row});
    }
    lines->xy.count = start; /* the map only counts it */
    return rl_map_add_line(self->map, feature, lines->xy.items + start, count, NULL, 0,
                           self->job->error);
}

static rl_status read_feature(void *data, OGRFeatureH feature) {
    reader *self = data;
    rl_roads *roads = self->roads;
    if (!rl_columns_is_road(&self->columns, feature)) {
        self->not_roads++;
        return RL_OK;
    }
    RL_TRY(rl_kept_add(&roads->kept, &self->columns, feature));
    OGRGeometryH geometry = OGR_F_GetGeometryRef(feature);
    if (!geometry) {
        roads->info.skipped_null++;
    } else if (OGR_G_IsEmpty(geometry)) {
        roads->info.skipped_empty++;
    } else {
        size_t before = self->line_parts;
        RL_TRY(rl_columns_read_attributes(&self->columns, feature, &self->attributes, &self->row));
        RL_TRY(rl_geometry_visit(geometry, read_part, self));
        roads->info.skipped_not_line += self->line_parts == before;
    }
    roads->info.features++;
    return RL_OK;
}

/* The encoding is needed before the reading only for `where` and the names of fields. */
static bool needs_encoding_early(const reader *self) {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(self->layer);
    for (int i = 0; i < OGR_FD_GetFieldCount(definition); i++) {
        const char *name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i));
        if (!rl_text_is_ascii(name) && (self->roads->encoding.applied[0] || !CPLIsUTF8(name, -1)))
            return true;
    }
    return !rl_text_is_ascii(rl_options_get(self->options, "where"));
}

static bool is_empty(OGRLayerH layer) {
    CPLErrorReset();
    OGR_L_ResetReading(layer);
    OGRFeatureH feature = OGR_L_GetNextFeature(layer);
    if (feature)
        OGR_F_Destroy(feature);
    return !feature && CPLGetLastErrorType() < CE_Failure;
}

static rl_status describe_columns(reader *self) {
    rl_roads *roads = self->roads;
    roads->info.name_field =
        rl_columns_list(&self->columns, RL_ATTRIBUTE_NAME, RL_ATTRIBUTE_NAME, &roads->arena);
    roads->info.level_fields =
        rl_columns_list(&self->columns, RL_ATTRIBUTE_LEVEL, RL_ATTRIBUTE_TUNNEL, &roads->arena);
    if (!roads->info.name_field || !roads->info.level_fields)
        return RL_ERROR_MEMORY;
    return rl_kept_start(&roads->kept, &self->columns);
}

static rl_status prepare(reader *self) {
    rl_roads *roads = self->roads;
    rl_error *error = self->job->error;
    RL_TRY(rl_georeference_start(&roads->geo, self->layer, self->options, error));
    roads->info.crs = roads->geo.crs;
    RL_TRY(rl_obstacles_check(self->options, error));
    RL_TRY(rl_encoding_start(self->layer, self->options, &roads->encoding, error));
    if (needs_encoding_early(self))
        RL_TRY(rl_encoding_look_ahead(&roads->encoding, self->layer, error));
    rl_status status =
        rl_columns_choose(&self->columns, self->layer, &roads->encoding, self->options, error);
    /* Formats that learn their fields from the features have none when they are empty. */
    if (status == RL_ERROR_INPUT && self->columns.field_count == 0 && is_empty(self->layer))
        return RL_OK;
    RL_TRY(status);
    RL_TRY(describe_columns(self));
    RL_TRY(rl_filters_set(&self->filters, self->layer, &roads->encoding, self->options, error));
    rl_filters_show_columns(&self->filters, self->layer, &self->columns);
    return RL_OK;
}

static bool is_named(const reader *self, int32_t row) {
    const char *cursor = rl_table_key(&self->attributes.rows, row);
    return rl_columns_is_name(&self->columns, rl_records_next(&cursor));
}

static rl_status check_what_was_read(const reader *self) {
    const rl_roads_info *info = &self->roads->info;
    const char *name = OGR_L_GetName(self->layer);
    if (self->not_roads > 0)
        rl_notify(self->options, "%lld OpenStreetMap lines that are not roads are left out",
                  (long long)self->not_roads);
    if (info->features == 0 && (self->filters.has_where || self->filters.has_box))
        rl_notify(self->options, "no features of the layer \"%s\" meet %s, so the output is empty",
                  name,
                  !self->filters.has_box     ? "--where"
                  : !self->filters.has_where ? "--bbox, which is in the input's CRS"
                                             : "--where and --bbox");
    else if (info->features == 0)
        rl_notify(self->options, "the layer \"%s\" is empty, and so is the output", name);
    else if (self->line_parts == 0 && info->skipped_empty < info->features)
        return RL_FAIL(self->job->error, RL_ERROR_INPUT,
                       "the layer \"%s\" has no lines: %lld features are points or polygons, and "
                       "%lld have no geometry that can be read",
                       name, (long long)info->skipped_not_line,
                       (long long)(info->skipped_null + info->skipped_empty));
    return RL_OK;
}

static rl_status decode(reader *self) {
    rl_roads *roads = self->roads;
    RL_TRY(rl_records_sample(&self->attributes, &roads->encoding, &self->sample));
    RL_TRY(rl_records_sample(&roads->kept.values, &roads->encoding, &self->sample));
    if (self->sample.utf8_count + self->sample.other_count == 0)
        return RL_OK;
    RL_TRY(rl_encoding_choose(&roads->encoding, &self->sample, self->job->error));
    rl_encoding_tell(&roads->encoding, &self->sample, self->options);
    roads->info.encoding = roads->encoding.name;
    RL_TRY(rl_records_decode(&self->attributes, &roads->encoding));
    return rl_records_decode(&roads->kept.values, &roads->encoding);
}

static rl_status add_line(reader *self, size_t index) {
    const rl_read_lines *lines = &self->roads->lines;
    const rl_read_line *line = &lines->all.items[index];
    size_t count = 0;
    const double *xy = rl_read_line_at(lines, index, &count);
    if (!rl_points_are_finite(xy, count)) {
        self->roads->info.skipped_not_projectable++;
        return RL_OK;
    }
    const char *attributes[RL_ATTRIBUTE_COUNT];
    const char *cursor = rl_table_key(&self->attributes.rows, line->row);
    for (size_t i = 0; i < RL_ATTRIBUTE_COUNT; i++)
        attributes[i] = rl_records_next(&cursor);
    RL_TRY(rl_map_set_units(self->map, self->units_per_metre[index], self->job->error));
    return rl_map_add_line(self->map, self->roads->kept.features.items[line->feature].id, xy, count,
                           attributes, RL_ATTRIBUTE_COUNT, self->job->error);
}

static rl_status add_lines(reader *self) {
    size_t count = self->roads->lines.all.count;
    for (size_t i = 0; i < count; i++) {
        if (i % LINES_BETWEEN_POLLS == 0)
            RL_TRY(rl_job_poll(self->job, 0, (double)i / (double)count));
        RL_TRY(add_line(self, i));
    }
    if (count > 0 && (size_t)self->roads->info.skipped_not_projectable == count)
        return RL_FAIL(self->job->error, RL_ERROR_INPUT,
                       "none of the lines can be projected: check --input-crs and --map-crs");
    return RL_OK;
}

static rl_status keep_for_preview(reader *self) {
    rl_roads *roads = self->roads;
    rl_read_lines_drop_infinite(&roads->lines);
    for (size_t i = 0; i < roads->lines.all.count; i++)
        RL_TRY(RL_PUSH(&roads->arena, roads->named,
                       (char)is_named(self, roads->lines.all.items[i].row)));
    return RL_OK;
}

static rl_status read_all(reader *self) {
    rl_roads *roads = self->roads;
    RL_TRY(prepare(self));
    RL_TRY(step(self, 0, 0.65));
    RL_TRY(rl_features_visit(self->layer, self->options, self->job, read_feature, self));
    RL_TRY(check_what_was_read(self));
    RL_TRY(decode(self));
    RL_TRY(step(self, 0.65, 0.8));
    RL_TRY(rl_georeference_fit(&roads->geo, &roads->lines, self->options, self->job));
    RL_TRY(RL_ALLOC(&roads->lines.arena, self->units_per_metre, roads->lines.all.count));
    RL_TRY(rl_georeference_measure(&roads->geo, &roads->lines, self->options, self->units_per_metre,
                                   &roads->info.units_per_metre, self->job->error));
    RL_TRY(step(self, 0.8, 0.95));
    RL_TRY(rl_kept_settle_ids(&roads->kept));
    RL_TRY(add_lines(self));
    rl_kept_finish(&roads->kept);
    RL_TRY(step(self, 0.95, 1));
    if (roads->lines.all.count > 0)
        RL_TRY(rl_obstacles_read(self->options, &roads->geo, self->job, self->map));
    if (*rl_options_get(self->options, "preview") || *rl_options_get(self->options, "zooms")) {
        RL_TRY(keep_for_preview(self));
    } else {
        rl_arena_free(&roads->lines.arena);
        roads->lines = (rl_read_lines){0};
    }
    return step(self, 0, 1);
}

rl_status rl_roads_read(OGRLayerH layer, const rl_options *options, rl_job *job, rl_map *map,
                        rl_roads **roads) {
    *roads = calloc(1, sizeof **roads);
    if (!*roads)
        return RL_ERROR_MEMORY;
    (*roads)->info =
        (rl_roads_info){.name_field = "", .level_fields = "", .encoding = "", .units_per_metre = 1};
    reader self = {.roads = *roads,
                   .layer = layer,
                   .options = options,
                   .job = job,
                   .from = job->stage_from,
                   .to = job->stage_to,
                   .map = map,
                   .attributes = {.width = RL_ATTRIBUTE_COUNT}};
    rl_status status = read_all(&self);
    rl_filters_undo(&self.filters, layer);
    rl_arena_free(&self.columns.arena);
    rl_arena_free(&self.attributes.arena);
    rl_arena_free(&self.sample.arena);
    CPLErrorReset();
    if (status != RL_OK) {
        rl_roads_free(*roads);
        *roads = NULL;
    }
    return status;
}

rl_status rl_roads_load(const rl_inputs *inputs, const rl_options *options, rl_job *job,
                        rl_map *map, rl_roads **roads) {
    return rl_roads_read(inputs->layers.items[0].layer, options, job, map, roads);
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
