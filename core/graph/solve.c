/* Reduces a graph, gives each kind of part to its solver, and tidies and verifies the result. */
#include "core/graph/solve.h"

#include "core/graph/cyclic/cyclic.h"
#include "core/graph/reduce.h"
#include "core/graph/spanning_forest.h"
#include "core/graph/tidy.h"
#include "core/graph/tree/forest.h"
#include "core/graph/tree/score.h"
#include "core/graph/verify.h"

typedef struct solving {
    rl_solve_settings settings;
    rl_tree_solver tree_solver;
    rl_job *job;
    double stage_from, stage_to; /* the caller's */

    rl_arena scratch;
    rl_reduction reduction;
    rl_graph relaxed;
    rl_labelling of_relaxed;
    rl_labelling trees;          /* of reduction.trees */
    rl_labelling cyclic, second; /* of reduction.cyclic */
    rl_labelling rough;          /* of the whole graph */
} solving;

/* Gives the next step its share of the caller's stage. */
static rl_status enter_step(solving *s, double from, double to) {
    double size = s->stage_to - s->stage_from;
    return rl_job_stage(s->job, s->job->stage, s->stage_from + from * size,
                        s->stage_from + to * size);
}

/* Gives the score of each part, and sets the weight of the labelling. */
static rl_status score_parts(solving *s, const rl_parts *parts, rl_labelling *labelling,
                             rl_score **scores) {
    bool *counted = NULL;
    RL_TRY(RL_ALLOC(&s->scratch, *scores, parts->count));
    RL_TRY(RL_ALLOC(&s->scratch, counted, parts->graph.edges.count));
    labelling->weight = 0;
    for (size_t i = 0; i < labelling->labels.count; i++) {
        const int32_t *edges = rl_label_edges(labelling, i);
        rl_score *score = &(*scores)[parts->origins.items[edges[0]].part];
        for (size_t k = 0; k < labelling->labels.items[i].edge_count; k++) {
            const rl_edge *edge = &parts->graph.edges.items[edges[k]];
            rl_weight gained = counted[edges[k]] ? 0 : edge->weight;
            counted[edges[k]] = true;
            *score = rl_score_plus(*score, (rl_score){gained, k > 0 && edge->is_section});
            labelling->weight += gained;
        }
    }
    return RL_OK;
}

static rl_status solve_trees(solving *s) {
    const rl_parts *parts = &s->reduction.trees;
    rl_score *scores = NULL;
    RL_TRY(rl_forest_solve(&parts->graph, NULL, s->tree_solver, s->job, &s->trees));
    RL_TRY(score_parts(s, parts, &s->trees, &scores));
    s->trees.upper_bound = s->trees.weight;
    s->trees.parts = s->trees.parts_optimal = (size_t)parts->count;
    return rl_parts_lift(parts, &s->trees, &s->rough);
}

/* Labels a spanning forest of the cyclic parts that holds the labels found so far. */
static rl_status solve_spanning_forest(solving *s, rl_labelling *labelling, rl_score **scores) {
    const rl_parts *parts = &s->reduction.cyclic;
    bool *kept = NULL;
    RL_TRY(rl_spanning_forest(&s->scratch, &parts->graph, &s->cyclic, &kept));
    RL_TRY(rl_forest_solve(&parts->graph, kept, s->tree_solver, s->job, labelling));
    return score_parts(s, parts, labelling, scores);
}

/* Bounds each cyclic part by a second forest, in which some roads no longer meet, and takes that
 * bound if it is no worse than the one known. */
static rl_status bound_by_relaxed_forest(solving *s) {
    const rl_parts *parts = &s->reduction.cyclic;
    bool *kept = NULL;
    rl_score *found = NULL;
    rl_score *bounds = NULL;
    RL_TRY(rl_relaxed_forest(&s->scratch, &parts->graph, &s->relaxed, &kept, s->job->error));
    RL_TRY(rl_forest_solve(&s->relaxed, kept, rl_tree_solve_fast, s->job, &s->of_relaxed));
    RL_TRY(score_parts(s, parts, &s->of_relaxed, &bounds));
    RL_TRY(score_parts(s, parts, &s->cyclic, &found));
    for (size_t e = 0; e < parts->graph.edges.count; e++)
        if (!kept[e])
            bounds[parts->origins.items[e].part].weight += parts->graph.edges.items[e].weight;
    rl_weight bound = 0;
    size_t optimal = 0;
    for (int32_t part = 0; part < parts->count; part++) {
        bound += bounds[part].weight;
        optimal += bounds[part].weight == found[part].weight;
    }
    if (bound <= s->cyclic.upper_bound) {
        s->cyclic.upper_bound = bound;
        s->cyclic.parts = (size_t)parts->count;
        s->cyclic.parts_optimal = optimal;
    }
    return RL_OK;
}

