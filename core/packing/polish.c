/* Tries each candidate in place of the chosen ones that it collides with or makes needless. */
#include "core/packing/polish.h"

static void drop_if_needless(rl_state *state, int32_t candidate) {
    if (state->chosen[candidate] && state->sole_weights[candidate] == 0)
        rl_state_try_flip(state, candidate);
}

/* Two needless candidates may share a target, so that only one can go. Hence every pair gets its
 * turn to go first. */
static bool drop_until_better(rl_state *state, const rl_insertion *insertion, rl_score before) {
    int inserted = state->journal_count;
    for (int i = insertion->blocker_count; i < insertion->rival_count; i++) {
        for (int j = i; j < insertion->rival_count; j++) {
            drop_if_needless(state, insertion->rivals[i]);
            for (int k = j; k < insertion->rival_count; k++)
                drop_if_needless(state, insertion->rivals[k]);
            if (rl_score_beats(state->score, before))
                return true;
            rl_state_undo(state, inserted);
        }
    }
    return rl_score_beats(state->score, before);
}

static bool insert_if_better(rl_state *state, int32_t candidate) {
    rl_insertion insertion;
    if (!rl_state_weigh(state, candidate, 3, &insertion) ||
        !rl_score_beats(insertion.change, (rl_score){0}))
        return false;
    rl_score before = state->score;
    bool better =
        rl_state_try_insert(state, candidate) && drop_until_better(state, &insertion, before);
    if (!better)
        rl_state_undo(state, 0);
    state->journal_count = 0;
    return better;
}

bool rl_polish_pass(rl_state *state, int32_t from, int32_t to) {
    bool changed = false;
    for (int32_t c = from; c < to; c++) {
        if (!state->chosen[c]) {
            changed |= insert_if_better(state, c);
        } else if (state->sole_weights[c] == 0) {
            rl_state_flip(state, c);
            changed = true;
        }
    }
    return changed;
}
