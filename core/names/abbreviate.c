/* Chooses the languages of a map and of each name, and writes the short forms. */
#include "core/names/abbreviate.h"

#include <stdio.h>
#include <string.h>

#include "core/names/letters.h"
#include "core/names/reading.h"

enum {
    RAREST_LANGUAGE = 50, /* after the first, a language must explain one name in so many */
    FEW_KNOWN = 4         /* a notice says so if they all explain fewer than one in so many */
};

/* From mild to short. A name gets the first and the last of those that shorten it further. */
typedef struct style {
    int form; /* of each word */
    bool initials;
} style;

static const style STYLES[] = {{0, false}, {0, true}, {1, true}};

struct rl_abbreviator {
    rl_dictionary dictionary;
    int32_t languages[RL_MAX_LANGUAGES]; /* the likeliest first */
    int32_t language_count;
    size_t phrases, known_phrases; /* of the names that the languages were detected from */
};

typedef struct code_list {
    char text[RL_MAX_LANGUAGES * 8];
} code_list;

/* The codes of `languages`, or of the first `count` built-in ones if that is NULL. */
static code_list list_codes(const int32_t *languages, int32_t count) {
    code_list list = {""};
    for (int32_t i = 0; i < count; i++) {
        size_t used = strlen(list.text);
        (void)snprintf(list.text + used, sizeof list.text - used, "%s%s", i ? "," : "",
                       RL_LANGUAGES[languages ? languages[i] : i].code);
    }
    return list;
}

static void use_language(rl_abbreviator *abbreviator, int32_t language) {
    for (int32_t i = 0; i < abbreviator->language_count; i++)
        if (abbreviator->languages[i] == language)
            return;
    abbreviator->languages[abbreviator->language_count++] = language;
}

static rl_status set_languages(rl_abbreviator *abbreviator, rl_span list, rl_error *error) {
    code_list known = list_codes(NULL, RL_LANGUAGE_COUNT);
    for (rl_span code; rl_span_next(&list, ',', &code);) {
        int language = rl_span_index(code, known.text);
        if (language < 0)
            return RL_FAIL(error, RL_ERROR_ARGUMENT,
                           "--language takes auto, none or any of %s, not \"%.*s\"", known.text,
                           (int)code.length, code.text);
        use_language(abbreviator, language);
    }
    return RL_OK;
}

/* What one name says about one language in which it has a street type. */
typedef struct vote {
    size_t name;
    int32_t language;
    int score;
} vote;

typedef RL_ARRAY(vote) votes;

static rl_status cast_votes(const rl_dictionary *dictionary, rl_arena *arena, rl_span text,
                            size_t name, votes *all) {
    rl_phrase phrase;
    rl_phrase_match(dictionary, text, &phrase);
    uint32_t candidates = 0;
    for (int i = 0; i < phrase.match_count; i++) {
        const rl_entry *entry = phrase.matches[i].entry;
        if (entry->language != RL_EVERY_LANGUAGE && entry->kind <= RL_WORD_BEGINNING)
            candidates |= 1U << (unsigned)entry->language;
    }
    for (int32_t language = 0; language < RL_LANGUAGE_COUNT; language++) {
        rl_reading reading = {0};
        if (candidates & 1U << (unsigned)language)
            rl_read_phrase(&phrase, language, &reading);
        if (reading.has_type)
            RL_TRY(RL_PUSH(arena, *all, (vote){name, language, reading.score}));
    }
    return RL_OK;
}

/* Takes the language that explains most, then that which explains most of the other names, and so
 * on. So "Avenue" in Monaco does not bring in English. */
static rl_status detect_languages(rl_abbreviator *abbreviator, rl_arena *arena,
                                  const char *const *names, size_t name_count) {
    votes all = {0};
    size_t phrase_count = 0;
    for (size_t i = 0; i < name_count; i++)
        for (rl_span rest = rl_span_of(names[i]); rest.length > 0; phrase_count++)
            RL_TRY(cast_votes(&abbreviator->dictionary, arena, rl_phrase_next(&rest), phrase_count,
                              &all));
    abbreviator->phrases = phrase_count;
    bool *explained;
    RL_TRY(RL_ALLOC(arena, explained, phrase_count));
    for (;;) {
        size_t scores[RL_MAX_LANGUAGES] = {0}, hits[RL_MAX_LANGUAGES] = {0};
        for (size_t i = 0; i < all.count; i++)
            if (!explained[all.items[i].name]) {
                scores[all.items[i].language] += (size_t)all.items[i].score;
                hits[all.items[i].language]++;
            }
        int32_t best = 0;
        for (int32_t language = 1; language < RL_LANGUAGE_COUNT; language++)
            best = scores[language] > scores[best] ? language : best;
        if (hits[best] == 0 ||
            (abbreviator->language_count > 0 && hits[best] * RAREST_LANGUAGE < name_count))
            return RL_OK;
        use_language(abbreviator, best);
        abbreviator->known_phrases += hits[best];
        for (size_t i = 0; i < all.count; i++)
            explained[all.items[i].name] |= all.items[i].language == best;
    }
}

