/* The output's own fields, and free names for the kept ones. */
#include "ogr_adapter/write/fields.h"

#include <limits.h>
#include <string.h>

#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"

enum {
    DBF_NAME_BYTES = 10,
    DBF_TEXT_BYTES = 254
};

typedef struct {
    const char *name;
    OGRFieldType type;
} own_field;

/* Each list ends with a NULL name. */
static const own_field OWN_FIELDS[RL_LAYER_KINDS][RL_LABEL_FIELDS + 1] = {
    [RL_LABEL_LAYER] = {[RL_LABEL_NAME] = {"name", OFTString},
                        [RL_LABEL_TEXT] = {"text", OFTString},
                        [RL_LABEL_FONT_SIZE] = {"font_size", OFTReal},
                        [RL_LABEL_SECTIONS] = {"sections", OFTInteger},
                        [RL_LABEL_FIT] = {"fit", OFTString},
                        [RL_LABEL_SCALE] = {"scale", OFTReal}},
    [RL_SECTION_LAYER] = {[RL_SECTION_NAME] = {"name", OFTString},
                          [RL_SECTION_IDENTIFIED] = {"identified", OFTInteger},
                          [RL_SECTION_REASON] = {"reason", OFTString},
                          [RL_SECTION_SCALE] = {"scale", OFTReal}}};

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

static size_t longer(size_t length, const char *text) {
    return strlen(text) > length ? strlen(text) : length;
}

/* The width of a DBF's text fields. Widening one later would rewrite the whole file each time. */
static int longest_text(const rl_result *result, rl_layer_kind kind) {
    size_t longest = strlen("abbreviate,shrink,overrun");
    const rl_label *label = NULL;
    const rl_section *section = NULL;
    for (size_t i = 0; kind == RL_LABEL_LAYER && (label = rl_result_label(result, i)); i++)
        longest = longer(longer(longest, label->name), label->text);
    for (size_t i = 0; kind == RL_SECTION_LAYER && (section = rl_result_section(result, i)); i++)
        longest = longer(longest, section->name);
    return longest < DBF_TEXT_BYTES ? (int)longest : DBF_TEXT_BYTES;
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
    RL_TRY(free_name(run, driver, layer, wanted, &name));
    if (strcmp(name, wanted) != 0)
        rl_notify(run->options, "the kept field \"%s\" is written as \"%s\"", wanted, name);
    OGRFieldType type = OGR_Fld_GetType(source);
    bool is_list = type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList ||
                   type == OFTStringList || type == OFTBinary;
    bool as_text = is_list && !rl_format_has_type(driver, type);
    OGRFieldDefnH field = OGR_Fld_Create(name, as_text ? OFTString : type);
    if (!as_text)
        OGR_Fld_SetSubType(field, OGR_Fld_GetSubType(source));
    if (!as_text && type != OFTString) { /* recoded text may need more bytes than it had */
        OGR_Fld_SetWidth(field, OGR_Fld_GetWidth(source));
        OGR_Fld_SetPrecision(field, OGR_Fld_GetPrecision(source));
    }
    return add_field(run, layer, field, place);
}

rl_status rl_fields_create(rl_run *run, GDALDriverH driver, OGRLayerH layer, rl_layer_kind kind,
                           int **places) {
    size_t kept_count = 0;
    while (kind == RL_LABEL_LAYER && rl_roads_kept_field(run->roads, kept_count))
        kept_count++;
    RL_TRY(RL_ALLOC(&run->arena, *places, RL_LABEL_FIELDS + kept_count));
    int *place = *places;
    int text_width = rl_format_is_shapefile(driver) ? longest_text(run->result, kind) : 0;
    for (const own_field *own = OWN_FIELDS[kind]; own->name; own++) {
        OGRFieldDefnH field = OGR_Fld_Create(own->name, own->type);
        if (own->type == OFTString)
            OGR_Fld_SetWidth(field, text_width);
        RL_TRY(add_field(run, layer, field, place++));
    }
    for (size_t i = 0; i < kept_count; i++)
        RL_TRY(add_kept_field(run, driver, layer, rl_roads_kept_field(run->roads, i), place++));
    return RL_OK;
}

bool rl_fields_match(OGRLayerH layer, rl_layer_kind kind) {
    for (const own_field *own = OWN_FIELDS[kind]; own->name; own++)
        if (field_index(layer, own->name) < 0)
            return false;
    return true;
}
