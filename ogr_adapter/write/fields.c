/* The output's own fields, and free names for the kept ones. */
#include "ogr_adapter/write/fields.h"

#include <cpl_string.h>
#include <limits.h>
#include <string.h>

#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/verbatim.h"

enum {
    DBF_NAME_BYTES = 10,
    DBF_LEAST_TEXT_BYTES = 40, /* leaves room for an edit */
    DBF_TEXT_BYTES = 254
};

static int field_count(OGRLayerH layer) {
    return OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer));
}

static int field_index(OGRLayerH layer, const char *name) {
    return OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), name); /* in any letter case */
}

/* Takes over `field`. A driver may change its name, or have a field of that name already. */
static rl_status add_field(rl_run *run, OGRLayerH layer, OGRFieldDefnH field, int *place) {
    const char *name = OGR_Fld_GetNameRef(field);
    int before = field_count(layer);
    bool created = OGR_L_CreateField(layer, field, TRUE) == OGRERR_NONE;
    *place = field_count(layer) > before ? before : field_index(layer, name);
    rl_status status = rl_run_check(run, created && *place >= 0, "create the field", name);
    OGR_Fld_Destroy(field);
    return status;
}

/* The width of a DBF's text field. Widening it later would rewrite the whole file each time. */
static rl_status longest_text(rl_run *run, rl_layer_kind kind, const rl_row_member *member,
                              int *width) {
    size_t longest = DBF_LEAST_TEXT_BYTES;
    size_t count = rl_row_count(run, kind);
    for (size_t i = 0; i < count; i++) {
        rl_row row;
        RL_TRY(rl_row_at(run, kind, i, &row));
        const char *text = *(const char *const *)rl_row_value(&row, member);
        if (text && strlen(text) > longest)
            longest = strlen(text);
    }
    *width = longest < DBF_TEXT_BYTES ? (int)longest : DBF_TEXT_BYTES;
    return RL_OK;
}

/* Formats give their own meaning to these names and to the layer's columns. */
static bool is_taken(GDALDriverH driver, OGRLayerH layer, const char *name) {
    return field_index(layer, name) >= 0 || EQUAL(name, OGR_L_GetFIDColumn(layer)) ||
           EQUAL(name, OGR_L_GetGeometryColumn(layer)) ||
           (rl_format_is(driver, "CSV") && EQUAL(name, "WKT"));
}

static bool is_kept(const rl_run *run, const char *name) {
    OGRFieldDefnH field = NULL;
    for (size_t i = 0; (field = rl_roads_kept_field(run->roads, i)); i++)
        if (EQUAL(OGR_Fld_GetNameRef(field), name))
            return true;
    return false;
}

/* The length of the longest start of `text` that has whole characters and at most `most` bytes. */
static int whole_characters(const char *text, size_t most) {
    size_t length = strlen(text) < most ? strlen(text) : most;
    while (length > 0 && ((unsigned char)text[length] & 0xC0U) == 0x80U)
        length--;
    return (int)length;
}

/* The first of wanted, wanted_2, wanted_3... that is short enough, free, and no other
 * kept field's own. */
static rl_status free_name(rl_run *run, GDALDriverH driver, OGRLayerH layer, const char *wanted,
                           const char **name) {
    size_t most = rl_format_is_shapefile(driver) ? DBF_NAME_BYTES : INT_MAX;
    const char *suffix = "";
    for (int number = 2;; number++) {
        int length = whole_characters(wanted, most - strlen(suffix));
        RL_TRY(rl_print(&run->arena, name, "%.*s%s", length, wanted, suffix));
        if (!is_taken(driver, layer, *name) && (EQUAL(*name, wanted) || !is_kept(run, *name)))
            return RL_OK;
        RL_TRY(rl_print(&run->arena, &suffix, "_%d", number));
    }
}

/* Constraints stay behind: one road can have many labels, so a unique field is unique no more. */
static rl_status add_kept_field(rl_run *run, GDALDriverH driver, OGRLayerH layer,
                                OGRFieldDefnH source, int *place) {
    const char *wanted = OGR_Fld_GetNameRef(source);
    const char *name = NULL;
    const char *guarded = wanted;
    rl_verbatim verbatim = {.arena = &run->arena, .driver = driver};
    RL_TRY(rl_verbatim_text(&verbatim, &guarded));
    RL_TRY(free_name(run, driver, layer, guarded, &name));
    if (strcmp(name, wanted) != 0)
        rl_notify(run->options, "the kept field \"%s\" is written as \"%s\"", wanted, name);
    OGRFieldType type = OGR_Fld_GetType(source);
    OGRFieldDefnH field = OGR_Fld_Create(name, type);
    OGR_Fld_SetSubType(field, OGR_Fld_GetSubType(source));
    return add_field(run, layer, field, place);
}