/* Solves a spanning forest that holds the cyclic solver's labels, since the tree solver minimises
 * the junctions crossed. Each part takes the better of the two labellings: a forest cannot hold a
 * closed ring of labels, so the second may be worse. */
static rl_status lift_with_fewer_crossings(solving *s) {
    const rl_parts *parts = &s->reduction.cyclic;
    rl_score *before = NULL;
    rl_score *after = NULL;
    RL_TRY(score_parts(s, parts, &s->cyclic, &before));
    RL_TRY(solve_spanning_forest(s, &s->second, &after));
    for (int is_second = 0; is_second < 2; is_second++) {
        rl_labelling *labelling = is_second ? &s->second : &s->cyclic;
        size_t count = 0;
        for (size_t i = 0; i < labelling->labels.count; i++) {
            int32_t part = parts->origins.items[rl_label_edges(labelling, i)[0]].part;
            if (rl_score_beats(after[part], before[part]) == is_second)
                labelling->labels.items[count++] = labelling->labels.items[i];
        }
        labelling->labels.count = count;
        RL_TRY(rl_parts_lift(parts, labelling, &s->rough));
    }
    return RL_OK;
}

static rl_status solve_cyclic_parts(solving *s) {
    const rl_parts *parts = &s->reduction.cyclic;
    rl_score *scores = NULL;
    RL_TRY(enter_step(s, 0.05, 0.1));
    RL_TRY(solve_spanning_forest(s, &s->cyclic, &scores));
    s->cyclic.upper_bound = parts->graph.total_weight;
    s->cyclic.parts = (size_t)parts->count;
    RL_TRY(enter_step(s, 0.1, 0.95));
    if (s->settings.solver == RL_SOLVER_TREE || s->settings.solver == RL_SOLVER_TREE_BASIC) {
        RL_TRY(bound_by_relaxed_forest(s));
        return rl_parts_lift(parts, &s->cyclic, &s->rough);
    }
    RL_TRY(rl_solve_cyclic(&parts->graph, s->settings, s->job, &s->cyclic));
    RL_TRY(enter_step(s, 0.95, 1));
    /* A wide gap means that the cyclic solver ran out of work or time. */
    if (s->cyclic.upper_bound - s->cyclic.weight > s->cyclic.weight / 50)
        RL_TRY(bound_by_relaxed_forest(s));
    return lift_with_fewer_crossings(s);
}

static rl_status solve(solving *s, const rl_graph *graph, rl_labelling *labelling) {
    RL_TRY(rl_reduce(graph, &s->reduction, s->job->error));
    bool has_cycles = s->reduction.cyclic.count > 0;
    RL_TRY(enter_step(s, 0, has_cycles ? 0.05 : 1));
    RL_TRY(solve_trees(s));
    if (has_cycles)
        RL_TRY(solve_cyclic_parts(s));
    labelling->upper_bound =
        s->reduction.certain_weight + s->trees.upper_bound + s->cyclic.upper_bound;
    rl_reduction_free(&s->reduction);
    RL_TRY(rl_tidy(graph, &s->rough, labelling));
    labelling->parts = s->trees.parts + s->cyclic.parts;
    labelling->parts_optimal = labelling->weight == labelling->upper_bound
                                   ? labelling->parts
                                   : s->trees.parts_optimal + s->cyclic.parts_optimal;
    return rl_verify(graph, labelling, s->job->error);
}

rl_status rl_solve(const rl_graph *graph, rl_solve_settings settings, rl_job *job,
                   rl_labelling *labelling) {
    bool basic = settings.solver == RL_SOLVER_TREE_BASIC;
    solving s = {.settings = settings,
                 .tree_solver = basic ? rl_tree_solve_basic : rl_tree_solve_fast,
                 .job = job,
                 .stage_from = job->stage_from,
                 .stage_to = job->stage_to};
    rl_status status = solve(&s, graph, labelling);
    job->stage_from = s.stage_from;
    job->stage_to = s.stage_to;
    rl_arena_free(&s.scratch);
    rl_reduction_free(&s.reduction);
    rl_graph_free(&s.relaxed);
    rl_arena_free(&s.of_relaxed.arena);
    rl_arena_free(&s.trees.arena);
    rl_arena_free(&s.cyclic.arena);
    rl_arena_free(&s.second.arena);
    rl_arena_free(&s.rough.arena);
    return status;
}
