/* Letter case and accents, for matching words in a dictionary. All text is valid UTF-8. */
#ifndef RL_NAMES_LETTERS_H
#define RL_NAMES_LETTERS_H

#include "core/base/array.h"
#include "core/base/values.h"

enum {
    RL_MAX_FOLDED = 16 /* bytes that one character can fold to */
};

/* The number of bytes of the character at `text`. */
size_t rl_letter_size(const char *text);

size_t rl_letter_count(rl_span text);

/* Writes the form in which the character at `text` is matched, and gives its size: case, accents
 * and full stops go, and a hyphen becomes a space. So "ALLEE" finds "Allée", and "St." "St". */
size_t rl_letter_fold(const char *text, char folded[RL_MAX_FOLDED]);

/* Appends `replacement` in the case in which `found` is written. `listed_as_capital` tells how the
 * dictionary writes the word that was found. */
rl_status rl_append_in_case(rl_arena *arena, rl_bytes *text, const char *replacement, rl_span found,
                            bool listed_as_capital);

bool rl_starts_with_capital(const char *text);

#endif
