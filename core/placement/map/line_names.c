/* Each raw name is cleaned once. Spellings that look alike share one number. */
#include "core/placement/map/line_names.h"

#include <string.h>

#include "core/names/clean.h"
#include "core/names/drawn.h"

enum {
    PLACEHOLDER = RL_UNNAMED - 1 /* in `raw_name_numbers` */
};

/* Leaves the cleaned text in the placeholders' scratch. */
static rl_status add_text(rl_map *map, const char *raw, int32_t *text, rl_cell_kind *kind,
                          rl_error *error) {
    const rl_bytes *cleaned = &map->placeholders.cleaned;
    *text = RL_UNNAMED;
    RL_TRY(rl_placeholders_check(&map->placeholders, raw, kind, error));
    if (*kind != RL_CELL_TEXT)
        return RL_OK;
    return rl_table_add(&map->arena, &map->texts, cleaned->items, cleaned->count, text);
}

rl_status rl_map_add_text(rl_map *map, const char *raw, int32_t *text, rl_error *error) {
    rl_cell_kind kind = RL_CELL_BLANK;
    *text = RL_UNNAMED;
    return *raw ? add_text(map, raw, text, &kind, error) : RL_OK;
}

/* Going by the capitals makes Turkish and Greek names alike in either case too. */
static rl_status add_caseless(rl_map *map, const char *name) {
    rl_arena scratch = {0};
    const char *capitals = NULL;
    int32_t number = 0;
    rl_status status = rl_name_capitals(&scratch, name, map->options, &capitals);
    if (status == RL_OK)
        status = rl_name_key(&map->arena, capitals, true, &map->key);
    rl_arena_free(&scratch);
    RL_TRY(status);
    RL_TRY(rl_table_add(&map->arena, &map->caseless_keys, map->key.items, map->key.count, &number));
    return RL_PUSH(&map->arena, map->caseless_names, number);
}

static rl_status add_name(rl_map *map, const char *raw, int32_t *name, rl_error *error) {
    int32_t text = RL_UNNAMED;
    rl_cell_kind kind = RL_CELL_BLANK;
    RL_TRY(add_text(map, raw, &text, &kind, error));
    const rl_bytes *cleaned = &map->placeholders.cleaned;
    *name = kind == RL_CELL_PLACEHOLDER ? PLACEHOLDER : RL_UNNAMED;
    if (kind == RL_CELL_PLACEHOLDER && !map->first_placeholder) {
        map->first_placeholder = rl_arena_text(&map->arena, cleaned->items, cleaned->count);
        return map->first_placeholder ? RL_OK : RL_ERROR_MEMORY;
    }
    if (text == RL_UNNAMED)
        return RL_OK;
    RL_TRY(rl_name_key(&map->arena, cleaned->items, false, &map->key));
    *name = rl_table_find(&map->name_keys, map->key.items, map->key.count);
    if (*name >= 0) {
        /* Of several spellings, the same one wins whichever comes first. */
        if (strcmp(cleaned->items, rl_name_text(map, *name)) > 0)
            map->name_texts.items[*name] = text;
        return RL_OK;
    }
    /* In this order, a failure leaves no name without its text and its caseless number. */
    map->caseless_names.count = map->name_texts.count;
    RL_TRY(RL_RESERVE(&map->arena, map->name_texts, map->name_texts.count + 1));
    RL_TRY(add_caseless(map, cleaned->items));
    RL_TRY(rl_name_key(&map->arena, cleaned->items, false, &map->key));
    RL_TRY(rl_table_add(&map->arena, &map->name_keys, map->key.items, map->key.count, name));
    return RL_PUSH(&map->arena, map->name_texts, text);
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

static bool is_listed(const rl_bytes *list, const char *word) {
    rl_span rest = {list->items, list->count};
    for (rl_span item; rl_span_next(&rest, ';', &item);)
        if (rl_span_is(item, word))
            return true;
    return false;
}

/* The route numbers are kept cleaned, each once, with a bare semicolon between. */
static rl_status read_refs(rl_map *map, const char *raw, int32_t *refs, rl_error *error) {
    const rl_bytes *cleaned = &map->placeholders.cleaned;
    rl_bytes *list = &map->refs;
    rl_span rest = rl_span_of(raw);
    list->count = 0;
    for (rl_span ref; rl_span_next(&rest, ';', &ref);) {
        rl_cell_kind kind = RL_CELL_BLANK;
        map->key.count = 0;
        RL_TRY(rl_append(&map->arena, &map->key, ref.text, ref.length));
        RL_TRY(rl_placeholders_check(&map->placeholders, map->key.items, &kind, error));
        if (kind != RL_CELL_TEXT || is_listed(list, cleaned->items))
            continue;
        RL_TRY(rl_append(&map->arena, list, ";", list->count > 0));
        RL_TRY(rl_append(&map->arena, list, cleaned->items, cleaned->count));
        if (list->count > RL_MAX_NAME_LENGTH)
            return RL_FAIL(error, RL_ERROR_LIMIT,
                           "the route numbers are longer than %d bytes; check --ref-field",
                           RL_MAX_NAME_LENGTH);
    }
    return list->count > 0 ? rl_table_add(&map->arena, &map->texts, list->items, list->count, refs)
                           : RL_OK;
}

rl_status rl_line_read_names(rl_map *map, const char *const *values, rl_line *line,
                             rl_error *error) {
    line->name = line->short_name = line->refs = RL_UNNAMED;
    if (values[RL_ATTRIBUTE_NAME][0])
        RL_TRY(read_name(map, values[RL_ATTRIBUTE_NAME], &line->name, error));
    if (line->name == PLACEHOLDER) {
        line->name = RL_UNNAMED;
        map->lines_with_placeholders++;
    }
    if (line->name != RL_UNNAMED)
        RL_TRY(rl_map_add_text(map, values[RL_ATTRIBUTE_SHORT_NAME], &line->short_name, error));
    return read_refs(map, values[RL_ATTRIBUTE_REF], &line->refs, error);
}
