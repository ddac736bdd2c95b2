/* GDAL gives a few OpenStreetMap tags as fields and packs the rest into one. Those that the
 * options or the usual names ask for are offered as if they were fields too. */
#include "ogr_adapter/read/columns.h"

#include <cpl_string.h>
#include <string.h>

#include "core/options/fields.h"
#include "ogr_adapter/read/osm.h"

#define LAYER_COLUMN "input_layer"
#define USUAL_TAGS "layer,bridge,tunnel"
#define NOT_ROADS "proposed,planned,abandoned,razed,dismantled,no,platform,bus_stop,elevator"

static const char *const OTHER_LINE_TAGS[] = {"waterway", "railway", "aerialway", "barrier",
                                              "man_made"};

static rl_field_kind kind_of(OGRFieldType type) {
    if (type == OFTString || type == OFTStringList)
        return RL_FIELD_TEXT;
    return type == OFTInteger || type == OFTInteger64 || type == OFTReal ? RL_FIELD_NUMBER
                                                                         : RL_FIELD_OTHER;
}

static rl_status add_column(rl_columns *columns, rl_span name, rl_field_kind kind) {
    const char *copy = rl_arena_text(&columns->arena, name.text, name.length);
    return copy ? RL_PUSH(&columns->arena, columns->all, (rl_field){copy, kind}) : RL_ERROR_MEMORY;
}

static bool has_column(const rl_columns *columns, rl_span name) {
    for (size_t i = 0; i < columns->all.count; i++)
        if (rl_span_is(name, columns->all.items[i].name))
            return true;
    return false;
}

static rl_status add_tags(rl_columns *columns, const char *tags) {
    for (size_t length; *tags; tags += length + (tags[length] != '\0')) {
        length = strcspn(tags, ",+");
        rl_span tag = {tags, 0};
        rl_span_next(&(rl_span){tags, length}, ',', &tag);
        if (tag.length > 0 && !rl_span_is(tag, "auto") && !has_column(columns, tag))
            RL_TRY(add_column(columns, tag, RL_FIELD_TEXT));
    }
    return RL_OK;
}

static rl_status list_columns(rl_columns *columns, const rl_encoding *encoding,
                              const rl_options *options) {
    for (size_t i = 0; i < columns->field_count; i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(columns->definition, (int)i);
        char *name = rl_encoding_decode(encoding, OGR_Fld_GetNameRef(field));
        rl_status status = add_column(columns, rl_span_of(name), kind_of(OGR_Fld_GetType(field)));
        CPLFree(name);
        RL_TRY(status);
    }
    if (has_column(columns, rl_span_of(LAYER_COLUMN)))
        columns->layer_name = NULL;
    if (columns->layer_name)
        RL_TRY(add_column(columns, rl_span_of(LAYER_COLUMN), RL_FIELD_TEXT));
    if (columns->tags_field < 0)
        return RL_OK;
    if (columns->reads_squares)
        RL_TRY(add_tags(columns, RL_AREA_TAGS));
    RL_TRY(add_tags(columns, USUAL_TAGS));
    const rl_option_info *option = NULL;
    for (size_t i = 0; (option = rl_option_at(i)) != NULL; i++)
        if (option->group == RL_GROUP_FIELDS)
            RL_TRY(add_tags(columns, rl_options_get(options, option->name)));
    return RL_OK;
}

/* Who asks for rivers or railways by name gets them. */
static int find_highway_field(const rl_columns *columns, const rl_options *options) {
    if (OGR_FD_GetFieldIndex(columns->definition, "osm_id") < 0 ||
        OGR_FD_GetFieldIndex(columns->definition, "waterway") < 0)
        return -1;
    for (size_t i = 0; i < RL_COUNT_OF(OTHER_LINE_TAGS); i++)
        if (strstr(rl_options_get(options, "where"), OTHER_LINE_TAGS[i]))
            return -1;
    return OGR_FD_GetFieldIndex(columns->definition, "highway");
}

rl_status rl_columns_choose(rl_columns *columns, OGRLayerH layer, const rl_encoding *encoding,
                            const rl_options *options, rl_error *error) {
    columns->definition = OGR_L_GetLayerDefn(layer);
    columns->field_count = (size_t)OGR_FD_GetFieldCount(columns->definition);
    columns->tags_field = OGR_FD_GetFieldIndex(columns->definition, "other_tags");
    columns->highway_field = find_highway_field(columns, options);
    columns->reads_squares = rl_options_flag(options, "squares");
    RL_TRY(list_columns(columns, encoding, options));
    size_t count = columns->all.count;
    RL_TRY(RL_ALLOC(&columns->arena, columns->kept.places, count));
    RL_TRY(RL_ALLOC(&columns->arena, columns->needed.places, count));
    RL_TRY(RL_ALLOC(&columns->arena, columns->row, count));
    RL_TRY(rl_choose_fields(options, RL_KEPT_FIELDS, columns->all.items, count,
                            columns->kept.places, &columns->kept.count, error));
    RL_TRY(rl_schema_create(options, columns->all.items, count, &columns->schema, error));
    for (size_t i = 0; i < count; i++)
        if (rl_schema_needs(columns->schema, i))
            columns->needed.places[columns->needed.count++] = i;
    return RL_OK;
}

void rl_columns_free(rl_columns *columns) {
    rl_schema_free(columns->schema);
    rl_arena_free(&columns->arena);
}

