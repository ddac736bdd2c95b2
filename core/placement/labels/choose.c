/* Runs the solver on a whole region. The solver weighs names and priorities too, while the bound is
 * on the plain number of sections. */
#include "core/placement/labels/candidates.h"

#define LISTING_SHARE 0.1 /* of a round's progress */

/* The rounds before the last only make a labelling for it to start from. */
typedef struct {
    rl_offer offer;
    rl_summary *summary; /* NULL but in the last round */
    int64_t bound;
} round_work;

/* Fills in and bounds what a tree solver has chosen. */
static rl_status complete(rl_plan *plan, rl_candidates *candidates, round_work *round) {
    RL_TRY(rl_candidates_fill(candidates));
    for (size_t i = 0; i < candidates->targets.count; i++)
        candidates->weights.items[i] = candidates->is_section.items[i];
    rl_packing_problem problem = rl_candidates_problem(candidates);
    rl_packing_settings settings = {.effort = plan->scene->settings.solve.effort};
    return rl_packing_bound(&problem, settings, plan->scene->job, candidates->chosen.items,
                            &round->bound);
}

static rl_status improve(rl_plan *plan, rl_candidates *candidates, round_work *round) {
    rl_scene *scene = plan->scene;
    rl_solve_settings solve = scene->settings.solve;
    rl_packing_settings settings = {.effort = solve.effort,
                                    .exact = round->summary && solve.solver == RL_SOLVER_EXACT,
                                    .time_limit = solve.time_limit,
                                    .has_costly_substitutes =
                                        round->offer.fallback != 0 && !scene->settings.calm};
    rl_packing_problem problem = rl_candidates_problem(candidates);
    rl_packing_outcome outcome = {0};
    const bool *bounded = scene->settings.bounded;
    bool *counted = NULL;
    RL_TRY(RL_ALLOC(candidates->arena, counted, candidates->targets.count));
    for (size_t i = 0; i < candidates->targets.count; i++)
        counted[i] =
            candidates->is_section.items[i] && (!bounded || bounded[candidates->targets.items[i]]);
    if (round->summary)
        problem.counted = counted;
    RL_TRY(rl_packing_solve(&problem, settings, scene->job, candidates->chosen.items, &outcome));
    if (round->summary) {
        round->summary->parts += (int64_t)outcome.parts;
        round->summary->parts_optimal += (int64_t)outcome.parts_optimal;
        round->bound = outcome.count_bound;
    }
    return RL_OK;
}

/* Goes on from the plan's labels. */
static rl_status solve_round(rl_plan *plan, rl_interval progress, round_work *round) {
    rl_scene *scene = plan->scene;
    round->offer.end_track = (int32_t)plan->tracks->list.count;
    round->offer.seeds = plan->labels.items;
    round->offer.seed_count = plan->labels.count;
    double listed = progress.from + LISTING_SHARE * rl_interval_length(progress);
    rl_arena arena = {0};
    rl_candidates candidates = {.arena = &arena};
    rl_status status = rl_job_stage(scene->job, "candidates", progress.from, listed);
    if (status == RL_OK)
        status = rl_candidates_create(plan, NULL, round->offer, &candidates);
    if (status == RL_OK)
        status = rl_job_stage(scene->job, "solve", listed, progress.to);
    if (status == RL_OK && candidates.labels.count > 0)
        status = round->summary && rl_uses_tree_solver(&scene->settings)
                     ? complete(plan, &candidates, round)
                     : improve(plan, &candidates, round);
    for (size_t i = 0; status == RL_OK && round->summary && i < candidates.targets.count; i++)
        if (candidates.is_section.items[i])
            plan->offered[candidates.targets.items[i]] = true;
    plan->labels.count = 0;
    if (status == RL_OK)
        status = rl_candidates_take(&candidates, &scene->workers->kept, &plan->labels);
    rl_arena_free(&arena);
    return status;
}

static rl_offer with_fallbacks(const rl_settings *settings) {
    return (rl_offer){.fallback = settings->abbreviate || settings->shrink ? RL_NARROWEST_FORM : 0,
                      .overrun = settings->overrun};
}

rl_status rl_plan_choose_names(rl_plan *plan) {
    const rl_job *job = plan->scene->job;
    round_work round = {.offer = with_fallbacks(&plan->scene->settings)};
    round.offer.names_only = true;
    return solve_round(plan, (rl_interval){job->stage_from, job->stage_to}, &round);
}

rl_status rl_plan_choose(rl_plan *plan, rl_summary *summary, int64_t *bound) {
    const rl_settings *settings = &plan->scene->settings;
    rl_job *job = plan->scene->job;
    rl_interval progress = {job->stage_from, job->stage_to};
    bool on_forest = rl_uses_tree_solver(settings);
    bool has_fallbacks = settings->abbreviate || settings->shrink || settings->overrun;
    /* Fallbacks start from the best labelling without them, so they only ever add to it. */
    if (on_forest || (has_fallbacks && plan->labels.count == 0)) {
        rl_interval first = {progress.from, progress.from + rl_interval_length(progress) / 3};
        round_work plain = {0};
        progress.from = job->stage_to = first.to;
        plan->labels.count = 0;
        RL_TRY(on_forest ? rl_plan_choose_on_forest(plan, summary)
                         : solve_round(plan, first, &plain));
    }
    round_work last = {.offer = with_fallbacks(settings), .summary = summary};
    RL_TRY(solve_round(plan, progress, &last));
    rl_plan_tally_all(plan, plan->labels.items, plan->labels.count, 1);
    *bound = last.bound;
    for (size_t i = 0; i < plan->tracks->network->sections.count; i++) {
        if (!settings->bounded || settings->bounded[i])
            *bound += plan->weights[i] == 0; /* settled by a figure */
        plan->solved[i] = plan->covering[i] > 0;
    }
    return RL_OK;
}
