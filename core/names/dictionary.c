/* Parses the text of a dictionary. */
#include "core/names/dictionary.h"

#include <string.h>

#include "core/names/clean.h"
#include "core/names/letters.h"
#include "core/names/user_file.h"

/* In the order of rl_word_kind. */
static const char HEADINGS[] = "before, after, type, lane, ending, beginning, direction, title, "
                               "saint, given, link, common, always";

typedef struct parser {
    rl_dictionary *dictionary;
    int32_t language;
    int kind; /* -1 before the first heading */
    rl_arena scratch;
    rl_bytes raw, line, key;
    rl_error problem; /* without the file and the line */
} parser;

#define BAD_LINE(p, ...) RL_FAIL(&(p)->problem, RL_ERROR_INPUT, __VA_ARGS__)

static rl_status add_entry(parser *p, rl_span word, rl_entry entry) {
    rl_dictionary *dictionary = p->dictionary;
    size_t word_count = 1;
    p->key.count = 0;
    for (size_t i = 0; i < word.length; i += rl_letter_size(word.text + i)) {
        char folded[RL_MAX_FOLDED];
        size_t size = rl_letter_fold(word.text + i, folded);
        word_count += size == 1 && *folded == ' ';
        RL_TRY(rl_append(&p->scratch, &p->key, folded, size));
    }
    if (entry.is_short && p->key.count == 0)
        return RL_OK;
    if (p->key.count == 0 || p->key.items[0] == ' ' || RL_LAST(p->key) == ' ')
        return BAD_LINE(p, "a word is missing, or begins or ends with a hyphen");
    if (word_count > RL_MAX_ENTRY_WORDS)
        return BAD_LINE(p, "an entry has more than %d words", RL_MAX_ENTRY_WORDS);

    int32_t key;
    RL_TRY(rl_table_add(dictionary->arena, &dictionary->keys, p->key.items, p->key.count, &key));
    if ((size_t)key == dictionary->newest.count)
        RL_TRY(RL_PUSH(dictionary->arena, dictionary->newest, -1));
    entry.kind = (rl_word_kind)p->kind;
    entry.language = p->language;
    entry.is_capital = rl_starts_with_capital(word.text);
    entry.is_ascii = rl_letter_count(word) == word.length;
    entry.next = dictionary->newest.items[key];
    dictionary->newest.items[key] = (int32_t)dictionary->entries.count;
    return RL_PUSH(dictionary->arena, dictionary->entries, entry);
}

static rl_status parse_forms(parser *p, rl_span list, rl_entry *entry) {
    size_t count = 0;
    for (rl_span form; rl_span_next(&list, ',', &form); count++) {
        if (count == RL_MAX_ABBREVIATIONS)
            return BAD_LINE(p, "a word has at most %d short forms", RL_MAX_ABBREVIATIONS);
        if (form.length == 0 || memchr(form.text, '=', form.length))
            return BAD_LINE(p, "expected one = and a short form, as in Street = St");
        entry->forms[count] = rl_arena_text(p->dictionary->arena, form.text, form.length);
        if (!entry->forms[count])
            return RL_ERROR_MEMORY;
    }
    if (count == 0)
        return BAD_LINE(p, "expected a short form after =, as in Street = St");
    for (; count < RL_MAX_ABBREVIATIONS; count++)
        entry->forms[count] = entry->forms[count - 1];
    return RL_OK;
}

/* Data often comes half shortened, and the "St" of "North St" must still be known as a type. */
static rl_status add_short_forms(parser *p, const rl_entry *entry) {
    if (p->kind > RL_WORD_SAINT || p->kind == RL_WORD_ENDING || p->kind == RL_WORD_BEGINNING)
        return RL_OK;
    for (size_t i = 0; i < RL_MAX_ABBREVIATIONS && entry->forms[i]; i++)
        if (i == 0 || entry->forms[i] != entry->forms[i - 1])
            RL_TRY(add_entry(p, rl_span_of(entry->forms[i]), (rl_entry){.is_short = true}));
    return RL_OK;
}

static bool takes_bare_words(int kind) {
    return kind == RL_WORD_LANE || (kind >= RL_WORD_TITLE && kind <= RL_WORD_LINK);
}

