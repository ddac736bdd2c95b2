/* Greedy rounding, followed by one pass of local search over the active candidates. */
#include "core/packing/round.h"

#include "core/packing/polish.h"

#define GRADES 16 /* shares are sorted into this many buckets */

static rl_status take_in_order(rl_arena *arena, const rl_lp *lp, rl_state *state) {
    int32_t *grades;
    rl_groups order;
    RL_TRY(RL_ALLOC(arena, grades, lp->active_count));
    for (int32_t i = 0; i < lp->active_count; i++) {
        double share = lp->shares[lp->active[i]];
        grades[i] = share > 0 ? (int32_t)((1 - share) * GRADES) : -1;
    }
    RL_TRY(rl_groups_create(arena, grades, sizeof *grades, (size_t)lp->active_count, GRADES + 1,
                            &order));
    for (int32_t c = 0; c < lp->instance->candidate_count; c++)
        if (state->chosen[c])
            rl_state_flip(state, c);
    for (int32_t i = 0; i < order.start[GRADES + 1]; i++) {
        int32_t candidate = lp->active[order.items[i]];
        rl_insertion insertion;
        if (rl_state_weigh(state, candidate, 0, &insertion) && insertion.change.weight > 0)
            rl_state_flip(state, candidate);
    }
    return RL_OK;
}

rl_status rl_lp_round(const rl_lp *lp, rl_state *state, rl_budget *budget) {
    rl_arena arena = {0};
    rl_status status = take_in_order(&arena, lp, state);
    rl_arena_free(&arena);
    RL_TRY(status);
    for (int32_t i = 0; i < lp->active_count; i++)
        rl_polish_candidate(state, lp->active[i]);
    return rl_budget_spend(budget, 5 * lp->active_size);
}
