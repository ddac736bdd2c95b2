/* Keeps the owners of resources, the coverage of targets and the merit of a packing up to date. */
#include "core/packing/state.h"

static void choose(rl_state *state, int32_t candidate) {
    const rl_instance *instance = state->instance;
    int64_t gained = 0;
    RL_EACH (resource, instance->claims, candidate)
        state->owners[*resource] = candidate;
    RL_EACH (target, instance->covers, candidate) {
        rl_coverage *cover = &state->covered[*target];
        if (cover->count == 0)
            gained += instance->weights[*target];
        else if (cover->count == 1)
            state->sole_weights[cover->sole] -= instance->weights[*target];
        cover->count++;
        cover->sole ^= candidate;
    }
    state->chosen[candidate] = true;
    state->sole_weights[candidate] = gained;
    state->merit.weight += gained;
    state->merit.cost += instance->costs[candidate];
}

static void drop(rl_state *state, int32_t candidate) {
    const rl_instance *instance = state->instance;
    RL_EACH (resource, instance->claims, candidate)
        state->owners[*resource] = -1;
    RL_EACH (target, instance->covers, candidate) {
        rl_coverage *cover = &state->covered[*target];
        cover->count--;
        cover->sole ^= candidate;
        if (cover->count == 1)
            state->sole_weights[cover->sole] += instance->weights[*target];
    }
    state->chosen[candidate] = false;
    state->merit.weight -= state->sole_weights[candidate];
    state->merit.cost -= instance->costs[candidate];
}

rl_status rl_state_create(rl_arena *arena, const rl_instance *instance, bool *chosen,
                          rl_state *state) {
    state->instance = instance;
    state->chosen = chosen;
    state->merit = (rl_merit){0};
    state->journal_count = 0;
    RL_TRY(RL_ALLOC(arena, state->owners, instance->resource_count));
    RL_TRY(RL_ALLOC(arena, state->covered, instance->target_count));
    RL_TRY(RL_ALLOC(arena, state->sole_weights, instance->candidate_count));
    for (int32_t r = 0; r < instance->resource_count; r++)
        state->owners[r] = -1;
    for (int32_t c = 0; c < instance->candidate_count; c++)
        if (chosen[c])
            choose(state, c);
    return RL_OK;
}

void rl_state_flip(rl_state *state, int32_t candidate) {
    if (state->chosen[candidate])
        drop(state, candidate);
    else
        choose(state, candidate);
}

bool rl_state_try_flip(rl_state *state, int32_t candidate) {
    if (state->journal_count == RL_JOURNAL_SIZE)
        return false;
    state->journal[state->journal_count++] = candidate;
    rl_state_flip(state, candidate);
    return true;
}

void rl_state_undo(rl_state *state, int kept) {
    while (state->journal_count > kept)
        rl_state_flip(state, state->journal[--state->journal_count]);
}

bool rl_state_try_insert(rl_state *state, int32_t candidate) {
    RL_EACH (resource, state->instance->claims, candidate) {
        int32_t owner = state->owners[*resource];
        if (owner >= 0 && !rl_state_try_flip(state, owner))
            return false;
    }
    return rl_state_try_flip(state, candidate);
}

static int position(const int32_t *items, int count, int32_t item) {
    int at = 0;
    while (at < count && items[at] != item)
        at++;
    return at;
}

bool rl_state_weigh(const rl_state *state, int32_t candidate, int most_blockers,
                    rl_insertion *insertion) {
    const rl_instance *instance = state->instance;
    int32_t *rivals = insertion->rivals;
    int count = 0;
    int32_t previous = -1;
    RL_EACH (resource, instance->claims, candidate) {
        int32_t owner = state->owners[*resource];
        if (owner < 0 || owner == previous)
            continue;
        previous = owner;
        if (position(rivals, count, owner) < count)
            continue;
        if (count == most_blockers)
            return false;
        rivals[count++] = owner;
    }
    int blockers = count;
    int64_t taken_over[RL_MOST_DISPLACED] = {0};
    rl_merit change = {0, instance->costs[candidate]};
    RL_EACH (target, instance->covers, candidate) {
        rl_coverage cover = state->covered[*target];
        if (cover.count == 0)
            change.weight += instance->weights[*target];
        if (cover.count != 1)
            continue;
        int at = position(rivals, count, cover.sole);
        if (at == RL_MOST_DISPLACED)
            continue;
        if (at == count)
            rivals[count++] = cover.sole;
        taken_over[at] += instance->weights[*target];
    }
    insertion->blocker_count = blockers;
    insertion->rival_count = 0;
    for (int i = 0; i < count; i++) {
        int64_t lost = state->sole_weights[rivals[i]] - taken_over[i];
        if (i >= blockers && lost > 0)
            continue;
        change.weight -= lost;
        change.cost -= instance->costs[rivals[i]];
        rivals[insertion->rival_count++] = rivals[i];
    }
    insertion->change = change;
    return true;
}
