/* Two ways to gather numbered items: disjoint sets, and lists of the items that share a key. */
#ifndef RL_BASE_GROUPS_H
#define RL_BASE_GROUPS_H

#include <stdbool.h>

#include "core/base/array.h"

/* Disjoint sets as an array of parents. Each item starts alone. */
rl_status rl_sets_create(rl_arena *arena, size_t count, int32_t **sets);

/* The smallest item in the set of `item`. */
static inline int32_t rl_sets_find(int32_t *sets, int32_t item) {
    while (sets[item] != item) {
        sets[item] = sets[sets[item]];
        item = sets[item];
    }
    return item;
}

/* Unites two sets. False if they were one already. */
bool rl_sets_join(int32_t *sets, int32_t a, int32_t b);

/* Replaces each entry by the number of its set, in the order of their smallest items, and gives
 * the number of sets. The array no longer serves rl_sets_find. */
int32_t rl_sets_number(int32_t *sets, size_t count);

/* Group g holds items[start[g]] up to, but without, items[start[g + 1]], in rising order. */
typedef struct rl_groups {
    int32_t count;
    int32_t *start;
    int32_t *items;
} rl_groups;

/* Groups the items 0 to item_count - 1 by an int32_t key, found every `stride` bytes from
 * `first_key`. Items with a negative key are left out. */
rl_status rl_groups_create(rl_arena *arena, const int32_t *first_key, size_t stride,
                           size_t item_count, int32_t group_count, rl_groups *groups);

/* Groups an RL_ARRAY of structs by one member. */
#define RL_GROUP_BY(arena, array, member, group_count, groups)                                     \
    rl_groups_create((arena), (array).count ? &(array).items->member : NULL,                       \
                     sizeof *(array).items, (array).count, (int32_t)(group_count), (groups))

#endif
