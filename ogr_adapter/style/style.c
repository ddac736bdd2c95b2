/* Fills in the QML templates. plugin/qgis/style.py fills in the same blanks for the plugin. */
#include "ogr_adapter/style/style.h"

#include <cpl_error.h>
#include <ogr_srs_api.h>
#include <stdio.h>
#include <string.h>

#include "style_templates.h"

/* The CRS in whose nominal units the labels were sized. */
typedef struct frame {
    char code[64]; /* "" if they were sized on the ground, "custom" for a CRS without a code */
    double unit;   /* in metres */
} frame;

/* Only such text may stand inside the quotes of an expression. */
static bool is_plain_word(const char *text) {
    static const char PLAIN[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_.";
    return text && text[0] && strspn(text, PLAIN) == strlen(text);
}

static frame frame_of(const rl_options *options) {
    frame result = {"", 1};
    const char *definition = rl_options_get(options, "map-crs");
    if (!definition[0])
        return result;
    CPLPushErrorHandler(CPLQuietErrorHandler);
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    if (crs && OSRSetFromUserInput(crs, definition) == OGRERR_NONE && OSRIsProjected(crs)) {
        const char *authority = OSRGetAuthorityName(crs, NULL);
        const char *code = OSRGetAuthorityCode(crs, NULL);
        if (is_plain_word(authority) && is_plain_word(code))
            (void)snprintf(result.code, sizeof result.code, "%s:%s", authority, code);
        else
            (void)snprintf(result.code, sizeof result.code, "custom");
        result.unit = OSRGetLinearUnits(crs, NULL);
    }
    OSRRelease(crs);
    CPLPopErrorHandler();
    return result;
}

static rl_status append(rl_arena *arena, rl_bytes *qml, const char *text) {
    for (; *text; text++)
        RL_TRY(RL_PUSH(arena, *qml, *text));
    return RL_OK;
}

/* XML has no way to write most control characters, so they are left out. */
static rl_status append_escaped(rl_arena *arena, rl_bytes *qml, const char *text) {
    static const char SPECIAL[] = "&<>\"";
    static const char *const ESCAPES[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    for (; *text; text++) {
        const char *special = strchr(SPECIAL, *text);
        if (special)
            RL_TRY(append(arena, qml, ESCAPES[special - SPECIAL]));
        else if ((unsigned char)*text >= ' ')
            RL_TRY(RL_PUSH(arena, *qml, *text));
    }
    return RL_OK;
}

static rl_status append_numbers(rl_arena *arena, rl_bytes *qml, const char *list) {
    rl_span rest = rl_span_of(list);
    rl_span item;
    double number = 0;
    for (const char *separator = ""; rl_span_next(&rest, ',', &item); separator = ", ") {
        if (!rl_span_number(item, &number))
            return RL_ERROR_INTERNAL; /* rl_options_set lets no such value through */
        RL_TRY(append(arena, qml, separator));
        RL_TRY(append(arena, qml, rl_format_number(number).text));
    }
    return RL_OK;
}

static rl_status append_blank(rl_arena *arena, rl_bytes *qml, rl_span blank,
                              const rl_options *options, const frame *sized_in) {
    if (rl_span_is(blank, "font"))
        return append_escaped(arena, qml, rl_options_get(options, "font"));
    if (rl_span_is(blank, "font_size"))
        return append_numbers(arena, qml, rl_options_get(options, "font-size"));
    if (rl_span_is(blank, "scales"))
        return append_numbers(arena, qml, rl_options_get(options, "scale"));
    if (rl_span_is(blank, "frame"))
        return append(arena, qml, sized_in->code);
    if (rl_span_is(blank, "frame_unit"))
        return append(arena, qml, rl_format_number(sized_in->unit).text);
    return RL_ERROR_INTERNAL;
}

static rl_status fill(rl_arena *arena, const unsigned char *template, const rl_options *options,
                      const char **result) {
    frame sized_in = frame_of(options);
    rl_bytes qml = {0};
    const char *at = (const char *)template;
    while (*at) {
        const char *end = at[0] == '{' && at[1] == '{' ? strstr(at, "}}") : NULL;
        if (end) {
            rl_span blank = {at + 2, (size_t)(end - at - 2)};
            RL_TRY(append_blank(arena, &qml, blank, options, &sized_in));
            at = end + 2;
        } else {
            RL_TRY(RL_PUSH(arena, qml, *at));
            at++;
        }
    }
    RL_TRY(RL_PUSH(arena, qml, '\0'));
    *result = qml.items;
    return RL_OK;
}

rl_status rl_style_labels(rl_arena *arena, const rl_options *options, const char **qml) {
    return fill(arena, LABELS_TEMPLATE, options, qml);
}

rl_status rl_style_sections(rl_arena *arena, const rl_options *options, const char **qml) {
    return fill(arena, SECTIONS_TEMPLATE, options, qml);
}
