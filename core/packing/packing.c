/* Reduces a problem to its kernel, solves the kernel's parts on the job's threads, and improves the
 * joined packing by local search on the whole problem. */
#include "core/packing/packing.h"

#include <math.h>

#include "core/packing/kernel.h"
#include "core/packing/merge.h"
#include "core/packing/part.h"
#include "core/packing/polish.h"

/* The progress, as a fraction of the job's stage, at which each step ends. */
#define REDUCED 0.25
#define SOLVED 0.8
#define COUNTED 0.9

/* `exact` solves the open parts again and again, and multiplies the effort by this each time. */
#define GROWTH 4

/* A kernel with fewer entries than SMALL_KERNEL gets the work of one that size, but at most
 * MOST_BONUS times its own. */
#define SMALL_KERNEL 200000.0
#define MOST_BONUS 4

typedef struct part_record {
    int32_t number, size; /* in candidates */
    int64_t weight, bound;
    double progress; /* the fraction of the kernel's candidates in earlier parts */
} part_record;

typedef struct solver {
    rl_arena arena;
    rl_job *job;
    rl_budget budget; /* of the calling thread, outside the parts */
    rl_instance whole;
    rl_kernel kernel;
    rl_forced forced;
    part_record *parts;
    rl_part_method method;
    double effort;
} solver;

static rl_status work_on(rl_arena *arena, const solver *run, part_record *record, int worker) {
    const rl_kernel *kernel = &run->kernel;
    rl_instance instance;
    RL_TRY(rl_mask_extract_part(arena, &kernel->mask, &kernel->parts, record->number, &instance));
    rl_part part = {.instance = rl_instance_root(&instance), .bound = record->bound};
    RL_TRY(RL_ALLOC(arena, part.chosen, instance.candidate_count));
    for (int32_t c = 0; c < instance.candidate_count; c++)
        part.chosen[c] = kernel->packing[instance.candidate_origins[c]];
    double fraction = (double)record->size / kernel->instance.candidate_count;
    double work = RL_WORK_PER_ENTRY * fmax(run->effort, 0.5) * (double)rl_instance_size(&instance);
    rl_budget budget = {.job = run->job,
                        .worker = worker,
                        .deadline = run->budget.deadline,
                        .progress = record->progress,
                        .progress_per_work = fraction / work,
                        .last_progress = record->progress + fraction};
    RL_TRY(run->method(&part, run->effort, &budget));
    for (int32_t c = 0; c < instance.candidate_count; c++)
        kernel->packing[instance.candidate_origins[c]] = part.chosen[c];
    record->weight = part.weight;
    record->bound = part.bound;
    return RL_OK;
}

static rl_status part_task(void *data, size_t index, int worker, rl_error *error) {
    (void)error;
    const solver *run = data;
    if (run->parts[index].weight == run->parts[index].bound)
        return RL_OK;
    rl_arena arena = {0};
    rl_status status = work_on(&arena, run, &run->parts[index], worker);
    rl_arena_free(&arena);
    return status;
}

/* Runs the method on every open part and adds up the outcomes. The parts report progress from 0 to
 * 1, so the job's stage is narrowed to this step while they run. */
static rl_status run_parts(solver *run, double last_progress, rl_packing_outcome *sum) {
    rl_job *job = run->job;
    double from = job->stage_from, to = job->stage_to;
    job->stage_from = from + run->budget.last_progress * (to - from);
    job->stage_to = from + last_progress * (to - from);
    rl_status status = rl_job_run(job, (size_t)run->kernel.parts.count, part_task, run);
    job->stage_from = from;
    job->stage_to = to;
    RL_TRY(status);
    *sum = (rl_packing_outcome){.weight = run->forced.weight,
                                .upper_bound = run->forced.weight,
                                .parts = (size_t)run->kernel.parts.count};
    for (size_t i = 0; i < sum->parts; i++) {
        sum->weight += run->parts[i].weight;
        sum->upper_bound += run->parts[i].bound;
        sum->parts_optimal += run->parts[i].weight == run->parts[i].bound;
    }
    run->budget.progress = run->budget.last_progress = last_progress;
    return rl_budget_poll(&run->budget);
}

/* Large parts go first, so that the threads finish together. */
static int compare_parts(const void *left, const void *right) {
    const part_record *a = left, *b = right;
    return a->size != b->size ? RL_ORDER(b->size, a->size) : RL_ORDER(a->number, b->number);
}

/* Reduces what the kernel's mask leaves, and lists the parts. */
static rl_status reduce(solver *run, double effort) {
    rl_kernel *kernel = &run->kernel;
    RL_TRY(rl_kernel_create(&kernel->mask, &run->budget, kernel));
    double bonus = SMALL_KERNEL / (double)(rl_instance_size(&kernel->instance) + 1);
    run->effort = effort * fmin(fmax(bonus, 1), MOST_BONUS);
    const rl_groups *groups = &kernel->parts;
    RL_TRY(RL_ALLOC(&run->arena, run->parts, groups->count));
    for (int32_t i = 0; i < groups->count; i++)
        run->parts[i] = (part_record){
            .number = i, .size = groups->start[i + 1] - groups->start[i], .bound = INT64_MAX};
    rl_sort(run->parts, (size_t)groups->count, sizeof *run->parts, compare_parts);
    for (int32_t i = 1; i < groups->count; i++)
        run->parts[i].progress = run->parts[i - 1].progress +
                                 (double)run->parts[i - 1].size / kernel->instance.candidate_count;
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
    RL_TRY(rl_instance_wrap(&run->kernel.arena, problem, &run->whole));
    RL_TRY(rl_mask_create(&run->kernel.arena, &run->whole, &run->kernel.mask));
    run->forced.arena = &run->arena;
    run->budget.job = run->job;
    run->budget.progress_per_work = REDUCED / (15 * (double)(rl_instance_size(&run->whole) + 1));
    run->budget.last_progress = REDUCED;
    return copy_packing(run, start);
}

static rl_status bound_rest(solver *run, double effort, int64_t *upper_bound) {
    rl_packing_outcome sum;
    run->kernel.forced = &run->forced;
    run->method = rl_part_bound;
    RL_TRY(reduce(run, effort));
    RL_TRY(run_parts(run, COUNTED, &sum));
    *upper_bound = sum.upper_bound;
    return RL_OK;
}

/* Bounds the number of counted targets. The reductions do not depend on the size of a weight, so
 * the same kernel serves, with tallies for weights. They do drop targets of weight 0, so the bound
 * counts those as covered. */
static rl_status bound_count(solver *run, const rl_packing_problem *problem, double effort,
                             int64_t *count_bound) {
    rl_kernel *kernel = &run->kernel;
    for (int32_t t = 0; t < kernel->instance.target_count; t++)
        kernel->mask.weights[t] = kernel->tallies[kernel->instance.target_origins[t]];
    for (int32_t t = 0; t < problem->target_count; t++)
        run->forced.weight += problem->counted[t] && problem->weights[t] == 0;
    kernel->tallies = NULL;
    RL_TRY(copy_packing(run, kernel->packing));
    return bound_rest(run, effort, count_bound);
}

static rl_status finish(solver *run, const bool *found, bool *chosen, rl_packing_outcome *outcome) {
    rl_state state;
    rl_arena_free(&run->kernel.arena);
    RL_TRY(rl_instance_index(&run->arena, &run->whole));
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
    run->method = rl_part_solve;
    do {
        RL_TRY(run_parts(run, SOLVED, outcome));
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
