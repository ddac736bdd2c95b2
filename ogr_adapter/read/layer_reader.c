/* Polygons wait apart until their names can be read, and only squares then join the lines. */
#include "ogr_adapter/read/layer_reader.h"

#include <cpl_string.h>
#include <math.h>

#include "ogr_adapter/read/layer_choice.h"

/* The encoding is needed before the reading only for `where` and the names of fields. */
static bool needs_encoding_early(const rl_layer_reader *self) {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(self->source.layer);
    for (int i = 0; i < OGR_FD_GetFieldCount(definition); i++) {
        const char *name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i));
        if (!rl_text_is_ascii(name) && (self->encoding.applied[0] || !CPLIsUTF8(name, -1)))
            return true;
    }
    return !rl_text_is_ascii(rl_options_get(self->harvest->options, "where"));
}

static bool is_empty(OGRLayerH layer) {
    CPLErrorReset();
    OGR_L_ResetReading(layer);
    OGRFeatureH feature = OGR_L_GetNextFeature(layer);
    if (feature)
        OGR_F_Destroy(feature);
    return !feature && CPLGetLastErrorType() < CE_Failure;
}

static rl_status start(rl_layer_reader *self, OGRSpatialReferenceH crs) {
    const rl_options *options = self->harvest->options;
    rl_error *error = self->harvest->error;
    OGRLayerH layer = self->source.layer;
    if (!*rl_options_get(options, "input-crs"))
        RL_TRY(rl_way_find(&self->way, &self->source, crs, "input-layer", options, error));
    RL_TRY(rl_encoding_start(layer, options, &self->encoding, error));
    if (needs_encoding_early(self))
        RL_TRY(rl_encoding_look_ahead(&self->encoding, layer, error));
    self->columns.layer_name = self->harvest->layer_count > 1 ? OGR_L_GetName(layer) : NULL;
    rl_status status = rl_columns_choose(&self->columns, layer, &self->encoding, options, error);
    /* Formats that learn their fields from the features have none when they are empty. */
    self->is_passed_over =
        status == RL_ERROR_INPUT && self->columns.field_count == 0 && is_empty(layer);
    if (self->is_passed_over)
        return RL_OK;
    RL_TRY(status);
    self->values.width = self->columns.needed.count;
    RL_TRY(rl_kept_start(self->harvest->kept, &self->columns, self->number));
    RL_TRY(
        rl_filters_set(&self->filters, &self->source, &self->way, &self->encoding, options, error));
    rl_filters_show_columns(&self->filters, layer, &self->columns);
    return RL_OK;
}

rl_status rl_layer_reader_start(rl_layer_reader *reader, OGRSpatialReferenceH crs) {
    rl_status status = start(reader, crs);
    rl_error *error = reader->harvest->error;
    /* OpenStreetMap's areas lack some of the fields that options may name for its lines. */
    if (status == RL_ERROR_INPUT && reader->source.is_implied) {
        reader->is_passed_over = true;
        CPLErrorReset();
        if (rl_options_flag(reader->harvest->options, "squares") && error)
            rl_notify(reader->harvest->options, "no areas are read: %s", error->message);
        return RL_OK;
    }
    if (status == RL_ERROR_INPUT && reader->harvest->layer_count > 1 && error)
        rl_error_set(error, "the layer \"%s\": %s", OGR_L_GetName(reader->source.layer),
                     error->message);
    return status;
}

/* Appends the points of a line or a ring. `is_finite` is false if they are taken back again. */
static rl_status append(rl_layer_reader *self, rl_read_lines *lines, OGRGeometryH points,
                        rl_line_role role, bool *is_finite) {
    size_t start = lines->xy.count;
    RL_TRY(rl_points_append(&lines->arena, &lines->xy, points));
    size_t count = (lines->xy.count - start) / 2;
    *is_finite = count > 0;
    if (count > 0) {
        rl_way_follow(&self->way, lines->xy.items + start, count);
        *is_finite = rl_points_are_finite(lines->xy.items + start, count);
    }
    self->current.role = role;
    if (*is_finite)
        return rl_read_lines_end(lines, self->current);
    lines->xy.count = start;
    return RL_OK;
}

