/* Looks words up without choosing a language first. */
#include "core/names/words.h"

#include <string.h>

#include "core/names/phrase.h"

/* In lower case. */
static const char SQUARE_WORDS[] =
    "square,sq,plaza,piazza,piazzale,piazzetta,largo,campo,plazuela,plaça,praça,praceta,place,"
    "parvis,"
    "markt,plac,rynek,náměstí,námestie,trg,tér,tere,piața,piaţa,meydanı,aikštė,laukums,"
    "väljak,площадь,площа,площад,трг,πλατεία,πλατεια,ميدان,ساحة,כיכר";
static const char SQUARE_ENDINGS[] = "platz,markt,plein,torg,torget,torv,torvet,plads,plass,"
                                     "plassen,platsen,tori,aukio,广场,廣場,広場,광장";

static bool is_direction(const rl_phrase *phrase, int first, int last) {
    for (int i = 0; i < phrase->match_count; i++) {
        const rl_match *match = &phrase->matches[i];
        if (match->entry->kind == RL_WORD_DIRECTION && match->first == first && match->last == last)
            return true;
    }
    return false;
}

rl_word_kinds rl_word_kinds_of(const rl_dictionary *dictionary, const char *text) {
    rl_phrase phrase;
    rl_word_kinds kinds = {0};
    rl_phrase_match(dictionary, rl_span_of(text), &phrase);
    int last = phrase.word_count - 1;
    for (int i = 0; i < phrase.match_count; i++) {
        const rl_match *match = &phrase.matches[i];
        unsigned kind = 1U << match->entry->kind;
        bool opens = match->first == 0 || is_direction(&phrase, 0, match->first - 1);
        bool closes = match->last == last || is_direction(&phrase, match->last + 1, last);
        if (match->first == 0 && match->last == last && !match->is_glued)
            kinds.whole |= kind;
        if (opens && match->last < last)
            kinds.opening |= kind;
        if (closes && (match->first > 0 || match->is_glued))
            kinds.closing |= kind;
    }
    return kinds;
}

static bool has_square_ending(rl_span word) {
    rl_span endings = rl_span_of(SQUARE_ENDINGS);
    for (rl_span ending; rl_span_next(&endings, ',', &ending);)
        if (word.length >= ending.length &&
            memcmp(word.text + word.length - ending.length, ending.text, ending.length) == 0)
            return true;
    return false;
}

/* The word must open or close the name: Union Square Hotel is none. */
bool rl_name_is_of_square(const char *name) {
    rl_span words = rl_span_of(name);
    rl_span first = words;
    rl_span_next(&words, ' ', &first);
    rl_span last = first;
    while (rl_span_next(&words, ' ', &last))
        continue;
    return rl_span_index(first, SQUARE_WORDS) >= 0 || rl_span_is(first, "platz") ||
           rl_span_index(last, SQUARE_WORDS) >= 0 || has_square_ending(last);
}
