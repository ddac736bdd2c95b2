/* Chooses a layer's fields for each attribute: those that its option names, or else one with a
 * usual name. */
#include "core/options/fields.h"

#include <string.h>

#include "core/base/array.h"

/* The usual names, best first, in lower case and without separators. A whole name goes before
 * "name", which beside it tends to lack the street's type. Shapefiles cut names to ten bytes. */
static const char USUAL_NAMES[] =
    "fullname,fullstreetname,streetfullname,fullstname,stnamefull,lfname,name,streetname,streetnam,"
    "roadname,stname,strname,rdname,name1,street,namesprimary,names,primaryname,roadnameen,nameen,"
    "stnamelab,"
    "strassenname,strassenna,straßenname,strasse,straße,straatnaam,sttnaam,naam,nomvoie,nomrue,nom,"
    "nombre,nomvia,calle,nome,toponimo,logradouro,nazwa,ulica,nazev,název,nimi,namn,navn,gatunamn,"
    "vejnavn,gatenavn,nazvanie,название,Название,улица,Улица,名称,道路名,路名,label,"
    "stlabel,streetlabel,streetlabe,roadlabel,maplabel,labelname,fullstreet,streetfull,stfullname,"
    "stfull,namefull,completestreetname,stnam,fename,namebody,basename,stnmbase,namesprim";
static const char USUAL_CLASSES[] =
    "highway,fclass,class,roadclass,rdclass,mtfcc,funcclass,function,roadtype,type,category,kind,"
    "inputlayer";

typedef struct field_rule {
    const char *option;
    const char *usual;
} field_rule;

static const field_rule RULES[] = {
    [RL_ATTRIBUTE_NAME] = {"name-field", USUAL_NAMES},
    [RL_ATTRIBUTE_SHORT_NAME] = {"short-name-field", ""},
    [RL_ATTRIBUTE_CLASS] = {"class-field", USUAL_CLASSES},
    [RL_ATTRIBUTE_FONT_SIZE] = {"font-size-field", ""},
    [RL_ATTRIBUTE_PRIORITY] = {"priority-field", ""},
    [RL_ATTRIBUTE_LEVEL] = {"level-field", "layer,zlevel,zlev,level"},
    [RL_ATTRIBUTE_BRIDGE] = {"bridge-field", "bridge,isbridge"},
    [RL_ATTRIBUTE_TUNNEL] = {"tunnel-field", "tunnel,istunnel"},
    [RL_ATTRIBUTE_REF] = {"ref-field", ""},
    [RL_ATTRIBUTE_FONT] = {"font-field", ""},
};

rl_bare_name rl_field_bare_name(const rl_field *field) {
    rl_bare_name bare = {""};
    size_t length = 0;
    for (const char *c = field->name; *c && length + 1 < sizeof bare.text; c++)
        if (!strchr(" \t_-.:", *c))
            bare.text[length++] = *c;
    return bare;
}

/* The place of a field's name in a list of usual names, or -1. */
static int rank_in(const char *usual, const rl_field *field) {
    return rl_span_index(rl_span_of(rl_field_bare_name(field).text), usual);
}

int rl_field_rank(const rl_field *field, rl_attribute attribute) {
    return field->kind == RL_FIELD_OTHER ? -1 : rank_in(RULES[attribute].usual, field);
}

const char *rl_attribute_option(rl_attribute attribute) {
    return RULES[attribute].option;
}

static bool has_any(const rl_field_list *layer, const char *usual) {
    for (size_t i = 0; i < layer->count; i++)
        if (rank_in(usual, &layer->fields[i]) >= 0)
            return true;
    return false;
}

/* A CAD export's "Layer" or "Level" is the drawing's, and a merged file's "layer" its source. */
static bool is_road_level(const rl_field_list *layer, const rl_field *field) {
    if (has_any(layer, "bridge,tunnel,highway,fclass,osmid"))
        return true;
    if (has_any(layer, "entityhandle,entityhand,entity,subclasses,linetype,graphicgroup,path"))
        return false;
    return field->kind == RL_FIELD_NUMBER || strcmp(field->name, "Layer") != 0;
}

/* The field with the best usual name, other than `except`. */
static size_t find_usual(const rl_field_list *layer, int attribute, size_t except) {
    size_t best = layer->count;
    int best_rank = 0;
    for (size_t i = 0; i < layer->count; i++) {
        const rl_field *field = &layer->fields[i];
        int rank = rl_field_rank(field, (rl_attribute)attribute);
        if (rank < 0 || i == except ||
            (attribute == RL_ATTRIBUTE_LEVEL && !is_road_level(layer, field)))
            continue;
        if (best == layer->count || rank < best_rank) {
            best = i;
            best_rank = rank;
        }
    }
    return best;
}

size_t rl_field_named(const rl_field_list *layer, rl_span name) {
    size_t found = layer->count;
    for (size_t i = layer->count; i-- > 0;) {
        rl_span own = rl_span_of(layer->fields[i].name);
        if (own.length == name.length && memcmp(own.text, name.text, name.length) == 0)
            return i;
        if (rl_span_is(name, layer->fields[i].name))
            found = i;
    }
    return found;
}

static void append(rl_error *list, const char *word) {
    rl_error_set(list, "%s%s%s", list->message, list->message[0] ? ", " : "", word);
}

