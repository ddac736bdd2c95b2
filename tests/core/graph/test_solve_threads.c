/* The labelling does not depend on the number of threads. */
#include "tests/core/graph/graphs.h"
#include "tests/core/graph/solving.h"
#include "tests/support/test.h"

#include "core/base/threads.h"

START_TEST(threads_change_nothing) {
    rl_graph graph = random_graph(5, (graph_shape){12000, 200, 14, 4, true, 6});
    rl_labelling alone = solve_with(&graph, (rl_solver)_i);
    rl_job job = {.threads = 1};
    rl_job_use_threads(&job, 4);
    rl_labelling shared = {0};
    ck_assert_int_eq(rl_solve(&graph, (rl_solve_settings){_i, 1, 0}, &job, &shared), RL_OK);
    ck_assert_uint_eq(shared.labels.count, alone.labels.count);
    ck_assert_uint_eq(shared.edges.count, alone.edges.count);
    ck_assert_mem_eq(shared.edges.items, alone.edges.items, alone.edges.count * sizeof(int32_t));
    for (size_t i = 0; i < alone.labels.count; i++)
        ck_assert_int_eq(shared.labels.items[i].head, alone.labels.items[i].head);
    rl_arena_free(&alone.arena);
    rl_arena_free(&shared.arena);
    rl_graph_free(&graph);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, threads_change_nothing, RL_SOLVER_AUTO, RL_SOLVER_TREE + 1);
}
