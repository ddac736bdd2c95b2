/* The relaxation and its cuts give the bound. Dives from it give packings, and merging keeps the
 * best of each. What is then still open goes to branch and bound, if it is small enough to stand a
 * chance. */
#include "core/packing/component.h"

#include <math.h>
#include <string.h>

#include "core/packing/bound.h"
#include "core/packing/branch.h"
#include "core/packing/cuts.h"
#include "core/packing/merge.h"
#include "core/packing/polish.h"
#include "core/packing/round.h"

#define SWEEPS 8 /* between two choices of the active candidates */

/* Budgets, in passes over the component at an effort of 1. The dives get what is left of
 * RL_WORK_PER_ENTRY. */
#define RELAX_PASSES 40
#define TIGHTEN_PASSES 100
#define CUT_ROUND_PASSES 30
#define BRANCH_PASSES 500
#define LARGEST_TO_TRY_DESCENT 12 /* candidates */
#define LARGEST_TO_BRANCH 1000    /* entries, at an effort of 1 */

/* A change in the bound is slight below this share of a target. Cuts stop after some slight rounds.
 */
#define SLIGHT 0.02
#define IDLE_ROUNDS 3

/* A dive has so many steps, or fewer if only the cost is left to improve. It ends at this push, and
 * gives up this share of a light target to save a label. */
#define DIVE_STEPS 6
#define SHORT_DIVE_STEPS 2
#define LAST_PUSH 0.25
#define THRIFT 0.05

typedef struct solver {
    rl_arena arena;
    rl_component *component;
    rl_budget *budget;
    rl_lp lp;
    double relaxed_bound; /* the last that it gave, before rounding */
    rl_state best, trial;
} solver;

static bool is_proved(const solver *run) {
    return run->best.merit.weight >= run->component->bound;
}

/* The cost of one or two labels can be left to the descent that follows. */
static bool is_finished(const solver *run) {
    int labels = 0;
    for (int32_t c = 0; c < run->component->part.candidate_count && labels <= 2; c++)
        labels += run->best.chosen[c];
    return labels <= 2 && is_proved(run);
}

static int64_t limit_after(const solver *run, double passes) {
    return rl_budget_after(run->budget, passes * (double)rl_part_size(&run->component->part));
}

static rl_status prepare(solver *run) {
    const rl_part *part = &run->component->part;
    int64_t total = 0;
    for (int32_t t = 0; t < part->target_count; t++)
        total += part->weights[t];
    if (total < run->component->bound)
        run->component->bound = total;
    return rl_state_create(&run->arena, part, run->component->chosen, &run->best);
}

static rl_status start_relaxation(solver *run) {
    const rl_part *part = &run->component->part;
    bool *trial;
    RL_TRY(RL_ALLOC(&run->arena, trial, part->candidate_count));
    RL_TRY(rl_state_create(&run->arena, part, trial, &run->trial));
    return rl_lp_create(part, NULL, &run->lp);
}

static rl_status round_and_merge(solver *run) {
    RL_TRY(rl_round(&run->lp, &run->trial, run->budget));
    return rl_merge(&run->best, run->trial.chosen);
}

/* Iterates until the bound is proved tight, or can hardly fall any further. */
static rl_status relax(solver *run, double passes, bool rounding) {
    rl_lp *lp = &run->lp;
    int64_t limit = limit_after(run, passes);
    lp->thrift = lp->push = 0;
    for (int blocks = 2;; blocks += blocks / 2) {
        for (int i = 0; i < blocks && (i == 0 || rl_budget_lasts(run->budget, limit)); i++)
            RL_TRY(rl_lp_iterate(lp, SWEEPS, run->budget));
        rl_bound bound;
        RL_TRY(rl_bound_compute(lp, run->budget, NULL, &bound));
        run->relaxed_bound = bound.value;
        if (bound.weight < run->component->bound)
            run->component->bound = bound.weight;
        if (rounding && !is_proved(run))
            RL_TRY(round_and_merge(run));
        if (is_proved(run) || !rl_budget_lasts(run->budget, limit) ||
            fabs(bound.value - rl_lp_estimate(lp)) < SLIGHT * lp->unit)
            return RL_OK;
    }
}