static rl_status read_part(void *data, OGRGeometryH part) {
    rl_layer_reader *self = data;
    rl_harvest *harvest = self->harvest;
    int dimension = OGR_G_GetDimension(part);
    bool is_finite = true;
    if (dimension == 1 && self->takes_lines) {
        harvest->line_parts++;
        RL_TRY(append(self, harvest->lines, part, RL_ROLE_LINE, &is_finite));
        if (!is_finite) /* for the map to count */
            return rl_map_add_line(harvest->map, self->current.feature, (double[]){NAN, NAN}, 1,
                                   NULL, 0, harvest->error);
    } else if (dimension == 1 && self->takes_polygons) {
        RL_TRY(append(self, &self->rings, part, RL_ROLE_OUTER_RING, &is_finite));
    } else if (dimension == 2 && self->takes_polygons) {
        for (int i = 0; i < OGR_G_GetGeometryCount(part) && is_finite; i++)
            RL_TRY(append(self, &self->rings, OGR_G_GetGeometryRef(part, i),
                          i == 0 ? RL_ROLE_OUTER_RING : RL_ROLE_INNER_RING, &is_finite));
    }
    return RL_OK;
}

static rl_status read_shape(rl_layer_reader *self, OGRFeatureH feature, OGRGeometryH geometry) {
    rl_harvest *harvest = self->harvest;
    rl_arena *arena = &self->rings.arena;
    self->current =
        (rl_read_line){.feature = (int32_t)harvest->kept->features.count, .layer = self->number};
    RL_TRY(rl_kept_add(harvest->kept, &self->columns, self->number, feature));
    RL_TRY(rl_columns_read_needed(&self->columns, feature, &self->values, &self->current.row));
    if ((size_t)self->current.row == self->lines_by_row.count)
        RL_TRY(RL_PUSH(arena, self->lines_by_row, 0));
    size_t line_parts = harvest->line_parts;
    rl_polygon_feature polygon = {.row = self->current.row, .first_ring = self->rings.all.count};
    RL_TRY(rl_geometry_visit(geometry, read_part, self));
    bool has_lines = harvest->line_parts > line_parts;
    self->lines_by_row.items[self->current.row] += has_lines;
    polygon.end_ring = self->rings.all.count;
    polygon.is_left_out = !self->takes_lines;
    polygon.is_skipped = self->takes_lines && !has_lines;
    harvest->info->skipped_not_line += polygon.is_skipped;
    self->has_polygons |= polygon.end_ring > polygon.first_ring;
    return polygon.end_ring > polygon.first_ring ? RL_PUSH(arena, self->polygons, polygon) : RL_OK;
}

static bool is_closed(OGRGeometryH geometry) {
    int last = OGR_G_GetDimension(geometry) == 1 ? OGR_G_GetPointCount(geometry) - 1 : 0;
    return OGR_G_GetDimension(geometry) == 2 ||
           (last > 2 && OGR_G_GetX(geometry, 0) == OGR_G_GetX(geometry, last) &&
            OGR_G_GetY(geometry, 0) == OGR_G_GetY(geometry, last));
}

/* Most closed ways are buildings without a name, which need not wait to be judged. */
static bool has_name_tag(OGRFeatureH feature) {
    int field = OGR_F_GetFieldIndex(feature, "name");
    return field >= 0 && OGR_F_IsFieldSetAndNotNull(feature, field);
}

rl_status rl_layer_reader_take(rl_layer_reader *reader, OGRFeatureH feature) {
    rl_harvest *harvest = reader->harvest;
    if (reader->is_passed_over)
        return RL_OK;
    OGRGeometryH geometry = rl_layer_geometry(&reader->source, feature);
    reader->takes_lines = rl_columns_is_road(&reader->columns, feature);
    reader->takes_polygons = reader->columns.reads_squares;
    if (!reader->takes_lines) {
        /* In OpenStreetMap, a closed way that is no road is an area, and may be a square. */
        bool is_area = geometry && is_closed(geometry);
        harvest->not_roads += !is_area;
        return is_area && reader->takes_polygons && has_name_tag(feature)
                   ? read_shape(reader, feature, geometry)
                   : RL_OK;
    }
    harvest->info->features++;
    harvest->info->skipped_null += !geometry;
    harvest->info->skipped_empty += geometry && OGR_G_IsEmpty(geometry);
    return geometry && !OGR_G_IsEmpty(geometry) ? read_shape(reader, feature, geometry) : RL_OK;
}

