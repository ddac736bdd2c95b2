/* What rl_solve promises of every solver: bounds on graphs with cycles, tidy labels, and clean
 * failures. */
#include "tests/core/graph/exhaustive.h"
#include "tests/core/graph/graphs.h"
#include "tests/core/graph/solving.h"
#include "tests/support/test.h"

#include "core/graph/reduce.h"
#include "core/graph/tidy.h"
#include "core/graph/verify.h"

START_TEST(the_optimum_lies_between_result_and_bound) {
    int short_of_best = 0;
    for (int seed = 0; seed < 600; seed++) {
        graph_shape shape = {3 + seed % 6, 1 + seed % 4, 7 + seed % 5, 1, seed % 2, 2 + seed % 3};
        rl_graph graph = random_graph(seed, shape);
        rl_weight best = exhaustive_optimum(&graph).weight;
        rl_labelling labelling = solve_with(&graph, (rl_solver)_i);
        ck_assert_msg(labelling.weight <= best && best <= labelling.upper_bound, "seed %d", seed);
        ck_assert_int_ge(labelling.weight, solved_score(&graph, RL_SOLVER_TREE).weight);
        ck_assert((labelling.parts_optimal == labelling.parts) ==
                  (labelling.weight == labelling.upper_bound));
        short_of_best += labelling.weight < labelling.upper_bound;
        rl_arena_free(&labelling.arena);
        rl_graph_free(&graph);
    }
    /* The graphs are hard enough to tell the solvers apart. */
    ck_assert((short_of_best > 0) == (_i == RL_SOLVER_TREE || _i == RL_SOLVER_TREE_BASIC));
}
END_TEST

