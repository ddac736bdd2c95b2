#include "core/style/template.h"

#include <string.h>

rl_status rl_blanks_add(rl_arena *arena, rl_blanks *blanks, const char *name, rl_span value) {
    rl_blank blank = {name, NULL};
    if (value.length > 0) {
        blank.value = rl_arena_text(arena, value.text, value.length);
        if (!blank.value)
            return RL_ERROR_MEMORY;
    }
    return RL_PUSH(arena, *blanks, blank);
}

bool rl_is_plain(rl_span text, const char *others) {
    static const char PLAIN[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
    for (size_t i = 0; i < text.length; i++)
        if (!strchr(PLAIN, text.text[i]) && !strchr(others, text.text[i]))
            return false;
    return text.length > 0;
}

static const rl_blank *find_blank(const rl_blanks *blanks, rl_span name) {
    for (size_t i = 0; i < blanks->count; i++)
        if (rl_span_is(name, blanks->items[i].name))
            return &blanks->items[i];
    return NULL;
}

rl_status rl_template_fill(rl_arena *arena, const char *template, const rl_blanks *blanks,
                           rl_bytes *result) {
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
        const rl_blank *blank = find_blank(blanks, (rl_span){name, (size_t)(close - name)});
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
