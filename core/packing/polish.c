/* Tries each candidate in place of the chosen ones that it collides with or makes needless. */
#include "core/packing/polish.h"

#define MOST_BLOCKERS 3

static void drop_if_needless(rl_state *state, int32_t candidate) {
    if (state->chosen[candidate] && state->sole_weights[candidate] == 0)
        rl_state_try_flip(state, candidate);
}

/* Two needless candidates may share a target, so that only one can go. Hence every pair gets its
 * turn to go first. */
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

static bool insert_if_better(rl_state *state, int32_t candidate) {
    rl_insertion insertion;
    if (!rl_state_weigh(state, candidate, MOST_BLOCKERS, &insertion) ||
        !rl_merit_beats(insertion.change, (rl_merit){0}))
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

static int64_t unsettle_neighbours(const rl_part *part, int32_t candidate, bool *settled) {
    int64_t work = 0;
    RL_EACH (resource, part->claims, candidate) {
        RL_EACH (other, part->claimants, *resource)
            settled[*other] = false;
        work += rl_list_size(part->claimants, *resource);
    }
    RL_EACH (target, part->covers, candidate) {
        RL_EACH (other, part->coverers, *target)
            settled[*other] = false;
        work += rl_list_size(part->coverers, *target);
    }
    return work;
}

/* A move matters to the neighbours of the candidates that it flipped, and to those of the chosen
 * candidates that it left more needed or less. Gives the work done. */
static int64_t unsettle(const rl_state *state, bool *settled) {
    const rl_part *part = state->part;
    int64_t work = 0;
    for (int i = 0; i < state->journal_count; i++) {
        work += unsettle_neighbours(part, state->journal[i], settled);
        RL_EACH (target, part->covers, state->journal[i]) {
            if (state->covered[*target].count > MOST_BLOCKERS + state->journal_count)
                continue;
            RL_EACH (other, part->coverers, *target)
                if (state->chosen[*other])
                    work += unsettle_neighbours(part, *other, settled);
        }
    }
    return work;
}

/* The first pass makes most of the moves, and it is cheaper to repeat than to track. */
static rl_status descend(rl_arena *arena, rl_state *state, rl_budget *budget) {
    int32_t count = state->part->candidate_count;
    int64_t work = count > 0 ? 2 * rl_part_size(state->part) / count : 0;
    bool *settled, changed = true;
    RL_TRY(RL_ALLOC(arena, settled, count));
    for (bool tracking = false; changed; tracking = true) {
        changed = false;
        for (int32_t c = 0; c < count; c++) {
            if (settled[c])
                continue;
            settled[c] = tracking;
            bool moved = rl_polish_candidate(state, c);
            changed |= moved;
            RL_TRY(rl_budget_spend(budget, moved && tracking ? unsettle(state, settled) : work));
        }
    }
    return RL_OK;
}

rl_status rl_polish(rl_state *state, rl_budget *budget) {
    rl_arena arena = {0};
    rl_status status = descend(&arena, state, budget);
    rl_arena_free(&arena);
    return status;
}
