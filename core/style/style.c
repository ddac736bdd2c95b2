/* Chooses the QML template of a layer, and works out the values of its blanks. */
#include "roadlabel_style.h"

#include <stdlib.h>
#include <string.h>

#include "core/options/options.h"
#include "core/style/template.h"
#include "style_templates.h"

/* The fields that only some layers have. Each is a blank, whose value is its name in the layer. */
static const char *const OPTIONAL_FIELDS[] = {
    "label_id", "kind", "pinned", "font_family", "font_style", "letter_spacing", "page", "zoom"};

enum { SHAPEFILE_NAME_LENGTH = 10 };

typedef RL_ARRAY(rl_blank) blank_list;

/* Whether `text` has only letters, digits and `others`, and so may stand in an expression's
 * quotes. */
static bool is_plain(rl_span text, const char *others) {
    static const char PLAIN[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
    for (size_t i = 0; i < text.length; i++)
        if (!strchr(PLAIN, text.text[i]) && !strchr(others, text.text[i]))
            return false;
    return text.length > 0;
}

static rl_status add_span(rl_arena *arena, blank_list *blanks, const char *name, rl_span value) {
    const char *copy = rl_arena_text(arena, value.text, value.length);
    return copy ? RL_PUSH(arena, *blanks, (rl_blank){name, copy}) : RL_ERROR_MEMORY;
}

/* XML has no way to write most control characters, so they are left out. */
static rl_status add_text(rl_arena *arena, blank_list *blanks, const char *name, const char *text) {
    static const char SPECIAL[] = "&<>\"";
    static const char *const ESCAPES[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    rl_bytes value = {0};
    for (; text && *text; text++) {
        const char *special = strchr(SPECIAL, *text);
        const char *escape = special ? ESCAPES[special - SPECIAL] : NULL;
        if (escape)
            RL_TRY(rl_append(arena, &value, escape, strlen(escape)));
        else if ((unsigned char)*text >= ' ')
            RL_TRY(rl_append(arena, &value, text, 1));
    }
    return RL_PUSH(arena, *blanks, (rl_blank){name, value.items});
}

static rl_status add_numbers(rl_arena *arena, blank_list *blanks, const char *name,
                             const char *list) {
    rl_bytes value = {0};
    rl_span rest = rl_span_of(list);
    rl_span item;
    double number = 0;
    while (rl_span_next(&rest, ',', &item) && rl_span_number(item, &number)) {
        rl_number_text digits = rl_format_number(number);
        if (value.count > 0)
            RL_TRY(rl_append(arena, &value, ", ", 2));
        RL_TRY(rl_append(arena, &value, digits.text, strlen(digits.text)));
    }
    return RL_PUSH(arena, *blanks, (rl_blank){name, value.items});
}

static rl_status add_field(rl_arena *arena, blank_list *blanks, const char *name,
                           const char *fields) {
    rl_span whole = rl_span_of(name);
    rl_span cut = {name,
                   whole.length < SHAPEFILE_NAME_LENGTH ? whole.length : SHAPEFILE_NAME_LENGTH};
    rl_span rest = rl_span_of(fields);
    rl_span field;
    while (rl_span_next(&rest, ',', &field))
        if (is_plain(field, "") && (rl_spans_alike(field, whole) || rl_spans_alike(field, cut)))
            return add_span(arena, blanks, name, field);
    return RL_PUSH(arena, *blanks, (rl_blank){name, NULL});
}

/* QGIS's expressions know a CRS only by its code, and a USER code only in one profile. */
static rl_status add_crs(rl_arena *arena, blank_list *blanks, const rl_style_layer *layer) {
    const char *code = layer->crs;
    if (code && (!is_plain(rl_span_of(code), ":.") || strncmp(code, "USER:", 5) == 0))
        code = "custom";
    RL_TRY(add_text(arena, blanks, "frame", code));
    return add_text(arena, blanks, "frame_unit", rl_format_number(code ? layer->crs_unit : 1).text);
}

static rl_status fill(rl_arena *arena, const unsigned char *template, const rl_options *options,
                      const rl_style_layer *layer, rl_bytes *qml) {
    blank_list blanks = {0};
    const char *family = layer->font_family ? layer->font_family : rl_options_get(options, "font");
    RL_TRY(add_text(arena, &blanks, "font", family));
    RL_TRY(add_text(arena, &blanks, "face", layer->font_style));
    RL_TRY(add_numbers(arena, &blanks, "font_size", rl_options_get(options, "font-size")));
    RL_TRY(add_numbers(arena, &blanks, "scales", rl_options_get(options, "scale")));
    RL_TRY(add_crs(arena, &blanks, layer));
    for (size_t i = 0; i < RL_COUNT_OF(OPTIONAL_FIELDS); i++)
        RL_TRY(add_field(arena, &blanks, OPTIONAL_FIELDS[i], layer->fields));
    return rl_template_fill(arena, (const char *)template, blanks.items, blanks.count, qml);
}

static const unsigned char *template_of(const char *kind) {
    for (size_t i = 0; i < RL_COUNT_OF(TEMPLATES); i++)
        if (strcmp(kind, TEMPLATES[i].kind) == 0)
            return TEMPLATES[i].text;
    return NULL;
}

rl_status rl_style_create(const rl_options *options, const rl_style_layer *layer, size_t size,
                          char **qml, rl_error *error) {
    if (qml)
        *qml = NULL;
    if (!qml || !layer || size < sizeof *layer || !layer->kind)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "a style needs a layer, its size and its kind");
    const unsigned char *template = template_of(layer->kind);
    if (!template)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "there are styles for labels, sections, leaders and grid, not for \"%s\"",
                       layer->kind);
    rl_arena arena = {0};
    rl_bytes text = {0};
    rl_status status = fill(&arena, template, options, layer, &text);
    if (status == RL_OK) {
        *qml = malloc(text.count + 1);
        if (*qml)
            memcpy(*qml, text.items, text.count + 1);
        else
            status = RL_ERROR_MEMORY;
    }
    rl_arena_free(&arena);
    return rl_error_finish(error, status);
}

void rl_style_free(char *qml) {
    free(qml);
}
