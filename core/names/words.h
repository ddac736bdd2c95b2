/* What the built-in dictionaries, of any language, make of the words in a text. */
#ifndef RL_NAMES_WORDS_H
#define RL_NAMES_WORDS_H

#include "core/names/dictionary.h"

/* Each is a set of kinds, in which bit k stands for the rl_word_kind k. */
typedef struct rl_word_kinds {
    unsigned whole;   /* of the text as one entry */
    unsigned opening; /* of the entries that other words follow, at its start or past a direction */
    unsigned closing; /* likewise at its end */
} rl_word_kinds;

enum {
    RL_KINDS_DIRECTION = 1U << RL_WORD_DIRECTION,
    RL_KINDS_BEFORE = 1U << RL_WORD_BEFORE | 1U << RL_WORD_TYPE,
    RL_KINDS_AFTER = 1U << RL_WORD_AFTER | 1U << RL_WORD_TYPE | 1U << RL_WORD_ENDING
};

rl_word_kinds rl_word_kinds_of(const rl_dictionary *dictionary, const char *text);

/* Whether a name, cleaned and in lower case, has a word for a square, such as piazza, or ends as
 * marktplatz does. */
bool rl_name_is_of_square(const char *name);

#endif