START_TEST(a_long_section_separates_its_ends) {
    /* A ring through one junction, with a short spur to label. */
    rl_graph graph = {0};
    add_road(&graph, 10);
    int32_t end = add_section(&graph, 0, add_junction_edge(&graph, 0, NEW, NEW, 1), 17 + _i, 1);
    add_junction_edge(&graph, 0, end, 0, 1);
    add_section(&graph, 0, add_junction_edge(&graph, 0, 0, NEW, 1), 2, 1);
    rl_reduction reduction = {0};
    ck_assert_int_eq(rl_reduce(&graph, &reduction, NULL), RL_OK);
    ck_assert_int_eq(reduction.certain_weight, 1);
    ck_assert_int_eq(reduction.trees.count, _i);
    ck_assert_int_eq(reduction.cyclic.count, 1 - _i);
    rl_reduction_free(&reduction);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(roads_with_nothing_to_decide_leave_no_part) {
    rl_graph graph = path_graph(5, _i ? 20 : 1, 20); /* all sections long, or the road too short */
    rl_labelling labelling = solve_with(&graph, RL_SOLVER_TREE);
    ck_assert_uint_eq(labelling.parts, 0);
    ck_assert_int_eq(labelling.upper_bound, _i ? 5 : 0);
    ck_assert_uint_eq(labelling.edges.count, _i ? 5 : 0);
    rl_arena_free(&labelling.arena);
    rl_graph_free(&graph);
}
END_TEST

/* How far a label slides, with its head and tail moving in the given directions. */
static int room_of(const rl_graph *graph, rl_labelling *labelling, size_t i, int head, int tail) {
    rl_graph_label *label = &labelling->labels.items[i];
    rl_graph_label before = *label;
    int room = -1;
    for (; rl_verify(graph, labelling, NULL) == RL_OK; room++) {
        label->head += head;
        label->tail += tail;
    }
    *label = before;
    return room;
}

static bool adds_weight(const rl_graph *graph, const rl_labelling *labelling, size_t left_out) {
    rl_labelling others = {0};
    rl_status status = RL_OK;
    for (size_t i = 0; status == RL_OK && i < labelling->labels.count; i++)
        if (i != left_out)
            status =
                rl_labelling_add(&others, labelling->labels.items[i], rl_label_edges(labelling, i));
    ck_assert_int_eq(status, RL_OK);
    bool adds = score_of(graph, &others).weight < labelling->weight;
    rl_arena_free(&others.arena);
    return adds;
}

START_TEST(every_label_is_needed_and_centred) {
    for (int seed = 0; seed < 40; seed++) {
        rl_graph graph = random_graph(seed, (graph_shape){30, seed % 6, 12, 8, seed % 2, 3});
        rl_labelling labelling = solve_with(&graph, (rl_solver)_i);
        for (size_t i = 0; i < labelling.labels.count; i++) {
            ck_assert(adds_weight(&graph, &labelling, i));
            for (int tail = -1; tail <= 1; tail += 2) {
                int difference = room_of(&graph, &labelling, i, 1, tail) -
                                 room_of(&graph, &labelling, i, -1, -tail);
                ck_assert_msg(difference >= -1 && difference <= 1, "seed %d, label %zu", seed, i);
            }
        }
        rl_arena_free(&labelling.arena);
        rl_graph_free(&graph);
    }
}
END_TEST

START_TEST(tidying_takes_a_label_off_a_junction_that_it_need_not_cross) {
    rl_graph graph = path_graph(2, 10, 6);
    rl_labelling rough = {0};
    rl_labelling tidy = {0};
    rl_graph_label across = {.edge_count = 4, .head = 8, .tail = 2};
    ck_assert_int_eq(rl_labelling_add(&rough, across, (int32_t[]){0, 1, 2, 3}), RL_OK);
    ck_assert_int_eq(rl_tidy(&graph, &rough, &tidy), RL_OK);
    assert_same_score(score_of(&graph, &tidy), (rl_score){2, 0}, 0);
    ck_assert_int_eq(tidy.labels.items[0].head, 2);
    ck_assert_int_eq(tidy.labels.items[1].tail, 8);
    rl_arena_free(&rough.arena);
    rl_arena_free(&tidy.arena);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(a_failed_allocation_is_reported) {
    rl_graph graph = random_graph(3, (graph_shape){30, 5, 12, 1, true, 4});
    rl_weight weight = solved_score(&graph, (rl_solver)_i).weight;
    for (long successes = 0; rl_test_can_fail_allocations(); successes++) {
        rl_job job = {.threads = 1};
        rl_labelling labelling = {0};
        rl_test_fail_allocation(successes);
        rl_status status = rl_solve(&graph, (rl_solve_settings){_i, 1, 0}, &job, &labelling);
        rl_test_fail_allocation(-1);
        rl_arena_free(&labelling.arena);
        ck_assert_int_eq(status, rl_test_allocation_failed() ? RL_ERROR_MEMORY : RL_OK);
        if (status == RL_OK) {
            ck_assert_int_eq(labelling.weight, weight);
            break;
        }
    }
    rl_graph_free(&graph);
}
END_TEST

static int cancel_at_fifth_call(double done, const char *stage, void *calls) {
    (void)done;
    (void)stage;
    return ++*(int *)calls < 5;
}

START_TEST(one_large_tree_can_be_cancelled) {
    rl_graph graph = path_graph(20000, 3, 8);
    int calls = 0;
    rl_job job = {.threads = 1, .progress = cancel_at_fifth_call, .progress_user = &calls};
    rl_labelling labelling = {0};
    ck_assert_int_eq(rl_solve(&graph, (rl_solve_settings){_i, 1, 0}, &job, &labelling),
                     RL_CANCELLED);
    ck_assert_int_eq(calls, 5);
    rl_arena_free(&labelling.arena);
    rl_graph_free(&graph);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, the_optimum_lies_between_result_and_bound, 0, 4);
    tcase_add_loop_test(tests, a_long_section_separates_its_ends, 0, 2);
    tcase_add_loop_test(tests, roads_with_nothing_to_decide_leave_no_part, 0, 2);
    tcase_add_loop_test(tests, every_label_is_needed_and_centred, 0, 4);
    tcase_add_test(tests, tidying_takes_a_label_off_a_junction_that_it_need_not_cross);
    tcase_add_loop_test(tests, a_failed_allocation_is_reported, 0, 4);
    tcase_add_loop_test(tests, one_large_tree_can_be_cancelled, 0, 4);
}
