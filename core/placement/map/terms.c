/* A field's own name may hold a comma, a plus or a dot, so each piece of an option is first tried
 * as a whole. */
#include "core/placement/map/terms.h"

#include <string.h>

#include "core/names/nested.h"
#include "core/placement/map/affixes.h"

/* The longest front of `name`, up to a dot, that is a field. The rest is the path. */
static bool find_term(const rl_field_list *layer, rl_span name, rl_term *term) {
    for (size_t length = name.length; length > 0; length--) {
        if (length < name.length && name.text[length] != '.')
            continue;
        size_t field = rl_field_named(layer, (rl_span){name.text, length});
        size_t taken = length + (length < name.length);
        if (field == layer->count ||
            (taken > length && layer->fields[field].kind == RL_FIELD_NUMBER))
            continue;
        *term = (rl_term){.field = field,
                          .path = {name.text + taken, name.length - taken},
                          .is_affix = rl_affix_named(&layer->fields[field]) != RL_AFFIX_NONE};
        return true;
    }
    return false;
}

static char separator_for(const rl_field_list *layer, rl_span text, char separator) {
    return (char)(rl_field_named(layer, text) < layer->count ? '\0' : separator);
}

rl_status rl_terms_parse(rl_arena *arena, const rl_field_list *layer, rl_attribute attribute,
                         rl_terms *terms, rl_error *error) {
    const char *option = rl_attribute_option(attribute);
    rl_span list = rl_span_of(rl_options_get(layer->options, option));
    char comma = separator_for(layer, list, ',');
    for (rl_span group; rl_span_next(&list, comma, &group);) {
        char plus = separator_for(layer, group, '+');
        size_t first = terms->count;
        for (rl_span name; rl_span_next(&group, plus, &name);) {
            rl_term term;
            if (!find_term(layer, name, &term))
                return rl_field_missing(layer, option, name, error);
            term.is_joined = terms->count > first;
            RL_TRY(RL_PUSH(arena, *terms, term));
        }
    }
    return RL_OK;
}

rl_status rl_terms_print(rl_arena *arena, const rl_field_list *layer, const rl_terms *terms,
                         const char **text) {
    rl_bytes all = {0};
    for (size_t i = 0; i < terms->count; i++) {
        const rl_term *term = &terms->items[i];
        const char *name = layer->fields[term->field].name;
        RL_TRY(rl_append(arena, &all, term->is_joined ? "+" : ",", i > 0));
        RL_TRY(rl_append(arena, &all, name, strlen(name)));
        if (term->path.length > 0) {
            RL_TRY(rl_append(arena, &all, ".", 1));
            RL_TRY(rl_append(arena, &all, term->path.text, term->path.length));
        }
    }
    *text = all.items ? all.items : "";
    return RL_OK;
}

rl_status rl_term_read(rl_arena *scratch, rl_placeholders *placeholders, const rl_term *term,
                       const char *const *row, bool whole_list, const char **text) {
    rl_span value = rl_span_of(row[term->field]);
    const char *plain = term->path.length == 0 ? row[term->field] : NULL;
    if (rl_is_nested(value)) {
        rl_bytes bytes = {0};
        RL_TRY(rl_nested_append(scratch, &bytes, value, term->path, whole_list));
        plain = bytes.items;
    }
    /* Text that cannot be cleaned is passed on, for the map to refuse with its feature's id. */
    rl_cell_kind kind = RL_CELL_BLANK;
    rl_status status = rl_placeholders_check(placeholders, plain, &kind, NULL);
    *text = status != RL_OK || kind == RL_CELL_TEXT ? plain : NULL;
    return status == RL_ERROR_MEMORY ? status : RL_OK;
}

/* Joins the terms from `first` up to `end` with spaces. */
static rl_status join(rl_arena *scratch, rl_placeholders *placeholders, const rl_term *first,
                      const rl_term *end, const char *const *row, const char **value) {
    rl_bytes joined = {0};
    bool needs_more = false;
    bool has_more = false;
    for (const rl_term *term = first; term < end; term++) {
        const char *text = NULL;
        RL_TRY(rl_term_read(scratch, placeholders, term, row, false, &text));
        needs_more = needs_more || !term->is_affix;
        has_more = has_more || (text && !term->is_affix);
        rl_span word = rl_span_of(text);
        RL_TRY(rl_append(scratch, &joined, " ", text && joined.count > 0));
        RL_TRY(rl_append(scratch, &joined, word.text, word.length));
    }
    *value = joined.count > 0 && has_more == needs_more ? joined.items : NULL;
    return RL_OK;
}

rl_status rl_terms_read(rl_arena *scratch, rl_placeholders *placeholders, const rl_terms *terms,
                        const char *const *row, bool whole_list, const char **value) {
    *value = NULL;
    for (size_t first = 0, end = 1; first < terms->count && !*value; first = end++) {
        const rl_term *term = &terms->items[first];
        while (end < terms->count && terms->items[end].is_joined)
            end++;
        /* The map reads a field's own text itself, with its rules and its notices. */
        bool is_plain = end == first + 1 && term->path.length == 0;
        if (end > first + 1)
            RL_TRY(join(scratch, placeholders, term, terms->items + end, row, value));
        else if (!is_plain || end < terms->count)
            RL_TRY(rl_term_read(scratch, placeholders, term, row, whole_list, value));
        if (is_plain && (*value || end == terms->count))
            *value = row[term->field];
        /* Where nothing else is left, the map gets a joined name's placeholder, to count it. */
        for (size_t i = first; !*value && end == terms->count && i < end; i++)
            if (!terms->items[i].is_affix && terms->items[i].path.length == 0)
                *value = row[terms->items[i].field];
    }
    return RL_OK;
}