static bool is_idle(const rl_layer_reader *self) {
    return self->is_passed_over || (self->source.is_implied && !self->has_polygons);
}

static bool is_all_ascii(const rl_layer_reader *self) {
    return self->texts.utf8_count + self->texts.other_count == 0;
}

rl_status rl_layer_reader_note_texts(rl_layer_reader *reader) {
    if (is_idle(reader))
        return RL_OK;
    RL_TRY(rl_records_sample(&reader->values, &reader->encoding, &reader->texts));
    return rl_records_sample(&reader->harvest->kept->values.items[reader->number],
                             &reader->encoding, &reader->texts);
}

rl_status rl_layer_reader_choose_encoding(rl_layer_reader *reader) {
    if (is_all_ascii(reader))
        return RL_OK;
    RL_TRY(rl_encoding_choose(&reader->encoding, &reader->texts, reader->harvest->error));
    reader->is_recoded = reader->encoding.name[0];
    rl_encoding_tell(&reader->encoding, &reader->texts, reader->harvest->options);
    return RL_OK;
}

rl_status rl_layer_reader_decode(rl_layer_reader *reader) {
    if (is_all_ascii(reader))
        return RL_OK;
    RL_TRY(rl_records_decode(&reader->values, &reader->encoding));
    return rl_records_decode(&reader->harvest->kept->values.items[reader->number],
                             &reader->encoding);
}

rl_status rl_layer_reader_survey(rl_layer_reader *reader) {
    for (size_t row = 0; row < reader->lines_by_row.count && !is_idle(reader); row++)
        RL_TRY(rl_schema_survey(reader->columns.schema,
                                rl_columns_row(&reader->columns, &reader->values, (int32_t)row),
                                reader->lines_by_row.items[row], reader->harvest->error));
    return RL_OK;
}

rl_status rl_layer_reader_choose_fields(rl_layer_reader *reader) {
    return is_idle(reader) ? RL_OK
                           : rl_schema_settle(reader->columns.schema, reader->harvest->error);
}

static rl_status add_if_square(rl_layer_reader *self, const rl_polygon_feature *polygon) {
    rl_harvest *harvest = self->harvest;
    int is_square = 0;
    RL_TRY(rl_schema_is_square(self->columns.schema,
                               rl_columns_row(&self->columns, &self->values, polygon->row),
                               &is_square, harvest->error));
    if (!is_square)
        return RL_OK;
    harvest->squares++;
    harvest->info->skipped_not_line -= polygon->is_skipped;
    harvest->info->features += polygon->is_left_out;
    for (size_t ring = polygon->first_ring; ring < polygon->end_ring; ring++)
        RL_TRY(rl_read_lines_copy(harvest->lines, &self->rings, ring));
    return RL_OK;
}

rl_status rl_layer_reader_add_squares(rl_layer_reader *reader) {
    for (size_t i = 0; i < reader->polygons.count; i++)
        RL_TRY(add_if_square(reader, &reader->polygons.items[i]));
    return RL_OK;
}

rl_status rl_layer_reader_attributes(rl_layer_reader *reader, const rl_records *records,
                                     int32_t row, const char *attributes[RL_ATTRIBUTE_COUNT]) {
    return rl_schema_read(reader->columns.schema, rl_columns_row(&reader->columns, records, row),
                          attributes, reader->harvest->error);
}

void rl_layer_reader_end(rl_layer_reader *reader) {
    rl_filters_undo(&reader->filters, &reader->source);
    OCTDestroyCoordinateTransformation(reader->way.transformation);
    rl_columns_free(&reader->columns);
    rl_arena_free(&reader->values.arena);
    rl_arena_free(&reader->rings.arena);
    rl_arena_free(&reader->texts.arena);
}