static bool is_chosen(const rl_column_choice *choice, int field) {
    for (size_t i = 0; i < choice->count; i++)
        if (choice->places[i] == (size_t)field)
            return true;
    return false;
}

bool rl_columns_need(const rl_columns *columns, int field) {
    return is_chosen(&columns->needed, field) || is_chosen(&columns->kept, field) ||
           field == columns->tags_field || field == columns->highway_field;
}

bool rl_columns_is_road(const rl_columns *columns, OGRFeatureH feature) {
    if (columns->highway_field < 0)
        return true;
    rl_span highway = rl_span_of(OGR_F_GetFieldAsString(feature, columns->highway_field));
    return highway.length > 0 && rl_span_index(highway, NOT_ROADS) < 0;
}

static rl_status read_tag(rl_columns *columns, OGRFeatureH feature, const char *key,
                          const char **value) {
    const char *tags = OGR_F_GetFieldAsString(feature, columns->tags_field);
    RL_TRY(RL_RESERVE(&columns->arena, columns->value, strlen(tags) + 1));
    *value = rl_osm_tag(tags, key, columns->value.items);
    return RL_OK;
}

/* As JSON, since OGR's own text for a list is cut short and has no quotes. */
static rl_status read_list(rl_columns *columns, char **list, const char **value) {
    rl_bytes *text = &columns->value;
    text->count = 0;
    RL_TRY(rl_append(&columns->arena, text, "[", 1));
    for (char **item = list; item && *item; item++) {
        char *escaped = CPLEscapeString(*item, -1, CPLES_BackslashQuotable);
        rl_status status =
            rl_append(&columns->arena, text, item > list ? ",\"" : "\"", 1 + (item > list));
        if (status == RL_OK)
            status = rl_append(&columns->arena, text, escaped, strlen(escaped));
        CPLFree(escaped);
        RL_TRY(status);
        RL_TRY(rl_append(&columns->arena, text, "\"", 1));
    }
    RL_TRY(rl_append(&columns->arena, text, "]", 1));
    *value = text->items;
    return RL_OK;
}

/* The text lasts until the next call. A `kept` value is in full, to be set on another feature. */
static rl_status read_value(rl_columns *columns, OGRFeatureH feature, size_t place, bool kept,
                            const char **value) {
    *value = NULL;
    if (place == columns->field_count && columns->layer_name) {
        *value = columns->layer_name;
        return RL_OK;
    }
    if (place >= columns->field_count)
        return read_tag(columns, feature, columns->all.items[place].name, value);
    int field = (int)place;
    if (!OGR_F_IsFieldSetAndNotNull(feature, field))
        return RL_OK;
    OGRFieldType type = OGR_Fld_GetType(OGR_FD_GetFieldDefn(columns->definition, field));
    if (type == OFTReal) {
        RL_TRY(RL_RESERVE(&columns->arena, columns->value, sizeof(rl_number_text)));
        CPLsnprintf(columns->value.items, sizeof(rl_number_text), kept ? "%.17g" : "%.15g",
                    OGR_F_GetFieldAsDouble(feature, field));
        *value = columns->value.items;
    } else if (type == OFTStringList && !kept) {
        return read_list(columns, OGR_F_GetFieldAsStringList(feature, field), value);
    } else {
        *value = OGR_F_GetFieldAsString(feature, field);
    }
    return RL_OK;
}

static rl_status read_row(rl_columns *columns, OGRFeatureH feature, bool kept, rl_records *records,
                          int32_t *row) {
    const rl_column_choice *choice = kept ? &columns->kept : &columns->needed;
    for (size_t i = 0; i < choice->count; i++) {
        const char *value = NULL;
        RL_TRY(read_value(columns, feature, choice->places[i], kept, &value));
        RL_TRY(rl_records_put(records, value));
    }
    return rl_records_end_row(records, row);
}

rl_status rl_columns_read_needed(rl_columns *columns, OGRFeatureH feature, rl_records *records,
                                 int32_t *row) {
    return read_row(columns, feature, false, records, row);
}

rl_status rl_columns_read_kept(rl_columns *columns, OGRFeatureH feature, rl_records *records,
                               int32_t *row) {
    return read_row(columns, feature, true, records, row);
}

const char *const *rl_columns_row(rl_columns *columns, const rl_records *records, int32_t row) {
    const char *cursor = rl_table_key(&records->rows, row);
    for (size_t i = 0; i < columns->needed.count; i++)
        columns->row[columns->needed.places[i]] = rl_records_next(&cursor);
    return columns->row;
}

/* Widths are left open, since text grows on its way to UTF-8. Lists and bytes become text. */
OGRFieldDefnH rl_columns_define_kept(const rl_columns *columns, size_t index) {
    size_t place = columns->kept.places[index];
    OGRFieldDefnH kept = OGR_Fld_Create(columns->all.items[place].name, OFTString);
    if (place >= columns->field_count)
        return kept;
    OGRFieldDefnH source = OGR_FD_GetFieldDefn(columns->definition, (int)place);
    OGRFieldType type = OGR_Fld_GetType(source);
    if (kind_of(type) == RL_FIELD_NUMBER || type == OFTDate || type == OFTTime ||
        type == OFTDateTime || OGR_Fld_GetSubType(source) == OFSTJSON) {
        OGR_Fld_SetType(kept, type);
        OGR_Fld_SetSubType(kept, OGR_Fld_GetSubType(source));
    }
    return kept;
}
