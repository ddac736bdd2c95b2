/* Each round solves a lenient problem, which bounds the graph, and slides its labels apart. If they
 * all fit, the labelling is as good as the packing. If not, a strict problem repairs the places
 * where labels were dropped, and the next round has checkpoints that exclude the same overlap. */
#include "core/graph/cyclic/cyclic.h"

#include <math.h>

#include "core/graph/cyclic/conflicts.h"
#include "core/graph/cyclic/slide.h"

/* Multiplies the packing solver's effort. On a graph, packing is nearly all the work of a run,
 * while a map also spends time on geometry. */
#define EFFORT 4

/* `auto` starts another round while its rounds have had fewer candidates than this in all. */
#define CANDIDATES_FOR_ROUNDS 5000

/* `exact` lists crossings with more and more effort until none is missing, and adds checkpoints
 * until the labels fit. It gives up where the lists or the problem would outgrow these sizes. */
#define MOST_LISTED_EDGES 2e7
#define MOST_CLAIMS 5e7
#define MOST_LISTING_EFFORT 1e4

typedef struct solver {
    rl_arena arena, round; /* `round` is emptied after each one */
    rl_solve_settings settings;
    rl_budget *budget;
    rl_crossings crossings;
    rl_checkpoints checkpoints;
    rl_positions labels, dropped;
    rl_weight unlisted_weight; /* of the roads whose list of crossings is truncated */
    double claim_count, candidate_count;
    rl_labelling *best;
} solver;

/* Replaces the labels by the best packing found from them. */
static rl_status pack(solver *run, rl_strictness strictness, const bool *wanted, bool exact,
                      rl_packing_outcome *outcome) {
    rl_conflicts conflicts;
    RL_TRY(rl_conflicts_create(&run->round, &run->crossings, &run->checkpoints, strictness, wanted,
                               &run->labels, &conflicts));
    const rl_packing_problem *problem = &conflicts.problem;
    rl_packing_settings settings = {.effort = EFFORT * run->settings.effort,
                                    .exact = exact,
                                    .time_limit = rl_seconds_left(run->budget->deadline)};
    RL_TRY(rl_packing_solve(problem, settings, run->budget->job, conflicts.chosen.items, outcome));
    run->candidate_count += problem->candidate_count + 1;
    run->claim_count = fmax(run->claim_count, problem->claim_start[problem->candidate_count]);
    outcome->weight -= conflicts.ring_weight;
    outcome->upper_bound -= conflicts.ring_weight;
    run->labels.count = 0;
    for (size_t c = 0; c < conflicts.positions.count; c++)
        if (conflicts.chosen.items[c])
            RL_TRY(RL_PUSH(&run->arena, run->labels, conflicts.positions.items[c]));
    return RL_OK;
}

static bool touches(const rl_crossings *crossings, size_t number, const bool *edges) {
    const rl_crossing *crossing = &crossings->list.items[number];
    for (int32_t i = 0; i < crossing->edge_count; i++)
        if (edges[crossings->edges.items[crossing->first_edge + (size_t)i]])
            return true;
    return false;
}

static void flag_edges(const rl_crossings *crossings, int32_t number, bool *edges) {
    const rl_crossing *crossing = &crossings->list.items[number];
    for (int32_t i = 0; i < crossing->edge_count; i++)
        edges[crossings->edges.items[crossing->first_edge + (size_t)i]] = true;
}

/* Solves a strict problem around the labels that were dropped and their neighbours. */
static rl_status mend(solver *run, rl_packing_outcome *outcome) {
    const rl_crossings *crossings = &run->crossings;
    bool *lost, *near, *wanted;
    RL_TRY(RL_ALLOC(&run->round, lost, crossings->graph->edges.count));
    RL_TRY(RL_ALLOC(&run->round, near, crossings->graph->edges.count));
    RL_TRY(RL_ALLOC(&run->round, wanted, crossings->list.count));
    for (size_t i = 0; i < run->dropped.count; i++)
        flag_edges(crossings, run->dropped.items[i].crossing, lost);
    size_t checkpoint_count = run->checkpoints.list.count;
    for (size_t i = 0; i < run->labels.count; i++) {
        const rl_position *label = &run->labels.items[i];
        const int32_t *gates = crossings->list.items[label->crossing].gates;
        RL_TRY(rl_checkpoints_add(&run->checkpoints, gates[0], label->reach[0]));
        RL_TRY(rl_checkpoints_add(&run->checkpoints, gates[1], label->reach[1]));
        if (touches(crossings, (size_t)label->crossing, lost))
            flag_edges(crossings, label->crossing, near);
    }
    for (size_t k = 0; k < crossings->list.count; k++)
        wanted[k] = touches(crossings, k, lost) || touches(crossings, k, near);
    RL_TRY(pack(run, RL_STRICT, wanted, false, outcome));
    run->checkpoints.list.count = checkpoint_count;
    return RL_OK;
}

