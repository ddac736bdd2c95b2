/* Shortens street names with dictionaries of street words. */
#ifndef RL_NAMES_ABBREVIATE_H
#define RL_NAMES_ABBREVIATE_H

#include "core/base/array.h"
#include "core/options/options.h"

enum {
    RL_MAX_ABBREVIATIONS = 2
};

typedef struct rl_abbreviator rl_abbreviator;

/* Loads the dictionaries that the `language` and `dictionary` options ask for, into `arena`.
 * `names` are the map's distinct cleaned names, from which `auto` chooses the languages. */
rl_status rl_abbreviator_create(rl_arena *arena, const rl_options *options,
                                const char *const *names, size_t name_count,
                                rl_abbreviator **abbreviator, rl_error *error);

/* The short forms of a cleaned name, each shorter than the one before, allocated in `arena`. */
rl_status rl_abbreviate(const rl_abbreviator *abbreviator, rl_arena *arena, const char *name,
                        const char *forms[RL_MAX_ABBREVIATIONS], size_t *form_count);

/* Where a name begins to count in an index: past an opening street type with its particles, and
 * past a point of the compass. */
size_t rl_sort_start(const rl_abbreviator *abbreviator, const char *name);

/* The code of the likeliest language, or "". */
const char *rl_abbreviator_language(const rl_abbreviator *abbreviator);

#endif
