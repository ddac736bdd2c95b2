/* Gives each word of a name its role, from the ends of the name inwards. */
#include "core/names/reading.h"

#include <string.h>

#include "core/names/letters.h"

#define KIND(name) (1U << RL_WORD_##name)

enum {
    ANY_WORD = -1,
    TYPE_SCORE = 3, /* any other known word scores 1 */
    SHORTEST_SURNAME = 2
};

/* A full word goes before a short form, and otherwise the order of the dictionary decides. */
static bool ranks_before(const rl_match *a, const rl_match *b) {
    return a->entry->is_short != b->entry->is_short ? b->entry->is_short : a->entry < b->entry;
}

static bool is_free(const rl_reading *reading, const rl_match *match) {
    for (int i = match->first; i <= match->last; i++)
        if (reading->roles[i])
            return false;
    return true;
}

static bool applies(const rl_reading *reading, const rl_match *match, unsigned kinds) {
    const rl_entry *entry = match->entry;
    return (entry->language == reading->language || entry->language == RL_EVERY_LANGUAGE) &&
           (kinds & 1U << entry->kind);
}

/* The longest match of one of `kinds` over words without a role. */
static const rl_match *find(const rl_reading *reading, unsigned kinds, int first, int last) {
    const rl_match *best = NULL;
    for (int i = 0; i < reading->phrase->match_count; i++) {
        const rl_match *match = &reading->phrase->matches[i];
        if (!applies(reading, match, kinds) || (first != ANY_WORD && match->first != first) ||
            (last != ANY_WORD && match->last != last) || !is_free(reading, match))
            continue;
        if (!best || match->text.length > best->text.length ||
            (match->text.length == best->text.length && ranks_before(match, best)))
            best = match;
    }
    return best;
}

static void assign(rl_reading *reading, const rl_match *match, int score) {
    for (int i = match->first; i <= match->last; i++)
        reading->roles[i] = match;
    reading->score += score;
    reading->has_type |= score == TYPE_SCORE;
}

static void keep_whole(rl_reading *reading, const rl_match *match) {
    for (int i = match->first; i <= match->last; i++)
        reading->roles[i] = NULL;
}

static bool has_role(const rl_reading *reading, int word, unsigned kinds) {
    return reading->roles[word] && (kinds & 1U << reading->roles[word]->entry->kind);
}

/* Not part of a hyphenated word, as in "North-South Road" or "Port-Royal". */
static bool stands_alone(const rl_phrase *phrase, const rl_match *match) {
    const char *start = match->text.text;
    return start[match->text.length] != '-' && (start == phrase->text.text || start[-1] != '-');
}

static bool is_number_or_letter(rl_span word) {
    return (word.text[0] >= '0' && word.text[0] <= '9') || rl_letter_count(word) == 1;
}

/* Passes directions and numbers from `word` on, by `step`, and gives the first other word. */
static int pass_directions(rl_reading *reading, int word, int step) {
    const rl_phrase *phrase = reading->phrase;
    while (word >= 0 && word < phrase->word_count) {
        const rl_match *match =
            find(reading, KIND(DIRECTION), step > 0 ? word : ANY_WORD, step > 0 ? ANY_WORD : word);
        if (match && stands_alone(phrase, match)) {
            assign(reading, match, 1);
            word = step > 0 ? match->last : match->first;
        } else if (!is_number_or_letter(phrase->words[word])) {
            break;
        }
        word += step;
    }
    return word;
}

/* A name has one type, so "Avenue Road" keeps its first word. Gives the direction that must stay
 * whole because it is all that stands before the type, as in "2nd North Street", or NULL. */
static const rl_match *find_type(rl_reading *reading) {
    int head = pass_directions(reading, 0, 1);
    int tail = pass_directions(reading, reading->phrase->word_count - 1, -1);
    if (head > tail)
        return NULL;
    const rl_match *before = find(reading, KIND(BEFORE) | KIND(TYPE), head, ANY_WORD);
    const rl_match *after = find(reading, KIND(AFTER) | KIND(TYPE) | KIND(ENDING), ANY_WORD, tail);
    if (before && !stands_alone(reading->phrase, before))
        before = NULL;
    if (before && (!after || (before->last < tail && ranks_before(before, after)))) {
        assign(reading, before, TYPE_SCORE);
        pass_directions(reading, before->last + 1, 1);
    } else if (after) {
        assign(reading, after, TYPE_SCORE);
        if (after->first == head && head > 0 && !after->is_glued)
            return reading->roles[head - 1];
    }
    return NULL;
}

