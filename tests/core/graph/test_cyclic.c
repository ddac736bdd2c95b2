/* Graphs with cycles, held against exhaustive search in the sliding model. */
#include "core/graph/cyclic/conflicts.h"
#include "core/graph/cyclic/cyclic.h"
#include "core/graph/cyclic/slide.h"
#include "core/graph/verify.h"
#include "tests/core/graph/exhaustive.h"
#include "tests/core/graph/graphs.h"
#include "tests/core/graph/solving.h"
#include "tests/support/test.h"

static rl_graph small_graph(uint64_t seed, rl_length unit) {
    return random_graph(seed, (graph_shape){.sections = 3 + (int)(seed % 9),
                                            .cycles = 1 + (int)(seed % 4),
                                            .longest = 6 + (int)(seed % 7),
                                            .unit = unit,
                                            .has_weights = seed % 2,
                                            .spread = 4});
}

/* Takes the weight off the sections that hold a label alone. False if the graph has a loop. */
static bool meet_preconditions(rl_graph *graph) {
    bool has_loop = false;
    for (size_t e = 0; e < graph->edges.count; e++) {
        rl_edge *edge = &graph->edges.items[e];
        has_loop |= edge->from == edge->to;
        if (edge->length >= rl_edge_label_length(graph, edge)) {
            graph->total_weight -= edge->weight;
            edge->weight = 0;
        }
    }
    return !has_loop;
}

/* One road that runs along all the lines of a square grid. */
static rl_graph mesh_graph(int side, rl_length label_length) {
    rl_graph graph = {0};
    int32_t road = add_road(&graph, label_length), next = side * side;
    uint64_t random = 1;
    for (int32_t i = 0; i < 2 * side * side; i++) {
        int32_t from = i / 2, to = from + (i % 2 ? 1 : side);
        if (to >= side * side || (i % 2 && to % side == 0))
            continue;
        add_junction_edge(&graph, road, from, next, 10);
        int32_t tip = add_section(&graph, road, next, 50 + (int)(200 * rl_test_random(&random)), 1);
        add_junction_edge(&graph, road, tip, to, 10);
        next = graph.vertex_count;
    }
    return graph;
}

static rl_labelling solve_directly(const rl_graph *graph, rl_solve_settings settings) {
    rl_job job = {.threads = 1};
    rl_labelling labelling = {0};
    ck_assert_int_eq(rl_solve_cyclic(graph, settings, &job, &labelling), RL_OK);
    ck_assert_int_eq(rl_verify(graph, &labelling, NULL), RL_OK);
    ck_assert_int_eq(labelling.parts_optimal == labelling.parts,
                     labelling.weight == labelling.upper_bound);
    return labelling;
}

START_TEST(exact_matches_exhaustive_search_in_any_unit) {
    for (uint64_t seed = 0; seed < 1000; seed++) {
        rl_graph graph = small_graph(seed, 1), scaled = small_graph(seed, seed % 3 ? 1 : 1000003);
        rl_weight optimum = exhaustive_optimum(&graph).weight;
        rl_labelling exact = solve_with(&scaled, RL_SOLVER_EXACT);
        ck_assert_msg(exact.weight == optimum && exact.upper_bound == optimum, "seed %d",
                      (int)seed);
        rl_arena_free(&exact.arena);
        rl_graph_free(&graph);
        rl_graph_free(&scaled);
    }
}
END_TEST

/* Solves the problem of some checkpoints exactly. */
static int64_t pack(rl_arena *arena, const rl_crossings *crossings,
                    const rl_checkpoints *checkpoints, rl_strictness strictness,
                    rl_positions *labels) {
    rl_job job = {.threads = 1};
    rl_conflicts conflicts;
    rl_packing_outcome outcome;
    *labels = (rl_positions){0};
    ck_assert_int_eq(
        rl_conflicts_create(arena, crossings, checkpoints, strictness, NULL, labels, &conflicts),
        RL_OK);
    ck_assert_int_eq(rl_packing_solve(&conflicts.problem,
                                      (rl_packing_settings){.effort = 1, .exact = true}, &job,
                                      conflicts.chosen.items, &outcome),
                     RL_OK);
    for (size_t c = 0; c < conflicts.positions.count; c++)
        if (conflicts.chosen.items[c])
            ck_assert_int_eq(RL_PUSH(arena, *labels, conflicts.positions.items[c]), RL_OK);
    return outcome.weight - conflicts.ring_weight;
}

static void assert_valid(const rl_crossings *crossings, const rl_positions *labels,
                         int64_t weight) {
    rl_labelling labelling = {.weight = weight, .upper_bound = weight};
    ck_assert_int_eq(rl_crossings_export(crossings, labels, &labelling), RL_OK);
    ck_assert_int_eq(rl_verify(crossings->graph, &labelling, NULL), RL_OK);
    rl_arena_free(&labelling.arena);
}

