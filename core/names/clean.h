/* Brings a name to the one form in which it is compared and drawn. */
#ifndef RL_NAMES_CLEAN_H
#define RL_NAMES_CLEAN_H

#include <stdbool.h>

#include "core/base/array.h"

enum {
    RL_MAX_NAME_LENGTH = 1000 /* characters, without padding */
};

/* Replaces the content of `clean` with the cleaned name and a terminator, which its count leaves
 * out. A blank name, or NULL, gives a count of 0. Invalid UTF-8 is RL_ERROR_INPUT, and a name past
 * the length limit RL_ERROR_LIMIT. */
rl_status rl_name_clean(rl_arena *arena, const char *raw, rl_bytes *clean, rl_error *error);

/* Likewise gives a key that two cleaned names share if they differ only in what cannot be seen,
 * such as a joiner that the shaping of one needs. With `fold_case`, letter case goes too. */
rl_status rl_name_key(rl_arena *arena, const char *clean, bool fold_case, rl_bytes *key);

#endif
