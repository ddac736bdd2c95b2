/* Threads, progress, cancelling and the time limit. */
#include "core/base/threads.h"
#include "tests/core/packing/problems.h"
#include "tests/support/test.h"

START_TEST(threads_do_not_change_the_result) {
    test_problem tests[2];
    rl_packing_outcome outcomes[2];
    for (int i = 0; i < 2; i++) {
        rl_job job = {.threads = 1};
        rl_job_use_threads(&job, i == 0 ? 1 : 4);
        tests[i] = grid_problem(1, 9, 12);
        ck_assert_int_eq(rl_packing_solve(&tests[i].problem, (rl_packing_settings){.effort = 0.2},
                                          &job, tests[i].chosen, &outcomes[i]),
                         RL_OK);
    }
    ck_assert_uint_ge(outcomes[0].parts, 12);
    ck_assert_int_eq(outcomes[0].upper_bound, outcomes[1].upper_bound);
    ck_assert_mem_eq(tests[0].chosen, tests[1].chosen, (size_t)tests[0].problem.candidate_count);
    rl_arena_free(&tests[0].arena);
    rl_arena_free(&tests[1].arena);
}
END_TEST

START_TEST(a_time_limit_gives_a_packing_and_a_bound) {
    test_problem test = grid_problem(1, 60, 1);
    rl_job job = {.threads = 1};
    rl_packing_outcome outcome;
    rl_packing_settings settings = {.effort = 1, .exact = true, .time_limit = _i ? 0.2 : 1e-9};
    ck_assert_int_eq(rl_packing_solve(&test.problem, settings, &job, test.chosen, &outcome), RL_OK);
    ck_assert_int_eq(packing_weight(&test.problem, test.chosen), outcome.weight);
    ck_assert_int_gt(outcome.weight, outcome.upper_bound / 2);
    ck_assert_int_lt(outcome.weight, outcome.upper_bound);
    ck_assert_uint_lt(outcome.parts_optimal, outcome.parts);
    rl_arena_free(&test.arena);
}
END_TEST

typedef struct watcher {
    double done;
    int rises;
} watcher;

static int stop_after_ten_rises(double done, const char *stage, void *user) {
    (void)stage;
    watcher *watch = user;
    watch->rises += done > watch->done;
    watch->done = done;
    return watch->rises < 10;
}

/* One connected grid, which `exact` would not finish. */
START_TEST(progress_moves_within_a_part_and_can_cancel) {
    test_problem test = grid_problem(1, 60, 1);
    watcher watch = {0};
    rl_job job = {.threads = 1, .progress = stop_after_ten_rises, .progress_user = &watch};
    rl_job_use_threads(&job, 1 + _i);
    ck_assert_int_eq(rl_job_stage(&job, "solve", 0.25, 0.5), RL_OK);
    rl_packing_outcome outcome;
    ck_assert_int_eq(rl_packing_solve(&test.problem,
                                      (rl_packing_settings){.effort = 1, .exact = true}, &job,
                                      test.chosen, &outcome),
                     RL_CANCELLED);
    ck_assert(watch.done > 0.25 && watch.done < 0.5);
    ck_assert(job.stage_from == 0.25 && job.stage_to == 0.5);
    rl_arena_free(&test.arena);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, threads_do_not_change_the_result);
    tcase_add_loop_test(tests, a_time_limit_gives_a_packing_and_a_bound, 0, 2);
    tcase_add_loop_test(tests, progress_moves_within_a_part_and_can_cancel, 0, 2);
}