static rl_status load_dictionaries(rl_dictionary *dictionary, const rl_options *options,
                                   rl_error *error) {
    rl_span paths = rl_span_of(rl_options_get(options, "dictionary"));
    for (rl_span path; rl_span_next(&paths, '\n', &path);) {
        const char *copy = rl_arena_text(dictionary->arena, path.text, path.length);
        size_t before = dictionary->entries.count;
        RL_TRY(copy ? rl_dictionary_add_file(dictionary, copy, error) : RL_ERROR_MEMORY);
        if (dictionary->entries.count == before)
            rl_notify(options, "the dictionary %s holds no words", copy);
    }
    return rl_dictionary_add_built_in(dictionary, error);
}

rl_status rl_abbreviator_create(rl_arena *arena, const rl_options *options,
                                const char *const *names, size_t name_count,
                                rl_abbreviator **abbreviator, rl_error *error) {
    RL_TRY(RL_ALLOC(arena, *abbreviator, 1));
    rl_abbreviator *made = *abbreviator;
    made->dictionary.arena = arena;
    RL_TRY(load_dictionaries(&made->dictionary, options, error));
    rl_span languages = rl_span_of(rl_options_get(options, "language"));
    if (rl_span_is(languages, "none"))
        return RL_OK;
    if (languages.length > 0 && !rl_span_is(languages, "auto"))
        return set_languages(made, languages, error);

    rl_arena scratch = {0};
    rl_status status = detect_languages(made, &scratch, names, name_count);
    rl_arena_free(&scratch);
    RL_TRY(status);
    if (made->language_count > 0 && made->known_phrases * FEW_KNOWN < made->phrases)
        rl_notify(options,
                  "no built-in dictionary knows most of these names: only %zu are abbreviated, by "
                  "that of %s; for the others, give --dictionary or --short-name-field",
                  made->known_phrases, list_codes(made->languages, made->language_count).text);
    else if (made->language_count > 0)
        rl_notify(options, "abbreviating as with --language %s, going by the names",
                  list_codes(made->languages, made->language_count).text);
    else if (name_count > 0 && !*rl_options_get(options, "dictionary") &&
             !*rl_options_get(options, "short-name-field"))
        rl_notify(options, "no built-in dictionary knows these names; to abbreviate them, give "
                           "--dictionary or --short-name-field");
    return RL_OK;
}

static void read_in_best_language(const rl_abbreviator *abbreviator, const rl_phrase *phrase,
                                  rl_reading *best) {
    rl_read_phrase(
        phrase, abbreviator->language_count ? abbreviator->languages[0] : RL_EVERY_LANGUAGE, best);
    for (int32_t i = 1; i < abbreviator->language_count; i++) {
        rl_reading other;
        rl_read_phrase(phrase, abbreviator->languages[i], &other);
        if (other.has_type && (!best->has_type || other.score > best->score))
            *best = other;
    }
}

static rl_status append_shortened(rl_arena *arena, rl_bytes *text, const rl_match *match,
                                  style how) {
    rl_span found = match->text;
    const char *form = match->entry->forms[how.form];
    if (match->entry->kind == RL_WORD_GIVEN && how.initials) {
        RL_TRY(rl_append(arena, text, found.text, rl_letter_size(found.text)));
        return rl_append(arena, text, ".", 1);
    }
    if (!form || rl_letter_count(rl_span_of(form)) >= rl_letter_count(found))
        return rl_append(arena, text, found.text, found.length);
    return rl_append_in_case(arena, text, form, found, match->entry->is_capital);
}

