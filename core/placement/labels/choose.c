/* Runs the solver on a whole region. The solver weighs names and priorities too, while the
 * summary's bound is on the plain number of sections. */
#include "core/placement/labels/candidates.h"

#define LISTING_SHARE 0.1 /* of a round's progress */

static bool is_tree_solver(rl_solver solver) {
    return solver == RL_SOLVER_TREE || solver == RL_SOLVER_TREE_BASIC;
}

/* Fills in and bounds what a tree solver has chosen. */
static rl_status complete(rl_plan *plan, rl_candidates *candidates, rl_summary *summary) {
    RL_TRY(rl_candidates_fill(candidates));
    for (size_t i = 0; i < candidates->targets.count; i++)
        candidates->weights.items[i] = candidates->is_section.items[i];
    rl_packing_problem problem = rl_candidates_problem(candidates);
    rl_packing_settings settings = {.effort = plan->scene->settings.solve.effort};
    int64_t bound = 0;
    RL_TRY(
        rl_packing_bound(&problem, settings, plan->scene->job, candidates->chosen.items, &bound));
    summary->upper_bound += bound;
    return RL_OK;
}

static rl_status improve(rl_plan *plan, rl_candidates *candidates, rl_summary *summary) {
    rl_scene *scene = plan->scene;
    rl_solve_settings solve = scene->settings.solve;
    rl_packing_settings settings = {solve.effort, solve.solver == RL_SOLVER_EXACT,
                                    solve.time_limit};
    rl_packing_problem problem = rl_candidates_problem(candidates);
    rl_packing_outcome outcome = {0};
    if (summary)
        problem.counted = candidates->is_section.items;
    else
        settings.exact = false;
    RL_TRY(rl_packing_solve(&problem, settings, scene->job, candidates->chosen.items, &outcome));
    if (summary) {
        summary->parts += (int64_t)outcome.parts;
        summary->parts_optimal += (int64_t)outcome.parts_optimal;
        summary->upper_bound += outcome.count_bound;
    }
    return RL_OK;
}

/* Goes on from the plan's labels. Only the last round has a summary, and offers fallbacks. */
static rl_status solve_round(rl_plan *plan, rl_interval progress, rl_summary *summary) {
    rl_scene *scene = plan->scene;
    rl_offer offer = {.end_track = (int32_t)plan->tracks->list.count,
                      .fallback = summary ? RL_NARROWEST_FORM : 0,
                      .overrun = summary && scene->settings.overrun,
                      .seeds = plan->labels.items,
                      .seed_count = plan->labels.count};
    double listed = progress.from + LISTING_SHARE * rl_interval_length(progress);
    rl_arena arena = {0};
    rl_candidates candidates = {.arena = &arena};
    rl_status status = rl_job_stage(scene->job, "candidates", progress.from, listed);
    if (status == RL_OK)
        status = rl_candidates_create(plan, offer, &candidates);
    if (status == RL_OK)
        status = rl_job_stage(scene->job, "solve", listed, progress.to);
    if (status == RL_OK && candidates.labels.count > 0)
        status = summary && is_tree_solver(scene->settings.solve.solver)
                     ? complete(plan, &candidates, summary)
                     : improve(plan, &candidates, summary);
    plan->labels.count = 0;
    if (status == RL_OK)
        status = rl_candidates_take(&candidates, &scene->workers->kept, &plan->labels);
    rl_arena_free(&arena);
    return status;
}

rl_status rl_plan_choose(rl_plan *plan, rl_summary *summary) {
    const rl_settings *settings = &plan->scene->settings;
    rl_job *job = plan->scene->job;
    rl_interval progress = {job->stage_from, job->stage_to};
    bool on_forest = is_tree_solver(settings->solve.solver);
    /* Fallbacks start from the best labelling without them, so they only ever add to it. */
    if (on_forest || settings->abbreviate || settings->shrink || settings->overrun) {
        rl_interval first = {progress.from, progress.from + rl_interval_length(progress) / 3};
        progress.from = job->stage_to = first.to;
        RL_TRY(on_forest ? rl_plan_choose_on_forest(plan, summary)
                         : solve_round(plan, first, NULL));
    }
    RL_TRY(solve_round(plan, progress, summary));
    rl_plan_tally_all(plan, plan->labels.items, plan->labels.count, 1);
    return RL_OK;
}
