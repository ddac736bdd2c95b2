/* Turns a line's raw attribute values into its name, font size, priority and level. */
#include "core/placement/map/attributes.h"

#include <string.h>

#include "core/names/clean.h"

rl_status rl_attributes_prepare(rl_map *map, rl_error *error) {
    map->default_font_size = rl_options_number(map->options, "font-size");
    rl_look plain = {.font = RL_UNNAMED,
                     .letter_spacing = (float)rl_options_number(map->options, "letter-spacing")};
    RL_TRY(RL_PUSH(&map->arena, map->looks, plain));
    map->class_font_sizes = rl_options_get(map->options, "class-font-sizes");
    map->class_priorities = rl_options_get(map->options, "class-priorities");
    rl_span list = rl_span_of(rl_options_get(map->options, "ignore-names"));
    for (rl_span item; rl_span_next(&list, ',', &item);) {
        const char *raw = rl_arena_text(&map->arena, item.text, item.length);
        int32_t number = 0;
        if (!raw)
            return RL_ERROR_MEMORY;
        RL_TRY(rl_name_clean(&map->arena, raw, &map->cleaned, error));
        RL_TRY(rl_name_key(&map->arena, map->cleaned.items, true, &map->key));
        RL_TRY(rl_table_add(&map->arena, &map->ignored_names, map->key.items, map->key.count,
                            &number));
    }
    return RL_OK;
}

/* Leaves the cleaned text in map->cleaned, and gives its number unless it is blank or ignored. */
static rl_status add_text(rl_map *map, const char *raw, int32_t *text, rl_error *error) {
    *text = RL_UNNAMED;
    RL_TRY(rl_name_clean(&map->arena, raw, &map->cleaned, error));
    if (map->cleaned.count == 0)
        return RL_OK;
    if (rl_table_count(&map->ignored_names) > 0) {
        RL_TRY(rl_name_key(&map->arena, map->cleaned.items, true, &map->key));
        if (rl_table_find(&map->ignored_names, map->key.items, map->key.count) >= 0)
            return RL_OK;
    }
    return rl_table_add(&map->arena, &map->texts, map->cleaned.items, map->cleaned.count, text);
}

static rl_status add_name(rl_map *map, const char *raw, int32_t *name, rl_error *error) {
    int32_t text = RL_UNNAMED;
    *name = RL_UNNAMED;
    RL_TRY(add_text(map, raw, &text, error));
    if (text == RL_UNNAMED)
        return RL_OK;
    RL_TRY(rl_name_key(&map->arena, map->cleaned.items, false, &map->key));
    RL_TRY(RL_RESERVE(&map->arena, map->name_texts, map->name_texts.count + 1));
    RL_TRY(rl_table_add(&map->arena, &map->name_keys, map->key.items, map->key.count, name));
    if ((size_t)*name == map->name_texts.count)
        return RL_PUSH(&map->arena, map->name_texts, text);
    /* Of several spellings, the same one wins whichever comes first. */
    if (strcmp(map->cleaned.items, rl_name_text(map, *name)) > 0)
        map->name_texts.items[*name] = text;
    return RL_OK;
}

static rl_status read_name(rl_map *map, const char *raw, int32_t *name, rl_error *error) {
    size_t length = strlen(raw);
    int32_t seen = rl_table_find(&map->raw_names, raw, length);
    if (seen >= 0) {
        *name = map->raw_name_numbers.items[seen];
        return RL_OK;
    }
    RL_TRY(add_name(map, raw, name, error));
    RL_TRY(RL_RESERVE(&map->arena, map->raw_name_numbers, map->raw_name_numbers.count + 1));
    RL_TRY(rl_table_add(&map->arena, &map->raw_names, raw, length, &seen));
    return RL_PUSH(&map->arena, map->raw_name_numbers, *name);
}

static double class_value(const char *table, const char *road_class, double otherwise) {
    rl_span entries = rl_span_of(table);
    rl_span key;
    double value = 0;
    for (rl_span entry; rl_span_next(&entries, ',', &entry);)
        if (rl_span_entry(entry, &key, &value) && rl_spans_alike(key, rl_span_of(road_class)))
            return value;
    return otherwise;
}

