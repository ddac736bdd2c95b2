/* Tells the hosts under which word each street stands in an index. */
#include "core/names/abbreviate.h"
#include "core/names/clean.h"
#include "roadlabel_fields.h"

static rl_status find_starts(rl_arena *arena, const rl_options *options, const char *const *names,
                             size_t count, size_t *starts, const char **language, rl_error *error) {
    rl_bytes cleaned = {0};
    for (size_t i = 0; i < count; i++) /* which refuses what is not UTF-8 */
        RL_TRY(names[i] ? rl_name_clean(arena, names[i], &cleaned, error)
                        : RL_FAIL(error, RL_ERROR_ARGUMENT, "name %zu is a null pointer", i));
    rl_abbreviator *abbreviator = NULL;
    RL_TRY(rl_abbreviator_create(arena, options, names, count, &abbreviator, error));
    for (size_t i = 0; i < count; i++)
        starts[i] = rl_sort_start(abbreviator, names[i]);
    *language = rl_abbreviator_language(abbreviator);
    return RL_OK;
}

rl_status rl_sort_starts(const rl_options *options, const char *const *names, size_t count,
                         size_t *starts, const char **language, rl_error *error) {
    if (!options || !language || (count > 0 && (!names || !starts)))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_sort_starts was given a null pointer");
    rl_options silent = *options; /* the notices would speak of abbreviation */
    silent.notice = NULL;
    rl_arena arena = {0};
    rl_status status = find_starts(&arena, &silent, names, count, starts, language, error);
    rl_arena_free(&arena);
    return rl_error_finish(error, status);
}
