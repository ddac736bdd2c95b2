/* Runs the abbreviator for a test. */
#ifndef RL_TEST_NAMES_SHORTEN_H
#define RL_TEST_NAMES_SHORTEN_H

#include "core/names/abbreviate.h"

typedef struct shortened {
    rl_status status;
    rl_error error;
    char forms[4096]; /* with | between them */
    char notice[sizeof(rl_error)];
} shortened;

/* Shortens the first of a map's names. `language` and the path `dictionary` may be NULL. */
shortened shorten(const char *language, const char *dictionary, const char *const *names,
                  size_t name_count);

#endif
