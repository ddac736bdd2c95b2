#include "core/style/template.h"

#include <stdbool.h>
#include <string.h>

static const rl_blank *find_blank(const rl_blank *blanks, size_t count, const char *name,
                                  size_t length) {
    for (size_t i = 0; i < count; i++)
        if (strlen(blanks[i].name) == length && memcmp(blanks[i].name, name, length) == 0)
            return &blanks[i];
    return NULL;
}

rl_status rl_template_fill(rl_arena *arena, const char *template, const rl_blank *blanks,
                           size_t blank_count, rl_bytes *result) {
    int skipped_depth = 0; /* how many open sections are left out, or lie in one that is */
    for (const char *open; (open = strstr(template, "{{"));) {
        if (skipped_depth == 0)
            RL_TRY(rl_append(arena, result, template, (size_t)(open - template)));
        const char *close = strstr(open, "}}");
        if (!close)
            return RL_ERROR_INTERNAL;
        template = close + 2;

        char sign = open[2];
        bool opens_section = sign == '#' || sign == '^';
        const char *name = opens_section || sign == '/' ? open + 3 : open + 2;
        const rl_blank *blank = find_blank(blanks, blank_count, name, (size_t)(close - name));
        if (!blank)
            return RL_ERROR_INTERNAL;
        if (opens_section)
            skipped_depth += skipped_depth > 0 || (blank->value != NULL) != (sign == '#');
        else if (sign == '/')
            skipped_depth -= skipped_depth > 0;
        else if (skipped_depth == 0 && blank->value)
            RL_TRY(rl_append(arena, result, blank->value, strlen(blank->value)));
    }
    return rl_append(arena, result, template, strlen(template));
}
