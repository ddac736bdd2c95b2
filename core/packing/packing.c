/* Reduces a problem to its kernel, hands the kernel's components to the job's threads, and polishes
 * their packings on the whole problem. */
#include "core/packing/packing.h"

#include <math.h>

#include "core/packing/component.h"
#include "core/packing/kernel.h"
#include "core/packing/merge.h"
#include "core/packing/polish.h"

/* The shares of the job's stage at which the steps end. */
#define REDUCED 0.25
#define SOLVED 0.8
#define COUNTED 0.9

/* `exact` goes over the open components again and again, each time with so many times the effort.
 */
#define GROWTH 4

/* A kernel with fewer entries gets the work of one this size, up to so many times its own. */
#define SMALL_KERNEL 200000.0
#define MOST_BONUS 4

typedef struct component_record {
    int32_t number, size; /* in candidates */
    int64_t weight, bound;
    double share; /* of the kernel: the components before this one */
} component_record;

typedef struct solver {
    rl_arena arena;
    rl_job *job;
    rl_budget budget; /* of the calling thread, outside the components */
    rl_part whole;
    rl_kernel kernel;
    rl_forced forced;
    component_record *components;
    rl_component_method method;
    double effort;
} solver;

static rl_status work_on(rl_arena *arena, const solver *run, component_record *record, int worker) {
    const rl_kernel *kernel = &run->kernel;
    rl_part part;
    RL_TRY(rl_mask_cut_component(arena, &kernel->mask, &kernel->components, record->number, &part));
    rl_component component = {.part = rl_part_root(&part), .bound = record->bound};
    RL_TRY(RL_ALLOC(arena, component.chosen, part.candidate_count));
    for (int32_t c = 0; c < part.candidate_count; c++)
        component.chosen[c] = kernel->packing[part.candidate_origins[c]];
    double share = (double)record->size / kernel->part.candidate_count;
    double work = RL_WORK_PER_ENTRY * fmax(run->effort, 0.5) * (double)rl_part_size(&part);
    rl_budget budget = {.job = run->job,
                        .worker = worker,
                        .deadline = run->budget.deadline,
                        .share = record->share,
                        .share_per_work = share / work,
                        .last_share = record->share + share};
    RL_TRY(run->method(&component, run->effort, &budget));
    for (int32_t c = 0; c < part.candidate_count; c++)
        kernel->packing[part.candidate_origins[c]] = component.chosen[c];
    record->weight = component.weight;
    record->bound = component.bound;
    return RL_OK;
}

static rl_status component_task(void *data, size_t index, int worker, rl_error *error) {
    (void)error;
    const solver *run = data;
    if (run->components[index].weight == run->components[index].bound)
        return RL_OK;
    rl_arena arena = {0};
    rl_status status = work_on(&arena, run, &run->components[index], worker);
    rl_arena_free(&arena);
    return status;
}

/* The components report their own progress, so for a while the job's stage is only their share. */
static rl_status run_components(solver *run, double last_share, rl_packing_outcome *sum) {
    rl_job *job = run->job;
    double from = job->stage_from, to = job->stage_to;
    job->stage_from = from + run->budget.last_share * (to - from);
    job->stage_to = from + last_share * (to - from);
    rl_status status = rl_job_run(job, (size_t)run->kernel.components.count, component_task, run);
    job->stage_from = from;
    job->stage_to = to;
    RL_TRY(status);
    *sum = (rl_packing_outcome){.weight = run->forced.weight,
                                .upper_bound = run->forced.weight,
                                .parts = (size_t)run->kernel.components.count};
    for (size_t i = 0; i < sum->parts; i++) {
        sum->weight += run->components[i].weight;
        sum->upper_bound += run->components[i].bound;
        sum->parts_optimal += run->components[i].weight == run->components[i].bound;
    }
    run->budget.share = run->budget.last_share = last_share;
    return rl_budget_poll(&run->budget);
}

/* Large components go first, so that the threads finish together. */
static int compare_components(const void *left, const void *right) {
    const component_record *a = left, *b = right;
    return a->size != b->size ? RL_ORDER(b->size, a->size) : RL_ORDER(a->number, b->number);
}

/* Reduces what the kernel's mask leaves, and lists the components. */
static rl_status reduce(solver *run, double effort) {
    rl_kernel *kernel = &run->kernel;
    RL_TRY(rl_kernel_create(&kernel->mask, &run->budget, kernel));
    double bonus = SMALL_KERNEL / (double)(rl_part_size(&kernel->part) + 1);
    run->effort = effort * fmin(fmax(bonus, 1), MOST_BONUS);
    const rl_groups *groups = &kernel->components;
    RL_TRY(RL_ALLOC(&run->arena, run->components, groups->count));
    for (int32_t i = 0; i < groups->count; i++)
        run->components[i] = (component_record){
            .number = i, .size = groups->start[i + 1] - groups->start[i], .bound = INT64_MAX};
    rl_sort(run->components, (size_t)groups->count, sizeof *run->components, compare_components);
    for (int32_t i = 1; i < groups->count; i++)
        run->components[i].share =
            run->components[i - 1].share +
            (double)run->components[i - 1].size / kernel->part.candidate_count;
    return RL_OK;
}

