/* Chooses the QML template of a layer, and works out the values of its blanks. */
#include "roadlabel_style.h"

#include <stdlib.h>
#include <string.h>

#include "core/options/options.h"
#include "core/style/look.h"
#include "style_templates.h"

/* The fields that only some layers have. Each is a blank, whose value is its name in the layer. */
static const char *const OPTIONAL_FIELDS[] = {
    "label_id", "kind", "pinned", "font_family", "font_style", "letter_spacing", "page"};

enum {
    SHAPEFILE_NAME_LENGTH = 10
};

/* XML has no way to write most control characters, so they are left out. */
static rl_status add_text(rl_arena *arena, rl_blanks *blanks, const char *name, const char *text) {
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

static rl_status add_numbers(rl_arena *arena, rl_blanks *blanks, const char *name,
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

/* Whether a layer's `field` is our field `name`. It may have a number, as in kind_2, and in a
 * Shapefile it may be cut short, before that number too. */
static bool is_spelling_of(rl_span field, const char *name) {
    rl_span stem = field;
    while (stem.length > 0 && strchr("0123456789", stem.text[stem.length - 1]))
        stem.length--;
    bool is_numbered = 0 < stem.length && stem.length < field.length;
    stem.length = is_numbered && stem.text[stem.length - 1] == '_' ? stem.length - 1 : field.length;
    rl_span ours = rl_span_of(name);
    if (field.length == SHAPEFILE_NAME_LENGTH && ours.length > stem.length)
        ours.length = stem.length;
    return rl_spans_alike(stem, ours);
}

static rl_status add_field(rl_arena *arena, rl_blanks *blanks, const char *name,
                           const char *fields) {
    rl_span rest = rl_span_of(fields);
    rl_span field;
    while (rl_span_next(&rest, ',', &field))
        if (rl_is_plain(field, "") && is_spelling_of(field, name))
            return rl_blanks_add(arena, blanks, name, field);
    return RL_PUSH(arena, *blanks, (rl_blank){name, NULL});
}

/* QGIS's expressions know a CRS only by its code, and a USER code only in one profile. */
static rl_status add_crs(rl_arena *arena, rl_blanks *blanks, const rl_style_layer *layer) {
    const char *code = layer->crs;
    if (code && (!rl_is_plain(rl_span_of(code), ":.") || strncmp(code, "USER:", 5) == 0))
        code = "custom";
    RL_TRY(add_text(arena, blanks, "frame", code));
    return add_text(arena, blanks, "frame_unit", rl_format_number(code ? layer->crs_unit : 1).text);
}

static rl_status fill(rl_arena *arena, const unsigned char *template, const rl_options *options,
                      const rl_style_layer *layer, rl_bytes *qml) {
    rl_blanks blanks = {0};
    const char *scales = rl_options_get(options, "scale");
    const char *family = layer->font_family ? layer->font_family : rl_options_get(options, "font");
    RL_TRY(add_text(arena, &blanks, "font", family));
    RL_TRY(add_text(arena, &blanks, "face", layer->font_style));
    RL_TRY(add_numbers(arena, &blanks, "font_size", rl_options_get(options, "font-size")));
    RL_TRY(add_numbers(arena, &blanks, "grid_size", rl_options_get(options, "grid-size")));
    /* With one scale, there is no set of labels to choose. */
    RL_TRY(add_numbers(arena, &blanks, "scales", strchr(scales, ',') ? scales : ""));
    RL_TRY(rl_look_add(arena, &blanks, layer->kind, layer->earlier));
    RL_TRY(add_crs(arena, &blanks, layer));
    for (size_t i = 0; i < RL_COUNT_OF(OPTIONAL_FIELDS); i++)
        RL_TRY(add_field(arena, &blanks, OPTIONAL_FIELDS[i], layer->fields));
    return rl_template_fill(arena, (const char *)template, &blanks, qml);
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
