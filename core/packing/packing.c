/* Reduces a problem to its kernel, hands the kernel's pieces to the job's threads, and polishes
 * their packings on the whole problem. */
#include "core/packing/packing.h"

#include <math.h>

#include "core/packing/kernel.h"
#include "core/packing/merge.h"
#include "core/packing/piece.h"
#include "core/packing/polish.h"

/* The shares of the job's stage at which the pieces start and end. */
#define PIECES_FROM 0.2
#define PIECES_TO 0.9

/* `exact` goes over the open pieces again and again, with so many times the effort. */
#define GROWTH 4

/* A problem with fewer entries gets the work of one this size, up to a limit on the effort. */
#define SMALL_PROBLEM 200000
#define MOST_BONUS 8

typedef struct piece_record {
    int32_t number, size; /* in candidates */
    int64_t weight, bound;
} piece_record;

typedef struct solver {
    rl_arena arena;
    rl_job *job;
    rl_budget budget; /* of the calling thread, outside the pieces */
    rl_part whole;
    rl_kernel kernel;
    rl_choice forced;
    bool *found; /* of each candidate of the whole */
    piece_record *pieces;
    double *shares; /* of the work that comes before each piece */
    rl_status (*method)(rl_piece *, double, rl_budget *);
    double effort;
} solver;

static rl_status work_on(rl_arena *arena, solver *run, size_t index, int worker) {
    piece_record *record = &run->pieces[index];
    rl_part part;
    RL_TRY(rl_mask_cut_piece(arena, &run->kernel.mask, &run->kernel.pieces, record->number, &part));
    rl_piece piece = {.part = rl_part_root(&part), .bound = record->bound};
    RL_TRY(RL_ALLOC(arena, piece.chosen, part.candidate_count));
    for (int32_t c = 0; c < part.candidate_count; c++)
        piece.chosen[c] = run->found[part.candidate_origins[c]];
    double work = RL_WORK_PER_ENTRY * fmax(run->effort, 0.1) * (double)rl_part_size(&part);
    rl_budget budget = {.job = run->job,
                        .worker = worker,
                        .deadline = run->budget.deadline,
                        .share = run->shares[index],
                        .share_per_work = (run->shares[index + 1] - run->shares[index]) / work,
                        .last_share = run->shares[index + 1]};
    RL_TRY(run->method(&piece, run->effort, &budget));
    for (int32_t c = 0; c < part.candidate_count; c++)
        run->found[part.candidate_origins[c]] = piece.chosen[c];
    record->weight = piece.weight;
    record->bound = piece.bound;
    return RL_OK;
}

static rl_status piece_task(void *data, size_t index, int worker, rl_error *error) {
    (void)error;
    solver *run = data;
    if (run->pieces[index].weight == run->pieces[index].bound)
        return RL_OK;
    rl_arena arena = {0};
    rl_status status = work_on(&arena, run, index, worker);
    rl_arena_free(&arena);
    return status;
}

/* The pieces report their own progress, so for a while the job's stage is only their share. */
static rl_status run_pieces(solver *run) {
    rl_job *job = run->job;
    double from = job->stage_from, to = job->stage_to;
    job->stage_from = from + PIECES_FROM * (to - from);
    job->stage_to = from + PIECES_TO * (to - from);
    rl_status status = rl_job_run(job, (size_t)run->kernel.pieces.count, piece_task, run);
    job->stage_from = from;
    job->stage_to = to;
    return status == RL_OK ? rl_budget_poll(&run->budget) : status;
}

/* Large pieces go first, so that the threads finish together. */
static int compare_pieces(const void *left, const void *right) {
    const piece_record *a = left, *b = right;
    return a->size != b->size ? RL_ORDER(b->size, a->size) : RL_ORDER(a->number, b->number);
}

static rl_status list_pieces(solver *run) {
    const rl_groups *groups = &run->kernel.pieces;
    RL_TRY(RL_ALLOC(&run->arena, run->pieces, groups->count));
    RL_TRY(RL_ALLOC(&run->arena, run->shares, (size_t)groups->count + 1));
    for (int32_t i = 0; i < groups->count; i++)
        run->pieces[i] = (piece_record){i, groups->start[i + 1] - groups->start[i], 0, INT64_MAX};
    rl_sort(run->pieces, (size_t)groups->count, sizeof *run->pieces, compare_pieces);
    for (int32_t i = 0; i < groups->count; i++)
        run->shares[i + 1] =
            run->shares[i] + (double)run->pieces[i].size / run->kernel.part.candidate_count;
    return RL_OK;
}

