/* Runs the solver on a whole region. */
#include "ogr_adapter/network/labels/candidates.h"

static bool is_tree_solver(rl_solver solver) {
    return solver == RL_SOLVER_TREE || solver == RL_SOLVER_TREE_BASIC;
}

/* The solver weighs names and priorities too. The bound is on the plain number of sections. */
static rl_status bound_sections(rl_plan *plan, rl_candidates *candidates,
                                rl_packing_settings settings, rl_summary *summary) {
    for (size_t i = 0; i < candidates->targets.count; i++)
        candidates->weights.items[i] =
            candidates->targets.items[i] < rl_name_target(plan->tracks, 0);
    rl_packing_problem problem = rl_candidates_problem(candidates);
    int64_t bound = 0;
    RL_TRY(
        rl_packing_bound(&problem, settings, plan->scene->job, candidates->chosen.items, &bound));
    summary->upper_bound += bound;
    return RL_OK;
}

/* Improves on the plan's labels, with or without fallbacks. Only the last round has a summary. */
static rl_status solve_round(rl_plan *plan, bool fallbacks, rl_summary *summary) {
    rl_scene *scene = plan->scene;
    rl_solve_settings solve = scene->settings.solve;
    rl_packing_settings settings = {solve.effort, solve.solver == RL_SOLVER_EXACT && summary,
                                    solve.time_limit};
    rl_offer offer = {.end_track = (int32_t)plan->tracks->list.count,
                      .fallback = fallbacks ? RL_NARROWEST_FORM : 0,
                      .overrun = fallbacks && scene->settings.overrun,
                      .seeds = plan->labels.items,
                      .seed_count = plan->labels.count};
    rl_candidates candidates = {.arena = &scene->workers->scratch};
    RL_TRY(rl_candidates_create(plan, offer, &candidates));
    if (candidates.labels.count == 0)
        return RL_OK;
    rl_packing_problem problem = rl_candidates_problem(&candidates);
    rl_packing_outcome outcome = {0};
    if (!is_tree_solver(solve.solver)) {
        RL_TRY(rl_packing_solve(&problem, settings, scene->job, candidates.chosen.items, &outcome));
        plan->labels.count = 0;
        RL_TRY(rl_candidates_take(&candidates, &scene->workers->kept, &plan->labels));
    }
    if (summary) {
        summary->parts += (int64_t)outcome.parts;
        summary->parts_optimal += (int64_t)outcome.parts_optimal;
        RL_TRY(bound_sections(plan, &candidates, settings, summary));
    }
    rl_arena_free(candidates.arena);
    return RL_OK;
}

rl_status rl_plan_choose(rl_plan *plan, rl_summary *summary) {
    const rl_settings *settings = &plan->scene->settings;
    bool fit = settings->abbreviate || settings->shrink || settings->overrun;
    /* Fallbacks start from the best labelling without them, so they only ever add to it. */
    if (is_tree_solver(settings->solve.solver))
        RL_TRY(rl_plan_choose_on_forest(plan, summary));
    else if (fit)
        RL_TRY(solve_round(plan, false, NULL));
    RL_TRY(solve_round(plan, fit, summary));
    rl_plan_tally_all(plan, plan->labels.items, plan->labels.count, 1);
    return RL_OK;
}
