/* A street name as words, with the dictionary entries that they match in any language. */
#ifndef RL_NAMES_PHRASE_H
#define RL_NAMES_PHRASE_H

#include "core/names/dictionary.h"

/* A name past these is no street name, and is left as it is. */
enum {
    RL_MAX_PHRASE_BYTES = 400,
    RL_MAX_PHRASE_WORDS = 24,
    RL_MAX_PHRASE_MATCHES = 256
};

typedef struct rl_match {
    const rl_entry *entry;
    int first, last; /* words */
    rl_span text;
    bool is_glued;      /* it is only a part of its word */
    const char *number; /* of a lane: where the number before it starts */
} rl_match;

typedef struct rl_phrase {
    rl_span text;
    int word_count, match_count;
    rl_span words[RL_MAX_PHRASE_WORDS]; /* a space or a hyphen stands between two */
    rl_match matches[RL_MAX_PHRASE_MATCHES];
} rl_phrase;

/* Takes the next name, which may be empty, and its separator off the front of `text`. A text
 * holds several if it is like "Rue Haute - Hoogstraat" or "Main Street (Route 9)". */
rl_span rl_phrase_next(rl_span *text);

void rl_phrase_match(const rl_dictionary *dictionary, rl_span text, rl_phrase *phrase);

#endif
