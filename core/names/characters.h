/* The characters of a text as a reader counts them, and their scripts. All text is valid UTF-8. */
#ifndef RL_NAMES_CHARACTERS_H
#define RL_NAMES_CHARACTERS_H

#include <stdbool.h>

#include "core/base/array.h"

typedef enum rl_script {
    RL_SCRIPT_NONE, /* digits, punctuation and spaces */
    RL_SCRIPT_LATIN,
    RL_SCRIPT_GREEK,
    RL_SCRIPT_CYRILLIC,
    RL_SCRIPT_HEBREW,
    RL_SCRIPT_ARABIC,
    RL_SCRIPT_THAI,
    RL_SCRIPT_EAST_ASIAN, /* Han, kana and Hangul */
    RL_SCRIPT_OTHER
} rl_script;

rl_script rl_script_of(int32_t code);

/* A grapheme cluster: a letter with its marks. */
typedef struct rl_character {
    size_t start, end; /* in bytes */
    int32_t code;      /* its first code point */
} rl_character;

typedef struct rl_characters {
    RL_ARRAY(rl_character) list; /* spaces included */
    /* The text is Han, kana or Hangul, perhaps with spaces and short numbers, and has nothing that
     * would have to be turned in a column, such as a bracket or the long vowel mark. */
    bool can_stand_upright;
} rl_characters;

rl_status rl_name_characters(rl_arena *arena, const char *text, rl_characters *characters);

/* How many characters rl_name_characters would list. */
size_t rl_name_character_count(const char *text);

#endif
