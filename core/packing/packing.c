/* Reduces a problem to its kernel, solves the kernel's parts on the job's threads, and improves the
 * joined packing by local search on the whole problem. */
#include "core/packing/packing.h"

#include <math.h>

#include "core/packing/lean.h"
#include "core/packing/merge.h"
#include "core/packing/polish.h"

/* The progress, as a fraction of the job's stage, at which each step ends. */
#define REDUCED 0.25
#define SOLVED 0.9

/* `exact` solves the open parts again and again, and multiplies the effort by this each time. */
#define GROWTH 4

/* A kernel with fewer entries than SMALL_KERNEL gets the work of one that size, but at most
 * MOST_BONUS times its own. */
#define SMALL_KERNEL 200000.0
#define MOST_BONUS 4

/* The kernel for the count is about this fraction of the size of that for the weight. */
#define COUNT_KERNEL 0.3

#define LEAST_TO_CHEAPEN_APART 10000 /* candidates of a part */

typedef enum role {
    WHOLLY,
    FOR_WEIGHT,
    FOR_COST
} role;

/* The work on a part. */
typedef struct task {
    int32_t part, size; /* in candidates */
    role role;
    int64_t weight, bound, count_bound;
    double progress, share; /* the fractions of all candidates in earlier tasks, and in this one */
} task;

typedef struct solver {
    rl_arena arena;
    rl_job *job;
    rl_budget budget; /* of the calling thread, outside the parts */
    rl_instance whole;
    rl_kernel kernel;
    rl_forced forced;
    RL_ARRAY(task) tasks;
    rl_part_method method;
    double effort, count_effort;
    rl_mask cheap_mask; /* the tasks for cost have their own copy of the kernel's mask */
    bool *cheap;        /* ... and of its packing */
} solver;

/* Solves a part, and bounds its count if the kernel has tallies. */
static rl_status solve_part(rl_arena *arena, const solver *run, task *own, rl_lean *lean,
                            rl_budget *budget) {
    RL_TRY(own->role == FOR_WEIGHT ? rl_lean_solve(lean, run->effort, budget)
                                   : run->method(lean->part, run->effort, budget));
    if (!run->kernel.tallies)
        return RL_OK;
    budget->deadline = 0;
    budget->timed_out = false;
    return rl_lean_count(arena, lean, run->count_effort, budget, &own->count_bound);
}

static rl_status work_on(rl_arena *arena, const solver *run, task *own, int worker) {
    const rl_kernel *kernel = &run->kernel;
    const rl_mask *mask = own->role == FOR_COST ? &run->cheap_mask : &kernel->mask;
    bool *packing = own->role == FOR_COST ? run->cheap : kernel->packing;
    rl_part part;
    RL_TRY(rl_part_open(arena, mask, &kernel->parts, own->part, packing, &part));
    part.bound = own->bound;
    double work =
        RL_WORK_PER_ENTRY * fmax(run->effort, 0.5) * (double)rl_instance_size(&part.instance);
    rl_budget budget = {.job = run->job,
                        .worker = worker,
                        .deadline = run->budget.deadline,
                        .progress = own->progress,
                        .progress_per_work = own->share / work,
                        .last_progress = own->progress + own->share};
    if (own->role == FOR_COST) {
        RL_TRY(rl_part_cheapen(&part, run->effort, &budget));
        part.bound = part.weight; /* once is enough */
    } else {
        rl_lean lean;
        RL_TRY(rl_lean_create(arena, &part, kernel->tallies, &lean));
        rl_status status = solve_part(arena, run, own, &lean, &budget);
        rl_arena_free(&lean.kernel.arena);
        RL_TRY(status);
    }
    rl_part_store(&part, packing);
    own->weight = part.weight;
    own->bound = part.bound;
    return RL_OK;
}

