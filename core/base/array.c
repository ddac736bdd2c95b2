/* Growth for the array macros. */
#include "core/base/array.h"

#include <string.h>

void *rl_array_grow(rl_arena *arena, void *items, size_t *capacity, size_t needed, size_t size) {
    size_t wanted = *capacity + *capacity / 2 + 16;
    if (wanted < needed)
        wanted = needed;
    void *grown = rl_arena_resize(arena, items, wanted, size);
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}

rl_status rl_append(rl_arena *arena, rl_bytes *text, const void *bytes, size_t size) {
    RL_TRY(RL_RESERVE(arena, *text, text->count + size + 1));
    memcpy(text->items + text->count, bytes, size);
    text->count += size;
    text->items[text->count] = '\0';
    return RL_OK;
}

int rl_number_order(const void *a, const void *b) {
    return RL_ORDER(*(const double *)a, *(const double *)b);
}
