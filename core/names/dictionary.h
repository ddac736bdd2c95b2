/* Dictionaries of street words, in the format that docs/fit.md describes. */
#ifndef RL_NAMES_DICTIONARY_H
#define RL_NAMES_DICTIONARY_H

#include "core/base/table.h"
#include "core/names/abbreviate.h"
#include "core/names/built_in.h"

/* The headings of a dictionary, which say where in a name a word is shortened. Those up
 * to RL_WORD_BEGINNING are street types. */
typedef enum rl_word_kind {
    RL_WORD_BEFORE,
    RL_WORD_AFTER,
    RL_WORD_TYPE,
    RL_WORD_LANE,
    RL_WORD_ENDING,
    RL_WORD_BEGINNING,
    RL_WORD_DIRECTION,
    RL_WORD_TITLE,
    RL_WORD_SAINT,
    RL_WORD_GIVEN,
    RL_WORD_LINK,
    RL_WORD_COMMON,
    RL_WORD_ALWAYS
} rl_word_kind;

enum {
    RL_EVERY_LANGUAGE = -1, /* the language of a user's dictionary */
    RL_MAX_ENTRY_WORDS = 8
};

typedef struct rl_entry {
    const char *forms[RL_MAX_ABBREVIATIONS]; /* NULL leaves the word as it is */
    rl_word_kind kind;
    int32_t language;
    int32_t next;    /* the entry before it with the same key, or -1 */
    bool is_capital; /* as the dictionary writes it */
    bool is_ascii;
    bool is_short; /* a short form, listed so that it is recognised in the data */
} rl_entry;

/* Starts as {0} but for `arena`. Of two entries that compete, the earlier wins. */
typedef struct rl_dictionary {
    rl_arena *arena;
    RL_ARRAY(rl_entry) entries;
    rl_table keys;     /* the words, folded */
    rl_indices newest; /* the last entry of each key */
} rl_dictionary;

/* Adds the entries of `text`. `source` names it in messages. */
rl_status rl_dictionary_add_text(rl_dictionary *dictionary, const char *text, const char *source,
                                 int32_t language, rl_error *error);

/* Adds a user's file, in UTF-8 or in UTF-16 with a byte-order mark. */
rl_status rl_dictionary_add_file(rl_dictionary *dictionary, const char *path, rl_error *error);

/* Adds every language of RL_LANGUAGES. */
rl_status rl_dictionary_add_built_in(rl_dictionary *dictionary, rl_error *error);

#endif
