/* Reads a name in one language: which word is the street's type, which a direction or a title, and
 * which tell the street from others and so must stay whole. */
#ifndef RL_NAMES_READING_H
#define RL_NAMES_READING_H

#include "core/names/phrase.h"

typedef struct rl_reading {
    const rl_phrase *phrase;
    int32_t language;
    const rl_match *roles[RL_MAX_PHRASE_WORDS]; /* of each word; NULL for one that stays whole */
    const char *starts[RL_MAX_ABBREVIATIONS];   /* where each short form begins in the text */
    bool has_type;
    int score; /* how much of the name the language explains */
} rl_reading;

/* A given name keeps its role only where it can become an initial. */
void rl_read_phrase(const rl_phrase *phrase, int32_t language, rl_reading *reading);

#endif
