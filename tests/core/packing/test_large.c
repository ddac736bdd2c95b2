/* Problems large enough to be reduced in blocks, and solved apart for weight and for cost. */
#include "core/base/threads.h"
#include "core/packing/kernel.h"
#include "tests/core/packing/problems.h"
#include "tests/support/test.h"

enum {
    SIDE = 60
};

typedef struct {
    test_problem test;
    rl_packing_outcome outcome;
    int64_t cost, count;
} solved;

static solved solve(int threads, bool apart) {
    solved done = {.test = grid_with_substitutes(1, SIDE)};
    rl_packing_problem *problem = &done.test.problem;
    bool *counted = NULL;
    int64_t *ones = NULL;
    ck_assert_int_eq(RL_ALLOC(&done.test.arena, counted, problem->target_count), RL_OK);
    ck_assert_int_eq(RL_ALLOC(&done.test.arena, ones, problem->target_count), RL_OK);
    for (int32_t t = 0; t < problem->target_count; t++)
        ones[t] = counted[t] = t % 3 != 0;
    problem->counted = counted;
    rl_job job = {.threads = 1};
    rl_job_use_threads(&job, threads);
    rl_packing_settings settings = {.effort = 0.5, .has_costly_substitutes = apart};
    ck_assert_int_eq(rl_packing_solve(problem, settings, &job, done.test.chosen, &done.outcome),
                     RL_OK);
    ck_assert_int_eq(packing_weight(problem, done.test.chosen), done.outcome.weight);
    done.cost = packing_cost(problem, done.test.chosen);
    problem->weights = ones;
    done.count = packing_weight(problem, done.test.chosen);
    return done;
}

START_TEST(weight_and_cost_apart_do_as_well_as_together) {
    solved together = solve(1, false), apart = solve(1, true);
    ck_assert_int_ge(apart.outcome.weight, together.outcome.weight * 999 / 1000);
    ck_assert_int_le(apart.cost, together.cost * 103 / 100);
    ck_assert_int_ge(apart.outcome.upper_bound, together.outcome.weight);
    ck_assert_int_le(apart.outcome.upper_bound, together.outcome.upper_bound * 101 / 100);
    ck_assert_int_ge(apart.outcome.count_bound, together.count);
    ck_assert_int_le(apart.outcome.count_bound, together.outcome.count_bound * 101 / 100);
    ck_assert_uint_eq(apart.outcome.parts, together.outcome.parts);
    rl_arena_free(&together.test.arena);
    rl_arena_free(&apart.test.arena);
}
END_TEST

START_TEST(the_work_for_cost_finds_what_local_search_cannot) {
    test_problem test = trade_problem(3000);
    rl_packing_settings settings = {.effort = 1, .has_costly_substitutes = true};
    rl_packing_outcome outcome;
    ck_assert_int_eq(
        rl_packing_solve(&test.problem, settings, &(rl_job){.threads = 1}, test.chosen, &outcome),
        RL_OK);
    ck_assert_int_eq(packing_weight(&test.problem, test.chosen), test.problem.target_count);
    ck_assert_int_eq(packing_cost(&test.problem, test.chosen), 3000 * 30 + 100);
    rl_arena_free(&test.arena);
}
END_TEST

START_TEST(threads_do_not_change_the_result) {
    solved one = solve(1, true), four = solve(4, true);
    ck_assert_mem_eq(one.test.chosen, four.test.chosen, (size_t)one.test.problem.candidate_count);
    ck_assert_int_eq(one.outcome.upper_bound, four.outcome.upper_bound);
    ck_assert_int_eq(one.outcome.count_bound, four.outcome.count_bound);
    rl_arena_free(&one.test.arena);
    rl_arena_free(&four.test.arena);
}
END_TEST

/* Two candidates, each with a target of its own, and very many resources that both claim. */
START_TEST(of_equal_resources_in_different_blocks_one_stays) {
    enum {
        COPIES = 5000
    };
    static int32_t claims[2 * COPIES];
    for (int32_t i = 0; i < 2 * COPIES; i++)
        claims[i] = i % COPIES;
    rl_packing_problem problem = {.candidate_count = 2,
                                  .resource_count = COPIES,
                                  .target_count = 2,
                                  .claim_start = (int32_t[]){0, COPIES, 2 * COPIES},
                                  .claims = claims,
                                  .cover_start = (int32_t[]){0, 1, 2},
                                  .covers = (int32_t[]){0, 1},
                                  .costs = (int32_t[]){1, 1},
                                  .weights = (int64_t[]){1, 1}};
    rl_job job = {.threads = 1};
    rl_job_use_threads(&job, 1 + _i);
    rl_budget budget = {.job = &job, .has_threads = true};
    rl_kernel kernel = {0};
    rl_instance whole;
    ck_assert_int_eq(rl_instance_wrap(&kernel.arena, &problem, NULL, &whole), RL_OK);
    ck_assert_int_eq(rl_mask_create(&kernel.arena, &whole, &kernel.mask), RL_OK);
    ck_assert_int_eq(rl_kernel_create(&kernel.mask, &budget, &kernel), RL_OK);
    ck_assert_int_eq(kernel.instance.resource_count, 1);
    ck_assert_int_eq(kernel.instance.resource_origins[0], COPIES - 1);
    rl_arena_free(&kernel.arena);
}
END_TEST

/* List i holds the items i % ITEMS and (i + 1) % ITEMS; the last item is in none. */
START_TEST(lists_are_inverted_alike_on_any_number_of_threads) {
    enum {
        LISTS = 40000,
        ITEMS = 100
    };
    static int32_t start[LISTS + 1], items[2 * LISTS];
    for (int32_t i = 0; i < 2 * LISTS; i++) {
        items[i] = (i / 2 + i % 2) % ITEMS;
        start[i / 2 + 1] = i + 1;
    }
    rl_job job = {.threads = 1};
    rl_job_use_threads(&job, _i);
    rl_budget budget = {.job = &job, .has_threads = true};
    rl_arena arena = {0};
    rl_lists inverse;
    ck_assert_int_eq(
        rl_lists_invert(&arena, (rl_lists){start, items}, LISTS, ITEMS + 1, &budget, &inverse),
        RL_OK);
    for (int32_t item = 0; item < ITEMS; item++) {
        int32_t before = -1;
        bool is_right = rl_list_size(inverse, item) == 2 * LISTS / ITEMS;
        RL_EACH (list, inverse, item) {
            is_right &= *list > before && (*list % ITEMS == item || (*list + 1) % ITEMS == item);
            before = *list;
        }
        ck_assert(is_right);
    }
    ck_assert_int_eq(rl_list_size(inverse, ITEMS), 0);
    rl_arena_free(&arena);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, weight_and_cost_apart_do_as_well_as_together);
    tcase_add_test(tests, the_work_for_cost_finds_what_local_search_cannot);
    tcase_add_test(tests, threads_do_not_change_the_result);
    tcase_add_loop_test(tests, of_equal_resources_in_different_blocks_one_stays, 0, 2);
    tcase_add_loop_test(tests, lists_are_inverted_alike_on_any_number_of_threads, 1, 7);
}