/* Gives the number of rounds in which labels did not fit. */
static int refine_from_no_checkpoints(const rl_graph *graph, rl_weight optimum) {
    rl_arena arena = {0};
    rl_job job = {.threads = 1};
    rl_budget budget = {.job = &job};
    rl_crossings crossings;
    rl_checkpoints checkpoints = {.arena = &arena};
    ck_assert_int_eq(rl_crossings_list(&arena, graph, 1, &budget, &crossings), RL_OK);
    for (int misfits = 0;; misfits++) {
        rl_positions labels, dropped = {0};
        int64_t strict = pack(&arena, &crossings, &checkpoints, RL_STRICT, &labels);
        assert_valid(&crossings, &labels, strict);
        ck_assert_int_ge(pack(&arena, &crossings, &checkpoints, RL_LENIENT, &labels), optimum);
        ck_assert_int_eq(rl_slide_apart(&arena, &crossings, &labels, &dropped, &checkpoints),
                         RL_OK);
        if (dropped.count == 0) {
            assert_valid(&crossings, &labels, optimum);
            rl_arena_free(&arena);
            return misfits;
        }
    }
}

START_TEST(checkpoints_are_added_until_the_labels_fit) {
    int misfits = 0;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        rl_graph graph = small_graph(seed, 1);
        if (meet_preconditions(&graph))
            misfits += refine_from_no_checkpoints(&graph, exhaustive_optimum(&graph).weight);
        rl_graph_free(&graph);
    }
    ck_assert_int_gt(misfits, 10);
}
END_TEST

/* Four sections in a ring, 8,000 round. Two labels cover them all if they can be 4,000 long. */
START_TEST(a_ring_holds_two_labels_only_if_they_fit) {
    rl_graph graph = {0};
    int32_t road = add_road(&graph, 4000 + _i), vertex = 0;
    for (int i = 0; i < 4; i++) {
        vertex = add_section(&graph, road, vertex, 1900, 1);
        vertex = add_junction_edge(&graph, road, vertex, i == 3 ? 0 : NEW, 100);
    }
    rl_labelling labelling = solve_directly(&graph, (rl_solve_settings){RL_SOLVER_EXACT, 1, 0});
    ck_assert_int_eq(labelling.weight, _i == 0 ? 4 : 3);
    ck_assert_int_eq(labelling.upper_bound, labelling.weight);
    rl_arena_free(&labelling.arena);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(auto_is_bounded_by_exact_on_a_mesh) {
    rl_graph graph = mesh_graph(4, 280 + 60 * _i);
    rl_labelling quick = solve_directly(&graph, (rl_solve_settings){RL_SOLVER_AUTO, 0, 0});
    rl_labelling exact = solve_directly(&graph, (rl_solve_settings){RL_SOLVER_EXACT, 1, 0});
    ck_assert_int_eq(exact.weight, exact.upper_bound);
    ck_assert_int_le(quick.weight, exact.weight);
    ck_assert_int_ge(quick.upper_bound, exact.weight);
    rl_arena_free(&quick.arena);
    rl_arena_free(&exact.arena);
    rl_graph_free(&graph);
}
END_TEST

/* A label here has billions of paths. */
START_TEST(a_mesh_with_too_many_crossings_is_still_labelled) {
    rl_graph graph = mesh_graph(7, 4500);
    rl_solve_settings settings = {_i ? RL_SOLVER_EXACT : RL_SOLVER_AUTO, 0, 0.1};
    rl_labelling labelling = solve_directly(&graph, settings);
    ck_assert_int_gt(labelling.weight, 0);
    ck_assert_int_eq(labelling.upper_bound, graph.total_weight);
    rl_arena_free(&labelling.arena);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    rl_graph graph = mesh_graph(3, 340);
    for (long successes = 0; rl_test_can_fail_allocations(); successes += 1 + successes / 100) {
        rl_job job = {.threads = 1};
        rl_labelling labelling = {0};
        rl_test_fail_allocation(successes);
        rl_status status =
            rl_solve_cyclic(&graph, (rl_solve_settings){RL_SOLVER_AUTO, 0, 0}, &job, &labelling);
        bool failed = rl_test_allocation_failed();
        rl_test_fail_allocation(-1);
        ck_assert_int_eq(status, failed ? RL_ERROR_MEMORY : RL_OK);
        rl_arena_free(&labelling.arena);
        if (!failed)
            break;
    }
    rl_graph_free(&graph);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, exact_matches_exhaustive_search_in_any_unit);
    tcase_add_test(tests, checkpoints_are_added_until_the_labels_fit);
    tcase_add_loop_test(tests, a_ring_holds_two_labels_only_if_they_fit, 0, 2);
    tcase_add_loop_test(tests, auto_is_bounded_by_exact_on_a_mesh, 0, 4);
    tcase_add_loop_test(tests, a_mesh_with_too_many_crossings_is_still_labelled, 0, 2);
    tcase_add_test(tests, failed_allocations_are_reported);
}
