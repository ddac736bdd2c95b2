/* Many lists of numbers in two arrays. */
#ifndef RL_PACKING_LISTS_H
#define RL_PACKING_LISTS_H

#include "core/base/array.h"
#include "core/packing/budget.h"

/* List i is items[start[i]] up to items[start[i + 1]]. */
typedef struct rl_lists {
    const int32_t *start, *items;
} rl_lists;

/* Runs the next statement with the pointer `at` on each item of one list. */
#define RL_EACH(at, lists, index)                                                                  \
    /* NOLINTNEXTLINE(bugprone-macro-parentheses): declares the name */                            \
    for (const int32_t *at = (lists).items + (lists).start[index],                                 \
                       *at##_end = (lists).items + (lists).start[(index) + 1];                     \
         (at) != at##_end; (at)++)

static inline int32_t rl_list_size(rl_lists lists, int32_t index) {
    return lists.start[index + 1] - lists.start[index];
}

/* Gives `items`, which may be NULL, room for `count`. It clears nothing, so pages that are never
 * written take no memory. */
rl_status rl_items_resize(rl_arena *arena, int32_t **items, int32_t count);

/* For each item, the lists that hold it, in rising order. `budget` is NULL, or may lend threads. */
rl_status rl_lists_invert(rl_arena *arena, rl_lists lists, int32_t list_count, int32_t item_count,
                          rl_budget *budget, rl_lists *inverse);

#endif
