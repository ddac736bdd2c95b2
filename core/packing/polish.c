/* Tries each candidate in place of the chosen ones that it conflicts with or makes needless. */
#include "core/packing/polish.h"

#define MOST_BLOCKERS 3
#define BLOCK 4096 /* candidates that one thread screens at a time */

static void drop_if_needless(rl_state *state, int32_t candidate) {
    if (state->chosen[candidate] && state->sole_weights[candidate] == 0)
        rl_state_try_flip(state, candidate);
}

/* Drops the rivals that an insertion has made needless, until the merit beats `before`. Two of them
 * may be the only coverers of a target, so that only one can go. The order thus matters, and each
 * pair is tried as the first two. */
static bool drop_until_better(rl_state *state, const rl_insertion *insertion, rl_merit before) {
    int inserted = state->journal_count;
    for (int i = insertion->blocker_count; i < insertion->rival_count; i++) {
        for (int j = i; j < insertion->rival_count; j++) {
            drop_if_needless(state, insertion->rivals[i]);
            for (int k = j; k < insertion->rival_count; k++)
                drop_if_needless(state, insertion->rivals[k]);
            if (rl_merit_beats(state->merit, before))
                return true;
            rl_state_undo(state, inserted);
        }
    }
    return rl_merit_beats(state->merit, before);
}

static bool is_promising(const rl_state *state, int32_t candidate, rl_insertion *insertion) {
    return rl_state_weigh(state, candidate, MOST_BLOCKERS, insertion) &&
           rl_merit_beats(insertion->change, (rl_merit){0});
}

static bool insert_if_better(rl_state *state, int32_t candidate) {
    rl_insertion insertion;
    if (!is_promising(state, candidate, &insertion))
        return false;
    rl_merit before = state->merit;
    if (rl_state_try_insert(state, candidate) && drop_until_better(state, &insertion, before))
        return true;
    rl_state_undo(state, 0);
    return false;
}

bool rl_polish_candidate(rl_state *state, int32_t candidate) {
    state->journal_count = 0;
    if (!state->chosen[candidate])
        return insert_if_better(state, candidate);
    return state->sole_weights[candidate] == 0 && rl_state_try_flip(state, candidate);
}

static int64_t unsettle_neighbours(const rl_instance *instance, int32_t candidate, bool *settled) {
    int64_t work = 0;
    RL_EACH (resource, instance->claims, candidate) {
        RL_EACH (other, instance->claimants, *resource)
            settled[*other] = false;
        work += rl_list_size(instance->claimants, *resource);
    }
    RL_EACH (target, instance->covers, candidate) {
        RL_EACH (other, instance->coverers, *target)
            settled[*other] = false;
        work += rl_list_size(instance->coverers, *target);
    }
    return work;
}

/* After a move, marks the candidates that must be tried again: the neighbours of those that it
 * flipped, and of the chosen ones that share a target with these. Gives the work done. */
static int64_t unsettle(const rl_state *state, bool *settled) {
    const rl_instance *instance = state->instance;
    int64_t work = 0;
    for (int i = 0; i < state->journal_count; i++) {
        work += unsettle_neighbours(instance, state->journal[i], settled);
        RL_EACH (target, instance->covers, state->journal[i]) {
            if (state->covered[*target].count > MOST_BLOCKERS + state->journal_count)
                continue;
            RL_EACH (other, instance->coverers, *target)
                if (state->chosen[*other])
                    work += unsettle_neighbours(instance, *other, settled);
        }
    }
    return work;
}

typedef struct screening {
    const rl_state *state;
    bool *settled;
    int64_t work; /* of trying one candidate */
} screening;

/* Settles the candidates of a block that have no move, which takes no change of the state. */
static int64_t screen(void *data, size_t block, int worker) {
    (void)worker;
    const screening *all = data;
    const rl_state *state = all->state;
    int32_t first = (int32_t)block * BLOCK, c = first;
    for (; c < state->instance->candidate_count && c - first < BLOCK; c++) {
        rl_insertion insertion;
        all->settled[c] =
            state->chosen[c] ? state->sole_weights[c] != 0 : !is_promising(state, c, &insertion);
    }
    return (c - first) * all->work;
}

static rl_status try_unsettled(rl_state *state, const screening *all, bool tracking,
                               rl_budget *budget, bool *changed) {
    *changed = false;
    for (int32_t c = 0; c < state->instance->candidate_count; c++) {
        if (all->settled[c])
            continue;
        all->settled[c] = true;
        bool moved = rl_polish_candidate(state, c);
        *changed |= moved;
        RL_TRY(
            rl_budget_spend(budget, moved && tracking ? unsettle(state, all->settled) : all->work));
    }
    return RL_OK;
}

/* Repeats passes until none moves. The first pass makes most of the moves, so all candidates are
 * screened again for the second. Later passes try only those near a move. */
static rl_status descend(rl_arena *arena, rl_state *state, rl_budget *budget) {
    int32_t count = state->instance->candidate_count;
    screening all = {state, .work = count > 0 ? 2 * rl_instance_size(state->instance) / count : 0};
    RL_TRY(RL_ALLOC(arena, all.settled, count));
    bool changed = true;
    for (int pass = 0; changed; pass++) {
        if (pass < 2)
            RL_TRY(rl_budget_share(budget, ((size_t)count + BLOCK - 1) / BLOCK, screen, &all));
        RL_TRY(try_unsettled(state, &all, pass > 0, budget, &changed));
    }
    return RL_OK;
}

rl_status rl_polish(rl_state *state, rl_budget *budget) {
    rl_arena arena = {0};
    rl_status status = descend(&arena, state, budget);
    rl_arena_free(&arena);
    return status;
}
