/* The linear relaxation and its cuts give the bound. Dives from the relaxation give packings, which
 * are merged into the incumbent. A small part that is then not proved optimal goes to branch and
 * bound. */
#include "core/packing/part.h"

#include <math.h>
#include <string.h>

#include "core/packing/bound.h"
#include "core/packing/branch.h"
#include "core/packing/cuts.h"
#include "core/packing/merge.h"
#include "core/packing/polish.h"
#include "core/packing/round.h"

#define SWEEPS 8 /* between two choices of the active candidates */

/* Budgets, in passes over the part at an effort of 1. The dives get what is left of
 * RL_WORK_PER_ENTRY. */
#define RELAX_PASSES 40
#define TIGHTEN_PASSES 100
#define CUT_ROUND_PASSES 30
#define BRANCH_PASSES 500
#define LARGEST_TO_TRY_DESCENT 12 /* candidates */
#define LARGEST_TO_BRANCH 1000    /* entries, at an effort of 1 */

/* A change in the bound is slight if it is below this fraction of the mean weight of a target. Cuts
 * stop after IDLE_ROUNDS slight rounds in a row. */
#define SLIGHT 0.02
#define IDLE_ROUNDS 3

/* A dive has DIVE_STEPS steps, or SHORT_DIVE_STEPS if the weight is proved optimal and only the
 * cost can improve. Over these steps, rl_lp.polarisation grows from 0 to LAST_POLARISATION. */
#define DIVE_STEPS 6
#define SHORT_DIVE_STEPS 2
#define LAST_POLARISATION 0.25

/* In a dive, a candidate of mean cost is charged this fraction of the harmonic mean of the targets'
 * weights. That is enough to prefer fewer labels, and seldom enough to give up a target. */
#define COST_WEIGHT 0.05

typedef struct solver {
    rl_arena arena;
    rl_part *part;
    rl_budget *budget;
    rl_lp lp;
    double relaxed_bound; /* the latest dual objective, not rounded down */
    rl_state best, trial;
} solver;

static bool is_proved(const solver *run) {
    return run->best.merit.weight >= run->part->bound;
}

/* Whether no dive is needed: the weight is optimal, and there are at most two labels, whose cost
 * the final local search minimises. */
static bool is_finished(const solver *run) {
    int labels = 0;
    for (int32_t c = 0; c < run->part->instance.candidate_count && labels <= 2; c++)
        labels += run->best.chosen[c];
    return labels <= 2 && is_proved(run);
}

static int64_t limit_after(const solver *run, double passes) {
    return rl_budget_after(run->budget, passes * (double)rl_instance_size(&run->part->instance));
}

static rl_status prepare(solver *run) {
    const rl_instance *instance = &run->part->instance;
    int64_t total = 0;
    for (int32_t t = 0; t < instance->target_count; t++)
        total += instance->weights[t];
    if (total < run->part->bound)
        run->part->bound = total;
    return rl_state_create(&run->arena, instance, run->part->chosen, &run->best);
}

static rl_status start_relaxation(solver *run) {
    const rl_instance *instance = &run->part->instance;
    bool *trial;
    RL_TRY(RL_ALLOC(&run->arena, trial, instance->candidate_count));
    RL_TRY(rl_state_create(&run->arena, instance, trial, &run->trial));
    return rl_lp_create(instance, NULL, &run->lp);
}

static rl_status round_and_merge(solver *run) {
    RL_TRY(rl_lp_round(&run->lp, &run->trial, run->budget));
    return rl_merge(&run->best, run->trial.chosen);
}

/* Iterates until the incumbent is proved optimal, the duality gap is slight or the passes are
 * spent. With `rounding`, it also rounds the shares each time it computes the bound. */
static rl_status relax(solver *run, double passes, bool rounding) {
    rl_lp *lp = &run->lp;
    int64_t limit = limit_after(run, passes);
    lp->cost_weight = lp->polarisation = 0;
    for (int blocks = 2;; blocks += blocks / 2) {
        for (int i = 0; i < blocks && (i == 0 || rl_budget_lasts(run->budget, limit)); i++)
            RL_TRY(rl_lp_iterate(lp, SWEEPS, run->budget));
        rl_bound bound;
        RL_TRY(rl_bound_compute(lp, run->budget, NULL, &bound));
        run->relaxed_bound = bound.value;
        if (bound.weight < run->part->bound)
            run->part->bound = bound.weight;
        if (rounding && !is_proved(run))
            RL_TRY(round_and_merge(run));
        if (is_proved(run) || !rl_budget_lasts(run->budget, limit) ||
            fabs(bound.value - rl_lp_estimate(lp)) < SLIGHT * lp->unit)
            return RL_OK;
    }
}

static void charge_costs(rl_lp *lp) {
    double mean_cost = 0, light_weight = 0; /* the harmonic mean */
    for (int32_t t = 0; t < lp->instance->target_count; t++)
        light_weight += 1 / (double)lp->instance->weights[t];
    light_weight = lp->instance->target_count / light_weight;
    for (int32_t c = 0; c < lp->instance->candidate_count; c++)
        mean_cost += (double)lp->instance->costs[c] / lp->instance->candidate_count;
    lp->cost_weight = COST_WEIGHT * light_weight / mean_cost;
}

