/* Growth and sorting for the array macros. */
#include "core/base/array.h"

#include <stdlib.h>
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

/* Most lists here are a few small items, which insertion sorts far sooner than qsort starts. */
enum {
    FEW_ITEMS = 12,
    SMALL_ITEM = 64 /* bytes */
};

void rl_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count > FEW_ITEMS || (count > 1 && size > SMALL_ITEM)) {
        qsort(items, count, size, compare);
        return;
    }
    char *bytes = items;
    for (size_t i = 1; i < count; i++) {
        size_t place = i;
        while (place > 0 && compare(bytes + (place - 1) * size, bytes + i * size) > 0)
            place--;
        if (place == i)
            continue;
        char moved[SMALL_ITEM];
        memcpy(moved, bytes + i * size, size);
        memmove(bytes + (place + 1) * size, bytes + place * size, (i - place) * size);
        memcpy(bytes + place * size, moved, size);
    }
}

int rl_number_order(const void *a, const void *b) {
    return RL_ORDER(*(const double *)a, *(const double *)b);
}
