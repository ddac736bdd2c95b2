/* Runs the abbreviator for a test. It asserts nothing, so that allocations may fail in it. */
#include "tests/core/names/shorten.h"

#include <stdio.h>

static void keep_notice(const char *message, void *user) {
    shortened *result = user;
    (void)snprintf(result->notice, sizeof result->notice, "%s", message);
}

static rl_status run(rl_arena *arena, const rl_options *options, const char *const *names,
                     size_t name_count, shortened *result) {
    rl_abbreviator *abbreviator;
    RL_TRY(rl_abbreviator_create(arena, options, names, name_count, &abbreviator, &result->error));
    const char *forms[RL_MAX_ABBREVIATIONS] = {"", ""};
    size_t count;
    RL_TRY(rl_abbreviate(abbreviator, arena, names[0], forms, &count));
    (void)snprintf(result->forms, sizeof result->forms, "%s%s%s", forms[0], count > 1 ? "|" : "",
                   forms[1]);
    return RL_OK;
}

shortened shorten(const char *language, const char *dictionary, const char *const *names,
                  size_t name_count) {
    shortened result = {0};
    rl_arena arena = {0};
    rl_options *options = rl_options_create();
    if (!options)
        return (shortened){.status = RL_ERROR_MEMORY};
    rl_options_set_notice(options, keep_notice, &result);
    result.status = rl_options_set(options, "language", language, &result.error);
    if (result.status == RL_OK)
        result.status = rl_options_set(options, "dictionary", dictionary, &result.error);
    if (result.status == RL_OK)
        result.status = run(&arena, options, names, name_count, &result);
    rl_options_free(options);
    rl_arena_free(&arena);
    return result;
}