static rl_status run_round(solver *run, bool exact, bool *is_settled) {
    rl_labelling *best = run->best;
    rl_packing_outcome lenient, found;
    RL_TRY(pack(run, RL_LENIENT, NULL, exact, &lenient));
    run->dropped.count = 0;
    RL_TRY(rl_slide_apart(&run->arena, &run->crossings, &run->labels, &run->dropped,
                          &run->checkpoints));
    found = lenient;
    if (run->dropped.count > 0)
        RL_TRY(mend(run, &found));
    if (found.weight >= best->weight) {
        RL_TRY(rl_crossings_export(&run->crossings, &run->labels, best));
        best->weight = found.weight;
    }
    if (lenient.upper_bound < best->upper_bound - run->unlisted_weight)
        best->upper_bound = lenient.upper_bound + run->unlisted_weight;

    /* A dropped label spoils one part at most, and an open part has a gap of 1 or more. */
    size_t open = lenient.parts - lenient.parts_optimal + run->dropped.count;
    best->parts = lenient.parts > 0 ? lenient.parts : 1;
    if (open > best->parts || run->unlisted_weight > 0)
        open = best->parts;
    if ((rl_weight)open > best->upper_bound - best->weight)
        open = (size_t)(best->upper_bound - best->weight);
    best->parts_optimal = best->parts - open;
    *is_settled = open == 0 || run->dropped.count == 0;
    return rl_budget_poll(run->budget);
}

/* A road with missing crossings counts as fully labelled in the bound. */
static rl_status prepare(solver *run, const rl_graph *graph, double effort) {
    RL_TRY(rl_crossings_list(&run->arena, graph, effort, run->budget, &run->crossings));
    RL_TRY(rl_checkpoints_guess(&run->checkpoints, &run->crossings, run->budget));
    for (size_t e = 0; e < graph->edges.count; e++)
        if (run->crossings.truncated[graph->edges.items[e].road])
            run->unlisted_weight += graph->edges.items[e].weight;
    return rl_crossings_adopt(&run->arena, &run->crossings, run->best, &run->labels);
}

static rl_status run_rounds(solver *run) {
    bool exact = run->settings.solver == RL_SOLVER_EXACT && run->unlisted_weight == 0;
    for (bool is_settled = false; !is_settled;) {
        RL_TRY(run_round(run, exact, &is_settled));
        rl_arena_free(&run->round);
        is_settled |=
            run->budget->timed_out ||
            (exact ? run->claim_count > MOST_CLAIMS
                   : run->candidate_count >= CANDIDATES_FOR_ROUNDS * run->settings.effort);
    }
    return RL_OK;
}

rl_status rl_solve_cyclic(const rl_graph *graph, rl_solve_settings settings, rl_job *job,
                          rl_labelling *labelling) {
    bool exact = settings.solver == RL_SOLVER_EXACT;
    rl_budget budget = {.job = job, .deadline = exact ? rl_deadline(settings.time_limit) : 0};
    labelling->upper_bound = graph->total_weight;
    double effort = fmin(fmax(settings.effort, 1), 16);
    for (bool is_first = true;; is_first = false) {
        solver run = {.settings = settings, .budget = &budget, .best = labelling};
        run.checkpoints.arena = &run.arena;
        rl_status status = prepare(&run, graph, effort);
        if (status == RL_OK && (is_first || !budget.timed_out))
            status = run_rounds(&run);
        rl_arena_free(&run.arena);
        rl_arena_free(&run.round);
        if (status != RL_OK || !exact || run.unlisted_weight == 0 || budget.timed_out ||
            labelling->weight == labelling->upper_bound ||
            4 * (double)run.crossings.edges.count > MOST_LISTED_EDGES ||
            effort > MOST_LISTING_EFFORT)
            return status;
        effort *= 4;
    }
}
