/* The project's growable array. Its items live in an arena, so it has no free of its own.
 * The macros evaluate `array` more than once. */
#ifndef RL_BASE_ARRAY_H
#define RL_BASE_ARRAY_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/arena.h"

/* An array starts as {0}. */
#define RL_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

typedef RL_ARRAY(int32_t) rl_indices;
typedef RL_ARRAY(double) rl_numbers;
typedef RL_ARRAY(char) rl_bytes;

/* The items with room for `needed`. On a failure, `items` and `*capacity` are as they were. */
void *rl_array_grow(rl_arena *arena, void *items, size_t *capacity, size_t needed, size_t size);

/* Makes room for `needed` items in all, and gives a status. */
#define RL_RESERVE(arena, array, needed)                                                           \
    ((size_t)(needed) <= (array).capacity ||                                                       \
             ((array).items = rl_array_grow((arena), (array).items, &(array).capacity,             \
                                            (size_t)(needed), sizeof *(array).items),              \
              (size_t)(needed) <= (array).capacity)                                                \
         ? RL_OK                                                                                   \
         : RL_ERROR_MEMORY)

/* Appends a value, and gives a status: RL_TRY(RL_PUSH(arena, list, (pair){a, b})). */
#define RL_PUSH(arena, array, ...)                                                                 \
    (RL_RESERVE(arena, array, (array).count + 1) == RL_OK                                          \
         ? ((array).items[(array).count] = (__VA_ARGS__), (array).count++, RL_OK)                  \
         : RL_ERROR_MEMORY)

/* Appends bytes, and a terminator that the count leaves out. */
rl_status rl_append(rl_arena *arena, rl_bytes *text, const void *bytes, size_t size);

#define RL_LAST(array) ((array).items[(array).count - 1])

#define RL_COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof *(fixed_array))

/* Most lists here are a few small items, which insertion sorts far sooner than qsort starts. */
enum {
    RL_FEW_ITEMS = 40,
    RL_SMALL_ITEM = 64 /* bytes */
};

/* qsort that accepts the NULL of an empty array. `compare` must leave no ties that matter. It is
 * inline so that the compiler knows the size and the comparison. */
static inline void rl_sort(void *items, size_t count, size_t size,
                           int (*compare)(const void *, const void *)) {
    if (!items || count < 2)
        return;
    if (count > RL_FEW_ITEMS || size > RL_SMALL_ITEM) {
        qsort(items, count, size, compare);
        return;
    }
    char *bytes = items;
    for (size_t i = 1; i < count; i++) {
        char moved[RL_SMALL_ITEM];
        size_t place = i;
        while (place > 0 && compare(bytes + (place - 1) * size, bytes + i * size) > 0)
            place--;
        if (place == i)
            continue;
        memcpy(moved, bytes + i * size, size);
        for (size_t k = i; k > place; k--)
            memcpy(bytes + k * size, bytes + (k - 1) * size, size);
        memcpy(bytes + place * size, moved, size);
    }
}

#define RL_SORT(array, compare)                                                                    \
    rl_sort((array).items, (array).count, sizeof *(array).items, compare)

/* Of two things numbered 2 * n and 2 * n + 1, such as the ends of an edge, the other one. */
static inline int32_t rl_other_of_pair(int32_t number) {
    return number % 2 ? number - 1 : number + 1;
}

/* Compares two doubles, for rl_sort. */
int rl_number_order(const void *a, const void *b);

/* -1, 0 or 1, for comparison functions. */
#define RL_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

#endif