/* A spreadsheet may write a decimal comma. Before three digits it could also mark thousands, and
 * is not guessed at. */
static bool parse_number(rl_span span, double *number) {
    char text[32];
    const char *comma = memchr(span.text, ',', span.length);
    if (!comma || span.length > sizeof text || span.text + span.length - comma == 4)
        return rl_span_number(span, number);
    memcpy(text, span.text, span.length);
    text[comma - span.text] = '.';
    return rl_span_number((rl_span){text, span.length}, number);
}

/* Leaves `number` as it is if the value is missing. */
static rl_status read_number(const char *value, const char *what, rl_interval allowed,
                             double *number, rl_error *error) {
    rl_span span = rl_span_of(value);
    if (span.length == 0 || rl_span_index(span, "nan,na,null") >= 0 ||
        (parse_number(span, number) && *number >= allowed.from && *number <= allowed.to))
        return RL_OK;
    return RL_FAIL(error, RL_ERROR_INPUT, "the %s \"%.40s\" is not a number from %s to %s", what,
                   value, rl_format_number(allowed.from).text, rl_format_number(allowed.to).text);
}

/* Any value but a no marks a bridge or a tunnel: viaduct and culvert do too. */
static bool is_marked(const char *value) {
    rl_span span = rl_span_of(value);
    double number = 1;
    return span.length > 0 && rl_span_index(span, "no,n,false,f,off,none,null") < 0 &&
           !(rl_span_number(span, &number) && number == 0);
}

static float read_level(rl_map *map, const char *const *values) {
    rl_span levels = rl_span_of(values[RL_ATTRIBUTE_LEVEL]);
    rl_span first;
    double level = 0;
    if (rl_span_next(&levels, ';', &first) && !rl_span_number(first, &level)) {
        map->unread_levels++;
        level = 0;
    }
    if (level == 0)
        level = is_marked(values[RL_ATTRIBUTE_BRIDGE]) - is_marked(values[RL_ATTRIBUTE_TUNNEL]);
    return (float)rl_clamp(level, -1e6, 1e6);
}

static rl_status read_all(rl_map *map, const char *const *values, rl_line *line, rl_error *error) {
    line->name = line->short_name = line->refs = RL_UNNAMED;
    line->level = read_level(map, values);
    line->font_size = map->default_font_size;
    if (values[RL_ATTRIBUTE_NAME][0])
        RL_TRY(read_name(map, values[RL_ATTRIBUTE_NAME], &line->name, error));
    if (line->name == RL_UNNAMED)
        return RL_OK;
    if (values[RL_ATTRIBUTE_SHORT_NAME][0])
        RL_TRY(add_text(map, values[RL_ATTRIBUTE_SHORT_NAME], &line->short_name, error));

    const char *road_class = values[RL_ATTRIBUTE_CLASS];
    double size = 0; /* which is also how some formats store a missing value */
    double priority = class_value(map->class_priorities, road_class, 1);
    RL_TRY(read_number(values[RL_ATTRIBUTE_FONT_SIZE], "font size", (rl_interval){0, 1000}, &size,
                       error));
    RL_TRY(read_number(values[RL_ATTRIBUTE_PRIORITY], "priority", (rl_interval){0, 1e6}, &priority,
                       error));
    line->font_size =
        size > 0 ? size : class_value(map->class_font_sizes, road_class, map->default_font_size);
    line->priority = (float)priority;
    return RL_OK;
}

rl_status rl_attributes_read(rl_map *map, const char *const *values, size_t count, rl_line *line,
                             rl_error *error) {
    const char *all[RL_ATTRIBUTE_TUNNEL + 1];
    for (size_t i = 0; i < RL_COUNT_OF(all); i++)
        all[i] = i < count && values[i] ? values[i] : "";
    rl_status status = read_all(map, all, line, error);
    if (error && (status == RL_ERROR_INPUT || status == RL_ERROR_LIMIT))
        rl_error_set(error, "feature %lld: %s", (long long)line->id, error->message);
    return status;
}
