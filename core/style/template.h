/* Fills in the blanks of a template. */
#ifndef RL_STYLE_TEMPLATE_H
#define RL_STYLE_TEMPLATE_H

#include "core/base/array.h"

typedef struct rl_blank {
    const char *name;
    const char *value; /* as it is to stand in the result; NULL if there is none */
} rl_blank;

/* {{name}} gives way to its value. What stands between {{#name}} and {{/name}} is kept only if
 * there is a value, and between {{^name}} and {{/name}} only if there is none. */
rl_status rl_template_fill(rl_arena *arena, const char *template, const rl_blank *blanks,
                           size_t blank_count, rl_bytes *result);

#endif
