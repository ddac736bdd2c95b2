/* Solves a packing problem by descent, and bounds it by the weight that can be covered at all. */
#include "core/packing/polish.h"

static int64_t coverable_weight(const rl_part *part) {
    int64_t weight = 0;
    for (int32_t t = 0; t < part->target_count; t++)
        weight += rl_list_size(part->coverers, t) > 0 ? part->weights[t] : 0;
    return weight;
}

static rl_status solve(rl_arena *arena, const rl_packing_problem *problem, rl_job *job,
                       bool *chosen, rl_packing_outcome *outcome) {
    rl_part whole;
    rl_state state;
    RL_TRY(rl_part_wrap(arena, problem, &whole));
    RL_TRY(rl_state_create(arena, &whole, chosen, &state));
    while (rl_polish_pass(&state, 0, whole.candidate_count))
        RL_TRY(rl_job_poll(job, 0, 0));
    int64_t bound = coverable_weight(&whole);
    *outcome = (rl_packing_outcome){state.score.weight, bound, 1, state.score.weight == bound};
    return RL_OK;
}

rl_status rl_packing_solve(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, bool *chosen, rl_packing_outcome *outcome) {
    (void)settings;
    rl_arena arena = {0};
    rl_status status = solve(&arena, problem, job, chosen, outcome);
    rl_arena_free(&arena);
    return status;
}

rl_status rl_packing_bound(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, const bool *known, int64_t *upper_bound) {
    (void)settings, (void)job, (void)known;
    rl_arena arena = {0};
    rl_part whole;
    rl_status status = rl_part_wrap(&arena, problem, &whole);
    if (status == RL_OK)
        *upper_bound = coverable_weight(&whole);
    rl_arena_free(&arena);
    return status;
}
