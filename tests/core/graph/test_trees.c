/* The two tree solvers: against exhaustive search, against each other, and at extreme shapes. */
#include "tests/core/graph/exhaustive.h"
#include "tests/core/graph/graphs.h"
#include "tests/core/graph/solving.h"
#include "tests/support/test.h"

#include <string.h>

/* With and without the reductions. */
static void assert_tree_solvers_reach(const rl_graph *graph, rl_score best, uint64_t seed) {
    assert_same_score(bare_score(graph, rl_tree_solve_fast), best, seed);
    assert_same_score(bare_score(graph, rl_tree_solve_basic), best, seed);
    assert_same_score(solved_score(graph, RL_SOLVER_TREE), best, seed);
    assert_same_score(solved_score(graph, RL_SOLVER_TREE_BASIC), best, seed);
}

START_TEST(both_match_exhaustive_search) {
    for (int seed = 0; seed < 1500; seed++) {
        /* With a unit of 2 the search also tries the positions halfway between any others. */
        graph_shape shape = {.sections = 2 + seed % 7,
                             .longest = 6 + seed % 5,
                             .unit = seed % 7 < 5 ? 2 : 1,
                             .has_weights = seed % 2,
                             .spread = 1 + seed % 3};
        rl_graph graph = random_graph(seed, shape);
        assert_tree_solvers_reach(&graph, exhaustive_optimum(&graph), seed);
        rl_graph_free(&graph);
    }
}
END_TEST

START_TEST(fast_matches_basic_on_larger_trees) {
    for (int seed = 0; seed < 600; seed++) {
        graph_shape shape = {.sections = 20 + seed % 130,
                             .longest = 9 + seed % 61,
                             .unit = 1,
                             .has_weights = seed % 2,
                             .spread = 1 + seed % 7};
        rl_graph graph = random_graph(seed, shape);
        assert_tree_solvers_reach(&graph, bare_score(&graph, rl_tree_solve_basic), seed);
        rl_graph_free(&graph);
    }
}
END_TEST

START_TEST(every_solver_proves_a_forest_optimal) {
    rl_graph graph = random_graph(1, (graph_shape){400, 0, 14, 1, true, 4});
    rl_labelling labelling = solve_with(&graph, (rl_solver)_i);
    assert_same_score(score_of(&graph, &labelling), bare_score(&graph, rl_tree_solve_basic), 1);
    ck_assert_int_eq(labelling.upper_bound, labelling.weight);
    ck_assert_uint_gt(labelling.parts, 1);
    ck_assert_uint_eq(labelling.parts_optimal, labelling.parts);
    rl_arena_free(&labelling.arena);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(weight_decides_who_gets_a_junction) {
    rl_graph graph = {0};
    for (int32_t road = 0; road < 2; road++) {
        add_road(&graph, 6);
        for (int arm = 0; arm < 2; arm++) {
            int32_t start = add_junction_edge(&graph, road, 0, NEW, 1);
            add_section(&graph, road, start, 3, road == _i ? 9 * arm : 4);
        }
    }
    assert_tree_solvers_reach(&graph, (rl_score){9, 1}, 0);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(a_junction_may_have_any_degree) {
    /* Each arm is longer than the one before, and only the two longest make a label. */
    int arms = _i ? 100000 : 300;
    rl_graph graph = {0};
    add_road(&graph, 2 * (rl_length)arms + 1);
    for (int i = 1; i <= arms; i++)
        add_section(&graph, 0, add_junction_edge(&graph, 0, 0, NEW, 1), i, i);
    rl_score best = {2 * arms - 1, 1};
    assert_same_score(solved_score(&graph, _i ? RL_SOLVER_TREE : RL_SOLVER_TREE_BASIC), best, 0);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(a_tree_may_be_a_million_edges_deep) {
    /* A label takes two sections whole, or reaches across one to touch two others. */
    rl_graph graph = path_graph(333336, 3, 8);
    assert_same_score(solved_score(&graph, RL_SOLVER_TREE), (rl_score){333336, 333336 / 2}, 0);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(a_label_may_span_a_hundred_thousand_edges) {
    rl_graph graph = path_graph(100000, 1, 3 * 50000 - 2);
    assert_same_score(solved_score(&graph, RL_SOLVER_TREE), (rl_score){100000, 99998}, 0);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(depth_does_not_overflow) {
    rl_graph graph = path_graph(20000, RL_MAX_LABEL_LENGTH / 2 - 1, RL_MAX_LABEL_LENGTH);
    assert_same_score(solved_score(&graph, RL_SOLVER_TREE), (rl_score){20000, 10000}, 0);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(long_chains_are_rebuilt) {
    rl_graph graph = broom_graph(60);
    rl_score best = {broom_weight(60), bare_score(&graph, rl_tree_solve_basic).junctions};
    assert_tree_solvers_reach(&graph, best, 0);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(only_basic_refuses_a_huge_subdivision_tree) {
    rl_graph graph = broom_graph(1600);
    rl_error error = {""};
    rl_job job = {.threads = 1, .error = &error};
    rl_labelling labelling = {0};
    rl_solve_settings settings = {RL_SOLVER_TREE_BASIC, 1, 0};
    ck_assert_int_eq(rl_solve(&graph, settings, &job, &labelling), RL_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(error.message, "up to 2000000 vertices"));
    ck_assert_int_eq(solved_score(&graph, RL_SOLVER_TREE).weight, broom_weight(1600));
    rl_arena_free(&labelling.arena);
    rl_graph_free(&graph);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, both_match_exhaustive_search);
    tcase_add_test(tests, fast_matches_basic_on_larger_trees);
    tcase_add_loop_test(tests, every_solver_proves_a_forest_optimal, 0, 4);
    tcase_add_loop_test(tests, weight_decides_who_gets_a_junction, 0, 2);
    tcase_add_loop_test(tests, a_junction_may_have_any_degree, 0, 2);
    tcase_add_test(tests, a_tree_may_be_a_million_edges_deep);
    tcase_add_test(tests, a_label_may_span_a_hundred_thousand_edges);
    tcase_add_test(tests, depth_does_not_overflow);
    tcase_add_test(tests, long_chains_are_rebuilt);
    tcase_add_test(tests, only_basic_refuses_a_huge_subdivision_tree);
}
