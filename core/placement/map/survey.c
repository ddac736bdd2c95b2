/* All counts are sums, so the order of the lines plays no part. */
#include "core/placement/map/survey.h"

#include <string.h>

#include "core/names/words.h"

#define TYPES_AS_CLASSES                                                                           \
    "road,highway,motorway,freeway,expressway,route,trail,bridge,tunnel,alley,roundabout"

/* One field's value in one row. */
typedef struct cell {
    const char *key; /* cleaned and in lower case; NULL if there is no value */
    rl_word_kinds kinds;
} cell;

/* Takes the fields by rank, and those of one rank in their own order. */
static void add_rivals(const rl_field_list *layer, rl_attribute attribute, rl_survey *survey) {
    int ranks[RL_MOST_RIVAL_FIELDS + 1] = {0};
    size_t fields[RL_MOST_RIVAL_FIELDS + 1] = {0};
    for (size_t field = 0; field < layer->count; field++) {
        int rank = rl_field_rank(&layer->fields[field], attribute);
        size_t at = survey->rival_count;
        if (rank < 0)
            continue;
        for (; at > 0 && ranks[at - 1] > rank; at--) {
            ranks[at] = ranks[at - 1];
            fields[at] = fields[at - 1];
        }
        ranks[at] = rank;
        fields[at] = field;
        survey->rival_count += survey->rival_count < RL_MOST_RIVAL_FIELDS;
    }
    for (size_t i = 0; i < survey->rival_count; i++)
        survey->rivals[i].field = fields[i];
}

rl_status rl_survey_start(rl_arena *arena, const rl_field_list *layer, rl_attribute attribute,
                          rl_survey *survey, rl_error *error) {
    *survey = (rl_survey){.dictionary = {.arena = arena}};
    add_rivals(layer, attribute, survey);
    if (attribute != RL_ATTRIBUTE_NAME)
        return RL_OK;
    for (size_t field = 0; field < layer->count && survey->affix_count < RL_MOST_AFFIXES; field++) {
        rl_affix affix = rl_affix_named(&layer->fields[field]);
        if (affix != RL_AFFIX_NONE)
            survey->affixes[survey->affix_count++] =
                (rl_affix_field){.field = field, .affix = affix};
    }
    if (survey->rival_count + survey->affix_count < 2)
        return RL_OK;
    return rl_dictionary_add_built_in(&survey->dictionary, error);
}

static rl_status read_cell(const rl_survey *survey, rl_arena *scratch,
                           rl_placeholders *placeholders, size_t field, const char *const *row,
                           cell *own) {
    const char *text = NULL;
    *own = (cell){0};
    placeholders->key.count = 0; /* and so it stays for a text that cannot be cleaned */
    RL_TRY(rl_term_read(scratch, placeholders, &(rl_term){.field = field}, row, false, &text));
    if (!text)
        return RL_OK;
    const rl_bytes *key = &placeholders->key;
    own->key = key->count > 0 ? rl_arena_text(scratch, key->items, key->count) : "?";
    if (own->key && survey->dictionary.entries.count > 0)
        own->kinds = rl_word_kinds_of(&survey->dictionary, own->key);
    return own->key ? RL_OK : RL_ERROR_MEMORY;
}

static bool has_words(const char *text, const char *words) {
    size_t length = strlen(words);
    for (const char *at = text; (at = strstr(at, words)) != NULL; at++)
        if ((at == text || at[-1] == ' ') && (at[length] == '\0' || at[length] == ' '))
            return true;
    return false;
}

static bool has_type(const cell *name) {
    return (name->kinds.opening & RL_KINDS_BEFORE) || (name->kinds.closing & RL_KINDS_AFTER);
}

static bool has_direction(const cell *name) {
    return (name->kinds.opening | name->kinds.closing) & RL_KINDS_DIRECTION;
}

static bool repeats(const cell *name, const cell *word, rl_affix affix) {
    if (strchr(name->key, ' ') && has_words(name->key, word->key))
        return true;
    if (word->kinds.whole & RL_KINDS_DIRECTION)
        return has_direction(name);
    if (affix == RL_AFFIX_PRE_TYPE)
        return name->kinds.opening & RL_KINDS_BEFORE;
    bool is_type = affix == RL_AFFIX_POST_TYPE || affix >= RL_AFFIX_ANY_PREFIX;
    return is_type && has_type(name);
}

static void count_affix(rl_affix_field *affix, const cell *word, size_t lines) {
    unsigned kinds = word->kinds.whole;
    affix->classes += rl_span_index(rl_span_of(word->key), TYPES_AS_CLASSES) >= 0 ? lines : 0;
    affix->lines += lines;
    affix->directions += kinds & RL_KINDS_DIRECTION ? lines : 0;
    affix->types += kinds & (RL_KINDS_BEFORE | RL_KINDS_AFTER) ? lines : 0;
    affix->types_before += kinds & RL_KINDS_BEFORE ? lines : 0;
    affix->types_after += kinds & RL_KINDS_AFTER ? lines : 0;
}

static void count_rival(rl_survey *survey, size_t place, const cell *names, const cell *words,
                        size_t lines) {
    rl_rival *rival = &survey->rivals[place];
    const cell *own = &names[place];
    rival->lines += lines;
    for (size_t i = 0; i < survey->rival_count; i++) {
        if (!names[i].key)
            continue;
        rival->shared[i] += lines;
        if (!has_words(own->key, names[i].key))
            continue;
        rival->contains[i] += lines;
        if (has_type(own) > has_type(&names[i]) || has_direction(own) > has_direction(&names[i]))
            rival->completes[i] += lines;
    }
    for (size_t i = 0; i < survey->affix_count; i++) {
        if (!words[i].key)
            continue;
        rival->with_affix[i] += lines;
        rival->repeats_affix[i] += repeats(own, &words[i], survey->affixes[i].affix) ? lines : 0;
    }
}

rl_status rl_survey_add(rl_survey *survey, rl_arena *scratch, rl_placeholders *placeholders,
                        const char *const *row, size_t lines) {
    cell names[RL_MOST_RIVAL_FIELDS] = {{0}};
    cell words[RL_MOST_AFFIXES] = {{0}};
    if (survey->rival_count + survey->affix_count < 2)
        return RL_OK; /* there is no choice */
    for (size_t i = 0; i < survey->rival_count; i++)
        RL_TRY(read_cell(survey, scratch, placeholders, survey->rivals[i].field, row, &names[i]));
    for (size_t i = 0; i < survey->affix_count; i++) {
        RL_TRY(read_cell(survey, scratch, placeholders, survey->affixes[i].field, row, &words[i]));
        if (words[i].key)
            count_affix(&survey->affixes[i], &words[i], lines);
    }
    for (size_t i = 0; i < survey->rival_count; i++)
        if (names[i].key)
            count_rival(survey, i, names, words, lines);
    return RL_OK;
}
