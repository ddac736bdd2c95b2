/* Fills in the blanks of a template. */
#ifndef RL_STYLE_TEMPLATE_H
#define RL_STYLE_TEMPLATE_H

#include "core/base/array.h"
#include "core/base/values.h"

typedef struct rl_blank {
    const char *name;
    const char *value; /* as it is to stand in the result; NULL if there is none */
} rl_blank;

typedef RL_ARRAY(rl_blank) rl_blanks;

/* Copies `value`. An empty one is none. */
rl_status rl_blanks_add(rl_arena *arena, rl_blanks *blanks, const char *name, rl_span value);

/* Whether `text` has only ASCII letters, digits, _ and `others`, and so needs no escapes. */
bool rl_is_plain(rl_span text, const char *others);

/* {{name}} gives way to its value. What stands between {{#name}} and {{/name}} is kept only if
 * there is a value, and between {{^name}} and {{/name}} only if there is none. */
rl_status rl_template_fill(rl_arena *arena, const char *template, const rl_blanks *blanks,
                           rl_bytes *result);

#endif
