/* Reads a few attributes out of QML. It need not be valid: what cannot be read keeps its default.
 */
#include "core/style/look.h"

#include <math.h>
#include <string.h>

/* Attributes of one element that are carried over together, with their defaults. */
static const rl_blank COLOUR[] = {{"textColor", "35,35,35,255"}, {"textOpacity", "1"}, {0}};

/* Opaque, since Qt writes a translucent stroke into a PDF as its outline: that is three times the
 * size, and has empty paths of which poppler complains. */
static const rl_blank HALO[] = {{"bufferDraw", "1"},       {"bufferSize", "0.4"},
                                {"bufferSizeUnits", "MM"}, {"bufferColor", "255,255,255,255"},
                                {"bufferOpacity", "1"},    {"bufferJoinStyle", "128"},
                                {"bufferNoFill", "0"},     {0}};

/* Styles with a rule of this name had a translucent halo, which is no choice of the user's. */
static const char TRANSLUCENT_RULE[] = "description=\"Letter by letter\"";
static const char TRANSLUCENT_OPACITY[] = "0.8";

/* The first `opening` at or after `from` and before `closing`, or NULL. Since XML escapes a < in
 * any value, both can only match tags. */
static const char *find_tag(const char *from, const char *opening, const char *closing) {
    const char *tag = from ? strstr(from, opening) : NULL;
    const char *end = tag ? strstr(from, closing) : NULL;
    return end && tag < end ? tag : NULL;
}

/* The value of an attribute of `tag`. It is empty if there is none, or none that is safe to copy.
 */
static rl_span attribute(const char *tag, const char *name) {
    static const char SPACES[] = " \t\r\n";
    const char *at = tag + strcspn(tag, " \t\r\n>");
    for (;;) {
        at += strspn(at, SPACES);
        size_t length = strcspn(at, "=>");
        const char *value = strncmp(at + length, "=\"", 2) == 0 ? at + length + 2 : NULL;
        const char *end = value ? strchr(value, '"') : NULL;
        if (!end)
            return (rl_span){"", 0};
        if (length == strlen(name) && strncmp(at, name, length) == 0) {
            rl_span found = {value, (size_t)(end - value)};
            return rl_is_plain(found, ",.:-+") ? found : (rl_span){"", 0};
        }
        at = end + 1;
    }
}

/* QGIS saves 0.4 as 0.40000000000000002, and newer ones add a colour's exact form at its end. */
static bool same_value(rl_span saved, const char *ours) {
    double a = 0;
    double b = 0;
    if (rl_span_number(saved, &a) && rl_span_number(rl_span_of(ours), &b))
        return fabs(a - b) < 1e-9;
    size_t length = strlen(ours);
    return saved.length >= length && strncmp(saved.text, ours, length) == 0 &&
           (saved.length == length || saved.text[length] == ',');
}

/* Empty unless the user changed the setting. */
static rl_span changed_value(const char *tag, const rl_blank *setting, bool was_translucent) {
    rl_span saved = attribute(tag, setting->name);
    bool is_ours = same_value(saved, setting->value) ||
                   (was_translucent && strcmp(setting->name, "bufferOpacity") == 0 &&
                    same_value(saved, TRANSLUCENT_OPACITY));
    return is_ours ? (rl_span){"", 0} : saved;
}

/* Whether the text style that starts at `style` draws a box. */
static bool is_shield(const char *style) {
    const char *box = find_tag(style, "<background", "</text-style");
    return box && rl_span_is(attribute(box, "shapeDraw"), "1");
}

/* The first `element` of a rule for names in which one of the settings was changed, or NULL. */
static const char *find_changed(const char *qml, const char *element, const rl_blank *settings,
                                bool was_translucent) {
    const char *style = strstr(qml, "<labeling");
    for (; (style = find_tag(style, "<text-style", "</labeling")); style++) {
        const char *tag = is_shield(style) ? NULL : find_tag(style, element, "</text-style");
        for (const rl_blank *setting = settings; tag && setting->name; setting++)
            if (changed_value(tag, setting, was_translucent).length > 0)
                return tag;
    }
    return NULL;
}

static rl_status add_settings(rl_arena *arena, rl_blanks *blanks, const char *qml,
                              const char *element, const rl_blank *settings) {
    bool was_translucent = strstr(qml, TRANSLUCENT_RULE) != NULL;
    const char *tag = find_changed(qml, element, settings, was_translucent);
    for (const rl_blank *setting = settings; setting->name; setting++) {
        rl_span value = tag ? changed_value(tag, setting, was_translucent) : (rl_span){0};
        RL_TRY(rl_blanks_add(arena, blanks, setting->name,
                             value.length > 0 ? value : rl_span_of(setting->value)));
    }
    return RL_OK;
}

static rl_span line_colour(const char *qml, const char *ours) {
    const char *option = strstr(qml, "<renderer-v2");
    for (; (option = find_tag(option, "<Option", "</renderer-v2")); option++) {
        rl_span value = attribute(option, "value");
        if (rl_span_is(attribute(option, "name"), "line_color") && value.length > 0)
            return value;
    }
    return rl_span_of(ours);
}

rl_status rl_look_add(rl_arena *arena, rl_blanks *blanks, const char *kind, const char *earlier) {
    const char *qml = earlier ? earlier : "";
    if (strcmp(kind, "labels") == 0) {
        RL_TRY(add_settings(arena, blanks, qml, "<text-style", COLOUR));
        return add_settings(arena, blanks, qml, "<text-buffer", HALO);
    }
    const char *ours = strcmp(kind, "grid") == 0 ? "70,120,170,255" : "35,35,35,255";
    return rl_blanks_add(arena, blanks, "line_color", line_colour(qml, ours));
}
