/* Turns a line's raw attribute values into its names, route numbers, size, look and level. */
#include "core/placement/map/attributes.h"

#include <string.h>

#include "core/names/cells.h"
#include "core/names/nested.h"
#include "core/placement/map/line_names.h"
#include "roadlabel_fields.h"

#define POINTS_PER_MM (72 / 25.4)
#define MISSING "nan,na,<na>,null,<null>,none"

static rl_status add_look(rl_map *map, const rl_look *look, int32_t *number) {
    double key[] = {look->font, look->letter_spacing, look->drawn_width, look->beside,
                    look->capitals};
    RL_TRY(RL_RESERVE(&map->arena, map->looks, map->looks.count + 1));
    RL_TRY(rl_table_add(&map->arena, &map->look_keys, key, sizeof key, number));
    return (size_t)*number < map->looks.count ? RL_OK : RL_PUSH(&map->arena, map->looks, *look);
}

rl_status rl_attributes_prepare(rl_map *map, rl_error *error) {
    map->default_font_size = rl_options_number(map->options, "font-size");
    map->classes.arena = map->placeholders.arena = &map->arena;
    RL_TRY(rl_classes_load(&map->classes, map->options, error));
    RL_TRY(rl_placeholders_load(&map->placeholders, map->options, error));
    rl_look plain = {.font = RL_UNNAMED,
                     .letter_spacing = (float)rl_options_number(map->options, "letter-spacing"),
                     .capitals = map->classes.all_capitals};
    int32_t first = 0;
    return add_look(map, &plain, &first);
}

static double unless_nan(double value, double otherwise) {
    return isnan(value) ? otherwise : value;
}

/* `road_class` may be NULL. */
static rl_status read_look(rl_map *map, const rl_class *road_class, const char *font, rl_line *line,
                           rl_error *error) {
    if (!road_class && !*font)
        return RL_OK;
    rl_look look = map->looks.items[0];
    RL_TRY(rl_map_add_text(map, font, &look.font, error));
    if (road_class) {
        if (look.font == RL_UNNAMED && road_class->font)
            RL_TRY(rl_map_add_text(map, road_class->font, &look.font, error));
        look.letter_spacing = (float)unless_nan(road_class->letter_spacing, look.letter_spacing);
        look.capitals = unless_nan(road_class->capitals, look.capitals) > 0;
        look.beside = !isnan(road_class->beside);
        look.drawn_width = (float)(unless_nan(road_class->beside, 0) * POINTS_PER_MM);
    }
    return add_look(map, &look, &line->look);
}

/* Leaves `number` as it is if the value is missing. */
static rl_status read_number(const char *value, const char *what, rl_interval allowed,
                             double *number, rl_error *error) {
    rl_span span = rl_span_of(value);
    if (span.length == 0 || rl_span_index(span, MISSING) >= 0 ||
        (rl_cell_number(span, number) && *number >= allowed.from && *number <= allowed.to))
        return RL_OK;
    return RL_FAIL(error, RL_ERROR_INPUT, "the %s \"%.40s\" is not a number from %s to %s", what,
                   value, rl_format_number(allowed.from).text, rl_format_number(allowed.to).text);
}

/* Any value but a no marks a bridge or a tunnel: viaduct and culvert do too. */
static bool is_marked(const char *value) {
    rl_span span = rl_span_of(value);
    double number = 1;
    return span.length > 0 && rl_span_index(span, "no,n,false,f,off," MISSING) < 0 &&
           !(rl_span_number(span, &number) && number == 0);
}

static float read_level(rl_map *map, const char *const *values) {
    rl_span levels = rl_span_of(values[RL_ATTRIBUTE_LEVEL]);
    rl_span first;
    double level = 0;
    if (rl_span_next(&levels, ';', &first) && !rl_span_number(first, &level)) {
        map->unread_levels += rl_span_index(first, MISSING) < 0;
        level = 0;
    }
    if (level == 0)
        level = is_marked(values[RL_ATTRIBUTE_BRIDGE]) - is_marked(values[RL_ATTRIBUTE_TUNNEL]);
    return (float)rl_clamp(level, -1e6, 1e6);
}