/* Drives the shares towards 0 and 1 with a growing polarisation, and rounds them at each step of
 * the second half. */
static rl_status dive(solver *run, int steps) {
    rl_lp *lp = &run->lp;
    charge_costs(lp);
    for (int step = 0; step <= steps && !run->budget->timed_out; step++) {
        lp->polarisation = LAST_POLARISATION * step / steps;
        RL_TRY(rl_lp_iterate(lp, SWEEPS, run->budget));
        if (2 * step >= steps)
            RL_TRY(round_and_merge(run));
    }
    return RL_OK;
}

/* Gives up once more dives in a row than the effort have gained no weight. */
static rl_status keep_diving(solver *run, int64_t limit, double effort) {
    int idle = 0;
    do {
        int64_t before = run->best.merit.weight;
        RL_TRY(dive(run, is_proved(run) ? SHORT_DIVE_STEPS : DIVE_STEPS));
        idle = run->best.merit.weight > before ? 0 : idle + 1;
    } while (!is_proved(run) && idle <= effort && rl_budget_lasts(run->budget, limit));
    return RL_OK;
}

static rl_status branch(solver *run, double work) {
    const rl_instance *instance = &run->part->instance;
    int64_t weight = run->best.merit.weight;
    bool *chosen;
    rl_state found;
    RL_TRY(RL_ALLOC(&run->arena, chosen, instance->candidate_count));
    RL_TRY(rl_branch(&run->lp, run->budget, rl_budget_after(run->budget, work), chosen, &weight,
                     &run->part->bound));
    if (weight == run->best.merit.weight)
        return RL_OK;
    RL_TRY(rl_state_create(&run->arena, instance, chosen, &found));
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
    double size = (double)rl_instance_size(&run->part->instance);
    RL_TRY(prepare(run));
    if (run->part->instance.candidate_count <= LARGEST_TO_TRY_DESCENT)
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
    RL_TRY(keep_diving(run, limit, effort));
    if (!is_proved(run) && size < LARGEST_TO_BRANCH * effort)
        RL_TRY(branch(run, BRANCH_PASSES * size * effort));
    return RL_OK;
}

static rl_status bound(solver *run, double effort) {
    RL_TRY(prepare(run));
    if (is_proved(run))
        return RL_OK;
    RL_TRY(rl_lp_create(&run->part->instance, NULL, &run->lp));
    RL_TRY(relax(run, RELAX_PASSES * sqrt(effort), false));
    return tighten(run, TIGHTEN_PASSES * (effort - 1) / 2, false);
}

/* The costs are charged from the first sweep on, so the prices are no use for a bound. */
static rl_status cheapen(solver *run, double effort) {
    RL_TRY(prepare(run));
    RL_TRY(start_relaxation(run));
    charge_costs(&run->lp);
    for (int round = 0; round <= ceil(effort) && !run->budget->timed_out; round++) {
        if (round > 0)
            RL_TRY(rl_cuts_renew(&run->lp, (uint32_t)round, run->budget));
        RL_TRY(rl_lp_iterate(&run->lp, SWEEPS, run->budget));
        RL_TRY(rl_lp_iterate(&run->lp, SWEEPS, run->budget));
    }
    for (int i = 0; i < fmax(effort, 1) && !run->budget->timed_out; i++)
        RL_TRY(dive(run, DIVE_STEPS));
    return RL_OK;
}

static rl_status run_on(rl_part *part, rl_status (*method)(solver *, double), double effort,
                        rl_budget *budget) {
    solver run = {.part = part, .budget = budget};
    rl_status status = method(&run, effort);
    part->weight = run.best.merit.weight;
    rl_lp_free(&run.lp);
    rl_arena_free(&run.arena);
    return status;
}

rl_status rl_part_solve(rl_part *part, double effort, rl_budget *budget) {
    return run_on(part, solve, effort, budget);
}

rl_status rl_part_bound(rl_part *part, double effort, rl_budget *budget) {
    return run_on(part, bound, effort, budget);
}

rl_status rl_part_cheapen(rl_part *part, double effort, rl_budget *budget) {
    return run_on(part, cheapen, effort, budget);
}

rl_status rl_part_open(rl_arena *arena, const rl_mask *mask, const rl_groups *parts, int32_t number,
                       const bool *packing, rl_part *part) {
    rl_instance instance;
    RL_TRY(rl_mask_extract_part(arena, mask, parts, number, &instance));
    *part = (rl_part){.instance = rl_instance_root(&instance),
                      .bound = INT64_MAX,
                      .candidate_origins = instance.candidate_origins,
                      .target_origins = instance.target_origins};
    RL_TRY(RL_ALLOC(arena, part->chosen, instance.candidate_count));
    for (int32_t c = 0; c < instance.candidate_count; c++)
        part->chosen[c] = packing[instance.candidate_origins[c]];
    return RL_OK;
}

void rl_part_store(const rl_part *part, bool *packing) {
    for (int32_t c = 0; c < part->instance.candidate_count; c++)
        packing[part->candidate_origins[c]] = part->chosen[c];
}
