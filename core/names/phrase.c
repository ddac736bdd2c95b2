/* Splits a name into words and looks them up. */
#include "core/names/phrase.h"

#include <string.h>

#include "core/names/letters.h"

enum {
    SHORTEST_STEM = 3,  /* letters before an ending */
    LONGEST_AFFIX = 40, /* bytes */
};

/* The folded text, and where each byte offset of the name falls in it. */
typedef struct folding {
    const rl_dictionary *dictionary;
    char text[3 * RL_MAX_PHRASE_BYTES + RL_MAX_FOLDED];
    uint16_t offsets[RL_MAX_PHRASE_BYTES + 1];
} folding;

/* The size of the separator at a place in `text`, or 0. */
static size_t separator_at(rl_span text, size_t at) {
    static const char *const DASHES[] = {" - ", " \xE2\x80\x93 "};
    for (size_t i = 0; text.text[at] == ' ' && i < RL_COUNT_OF(DASHES); i++) {
        size_t size = strlen(DASHES[i]);
        if (at + size <= text.length && memcmp(text.text + at, DASHES[i], size) == 0)
            return size;
    }
    return strchr("/;,()", text.text[at]) != NULL;
}

rl_span rl_phrase_next(rl_span *text) {
    size_t length = 0, separator = 0;
    while (length < text->length && (separator = separator_at(*text, length)) == 0)
        length++;
    rl_span name = {text->text, length};
    *text = (rl_span){text->text + length + separator, text->length - length - separator};
    return name;
}

static bool fold(rl_span text, folding *folded) {
    size_t size = 0;
    for (size_t i = 0; i < text.length; i += rl_letter_size(text.text + i)) {
        if (size + RL_MAX_FOLDED > sizeof folded->text)
            return false;
        folded->offsets[i] = (uint16_t)size;
        size += rl_letter_fold(text.text + i, folded->text + size);
    }
    folded->offsets[text.length] = (uint16_t)size;
    return true;
}

/* A hyphen after a digit joins, as in the Russian ordinal "2-й". */
static bool ends_word(rl_span text, size_t at) {
    if (at == text.length || text.text[at] == ' ')
        return true;
    return text.text[at] == '-' &&
           !(at > 0 && text.text[at - 1] >= '0' && text.text[at - 1] <= '9');
}

static bool split(rl_phrase *phrase) {
    for (size_t start = 0, at = 0; at <= phrase->text.length; at++) {
        if (!ends_word(phrase->text, at))
            continue;
        if (at > start) {
            if (phrase->word_count == RL_MAX_PHRASE_WORDS)
                return false;
            phrase->words[phrase->word_count++] = (rl_span){phrase->text.text + start, at - start};
        }
        start = at + 1;
    }
    return true;
}

/* Records the entries for `match.text`. A glued match takes only those of `glued_kind`. */
static void look_up(const folding *folded, rl_phrase *phrase, rl_match match,
                    rl_word_kind glued_kind) {
    const rl_dictionary *dictionary = folded->dictionary;
    const uint16_t *offsets = folded->offsets + (match.text.text - phrase->text.text);
    int32_t key = rl_table_find(&dictionary->keys, folded->text + offsets[0],
                                (size_t)(offsets[match.text.length] - offsets[0]));
    for (int32_t i = key < 0 ? -1 : dictionary->newest.items[key]; i >= 0; i = match.entry->next) {
        match.entry = &dictionary->entries.items[i];
        /* A word may have lost its accents, but a short form gains none: "tér" is not "Ter". */
        if (match.entry->is_short && match.entry->is_ascii &&
            rl_letter_count(match.text) < match.text.length)
            continue;
        if ((!match.is_glued || match.entry->kind == glued_kind) &&
            phrase->match_count < RL_MAX_PHRASE_MATCHES)
            phrase->matches[phrase->match_count++] = match;
    }
}

static void look_up_affixes(const folding *folded, rl_phrase *phrase, int index) {
    rl_span word = phrase->words[index];
    bool is_han = (unsigned char)word.text[0] >= 0xE4; /* from U+4000, where letters are words */
    size_t letters = 1, shortest_stem = is_han ? SHORTEST_STEM - 1 : SHORTEST_STEM;
    for (size_t at = rl_letter_size(word.text); at < word.length; letters++) {
        rl_span front = {word.text, at}, back = {word.text + at, word.length - at};
        if (front.length <= LONGEST_AFFIX)
            look_up(folded, phrase, (rl_match){NULL, index, index, front, true, NULL},
                    RL_WORD_BEGINNING);
        if (back.length <= LONGEST_AFFIX && letters >= shortest_stem)
            look_up(folded, phrase, (rl_match){NULL, index, index, back, true, NULL},
                    RL_WORD_ENDING);
        at += rl_letter_size(back.text);
    }
}

/* Digits, also those of full width, and the hyphen or 之 of a number such as 12-1. */
static bool is_in_number(const char *letter, bool may_join) {
    if (may_join && (*letter == '-' || strncmp(letter, "\xE4\xB9\x8B", 3) == 0))
        return true;
    return (*letter >= '0' && *letter <= '9') ||
           (strncmp(letter, "\xEF\xBC", 2) == 0 && (unsigned char)letter[2] >= 0x90 &&
            (unsigned char)letter[2] <= 0x99);
}

/* Looks up what follows each number in a word, to the end of the word or the next number. */
static void look_up_lanes(const folding *folded, rl_phrase *phrase, int index) {
    const char *at = phrase->words[index].text, *end = at + phrase->words[index].length;
    while (at < end) {
        const char *number = at;
        while (at < end && is_in_number(at, at > number))
            at += rl_letter_size(at);
        const char *mark = at;
        while (at < end && !is_in_number(at, false))
            at += rl_letter_size(at);
        rl_span text = {mark, (size_t)(at - mark)};
        if (mark > number)
            look_up(folded, phrase, (rl_match){NULL, index, index, text, true, number},
                    RL_WORD_LANE);
    }
}

void rl_phrase_match(const rl_dictionary *dictionary, rl_span text, rl_phrase *phrase) {
    folding folded = {.dictionary = dictionary};
    phrase->text = text;
    phrase->word_count = phrase->match_count = 0;
    if (text.length > RL_MAX_PHRASE_BYTES || !fold(text, &folded) || !split(phrase)) {
        phrase->word_count = 0;
        return;
    }
    for (int first = 0; first < phrase->word_count; first++) {
        const char *start = phrase->words[first].text;
        for (int last = first; last < phrase->word_count && last < first + RL_MAX_ENTRY_WORDS;
             last++) {
            rl_span end = phrase->words[last];
            rl_span words = {start, (size_t)(end.text - start) + end.length};
            look_up(&folded, phrase, (rl_match){NULL, first, last, words, false, NULL},
                    RL_WORD_ALWAYS);
        }
        look_up_affixes(&folded, phrase, first);
        look_up_lanes(&folded, phrase, first);
    }
}