static rl_status run_task(void *data, size_t index, int worker, rl_error *error) {
    (void)error;
    const solver *run = data;
    task *own = &run->tasks.items[index];
    if (own->weight == own->bound)
        return RL_OK;
    rl_arena arena = {0};
    rl_status status = work_on(&arena, run, own, worker);
    rl_arena_free(&arena);
    return status;
}

/* Runs every open task and adds up the outcomes. The tasks report progress from 0 to 1, so the
 * job's stage is narrowed to this step while they run. */
static rl_status run_tasks(solver *run, rl_packing_outcome *sum) {
    rl_job *job = run->job;
    double from = job->stage_from, to = job->stage_to;
    job->stage_from = from + run->budget.last_progress * (to - from);
    job->stage_to = from + SOLVED * (to - from);
    rl_status status = rl_job_run(job, run->tasks.count, run_task, run);
    job->stage_from = from;
    job->stage_to = to;
    RL_TRY(status);
    *sum = (rl_packing_outcome){.weight = run->forced.weight,
                                .upper_bound = run->forced.weight,
                                .parts = (size_t)run->kernel.parts.count};
    for (size_t i = 0; i < run->tasks.count; i++) {
        const task *done = &run->tasks.items[i];
        if (done->role == FOR_COST)
            continue;
        sum->weight += done->weight;
        sum->upper_bound += done->bound;
        sum->count_bound += done->count_bound;
        sum->parts_optimal += done->weight == done->bound;
    }
    run->budget.progress = run->budget.last_progress = SOLVED;
    return rl_budget_poll(&run->budget);
}

/* Large parts go first, so that the threads finish together. */
static int compare_tasks(const void *left, const void *right) {
    const task *a = left, *b = right;
    if (a->size != b->size)
        return RL_ORDER(b->size, a->size);
    return a->part != b->part ? RL_ORDER(a->part, b->part) : RL_ORDER(a->role, b->role);
}

static rl_status copy_packing(solver *run, const bool *packing, bool **copy) {
    RL_TRY(RL_ALLOC(&run->arena, *copy, run->whole.candidate_count));
    for (int32_t c = 0; c < run->whole.candidate_count; c++)
        (*copy)[c] = packing[c];
    return RL_OK;
}

static rl_status add_task_for_cost(solver *run, task added) {
    rl_kernel *kernel = &run->kernel;
    if (!run->cheap) {
        RL_TRY(copy_packing(run, kernel->packing, &run->cheap));
        RL_TRY(rl_mask_create(&kernel->arena, &kernel->instance, &run->cheap_mask));
    }
    added.role = FOR_COST;
    return RL_PUSH(&run->arena, run->tasks, added);
}

static rl_status list_tasks(solver *run, bool has_costly_substitutes) {
    const rl_groups *parts = &run->kernel.parts;
    double total = 0, earlier = 0;
    for (int32_t i = 0; i < parts->count; i++) {
        task added = {.part = i, .size = parts->start[i + 1] - parts->start[i], .bound = INT64_MAX};
        if (has_costly_substitutes && added.size >= LEAST_TO_CHEAPEN_APART) {
            RL_TRY(add_task_for_cost(run, added));
            added.role = FOR_WEIGHT;
        }
        RL_TRY(RL_PUSH(&run->arena, run->tasks, added));
    }
    RL_SORT(run->tasks, compare_tasks);
    for (size_t i = 0; i < run->tasks.count; i++)
        total += run->tasks.items[i].size;
    for (size_t i = 0; i < run->tasks.count; i++) {
        run->tasks.items[i].progress = earlier / total;
        run->tasks.items[i].share = run->tasks.items[i].size / total;
        earlier += run->tasks.items[i].size;
    }
    return RL_OK;
}

static double with_bonus(double effort, double kernel_size) {
    return effort * fmin(fmax(SMALL_KERNEL / (kernel_size + 1), 1), MOST_BONUS);
}

/* Reduces the problem, and lists the tasks. The index of the whole is large, and lives only until
 * the first round of the rules is over. */