static rl_status copy_packing(solver *run, const bool *packing) {
    RL_TRY(RL_ALLOC(&run->arena, run->kernel.packing, run->whole.candidate_count));
    for (int32_t c = 0; c < run->whole.candidate_count; c++)
        run->kernel.packing[c] = packing[c];
    return RL_OK;
}

/* The index of the whole is large, and lives only until the first round of the rules is over. */
static rl_status prepare(solver *run, const rl_packing_problem *problem, const bool *start) {
    RL_TRY(rl_part_wrap(&run->kernel.arena, problem, &run->whole));
    RL_TRY(rl_mask_create(&run->kernel.arena, &run->whole, &run->kernel.mask));
    run->forced.arena = &run->arena;
    run->budget.job = run->job;
    run->budget.share_per_work = REDUCED / (15 * (double)(rl_part_size(&run->whole) + 1));
    run->budget.last_share = REDUCED;
    return copy_packing(run, start);
}

static rl_status bound_rest(solver *run, double effort, int64_t *upper_bound) {
    rl_packing_outcome sum;
    run->kernel.forced = &run->forced;
    run->method = rl_component_bound;
    RL_TRY(reduce(run, effort));
    RL_TRY(run_components(run, COUNTED, &sum));
    *upper_bound = sum.upper_bound;
    return RL_OK;
}

/* The rules never ask how much a target weighs, so the kernel serves for the count too. They do
 * drop targets that weigh nothing: those count as covered. */
static rl_status bound_count(solver *run, const rl_packing_problem *problem, double effort,
                             int64_t *count_bound) {
    rl_kernel *kernel = &run->kernel;
    for (int32_t t = 0; t < kernel->part.target_count; t++)
        kernel->mask.weights[t] = kernel->tallies[kernel->part.target_origins[t]];
    for (int32_t t = 0; t < problem->target_count; t++)
        run->forced.weight += problem->counted[t] && problem->weights[t] == 0;
    kernel->tallies = NULL;
    RL_TRY(copy_packing(run, kernel->packing));
    return bound_rest(run, effort, count_bound);
}

static rl_status finish(solver *run, const bool *found, bool *chosen, rl_packing_outcome *outcome) {
    rl_state state;
    rl_arena_free(&run->kernel.arena);
    RL_TRY(rl_part_index(&run->arena, &run->whole));
    RL_TRY(rl_state_create(&run->arena, &run->whole, chosen, &state));
    RL_TRY(rl_merge(&state, found));
    RL_TRY(rl_polish(&state, &run->budget));
    outcome->weight = state.merit.weight;
    if (outcome->weight == outcome->upper_bound)
        outcome->parts_optimal = outcome->parts;
    return RL_OK;
}

static rl_status solve(solver *run, const rl_packing_problem *problem, rl_packing_settings settings,
                       bool *chosen, rl_packing_outcome *outcome) {
    RL_TRY(prepare(run, problem, chosen));
    if (problem->counted) {
        RL_TRY(RL_ALLOC(&run->arena, run->kernel.tallies, problem->target_count));
        for (int32_t t = 0; t < problem->target_count; t++)
            run->kernel.tallies[t] = problem->counted[t];
    }
    RL_TRY(reduce(run, settings.effort));
    run->method = rl_component_solve;
    do {
        RL_TRY(run_components(run, SOLVED, outcome));
        run->effort = GROWTH * fmax(run->effort, 1);
    } while (settings.exact && outcome->weight < outcome->upper_bound && !run->budget.timed_out);
    const bool *found = run->kernel.packing;
    run->budget.deadline = 0;
    run->budget.timed_out = false;
    if (problem->counted)
        RL_TRY(bound_count(run, problem, settings.effort, &outcome->count_bound));
    return finish(run, found, chosen, outcome);
}

rl_status rl_packing_solve(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, bool *chosen, rl_packing_outcome *outcome) {
    solver run = {.job = job,
                  .budget.deadline = settings.exact ? rl_deadline(settings.time_limit) : 0};
    rl_status status = solve(&run, problem, settings, chosen, outcome);
    rl_arena_free(&run.kernel.arena);
    rl_arena_free(&run.arena);
    return status;
}

rl_status rl_packing_bound(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, const bool *known, int64_t *upper_bound) {
    solver run = {.job = job};
    rl_status status = prepare(&run, problem, known);
    if (status == RL_OK)
        status = bound_rest(&run, settings.effort, upper_bound);
    rl_arena_free(&run.kernel.arena);
    rl_arena_free(&run.arena);
    return status;
}
