/* Candidates in which two packings differ belong together if they share a resource, or a target
 * that no common candidate covers. Such groups do not affect each other's merit. */
#include "core/packing/merge.h"

static void join_at(int32_t *sets, int32_t *first_plus_one, int32_t difference) {
    if (*first_plus_one == 0)
        *first_plus_one = difference + 1;
    else
        rl_sets_join(sets, *first_plus_one - 1, difference);
}

static rl_status group_differences(rl_arena *arena, rl_state *state, const rl_indices *differences,
                                   rl_groups *groups) {
    const rl_instance *instance = state->instance;
    int32_t *sets, *at_resource, *at_target, *leaving;
    RL_TRY(rl_sets_create(arena, differences->count, &sets));
    RL_TRY(RL_ALLOC(arena, at_resource, instance->resource_count));
    RL_TRY(RL_ALLOC(arena, at_target, instance->target_count));
    RL_TRY(RL_ALLOC(arena, leaving, instance->target_count));
    for (size_t i = 0; i < differences->count; i++)
        RL_EACH (target, instance->covers, differences->items[i])
            leaving[*target] += state->chosen[differences->items[i]];
    for (size_t i = 0; i < differences->count; i++) {
        RL_EACH (resource, instance->claims, differences->items[i])
            join_at(sets, &at_resource[*resource], (int32_t)i);
        RL_EACH (target, instance->covers, differences->items[i])
            if (state->covered[*target].count == leaving[*target])
                join_at(sets, &at_target[*target], (int32_t)i);
    }
    int32_t count = rl_sets_number(sets, differences->count);
    return rl_groups_create(arena, sets, sizeof *sets, differences->count, count, groups);
}

/* Switches the candidates of one group to their state in `other`, or with `inverted` back again. */
static void switch_group(rl_state *state, const bool *other, bool inverted,
                         const int32_t *differences, rl_lists groups, int32_t group) {
    for (int choosing = 0; choosing < 2; choosing++)
        RL_EACH (member, groups, group)
            if ((other[differences[*member]] != inverted) == choosing)
                rl_state_flip(state, differences[*member]);
}

static rl_status merge(rl_arena *arena, rl_state *state, const bool *other) {
    rl_indices differences = {0};
    for (int32_t c = 0; c < state->instance->candidate_count; c++)
        if (state->chosen[c] != other[c])
            RL_TRY(RL_PUSH(arena, differences, c));
    if (differences.count == 0)
        return RL_OK;
    rl_groups groups;
    RL_TRY(group_differences(arena, state, &differences, &groups));
    rl_lists members = {groups.start, groups.items};
    for (int32_t group = 0; group < groups.count; group++) {
        rl_merit before = state->merit;
        switch_group(state, other, false, differences.items, members, group);
        if (rl_merit_beats(before, state->merit))
            switch_group(state, other, true, differences.items, members, group);
    }
    return RL_OK;
}

rl_status rl_merge(rl_state *state, const bool *other) {
    rl_arena arena = {0};
    rl_status status = merge(&arena, state, other);
    rl_arena_free(&arena);
    return status;
}
