/* Values that stand for no name. */
#ifndef RL_NAMES_PLACEHOLDERS_H
#define RL_NAMES_PLACEHOLDERS_H

#include "core/base/table.h"
#include "core/options/options.h"

typedef enum rl_cell_kind {
    RL_CELL_TEXT,
    RL_CELL_BLANK,
    RL_CELL_IGNORED,    /* listed in the `ignore-names` option */
    RL_CELL_PLACEHOLDER /* one of the usual ones, unless `keep-placeholders` is on */
} rl_cell_kind;

/* Starts as {0} but for its arena. */
typedef struct rl_placeholders {
    rl_arena *arena;
    rl_table keys;
    int32_t ignored_count; /* the first keys are those of the option */
    rl_bytes cleaned, key;
} rl_placeholders;

rl_status rl_placeholders_load(rl_placeholders *placeholders, const rl_options *options,
                               rl_error *error);

/* Leaves the text in `cleaned`, and in `key` without its letter case. Fails as rl_name_clean. */
rl_status rl_placeholders_check(rl_placeholders *placeholders, const char *raw, rl_cell_kind *kind,
                                rl_error *error);

#endif