static rl_status reduce(solver *run, const rl_packing_problem *problem,
                        rl_packing_settings settings, const bool *start) {
    rl_kernel *kernel = &run->kernel;
    run->budget.job = run->job;
    run->budget.has_threads = true;
    RL_TRY(rl_instance_wrap(&kernel->arena, problem, &run->budget, &run->whole));
    RL_TRY(rl_mask_create(&kernel->arena, &run->whole, &kernel->mask));
    RL_TRY(copy_packing(run, start, &kernel->packing));
    run->forced.arena = &run->arena;
    run->budget.progress_per_work = REDUCED / (15 * (double)(rl_instance_size(&run->whole) + 1));
    run->budget.last_progress = REDUCED;
    RL_TRY(rl_kernel_create(&kernel->mask, &run->budget, kernel));
    double size = (double)rl_instance_size(&kernel->instance);
    run->effort = with_bonus(settings.effort, size);
    run->count_effort = with_bonus(settings.effort, COUNT_KERNEL * size);
    return list_tasks(run, settings.has_costly_substitutes);
}

static rl_status finish(solver *run, bool *chosen, rl_packing_outcome *outcome) {
    rl_state state;
    run->budget.deadline = 0;
    run->budget.timed_out = false;
    rl_arena_free(&run->kernel.arena);
    RL_TRY(rl_instance_index(&run->arena, &run->whole, &run->budget));
    RL_TRY(rl_state_create(&run->arena, &run->whole, chosen, &state));
    if (run->cheap)
        RL_TRY(rl_merge(&state, run->cheap));
    RL_TRY(rl_merge(&state, run->kernel.packing));
    RL_TRY(rl_polish(&state, &run->budget));
    outcome->weight = state.merit.weight;
    if (outcome->weight == outcome->upper_bound)
        outcome->parts_optimal = outcome->parts;
    return RL_OK;
}

static rl_status solve(solver *run, const rl_packing_problem *problem, rl_packing_settings settings,
                       bool *chosen, rl_packing_outcome *outcome) {
    int64_t granted = 0; /* the reductions drop targets of weight 0, so these count as covered */
    if (problem->counted) {
        RL_TRY(RL_ALLOC(&run->arena, run->kernel.tallies, problem->target_count));
        for (int32_t t = 0; t < problem->target_count; t++) {
            run->kernel.tallies[t] = problem->counted[t];
            granted += problem->counted[t] && problem->weights[t] == 0;
        }
    }
    RL_TRY(reduce(run, problem, settings, chosen));
    do {
        RL_TRY(run_tasks(run, outcome));
        run->kernel.tallies = NULL; /* the count is bounded once */
        run->effort = GROWTH * fmax(run->effort, 1);
    } while (settings.exact && outcome->weight < outcome->upper_bound && !run->budget.timed_out);
    outcome->count_bound += granted;
    return finish(run, chosen, outcome);
}

rl_status rl_packing_solve(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, bool *chosen, rl_packing_outcome *outcome) {
    solver run = {.job = job,
                  .method = rl_part_solve,
                  .budget.deadline = settings.exact ? rl_deadline(settings.time_limit) : 0};
    rl_status status = solve(&run, problem, settings, chosen, outcome);
    rl_arena_free(&run.kernel.arena);
    rl_arena_free(&run.arena);
    return status;
}

rl_status rl_packing_bound(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, const bool *known, int64_t *upper_bound) {
    solver run = {.job = job, .method = rl_part_bound, .kernel.forced = &run.forced};
    rl_packing_outcome sum = {0};
    rl_status status =
        reduce(&run, problem, (rl_packing_settings){.effort = settings.effort}, known);
    if (status == RL_OK)
        status = run_tasks(&run, &sum);
    *upper_bound = sum.upper_bound;
    rl_arena_free(&run.kernel.arena);
    rl_arena_free(&run.arena);
    return status;
}
