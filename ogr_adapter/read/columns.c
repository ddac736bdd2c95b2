/* GDAL gives a few OpenStreetMap tags as fields and packs the rest into one. Those that the
 * options or the usual names ask for are offered as if they were fields too. */
#include "ogr_adapter/read/columns.h"

#include <cpl_string.h>
#include <string.h>
#include <utf8proc.h>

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

static rl_status add_tags(rl_columns *columns, const char *tags) {
    rl_span list = rl_span_of(tags);
    for (rl_span tag; rl_span_next(&list, ',', &tag);) {
        bool is_new = !rl_span_is(tag, "auto");
        for (size_t i = 0; i < columns->all.count; i++)
            is_new = is_new && !rl_span_is(tag, columns->all.items[i].name);
        if (is_new)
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
    if (columns->tags_field < 0)
        return RL_OK;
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
    columns->placeholders = rl_options_get(options, "ignore-names");
    RL_TRY(list_columns(columns, encoding, options));
    for (int attribute = RL_KEPT_FIELDS; attribute < RL_ATTRIBUTE_COUNT; attribute++) {
        rl_column_choice *choice =
            attribute == RL_KEPT_FIELDS ? &columns->kept : &columns->attributes[attribute];
        RL_TRY(RL_ALLOC(&columns->arena, choice->places, columns->all.count));
        RL_TRY(rl_choose_fields(options, attribute, columns->all.items, columns->all.count,
                                choice->places, &choice->count, error));
    }
    return RL_OK;
}

const char *rl_columns_list(const rl_columns *columns, rl_attribute first, rl_attribute last,
                            rl_arena *arena) {
    rl_error list = {""};
    for (const rl_column_choice *choice = &columns->attributes[first];
         choice <= &columns->attributes[last]; choice++)
        for (size_t i = 0; i < choice->count; i++)
            rl_error_set(&list, "%s%s%s", list.message, list.message[0] ? "," : "",
                         columns->all.items[choice->places[i]].name);
    return rl_arena_text(arena, list.message, strlen(list.message));
}

static bool is_chosen(const rl_column_choice *choice, int field) {
    for (size_t i = 0; i < choice->count; i++)
        if (choice->places[i] == (size_t)field)
            return true;
    return false;
}

bool rl_columns_need(const rl_columns *columns, int field) {
    for (int attribute = 0; attribute < RL_ATTRIBUTE_COUNT; attribute++)
        if (is_chosen(&columns->attributes[attribute], field))
            return true;
    return is_chosen(&columns->kept, field) || field == columns->tags_field ||
           field == columns->highway_field;
}

bool rl_columns_is_road(const rl_columns *columns, OGRFeatureH feature) {
    if (columns->highway_field < 0)
        return true;
    rl_span highway = rl_span_of(OGR_F_GetFieldAsString(feature, columns->highway_field));
    return highway.length > 0 && rl_span_index(highway, NOT_ROADS) < 0;
}

/* Unescapes the next quoted text of `"key"=>"value","key"=>"value"` into `text`, which is as long
 * as the whole. False at the end. */
static bool next_quoted(const char **rest, char *text) {
    const char *c = strchr(*rest, '"');
    if (!c)
        return false;
    for (c++; *c && *c != '"'; c++) {
        c += *c == '\\' && c[1];
        *text++ = *c;
    }
    *text = '\0';
    *rest = *c ? c + 1 : c;
    return true;
}

static rl_status read_tag(rl_columns *columns, OGRFeatureH feature, const char *key,
                          const char **value) {
    const char *rest = OGR_F_GetFieldAsString(feature, columns->tags_field);
    RL_TRY(RL_RESERVE(&columns->arena, columns->value, strlen(rest) + 1));
    char *text = columns->value.items;
    while (!*value && next_quoted(&rest, text)) {
        bool is_wanted = EQUAL(text, key);
        if (next_quoted(&rest, text) && is_wanted)
            *value = text;
    }
    return RL_OK;
}

/* The text lasts until the next call. A `kept` value is in full, to be set on another feature. */
static rl_status read_value(rl_columns *columns, OGRFeatureH feature, size_t place, bool kept,
                            const char **value) {
    *value = NULL;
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
        char **list = OGR_F_GetFieldAsStringList(feature, field);
        *value = list ? list[0] : NULL;
    } else {
        *value = OGR_F_GetFieldAsString(feature, field);
    }
    return RL_OK;
}

/* Whether there is nothing to see: only spaces of any width, and controls. */
static bool is_blank(const char *text) {
    while (text && *text) {
        utf8proc_int32_t character = 0;
        utf8proc_ssize_t length = utf8proc_iterate(
            (const utf8proc_uint8_t *)text, (utf8proc_ssize_t)CPLStrnlen(text, 4), &character);
        utf8proc_category_t category = utf8proc_category(length > 0 ? character : 'a');
        if (category < UTF8PROC_CATEGORY_ZS || category > UTF8PROC_CATEGORY_CF)
            return false;
        text += length;
    }
    return true;
}

bool rl_columns_is_name(const rl_columns *columns, const char *value) {
    return !is_blank(value) && rl_span_index(rl_span_of(value), columns->placeholders) < 0;
}

rl_status rl_columns_read_attributes(rl_columns *columns, OGRFeatureH feature, rl_records *records,
                                     int32_t *row) {
    for (int attribute = 0; attribute < RL_ATTRIBUTE_COUNT; attribute++) {
        const rl_column_choice *choice = &columns->attributes[attribute];
        const char *value = NULL;
        for (size_t i = 0; i < choice->count; i++) {
            RL_TRY(read_value(columns, feature, choice->places[i], false, &value));
            if (i + 1 < choice->count && rl_columns_is_name(columns, value))
                break;
        }
        RL_TRY(rl_records_put(records, value && *value ? value : NULL));
    }
    return rl_records_end_row(records, row);
}

rl_status rl_columns_read_kept(rl_columns *columns, OGRFeatureH feature, rl_records *records,
                               int32_t *row) {
    for (size_t i = 0; i < columns->kept.count; i++) {
        const char *value = NULL;
        RL_TRY(read_value(columns, feature, columns->kept.places[i], true, &value));
        RL_TRY(rl_records_put(records, value));
    }
    return rl_records_end_row(records, row);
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
        type == OFTDateTime) {
        OGR_Fld_SetType(kept, type);
        OGR_Fld_SetSubType(kept, OGR_Fld_GetSubType(source));
    }
    return kept;
}
