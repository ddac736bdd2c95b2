/* Growth and sorting for the array macros. */
#include "core/base/array.h"

#include <stdlib.h>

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

void rl_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
    if (count > 1)
        qsort(items, count, size, compare);
}

int rl_number_order(const void *a, const void *b) {
    return RL_ORDER(*(const double *)a, *(const double *)b);
}
