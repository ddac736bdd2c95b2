/* Union-find with path halving, and a counting sort. */
#include "core/base/groups.h"

rl_status rl_sets_create(rl_arena *arena, size_t count, int32_t **sets) {
    RL_TRY(RL_ALLOC(arena, *sets, count));
    for (size_t i = 0; i < count; i++)
        (*sets)[i] = (int32_t)i;
    return RL_OK;
}

bool rl_sets_join(int32_t *sets, int32_t a, int32_t b) {
    a = rl_sets_find(sets, a);
    b = rl_sets_find(sets, b);
    sets[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

int32_t rl_sets_number(int32_t *sets, size_t count) {
    /* A parent is smaller than its child, so it has its number by the time the child asks. */
    int32_t set_count = 0;
    for (size_t i = 0; i < count; i++)
        sets[i] = (size_t)sets[i] == i ? set_count++ : sets[sets[i]];
    return set_count;
}

static int32_t key_at(const int32_t *first_key, size_t stride, size_t item) {
    return first_key[item * (stride / sizeof *first_key)];
}

rl_status rl_groups_create(rl_arena *arena, const int32_t *first_key, size_t stride,
                           size_t item_count, int32_t group_count, rl_groups *groups) {
    if (item_count > INT32_MAX)
        return RL_ERROR_MEMORY;
    groups->count = group_count;
    RL_TRY(RL_ALLOC(arena, groups->start, (size_t)group_count + 2));
    RL_TRY(RL_ALLOC(arena, groups->items, item_count));
    for (size_t i = 0; i < item_count; i++) {
        int32_t key = key_at(first_key, stride, i);
        if (key >= 0)
            groups->start[key + 2]++;
    }
    for (int32_t g = 0; g < group_count; g++)
        groups->start[g + 2] += groups->start[g + 1];
    for (size_t i = 0; i < item_count; i++) {
        int32_t key = key_at(first_key, stride, i);
        if (key >= 0)
            groups->items[groups->start[key + 1]++] = (int32_t)i;
    }
    return RL_OK;
}
