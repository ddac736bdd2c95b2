/* Formats without types give numbers as text, and Shapefiles cut the names of fields. */
#include "ogr_adapter/read/label_fields.h"

#include <cpl_string.h>
#include <math.h>
#include <string.h>

#include "ogr_adapter/read/staging.h"
#include "roadlabel_output.h"

enum {
    NAME,
    TEXT,
    FIT,
    FONT_SIZE,
    SCALE,
    SECTIONS,
    LABEL_ID, /* from here on, a kept field may have taken the name */
    PINNED,
    PAGE,
    LETTER_SPACING,
    KIND,
    FONT_FAMILY,
    FONT_STYLE
};
enum {
    SHAPEFILE_NAME_BYTES = 10,
    LONGEST_GUARD = 3 /* bytes that rl_output_text puts before a text */
};

static const char *const NAMES[RL_LABEL_FIELD_COUNT] = {
    "name", "text",           "fit",  "font_size",   "scale",     "sections", "label_id", "pinned",
    "page", "letter_spacing", "kind", "font_family", "font_style"};

static int find_field(OGRFeatureDefnH definition, const char *name, const char *suffix) {
    int room = SHAPEFILE_NAME_BYTES - (int)strlen(suffix);
    int place = OGR_FD_GetFieldIndex(definition, CPLSPrintf("%s%s", name, suffix));
    return place >= 0 ? place
                      : OGR_FD_GetFieldIndex(definition, CPLSPrintf("%.*s%s", room, name, suffix));
}

rl_status rl_label_fields_find(const rl_input_layer *source, rl_label_fields *fields,
                               rl_error *error) {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(source->layer);
    int *places = fields->places;
    for (int i = 0; i < RL_LABEL_FIELD_COUNT; i++) {
        places[i] = i >= LABEL_ID ? find_field(definition, NAMES[i], "_2") : -1;
        if (places[i] < 0)
            places[i] = find_field(definition, NAMES[i], "");
    }
    /* Kept fields stand before label_id. A person may add `pinned` to a file that has neither. */
    for (int i = PAGE; i < RL_LABEL_FIELD_COUNT; i++)
        if (places[LABEL_ID] < 0 || (i == PAGE && places[i] < places[LABEL_ID]))
            places[i] = -1;
    fields->format = GDALGetDriverShortName(GDALGetDatasetDriver(source->dataset));
    RL_TRY(rl_encoding_start(source->layer, NULL, &fields->encoding, error));
    return rl_encoding_look_ahead(&fields->encoding, source->layer, error);
}

/* Moves `text` past what was put before it to keep it from being read as a formula. */
static rl_status drop_guard(const char *format, rl_arena *arena, const char **text) {
    char *safe = NULL;
    size_t length = strlen(*text);
    RL_TRY(RL_ALLOC(arena, safe, length + LONGEST_GUARD + 1));
    for (size_t guard = 1; guard <= LONGEST_GUARD && guard < length; guard++) {
        if (rl_output_text(format, *text + guard, safe) && strcmp(safe, *text) == 0) {
            *text += guard;
            break;
        }
    }
    rl_arena_release(arena, safe);
    return RL_OK;
}

static rl_status read_text(const rl_label_fields *fields, rl_arena *arena, OGRFeatureH feature,
                           int field, const char **text) {
    *text = "";
    if (fields->places[field] < 0)
        return RL_OK;
    char *decoded = rl_encoding_decode(&fields->encoding,
                                       OGR_F_GetFieldAsString(feature, fields->places[field]));
    *text = rl_arena_text(arena, decoded, strlen(decoded));
    CPLFree(decoded);
    return *text ? drop_guard(fields->format, arena, text) : RL_ERROR_MEMORY;
}

/* 0 where there is no value. */
static rl_status read_number(const rl_label_fields *fields, OGRFeatureH feature, int field,
                             double *number, rl_error *error) {
    int place = fields->places[field];
    *number = 0;
    if (place < 0 || !OGR_F_IsFieldSetAndNotNull(feature, place))
        return RL_OK;
    char text[48];
    CPLStrlcpy(text, OGR_F_GetFieldAsString(feature, place), sizeof text);
    if (strchr(text, ',')) /* as a spreadsheet may have saved it */
        *strchr(text, ',') = '.';
    rl_span span = rl_span_of(text);
    bool flag = false;
    bool is_read = span.length == 0 || rl_span_number(span, number);
    if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(feature, place)) == OFTReal)
        *number = OGR_F_GetFieldAsDouble(feature, place);
    if (!is_read && field == PINNED && (is_read = rl_span_flag(span, &flag)))
        *number = flag;
    if (is_read && fabs(*number) <= (field == LABEL_ID ? 0x1p53 : INT32_MAX))
        return RL_OK;
    return RL_FAIL(error, RL_ERROR_INPUT, "--previous: feature %lld has \"%s\" as its %s; %s",
                   (long long)OGR_F_GetFID(feature), text, NAMES[field],
                   field == PINNED ? "expected 0 or 1" : "expected a number");
}

rl_status rl_label_fields_read(const rl_label_fields *fields, rl_arena *arena, OGRFeatureH feature,
                               rl_label *row, rl_error *error) {
    const char *texts[RL_LABEL_FIELD_COUNT] = {0};
    double numbers[RL_LABEL_FIELD_COUNT] = {0};
    for (int i = 0; i < RL_LABEL_FIELD_COUNT; i++)
        RL_TRY(i >= FONT_SIZE && i < KIND ? read_number(fields, feature, i, &numbers[i], error)
                                          : read_text(fields, arena, feature, i, &texts[i]));
    *row = (rl_label){.name = texts[NAME],
                      .text = texts[TEXT],
                      .fit = texts[FIT],
                      .id = -1,
                      .font_size = numbers[FONT_SIZE],
                      .scale = numbers[SCALE],
                      .sections = (int32_t)numbers[SECTIONS],
                      .page = (int32_t)numbers[PAGE],
                      .label_id = (int64_t)numbers[LABEL_ID],
                      .kind = texts[KIND],
                      .font = texts[FONT_FAMILY],
                      .letter_spacing = numbers[LETTER_SPACING],
                      .pinned = numbers[PINNED] != 0};
    if (*row->font && *texts[FONT_STYLE])
        row->font = rl_text_join(arena, row->font, CPLSPrintf(" %.200s", texts[FONT_STYLE]));
    return row->font ? RL_OK : RL_ERROR_MEMORY;
}