/* Appends a short form of the phrase, and what follows it up to `end`. */
static rl_status append_form(rl_arena *arena, rl_bytes *text, const rl_reading *reading,
                             const char *end, style how) {
    const char *copied = reading->starts[how.form];
    for (int word = 0; word < reading->phrase->word_count; word++) {
        const rl_match *match = reading->roles[word];
        if (!match || match->first != word || match->text.text < copied)
            continue;
        RL_TRY(rl_append(arena, text, copied, (size_t)(match->text.text - copied)));
        RL_TRY(append_shortened(arena, text, match, how));
        copied = match->text.text + match->text.length;
    }
    return rl_append(arena, text, copied, (size_t)(end - copied));
}

rl_status rl_abbreviate(const rl_abbreviator *abbreviator, rl_arena *arena, const char *name,
                        const char *forms[RL_MAX_ABBREVIATIONS], size_t *form_count) {
    rl_bytes texts[RL_COUNT_OF(STYLES)] = {{0}};
    *form_count = 0;
    for (rl_span rest = rl_span_of(name); rest.length > 0;) {
        rl_phrase phrase;
        rl_reading reading;
        rl_phrase_match(&abbreviator->dictionary, rl_phrase_next(&rest), &phrase);
        read_in_best_language(abbreviator, &phrase, &reading);
        for (size_t level = 0; level < RL_COUNT_OF(STYLES); level++)
            RL_TRY(append_form(arena, &texts[level], &reading, rest.text, STYLES[level]));
    }
    size_t shortest = rl_letter_count(rl_span_of(name));
    for (size_t level = 0; level < RL_COUNT_OF(STYLES); level++) {
        size_t length = rl_letter_count(rl_span_of(texts[level].items));
        if (length < shortest) {
            *form_count += *form_count < RL_MAX_ABBREVIATIONS;
            forms[*form_count - 1] = texts[level].items;
            shortest = length;
        } else {
            rl_arena_release(arena, texts[level].items);
        }
    }
    return RL_OK;
}

/* In a language of compounds the type is a part of the name, wherever it stands. */
static bool has_endings(const rl_dictionary *dictionary, int32_t language) {
    for (size_t i = 0; i < dictionary->entries.count; i++)
        if (dictionary->entries.items[i].language == language &&
            dictionary->entries.items[i].kind == RL_WORD_ENDING)
            return true;
    return false;
}

static bool is_compass_point(const rl_match *match) {
    const char *form = match->entry->is_short ? match->text.text : match->entry->forms[0];
    size_t length = form ? strspn(form, "NSEW") : 0;
    return match->entry->kind == RL_WORD_DIRECTION && length > 0 && strchr(" ", form[length]);
}

/* The length of a particle such as the d' of d'Orsay, or 0. */
static size_t elided_length(const char *text) {
    size_t length = strcspn(text, "' \xE2");
    size_t mark = text[length] == '\'' ? 1 : strncmp(text + length, "’", 3) == 0 ? 3 : 0;
    bool is_particle = rl_span_index((rl_span){text, length}, "d,l,all,dall,dell,sull") >= 0;
    length += mark + strspn(text + length + mark, " ");
    return mark > 0 && is_particle && text[length] ? length : 0;
}

size_t rl_sort_start(const rl_abbreviator *abbreviator, const char *name) {
    rl_span rest = rl_span_of(name);
    rl_phrase phrase;
    rl_reading reading;
    rl_phrase_match(&abbreviator->dictionary, rl_phrase_next(&rest), &phrase);
    read_in_best_language(abbreviator, &phrase, &reading);
    const char *start = name;
    bool past_type = false;
    for (int word = 0; word < phrase.word_count && reading.roles[word];) {
        const rl_match *role = reading.roles[word];
        rl_word_kind kind = role->entry->kind;
        if (role->is_glued && kind == RL_WORD_BEGINNING && word == 0)
            start = role->text.text + role->text.length;
        bool is_type =
            !past_type &&
            (kind == RL_WORD_BEFORE || kind == RL_WORD_TYPE || kind == RL_WORD_BEGINNING) &&
            !has_endings(&abbreviator->dictionary, reading.language);
        word = role->last + 1;
        if (role->is_glued || word == phrase.word_count ||
            !(is_type || (past_type && kind == RL_WORD_LINK) || is_compass_point(role)))
            break;
        past_type = past_type || is_type;
        start = phrase.words[word].text;
    }
    return (size_t)(start - name) + (past_type ? elided_length(start) : 0);
}

const char *rl_abbreviator_language(const rl_abbreviator *abbreviator) {
    return abbreviator->language_count > 0 ? RL_LANGUAGES[abbreviator->languages[0]].code : "";
}