/* Pushes the shares towards 0 and 1, harder and harder, and rounds them on the way. */
static rl_status dive(solver *run, int steps) {
    rl_lp *lp = &run->lp;
    double mean_cost = 0, light_weight = 0; /* the harmonic mean */
    for (int32_t t = 0; t < lp->part->target_count; t++)
        light_weight += 1 / (double)lp->part->weights[t];
    light_weight = lp->part->target_count / light_weight;
    for (int32_t c = 0; c < lp->part->candidate_count; c++)
        mean_cost += (double)lp->part->costs[c] / lp->part->candidate_count;
    lp->thrift = THRIFT * light_weight / mean_cost;
    for (int step = 0; step <= steps && !run->budget->timed_out; step++) {
        lp->push = LAST_PUSH * step / steps;
        RL_TRY(rl_lp_iterate(lp, SWEEPS, run->budget));
        if (2 * step >= steps)
            RL_TRY(round_and_merge(run));
    }
    return RL_OK;
}

static rl_status branch(solver *run, double work) {
    const rl_part *part = &run->component->part;
    int64_t weight = run->best.merit.weight;
    bool *chosen;
    rl_state found;
    RL_TRY(RL_ALLOC(&run->arena, chosen, part->candidate_count));
    RL_TRY(rl_branch(&run->lp, run->budget, rl_budget_after(run->budget, work), chosen, &weight,
                     &run->component->bound));
    if (weight == run->best.merit.weight)
        return RL_OK;
    RL_TRY(rl_state_create(&run->arena, part, chosen, &found));
    RL_TRY(rl_polish(&found, run->budget));
    return rl_merge(&run->best, chosen);
}

/* Adds cuts for as long as they lower the bound. */
static rl_status tighten(solver *run, double passes, bool rounding) {
    int64_t limit = limit_after(run, passes);
    double lowest = run->relaxed_bound;
    for (int round = 1, idle = 0; idle < IDLE_ROUNDS; round++) {
        if (is_proved(run) || !rl_budget_lasts(run->budget, limit))
            break;
        RL_TRY(rl_cuts_renew(&run->lp, (uint32_t)round, run->budget));
        RL_TRY(relax(run, CUT_ROUND_PASSES + 2 * round, rounding));
        idle = run->relaxed_bound < lowest - SLIGHT * run->lp.unit ? 0 : idle + 1;
        lowest = fmin(lowest, run->relaxed_bound);
    }
    return RL_OK;
}

static rl_status solve(solver *run, double effort) {
    double size = (double)rl_part_size(&run->component->part);
    RL_TRY(prepare(run));
    if (run->component->part.candidate_count <= LARGEST_TO_TRY_DESCENT)
        RL_TRY(rl_polish(&run->best, run->budget));
    if (is_finished(run))
        return RL_OK;
    RL_TRY(start_relaxation(run));
    int64_t limit = limit_after(run, RL_WORK_PER_ENTRY * effort);
    if (!is_proved(run))
        RL_TRY(relax(run, RELAX_PASSES * sqrt(effort), true));
    RL_TRY(tighten(run, TIGHTEN_PASSES * effort, true));
    if (is_finished(run))
        return RL_OK;
    do
        RL_TRY(dive(run, is_proved(run) ? SHORT_DIVE_STEPS : DIVE_STEPS));
    while (!is_proved(run) && rl_budget_lasts(run->budget, limit));
    if (!is_proved(run) && size < LARGEST_TO_BRANCH * effort)
        RL_TRY(branch(run, BRANCH_PASSES * size * effort));
    return RL_OK;
}

static rl_status bound(solver *run, double effort) {
    RL_TRY(prepare(run));
    if (is_proved(run))
        return RL_OK;
    RL_TRY(rl_lp_create(&run->component->part, NULL, &run->lp));
    RL_TRY(relax(run, RELAX_PASSES * sqrt(effort), false));
    return tighten(run, TIGHTEN_PASSES * (effort - 1) / 2, false);
}

static rl_status run_on(rl_component *component, rl_status (*method)(solver *, double),
                        double effort, rl_budget *budget) {
    solver run = {.component = component, .budget = budget};
    rl_status status = method(&run, effort);
    component->weight = run.best.merit.weight;
    rl_lp_free(&run.lp);
    rl_arena_free(&run.arena);
    return status;
}

rl_status rl_component_solve(rl_component *component, double effort, rl_budget *budget) {
    return run_on(component, solve, effort, budget);
}

rl_status rl_component_bound(rl_component *component, double effort, rl_budget *budget) {
    return run_on(component, bound, effort, budget);
}
