/* Notices are of one kind if they differ only in numbers, in what they quote, and in an example. */
#include "ogr_adapter/tiles/notices.h"

#include <string.h>

typedef struct rl_notice_kind {
    const char *first;
    size_t count, alike; /* of all, and of those that are the first word for word */
} notice_kind;

rl_status rl_tile_notices_add(rl_tile_notices *notices, const char *message) {
    rl_arena *arena = &notices->arena;
    const char *example = strstr(message, ", such as ");
    bool is_quoted = false;
    notices->key.count = 0;
    for (const char *c = message; *c && c != example; c++) {
        is_quoted ^= *c == '"';
        if (!is_quoted && (*c < '0' || *c > '9'))
            RL_TRY(rl_append(arena, &notices->key, c, 1));
    }
    int32_t number = 0;
    RL_TRY(rl_table_add(arena, &notices->kinds, notices->key.items, notices->key.count, &number));
    if ((size_t)number == notices->list.count) {
        notice_kind kind = {.first = rl_arena_text(arena, message, strlen(message))};
        RL_TRY(kind.first ? RL_PUSH(arena, notices->list, kind) : RL_ERROR_MEMORY);
    }
    notice_kind *own = &notices->list.items[number];
    own->count++;
    own->alike += strcmp(own->first, message) == 0;
    return RL_OK;
}

void rl_tile_notices_tell(const rl_tile_notices *notices, const rl_options *options,
                          size_t tile_count) {
    for (size_t i = 0; i < notices->list.count; i++) {
        const notice_kind *own = &notices->list.items[i];
        bool has_count = own->first[0] >= '0' && own->first[0] <= '9';
        if (tile_count == 1 || (own->alike == tile_count && !has_count))
            rl_notify(options, "%s", own->first);
        else if (own->count == 1)
            rl_notify(options, "in one of %zu tiles: %s", tile_count, own->first);
        else
            rl_notify(options, "in one of %zu tiles, with %zu more such notice(s): %s", tile_count,
                      own->count - 1, own->first);
    }
}