static rl_status add_own_field(rl_run *run, GDALDriverH driver, OGRLayerH layer, rl_layer_kind kind,
                               const rl_output_field *wanted, rl_layer_fields *fields) {
    static const OGRFieldType TYPES[] = {
        [RL_VALUE_TEXT] = OFTString, [RL_VALUE_INTEGER] = OFTInteger, [RL_VALUE_REAL] = OFTReal};
    rl_own_field own = {.member = rl_row_member_of(wanted), .type = wanted->type};
    if (!own.member)
        return RL_FAIL(run->job.error, RL_ERROR_INTERNAL,
                       "libroadlabel asks for a field \"%s\" that libroadlabel_ogr does not know",
                       wanted->name);
    const char *name = wanted->name;
    if (wanted->extra)
        RL_TRY(free_name(run, driver, layer, wanted->name, &name));
    if (!STARTS_WITH(wanted->name, name))
        rl_notify(run->options,
                  "roadlabel's field \"%s\" is written as \"%s\", since its name is taken",
                  wanted->name, name);
    int width = 0;
    if (wanted->type == RL_VALUE_TEXT && rl_format_is_shapefile(driver))
        RL_TRY(longest_text(run, kind, own.member, &width));
    OGRFieldDefnH field = OGR_Fld_Create(name, TYPES[wanted->type]);
    OGR_Fld_SetWidth(field, width);
    RL_TRY(add_field(run, layer, field, &own.place));
    RL_TRY(rl_print(&run->arena, &fields->names, "%s%s%s", fields->names,
                    fields->own.count ? "," : "", name));
    return RL_PUSH(&run->arena, fields->own, own);
}

rl_status rl_fields_create(rl_run *run, GDALDriverH driver, OGRLayerH layer, rl_layer_kind kind,
                           rl_layer_fields *fields) {
    *fields = (rl_layer_fields){.names = ""};
    const rl_output_field *own = NULL;
    size_t next = 0;
    for (; (own = rl_kind_field(run->options, kind, next)) && !own->extra; next++)
        RL_TRY(add_own_field(run, driver, layer, kind, own, fields));
    OGRFieldDefnH kept = NULL;
    for (size_t i = 0; kind == RL_LABEL_LAYER && (kept = rl_roads_kept_field(run->roads, i)); i++) {
        RL_TRY(RL_PUSH(&run->arena, fields->kept, 0));
        RL_TRY(add_kept_field(run, driver, layer, kept, &RL_LAST(fields->kept)));
    }
    for (; (own = rl_kind_field(run->options, kind, next)); next++)
        RL_TRY(add_own_field(run, driver, layer, kind, own, fields));
    return RL_OK;
}

static void set_value(OGRFeatureH feature, const rl_own_field *field, const rl_row *row) {
    const void *value = rl_row_value(row, field->member);
    if (field->type == RL_VALUE_TEXT)
        OGR_F_SetFieldString(feature, field->place, *(const char *const *)value);
    else if (field->type == RL_VALUE_REAL)
        OGR_F_SetFieldDouble(feature, field->place, *(const double *)value);
    else if (*(const int64_t *)value == 0 && field->member->zero_is_null)
        OGR_F_SetFieldNull(feature, field->place);
    else
        OGR_F_SetFieldInteger64(feature, field->place, *(const int64_t *)value);
}

rl_status rl_fields_set(rl_run *run, const rl_layer_fields *fields, const rl_row *row,
                        OGRFeatureH feature) {
    for (size_t i = 0; i < fields->own.count; i++)
        set_value(feature, &fields->own.items[i], row);
    for (size_t i = 0; i < fields->kept.count; i++)
        OGR_F_SetFieldNull(feature, fields->kept.items[i]);
    if (fields->kept.count == 0)
        return RL_OK;
    if (!row->kept)
        return rl_roads_copy_kept(run->roads, row->road, feature, fields->kept.items);
    rl_roads_set_kept(run->roads, row->kept, feature, fields->kept.items);
    return RL_OK;
}

bool rl_fields_match_names(char **names, rl_layer_kind kind) {
    int others = CSLCount(names);
    const rl_output_field *own = NULL;
    for (size_t i = 0; (own = rl_kind_field(NULL, kind, i)); i++) {
        if (CSLFindString(names, own->name) >= 0)
            others--;
        else if (!own->extra)
            return false;
    }
    others -= CSLFindString(names, "WKT") >= 0; /* the CSV reader's */
    /* Labels have kept fields. Any other layer with a further field holds the user's work. */
    return kind == RL_LABEL_LAYER || others == 0;
}

bool rl_fields_match(OGRLayerH layer, rl_layer_kind kind) {
    char **names = NULL;
    for (int i = 0; i < field_count(layer); i++)
        names = CSLAddString(names,
                             OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(layer), i)));
    bool matches = rl_fields_match_names(names, kind);
    CSLDestroy(names);
    return matches;
}