static rl_status read_all(rl_map *map, const char *const *values, rl_line *line, rl_error *error) {
    const rl_class *road_class = NULL;
    line->level = read_level(map, values);
    RL_TRY(rl_line_read_names(map, values, line, error));
    RL_TRY(rl_classes_find(&map->classes, values[RL_ATTRIBUTE_CLASS], &road_class));
    RL_TRY(read_look(map, road_class, values[RL_ATTRIBUTE_FONT], line, error));
    double size = 0; /* which is also how some formats store a missing value */
    double priority = road_class ? unless_nan(road_class->priority, 1) : 1;
    if (line->name != RL_UNNAMED || line->refs != RL_UNNAMED) {
        RL_TRY(read_number(values[RL_ATTRIBUTE_FONT_SIZE], "font size", (rl_interval){0, 1000},
                           &size, error));
        RL_TRY(read_number(values[RL_ATTRIBUTE_PRIORITY], "priority", (rl_interval){0, 1e6},
                           &priority, error));
    }
    if (size == 0)
        size = unless_nan(road_class ? road_class->font_size : NAN, map->default_font_size);
    line->font_size = size;
    line->priority = (float)priority;
    return RL_OK;
}

/* Copies the values to `plain`, with each list or object replaced by its text in `scratch`. */
static rl_status unwrap(rl_map *map, rl_arena *scratch, const char *const *values,
                        const char **plain) {
    for (int i = 0; i < RL_ATTRIBUTE_COUNT; i++) {
        rl_span value = rl_span_of(values[i]);
        rl_bytes text = {0};
        plain[i] = values[i];
        if (value.length == 0 || !rl_is_nested(value))
            continue;
        RL_TRY(rl_nested_append(scratch, &text, value, (rl_span){"", 0}, i == RL_ATTRIBUTE_REF));
        plain[i] = text.items;
        if (i != RL_ATTRIBUTE_NAME)
            continue;
        rl_bytes all = {0};
        RL_TRY(rl_nested_append(scratch, &all, value, (rl_span){"", 0}, true));
        map->lines_with_several_names += all.count > text.count;
        map->lines_with_objects += text.count == 0 && rl_nested_lacks_primary(value);
    }
    return RL_OK;
}

rl_status rl_attributes_read(rl_map *map, const char *const *values, rl_line *line,
                             rl_error *error) {
    rl_arena scratch = {0};
    const char *plain[RL_ATTRIBUTE_COUNT];
    rl_status status = unwrap(map, &scratch, values, plain);
    if (status == RL_OK)
        status = read_all(map, plain, line, error);
    rl_arena_free(&scratch);
    if (error && (status == RL_ERROR_INPUT || status == RL_ERROR_LIMIT))
        rl_error_set(error, "feature %lld: %s", (long long)line->id, error->message);
    return status;
}

void rl_attributes_tell(const rl_map *map) {
    if (map->lines_with_placeholders > 0)
        rl_notify(
            map->options,
            "%lld line(s) have a placeholder such as \"%s\" for a name, and count as unnamed; "
            "--keep-placeholders takes those for names",
            (long long)map->lines_with_placeholders, map->first_placeholder);
    if (map->lines_with_several_names > 0)
        rl_notify(map->options, "%lld line(s) have a list of names, and take its first",
                  (long long)map->lines_with_several_names);
    if (map->lines_with_objects > 0)
        rl_notify(map->options,
                  "%lld line(s) have an object for a name, and count as unnamed; name its member "
                  "with --name-field FIELD.KEY",
                  (long long)map->lines_with_objects);
    if (map->lines.count > 0)
        rl_classes_tell(&map->classes, map->options);
}
