/* Sorts streets by ICU's sort keys, with runs of digits compared as numbers. */
#include "ogr_adapter/write/index.h"

#include <string.h>
#include <unicode/ucol.h>
#include <unicode/ustring.h>

#include "ogr_adapter/write/alphabet.h"
#include "roadlabel_fields.h"

typedef struct {
    const rl_street_entry *street;
    const char *start_key; /* of the name without a leading "Rua da" or the like */
    const char *name_key, *grid_key;
    size_t scale; /* its place among the scales */
    size_t place; /* in the result */
} entry;

typedef struct {
    rl_arena arena;
    UCollator *collator;
    RL_ARRAY(const char *) names;
    size_t *starts;
    RL_ARRAY(UChar) utf16;
    RL_ARRAY(entry) entries;
} sorter;

/* A text that strcmp orders as the collator orders `text`. */
static rl_status sort_key(sorter *s, const char *text, const char **key) {
    enum {
        REPLACEMENT_CHARACTER = 0xFFFD
    };
    int32_t room = (int32_t)strlen(text) + 1;
    RL_TRY(RL_RESERVE(&s->arena, s->utf16, room));
    UErrorCode outcome = U_ZERO_ERROR;
    u_strFromUTF8WithSub(s->utf16.items, room, NULL, text, -1, REPLACEMENT_CHARACTER, NULL,
                         &outcome);
    int32_t size =
        U_SUCCESS(outcome) ? ucol_getSortKey(s->collator, s->utf16.items, -1, NULL, 0) : 0;
    uint8_t *bytes = NULL;
    RL_TRY(RL_ALLOC(&s->arena, bytes, size));
    *key = (const char *)bytes;
    bool made = size > 0 && ucol_getSortKey(s->collator, s->utf16.items, -1, bytes, size) == size;
    return made ? RL_OK : RL_ERROR_MEMORY;
}

static int by_name(const void *a, const void *b) {
    const entry *first = a;
    const entry *second = b;
    int order = RL_ORDER(first->scale, second->scale);
    if (!order)
        order = strcmp(first->start_key, second->start_key);
    if (!order)
        order = strcmp(first->name_key, second->name_key);
    if (!order)
        order = RL_ORDER(first->street->page, second->street->page);
    if (!order)
        order = strcmp(first->grid_key, second->grid_key);
    return order ? order : RL_ORDER(first->place, second->place);
}

static size_t place_of_scale(const rl_result *result, double scale) {
    size_t place = 0;
    while (rl_result_summary(result, place) && rl_result_summary(result, place)->scale != scale)
        place++;
    return place;
}

static bool in_same_cells(const rl_street_entry *a, const rl_street_entry *b) {
    return strcmp(a->name, b->name) == 0 && strcmp(a->grid, b->grid) == 0 && a->page == b->page &&
           a->scale == b->scale;
}

/* Whether the index has this very row already. Rows that differ only in their key lie together. */
static bool is_repeat(const rl_run *run, const rl_street_entry *street) {
    for (size_t i = run->index.count; i-- > 0 && in_same_cells(run->index.items[i], street);)
        if (run->index.items[i]->key == street->key)
            return true;
    return false;
}

static rl_status sort(rl_run *run, sorter *s) {
    const rl_street_entry *street = NULL;
    for (size_t i = 0; (street = rl_result_street(run->result, i)); i++) {
        entry e = {
            .street = street, .scale = place_of_scale(run->result, street->scale), .place = i};
        RL_TRY(sort_key(s, street->name + s->starts[i], &e.start_key));
        RL_TRY(sort_key(s, street->name, &e.name_key));
        RL_TRY(sort_key(s, street->grid, &e.grid_key));
        RL_TRY(RL_PUSH(&s->arena, s->entries, e));
    }
    RL_SORT(s->entries, by_name);
    for (size_t i = 0; i < s->entries.count; i++)
        if (!is_repeat(run, s->entries.items[i].street))
            RL_TRY(RL_PUSH(&run->arena, run->index, s->entries.items[i].street));
    return RL_OK;
}

/* Finds where each name starts to count, and opens the collator of their language. */
static rl_status prepare(rl_run *run, sorter *s) {
    const rl_street_entry *street = NULL;
    for (size_t i = 0; (street = rl_result_street(run->result, i)); i++)
        RL_TRY(RL_PUSH(&s->arena, s->names, street->name));
    const char *language = "";
    RL_TRY(RL_ALLOC(&s->arena, s->starts, s->names.count));
    if (s->names.count > 0)
        RL_TRY(rl_sort_starts(run->options, s->names.items, s->names.count, s->starts, &language,
                              run->job.error));
    if (!*language)
        language = rl_alphabet_language(s->names.items, s->names.count);
    UErrorCode outcome = U_ZERO_ERROR;
    s->collator = ucol_open(language, &outcome);
    ucol_setAttribute(s->collator, UCOL_NUMERIC_COLLATION, UCOL_ON, &outcome);
    ucol_setAttribute(s->collator, UCOL_NORMALIZATION_MODE, UCOL_ON, &outcome);
    if (U_FAILURE(outcome))
        return RL_FAIL(run->job.error, RL_ERROR_INTERNAL, "cannot sort the index: ICU says %s",
                       u_errorName(outcome));
    return RL_OK;
}

rl_status rl_index_sort(rl_run *run) {
    sorter s = {0};
    rl_status status = prepare(run, &s);
    if (status == RL_OK)
        status = sort(run, &s);
    ucol_close(s.collator);
    rl_arena_free(&s.arena);
    return status;
}
