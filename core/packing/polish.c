/* Tries each candidate in place of the chosen ones that it collides with or makes needless. */
#include "core/packing/polish.h"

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
    if (!rl_state_weigh(state, candidate, 3, &insertion) ||
        !rl_merit_beats(insertion.change, (rl_merit){0}))
        return false;
    rl_merit before = state->merit;
    bool better =
        rl_state_try_insert(state, candidate) && drop_until_better(state, &insertion, before);
    if (!better)
        rl_state_undo(state, 0);
    state->journal_count = 0;
    return better;
}

bool rl_polish_candidate(rl_state *state, int32_t candidate) {
    if (!state->chosen[candidate])
        return insert_if_better(state, candidate);
    if (state->sole_weights[candidate] > 0)
        return false;
    rl_state_flip(state, candidate);
    return true;
}

rl_status rl_polish(rl_state *state, rl_budget *budget) {
    int32_t count = state->part->candidate_count, unchanged = 0;
    int64_t work = count > 0 ? 2 * rl_part_size(state->part) / count : 0;
    for (int32_t c = 0; unchanged < count; c = c + 1 < count ? c + 1 : 0) {
        unchanged = rl_polish_candidate(state, c) ? 0 : unchanged + 1;
        RL_TRY(rl_budget_spend(budget, work));
    }
    return RL_OK;
}
