/* The inside of rl_options, and typed access to its values. libroadlabel_ogr compiles in its own
 * copy of these helpers, so that they need not be exported. */
#ifndef RL_OPTIONS_OPTIONS_H
#define RL_OPTIONS_OPTIONS_H

#include "core/base/arena.h"
#include "core/base/values.h"
#include "roadlabel.h"

struct rl_options {
    rl_arena arena;
    char **values; /* in the table's order; NULL at the default */
    rl_measure_fn measure;
    rl_measure_lettering_fn measure_lettering; /* at most one of the two is set */
    void *measure_user;
    rl_progress_fn progress;
    void *progress_user;
    rl_notice_fn notice;
    void *notice_user;
};

/* The table's row, or NULL. The name may be in any letter case, with - or _. */
const rl_option_info *rl_option_named(rl_span name);

/* The (first) number of an option, or 0 if it has no value. */
double rl_options_number(const rl_options *options, const char *name);

bool rl_options_flag(const rl_options *options, const char *name);

/* Whether the option was set, even if to its default. */
bool rl_options_given(const rl_options *options, const char *name);

/* Whether a list of choices holds `choice`, or is all. Unless it was given, --every-street makes it
 * all. */
bool rl_options_allow(const rl_options *options, const char *name, const char *choice);

/* Like rl_options_set, but never drops an earlier value. A list or a table grows, and input-layer
 * gains a line. An option that takes one value refuses a different second one. */
rl_status rl_options_add(rl_options *options, const rl_option_info *info, const char *value,
                         rl_error *error);

/* Passes a message to the notice callback, if there is one. */
void rl_notify(const rl_options *options, const char *format, ...) RL_PRINTF(2);

#endif
