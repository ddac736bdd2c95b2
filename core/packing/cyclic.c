/* Lists label positions, solves their packing problem, and turns the answer into labels. */
#include "core/packing/cyclic.h"

#include <math.h>

#include "core/packing/conflicts.h"

/* The limits for each end of a section, at an effort of 1. */
#define MOST_STEPS 1000
#define MOST_CHAINS 32

/* `exact` raises the limits by this factor until they no longer bind, or until the lists would
 * outgrow this many edges of positions. */
#define GROWTH 4
#define MOST_LISTED_EDGES 5e7

typedef struct attempt {
    rl_arena arena;
    rl_crossings crossings;
    rl_positions positions;
    size_t listed_crossings; /* those after them come from the labelling given */
    int64_t *weights;        /* of each edge */
    double listed_edges;
    bool complete; /* the positions include an optimal labelling */
} attempt;

static rl_status list_positions(attempt *run, const rl_graph *graph, double scale,
                                rl_budget *budget) {
    RL_TRY(rl_crossings_list(&run->arena, graph, (int64_t)(MOST_STEPS * scale), budget,
                             &run->crossings));
    RL_TRY(rl_crossings_place(&run->arena, &run->crossings, (int32_t)(MOST_CHAINS * scale), budget,
                              &run->positions));
    run->listed_crossings = run->crossings.list.count;
    for (size_t i = 0; i < run->positions.count; i++)
        run->listed_edges += run->crossings.list.items[run->positions.items[i].crossing].edge_count;
    run->complete = true;
    for (size_t road = 0; road < graph->label_lengths.count; road++)
        run->complete &= run->crossings.listings[road] == RL_LISTED_ALL;
    RL_TRY(RL_ALLOC(&run->arena, run->weights, graph->edges.count));
    for (size_t e = 0; e < graph->edges.count; e++)
        run->weights[e] = graph->edges.items[e].weight;
    return RL_OK;
}

static rl_status add_label(const rl_crossings *crossings, const rl_position *position,
                           rl_labelling *labelling) {
    const rl_crossing *crossing = &crossings->list.items[position->crossing];
    rl_length offsets[2];
    for (int end = 0; end < 2; end++) {
        const rl_edge *section = rl_gate_section(crossings->graph, crossing->gates[end]);
        rl_length reach = position->reach[end];
        offsets[end] = crossing->gates[end] == section->from ? reach : section->length - reach;
    }
    rl_graph_label label = {.road = rl_gate_section(crossings->graph, crossing->gates[0])->road,
                            .edge_count = (size_t)crossing->edge_count,
                            .head = offsets[0],
                            .tail = offsets[1]};
    return rl_labelling_add(labelling, label, crossings->edges.items + crossing->first_edge);
}

static rl_status improve(attempt *run, rl_packing_settings settings, rl_job *job,
                         rl_labelling *labelling) {
    size_t first_given = run->positions.count;
    for (size_t i = 0; i < labelling->labels.count; i++) {
        rl_position position;
        if (labelling->labels.items[i].edge_count == 1)
            continue;
        RL_TRY(rl_crossings_add_label(&run->arena, &run->crossings, labelling, i, &position));
        RL_TRY(RL_PUSH(&run->arena, run->positions, position));
    }
    bool *chosen;
    RL_TRY(RL_ALLOC(&run->arena, chosen, run->positions.count));
    for (size_t i = first_given; i < run->positions.count; i++)
        chosen[i] = true;

    rl_packing_problem problem;
    rl_packing_outcome outcome;
    RL_TRY(
        rl_conflicts_problem(&run->arena, &run->crossings, &run->positions, run->weights, &problem));
    RL_TRY(rl_packing_solve(&problem, settings, job, chosen, &outcome));
    labelling->labels.count = labelling->edges.count = 0;
    for (size_t i = 0; i < run->positions.count; i++)
        if (chosen[i])
            RL_TRY(add_label(&run->crossings, &run->positions.items[i], labelling));
    labelling->weight = outcome.weight;
    labelling->upper_bound = outcome.upper_bound;
    labelling->parts = outcome.parts;
    labelling->parts_optimal = outcome.parts_optimal;
    return RL_OK;
}