/* A clause that lists the fields, or only the text fields if asked and there are any. */
static rl_error choices(const rl_field_list *layer, bool prefer_text) {
    rl_error text = {""};
    rl_error all = {""};
    for (size_t i = 0; i < layer->count; i++) {
        append(&all, layer->fields[i].name);
        if (layer->fields[i].kind == RL_FIELD_TEXT)
            append(&text, layer->fields[i].name);
    }
    if (layer->count == 0)
        rl_error_set(&all, "the layer has no fields");
    else if (prefer_text && text.message[0])
        rl_error_set(&all, "the text fields are: %s", text.message);
    else
        rl_error_set(&all, "the fields are: %s", all.message);
    return all;
}

rl_status rl_field_missing(const rl_field_list *layer, const char *option, rl_span name,
                           rl_error *error) {
    return RL_FAIL(error, RL_ERROR_INPUT, "--%s: there is no field \"%.*s\"; %s", option,
                   (int)name.length, name.text, choices(layer, false).message);
}

static rl_status choose_named(const rl_field_list *layer, const char *option, size_t *chosen,
                              size_t *count, rl_error *error) {
    rl_span list = rl_span_of(rl_options_get(layer->options, option));
    char separator =
        rl_field_named(layer, list) < layer->count ? '\0' : ','; /* a name with commas */
    for (rl_span name; rl_span_next(&list, separator, &name);) {
        size_t field = rl_field_named(layer, name);
        if (field == layer->count)
            return rl_field_missing(layer, option, name, error);
        size_t at = 0;
        while (at < *count && chosen[at] != field)
            at++;
        if (at == *count)
            chosen[(*count)++] = field;
    }
    return RL_OK;
}

static bool is_set(const rl_field_list *layer, const char *option) {
    return rl_span_of(rl_options_get(layer->options, option)).length > 0;
}

static bool finds_levels(const rl_field_list *layer) {
    rl_span value = rl_span_of(rl_options_get(layer->options, "level-field"));
    return rl_span_is(value, "auto") && rl_field_named(layer, value) == layer->count;
}

bool rl_attribute_is_given(const rl_field_list *layer, rl_attribute attribute) {
    return is_set(layer, RULES[attribute].option) &&
           !(attribute == RL_ATTRIBUTE_LEVEL && finds_levels(layer));
}

/* Whether an option by class is set to anything but `unless`, a list of values. */
static bool goes_by_class(const rl_field_list *layer, const char *unless) {
    const rl_option_info *option = NULL;
    for (size_t i = 0; (option = rl_option_at(i)) != NULL; i++)
        if (strncmp(option->name, "class-", strlen("class-")) == 0 && is_set(layer, option->name) &&
            rl_span_index(rl_span_of(rl_options_get(layer->options, option->name)), unless) < 0)
            return true;
    return false;
}

static void tell_of_levels(const rl_field_list *layer) {
    rl_error names = {""};
    for (int attribute = RL_ATTRIBUTE_LEVEL; attribute <= RL_ATTRIBUTE_TUNNEL; attribute++) {
        size_t field = find_usual(layer, attribute, layer->count);
        if (attribute != RL_ATTRIBUTE_LEVEL && is_set(layer, RULES[attribute].option))
            append(&names, rl_options_get(layer->options, RULES[attribute].option));
        else if (field < layer->count)
            append(&names, layer->fields[field].name);
    }
    if (names.message[0])
        rl_notify(layer->options, "road levels are read from: %s", names.message);
    else
        rl_notify(layer->options, "--level-field auto found no level, bridge or tunnel field; %s",
                  choices(layer, false).message);
}

static rl_status choose_usual(const rl_field_list *layer, int attribute, size_t *chosen,
                              size_t *count, rl_error *error) {
    bool is_name = attribute == RL_ATTRIBUTE_NAME;
    bool is_class = attribute == RL_ATTRIBUTE_CLASS;
    if (is_class && !goes_by_class(layer, "all,none"))
        return RL_OK;
    if (attribute >= RL_ATTRIBUTE_LEVEL && !finds_levels(layer))
        return RL_OK;
    size_t field = find_usual(layer, attribute, layer->count);
    if (field == layer->count && (is_name || (is_class && goes_by_class(layer, "all,none,auto"))))
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "cannot tell which field holds the road %s: choose it with --%s; %s",
                       is_name ? "names" : "classes", RULES[attribute].option,
                       choices(layer, true).message);
    if (field == layer->count)
        return RL_OK;
    chosen[(*count)++] = field;
    const char *name = layer->fields[field].name;
    size_t rival = find_usual(layer, attribute, field);
    if (is_name && rival < layer->count)
        rl_notify(layer->options, "names are read from %s, not from %s; --name-field chooses", name,
                  layer->fields[rival].name);
    if (is_class)
        rl_notify(layer->options, "road classes are read from %s; --class-field chooses", name);
    return RL_OK;
}

rl_status rl_choose_fields(const rl_options *options, int attribute, const rl_field *fields,
                           size_t field_count, size_t *chosen, size_t *chosen_count,
                           rl_error *error) {
    if (!options || !chosen_count || (field_count > 0 && (!fields || !chosen)))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_choose_fields was given a null pointer");
    if (attribute < RL_KEPT_FIELDS || attribute >= (int)RL_COUNT_OF(RULES))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "there is no attribute %d", attribute);
    *chosen_count = 0;
    rl_field_list layer = {options, fields, field_count};
    const char *option = attribute == RL_KEPT_FIELDS ? "keep-fields" : RULES[attribute].option;
    bool is_auto = attribute == RL_ATTRIBUTE_LEVEL && finds_levels(&layer);
    if (is_auto)
        tell_of_levels(&layer);
    if (attribute != RL_KEPT_FIELDS && (is_auto || !is_set(&layer, option)))
        return choose_usual(&layer, attribute, chosen, chosen_count, error);
    return choose_named(&layer, option, chosen, chosen_count, error);
}