static void find_other_words(rl_reading *reading) {
    int count = reading->phrase->word_count;
    for (int word = 0; word < count; word++) {
        const rl_match *match = find(reading, KIND(TITLE) | KIND(SAINT), word, ANY_WORD);
        /* A title needs a name after it. */
        int next = match ? match->last + 1 : count;
        if (next == count || (reading->roles[next] && !reading->roles[next]->is_glued &&
                              !has_role(reading, next, KIND(ALWAYS))))
            match = find(reading, KIND(COMMON) | KIND(LINK) | KIND(GIVEN), word, ANY_WORD);
        if (!match)
            match = find(reading, KIND(BEGINNING) | KIND(ENDING), word, word);
        if (match && (match->is_glued || match->entry->kind != RL_WORD_ENDING))
            assign(reading, match, match->entry->kind == RL_WORD_BEGINNING ? TYPE_SCORE : 1);
    }
}

static bool is_initial(rl_span word) {
    return rl_letter_count(word) == 2 && word.text[word.length - 1] == '.';
}

/* Not a number, as in "Louis XIV" or "Albert 1er", and not a word of the dictionary. */
static bool is_surname(const rl_reading *reading, int index) {
    rl_span word = reading->phrase->words[index];
    const rl_match *role = reading->roles[index];
    return (!role || role->is_glued) && !is_number_or_letter(word) &&
           strspn(word.text, "IVXL") < word.length && rl_letter_count(word) > SHORTEST_SURNAME;
}

/* Only given names that open the name proper and have a surname after them become initials. So
 * "Via Giulio Cesare", "Via Cascina Rosa Nuova" and "Via San Giovanni sul Muro" keep theirs. */
static void settle_given_names(rl_reading *reading) {
    int count = reading->phrase->word_count, first = 0;
    while (first < count && reading->roles[first] && !reading->roles[first]->is_glued &&
           !has_role(reading, first, KIND(GIVEN) | KIND(SAINT)))
        first++;
    int end = first;
    while (end < count && has_role(reading, end, KIND(GIVEN)))
        end++;
    int surname = end;
    while (surname < count &&
           (has_role(reading, surname, KIND(LINK)) || is_initial(reading->phrase->words[surname])))
        surname++;
    if (surname == count || !is_surname(reading, surname))
        end = first;
    for (int word = 0; word < count; word++)
        if ((word < first || word >= end) && has_role(reading, word, KIND(GIVEN)))
            reading->roles[word] = NULL;
}

/* If every word could be shortened, the one most likely to be the name proper stays whole. */
static void keep_a_distinctive_word(rl_reading *reading) {
    const rl_match *keep = NULL;
    int best = 0;
    bool past_type = false;
    for (int word = 0; word < reading->phrase->word_count; word++) {
        const rl_match *role = reading->roles[word];
        if (!role || role->is_glued || role->entry->kind == RL_WORD_ALWAYS)
            return;
        bool is_type = role->entry->kind <= RL_WORD_BEGINNING;
        bool trails = past_type && role->entry->kind == RL_WORD_DIRECTION;
        int rank = role->entry->kind == RL_WORD_LINK ? 0 : is_type ? 1 : trails ? 2 : 3;
        past_type |= is_type;
        if (rank >= best) {
            keep = role;
            best = rank;
        }
    }
    if (keep)
        keep_whole(reading, keep);
}

/* The milder form begins at the first numbered lane, and the shorter at the last. */
static void find_lanes(rl_reading *reading) {
    const rl_phrase *phrase = reading->phrase;
    const char *first = NULL, *last = phrase->text.text;
    for (int i = 0; i < phrase->match_count; i++) {
        const rl_match *match = &phrase->matches[i];
        if (match->number && applies(reading, match, KIND(LANE))) {
            last = match->number;
            first = first ? first : last;
            reading->has_type = true;
            reading->score += TYPE_SCORE;
        }
    }
    reading->starts[0] = first ? first : last;
    reading->starts[1] = last;
}

void rl_read_phrase(const rl_phrase *phrase, int32_t language, rl_reading *reading) {
    *reading = (rl_reading){.phrase = phrase, .language = language};
    for (int word = 0; word < phrase->word_count; word++) {
        const rl_match *match = find(reading, KIND(ALWAYS), word, ANY_WORD);
        if (match && stands_alone(phrase, match)) /* not the end of "Twenty-First" */
            assign(reading, match, 1);
    }
    const rl_match *distinctive = find_type(reading);
    find_other_words(reading);
    if (distinctive && distinctive->entry->kind == RL_WORD_DIRECTION)
        keep_whole(reading, distinctive);
    settle_given_names(reading);
    keep_a_distinctive_word(reading);
    find_lanes(reading);
}