static rl_listing listing_of(const rl_crossings *crossings, int32_t crossing) {
    int32_t gate = crossings->list.items[crossing].gates[0];
    return crossings->listings[rl_gate_section(crossings->graph, gate)->road];
}

/* Bounds a graph whose lists are incomplete, by an easier one. Where positions are missing, a label
 * shrinks to what all positions of its crossing share. Where crossings are missing, the road counts
 * as fully labelled and is in nobody's way. */
static rl_status bound_relaxed(attempt *run, rl_packing_settings settings, rl_job *job,
                               rl_labelling *labelling) {
    const rl_crossings *crossings = &run->crossings;
    const rl_graph *graph = crossings->graph;
    rl_positions relaxed = {0};
    for (size_t i = 0; i < run->positions.count; i++) {
        rl_position position = run->positions.items[i];
        rl_listing listing = listing_of(crossings, position.crossing);
        if ((size_t)position.crossing >= run->listed_crossings || listing == RL_LISTED_SOME)
            continue;
        for (int end = 0; end < 2 && listing == RL_LISTED_CROSSINGS; end++)
            position.reach[end] =
                rl_crossing_least_reach(graph, &crossings->list.items[position.crossing], end);
        if (listing == RL_LISTED_ALL || relaxed.count == 0 ||
            RL_LAST(relaxed).crossing != position.crossing)
            RL_TRY(RL_PUSH(&run->arena, relaxed, position));
    }
    bool *chosen;
    rl_packing_problem problem;
    rl_packing_outcome outcome;
    RL_TRY(RL_ALLOC(&run->arena, chosen, relaxed.count));
    RL_TRY(rl_conflicts_problem(&run->arena, crossings, &relaxed, run->weights, &problem));
    RL_TRY(rl_packing_bound(&problem, settings, job, chosen, &outcome.upper_bound));
    labelling->upper_bound = outcome.upper_bound;
    for (size_t e = 0; e < graph->edges.count; e++)
        if (crossings->listings[graph->edges.items[e].road] == RL_LISTED_SOME)
            labelling->upper_bound += run->weights[e];
    labelling->parts = 1;
    labelling->parts_optimal = labelling->weight == labelling->upper_bound;
    return RL_OK;
}

static rl_status solve_once(attempt *run, const rl_graph *graph, rl_solve_settings settings,
                            double scale, rl_budget *budget, rl_labelling *labelling) {
    RL_TRY(list_positions(run, graph, scale, budget));
    bool is_last = run->complete || run->listed_edges * GROWTH * GROWTH > MOST_LISTED_EDGES;
    rl_packing_settings packing = {settings.effort, settings.solver == RL_SOLVER_EXACT && is_last,
                                   rl_seconds_left(budget->deadline)};
    RL_TRY(improve(run, packing, budget->job, labelling));
    packing.exact = false;
    packing.time_limit = rl_seconds_left(budget->deadline);
    if (!run->complete)
        RL_TRY(bound_relaxed(run, packing, budget->job, labelling));
    run->complete = is_last;
    return rl_budget_poll(budget);
}

rl_status rl_solve_cyclic(const rl_graph *graph, rl_solve_settings settings, rl_job *job,
                          rl_labelling *labelling) {
    bool exact = settings.solver == RL_SOLVER_EXACT;
    rl_budget budget = {.job = job, .deadline = exact ? rl_deadline(settings.time_limit) : 0};
    double scale = fmin(fmax(sqrt(settings.effort), 1), 16);
    for (;;) {
        attempt run = {0};
        rl_status status = solve_once(&run, graph, settings, scale, &budget, labelling);
        rl_arena_free(&run.arena);
        if (status != RL_OK || !exact || run.complete || budget.timed_out ||
            labelling->weight == labelling->upper_bound)
            return status;
        scale *= GROWTH;
    }
}