static rl_status parse_entry(parser *p, char *line) {
    if (p->kind < 0)
        return BAD_LINE(p, "words must stand under a heading such as [after], one of: %s",
                        HEADINGS);
    rl_entry entry = {0};
    char *equals = strchr(line, '=');
    if (equals && p->kind == RL_WORD_GIVEN)
        return BAD_LINE(p, "given names take no short form: they become initials");
    if (equals && p->kind == RL_WORD_LANE)
        return BAD_LINE(p, "lanes take no short form: the street before them is left out");
    if (equals) {
        *equals = '\0';
        RL_TRY(parse_forms(p, rl_span_of(equals + 1), &entry));
    } else if (!takes_bare_words(p->kind) || strpbrk(line, ";:|\"")) {
        return BAD_LINE(p, "expected a word, = and a short form, as in Street = St");
    }
    rl_span words = rl_span_of(line), word;
    if (words.length == 0)
        return BAD_LINE(p, "expected a word before =, as in Street = St");
    while (rl_span_next(&words, ',', &word))
        RL_TRY(add_entry(p, word, entry));
    return add_short_forms(p, &entry);
}

static rl_status parse_heading(parser *p, char *line) {
    char *end = strchr(line, ']');
    if (!end || end[1])
        return BAD_LINE(p, "a heading stands alone in square brackets, as in [after]");
    *end = '\0';
    p->kind = rl_span_index(rl_span_of(line + 1), HEADINGS);
    if (p->kind < 0)
        return BAD_LINE(p, "[%.40s] is not one of the headings: %s", line + 1, HEADINGS);
    return RL_OK;
}

/* Cleaning the line as a name makes its words match cleaned names, and drops a byte-order mark. */
static rl_status parse_line(parser *p, const char *text, size_t length) {
    const char *comment = memchr(text, '#', length);
    p->raw.count = 0;
    RL_TRY(rl_append(&p->scratch, &p->raw, text, comment ? (size_t)(comment - text) : length));
    rl_status status = rl_name_clean(&p->scratch, p->raw.items, &p->line, NULL);
    if (status == RL_ERROR_INPUT)
        return BAD_LINE(p, "the text is not UTF-8; save the file as UTF-8");
    if (status == RL_ERROR_LIMIT)
        return BAD_LINE(p, "the line is longer than %d characters", RL_MAX_NAME_LENGTH);
    if (status != RL_OK || p->line.count == 0)
        return status;
    return p->line.items[0] == '[' ? parse_heading(p, p->line.items)
                                   : parse_entry(p, p->line.items);
}

rl_status rl_dictionary_add_text(rl_dictionary *dictionary, const char *text, const char *source,
                                 int32_t language, rl_error *error) {
    parser p = {.dictionary = dictionary, .language = language, .kind = -1};
    rl_status status = RL_OK;
    size_t number = 0;
    while (*text && status == RL_OK) {
        size_t length = strcspn(text, "\r\n");
        status = parse_line(&p, text, length);
        number++;
        text += length;
        text += *text == '\r';
        text += *text == '\n';
    }
    rl_arena_free(&p.scratch);
    if (status == RL_ERROR_INPUT)
        rl_error_set(error, "%s, line %zu: %s", source, number, p.problem.message);
    return status;
}

rl_status rl_dictionary_add_file(rl_dictionary *dictionary, const char *path, rl_error *error) {
    rl_arena scratch = {0};
    const char *text = NULL;
    rl_status status = rl_user_file_read(&scratch, path, "dictionary", &text, error);
    if (status == RL_OK)
        status = rl_dictionary_add_text(dictionary, text, path, RL_EVERY_LANGUAGE, error);
    rl_arena_free(&scratch);
    return status;
}

rl_status rl_dictionary_add_built_in(rl_dictionary *dictionary, rl_error *error) {
    for (int32_t i = 0; i < RL_LANGUAGE_COUNT; i++)
        RL_TRY(rl_dictionary_add_text(dictionary, (const char *)RL_LANGUAGES[i].text,
                                      RL_LANGUAGES[i].code, i, error));
    return RL_OK;
}