static rl_status prepare(solver *run, const rl_packing_problem *problem,
                         rl_packing_settings settings, const bool *start, bool forcing) {
    RL_TRY(rl_part_wrap(&run->arena, problem, &run->whole));
    RL_TRY(RL_ALLOC(&run->arena, run->found, problem->candidate_count));
    for (int32_t c = 0; c < problem->candidate_count; c++)
        run->found[c] = start[c];
    run->forced.arena = &run->arena;
    run->budget =
        (rl_budget){.job = run->job,
                    .deadline = settings.exact ? rl_deadline(settings.time_limit) : 0,
                    .share_per_work = PIECES_FROM / (30 * (double)(rl_part_size(&run->whole) + 1)),
                    .last_share = PIECES_FROM};
    rl_arena scratch = {0};
    rl_mask mask;
    rl_status status = rl_mask_create(&scratch, &run->whole, &mask);
    mask.packing = run->found;
    if (status == RL_OK)
        status = rl_kernel_create(&mask, forcing ? &run->forced : NULL, &run->budget, &run->kernel);
    rl_arena_free(&scratch);
    RL_TRY(status);
    double bonus = SMALL_PROBLEM / (double)(rl_part_size(&run->kernel.part) + 1);
    run->effort = settings.effort * fmin(fmax(bonus, 1), MOST_BONUS);
    return list_pieces(run);
}

static rl_packing_outcome sum_up(const solver *run) {
    rl_packing_outcome sum = {run->forced.weight, run->forced.weight,
                              (size_t)run->kernel.pieces.count, 0};
    for (size_t i = 0; i < sum.parts; i++) {
        sum.weight += run->pieces[i].weight;
        sum.upper_bound += run->pieces[i].bound;
        sum.parts_optimal += run->pieces[i].weight == run->pieces[i].bound;
    }
    return sum;
}

static rl_status solve(solver *run, const rl_packing_problem *problem, rl_packing_settings settings,
                       bool *chosen, rl_packing_outcome *outcome) {
    RL_TRY(prepare(run, problem, settings, chosen, false));
    run->method = rl_piece_solve;
    do {
        RL_TRY(run_pieces(run));
        *outcome = sum_up(run);
        run->effort = GROWTH * fmax(run->effort, 1);
    } while (settings.exact && outcome->weight < outcome->upper_bound && !run->budget.timed_out);
    rl_arena_free(&run->kernel.arena);

    rl_state state;
    run->budget.share = run->budget.last_share = PIECES_TO;
    RL_TRY(rl_state_create(&run->arena, &run->whole, chosen, &state));
    RL_TRY(rl_merge(&state, run->found));
    RL_TRY(rl_polish(&state, &run->budget));
    outcome->weight = state.merit.weight;
    if (outcome->weight == outcome->upper_bound)
        outcome->parts_optimal = outcome->parts;
    return RL_OK;
}

rl_status rl_packing_solve(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, bool *chosen, rl_packing_outcome *outcome) {
    solver run = {.job = job};
    rl_status status = solve(&run, problem, settings, chosen, outcome);
    rl_arena_free(&run.kernel.arena);
    rl_arena_free(&run.arena);
    return status;
}

static rl_status bound(solver *run, const rl_packing_problem *problem, rl_packing_settings settings,
                       const bool *known, int64_t *upper_bound) {
    RL_TRY(prepare(run, problem, settings, known, true));
    run->method = rl_piece_bound;
    RL_TRY(run_pieces(run));
    *upper_bound = sum_up(run).upper_bound;
    return RL_OK;
}

rl_status rl_packing_bound(const rl_packing_problem *problem, rl_packing_settings settings,
                           rl_job *job, const bool *known, int64_t *upper_bound) {
    solver run = {.job = job};
    rl_status status = bound(&run, problem, settings, known, upper_bound);
    rl_arena_free(&run.kernel.arena);
    rl_arena_free(&run.arena);
    return status;
}
