/* What packing.h promises, held against exhaustive search. */
#include <string.h>

#include "tests/core/packing/problems.h"
#include "tests/support/test.h"

static rl_packing_outcome solve(test_problem *test, rl_packing_settings settings) {
    rl_job job = {.threads = 1};
    rl_packing_outcome outcome;
    ck_assert_int_eq(rl_packing_solve(&test->problem, settings, &job, test->chosen, &outcome),
                     RL_OK);
    ck_assert_int_eq(packing_weight(&test->problem, test->chosen), outcome.weight);
    ck_assert_int_le(outcome.weight, outcome.upper_bound);
    ck_assert_int_eq(outcome.parts_optimal == outcome.parts, outcome.weight == outcome.upper_bound);
    return outcome;
}

static int64_t bound(const test_problem *test, double effort) {
    rl_job job = {.threads = 1};
    int64_t upper_bound = -1;
    ck_assert_int_eq(rl_packing_bound(&test->problem, (rl_packing_settings){.effort = effort}, &job,
                                      test->chosen, &upper_bound),
                     RL_OK);
    return upper_bound;
}

START_TEST(exact_finds_and_proves_the_optimum) {
    for (uint64_t seed = 0; seed < 600; seed++) {
        test_problem test = random_problem(seed, (int)(seed % 37));
        rl_packing_outcome outcome =
            solve(&test, (rl_packing_settings){.effort = 0, .exact = true});
        ck_assert_int_eq(outcome.weight, exhaustive_weight(&test.problem));
        ck_assert_int_eq(outcome.upper_bound, outcome.weight);
        rl_arena_free(&test.arena);
    }
}
END_TEST

START_TEST(bounds_are_true_at_any_effort) {
    for (uint64_t seed = 0; seed < 300; seed++) {
        test_problem test = random_problem(seed, (int)(seed % 37));
        double effort = (double)(seed % 3) * 0.5;
        int64_t optimum = exhaustive_weight(&test.problem);
        ck_assert_int_ge(bound(&test, effort), optimum);
        ck_assert_int_ge(solve(&test, (rl_packing_settings){.effort = effort}).upper_bound,
                         optimum);
        ck_assert_int_ge(bound(&test, effort), optimum);
        rl_arena_free(&test.arena);
    }
}
END_TEST

START_TEST(the_count_bound_is_true_and_mostly_tight) {
    int tight = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        test_problem test = random_problem(seed, (int)(seed % 31));
        bool counted[64];
        int64_t ones[64];
        for (int t = 0; t < 64; t++)
            ones[t] = counted[t] = t % 3 != 0;
        test.problem.counted = counted;
        int64_t count_bound = solve(&test, (rl_packing_settings){.effort = 1}).count_bound;
        test.problem.weights = ones;
        int64_t most = exhaustive_weight(&test.problem);
        ck_assert_int_ge(count_bound, most);
        tight += count_bound == most;
        rl_arena_free(&test.arena);
    }
    ck_assert_int_ge(tight, 200);
}
END_TEST

/* Whether flipping these candidates gives a packing that is cheaper and no lighter. */
static bool saves_cost(test_problem *test, int32_t a, int32_t b, int32_t added) {
    const rl_packing_problem *problem = &test->problem;
    bool other[64];
    memcpy(other, test->chosen, (size_t)problem->candidate_count * sizeof *other);
    other[a] = other[b] = false;
    other[added] |= added != a;
    return packing_cost(problem, other) < packing_cost(problem, test->chosen) &&
           packing_weight(problem, other) >= packing_weight(problem, test->chosen);
}

START_TEST(no_one_or_two_can_be_replaced_by_a_cheaper_one) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        test_problem test = random_problem(seed, (int)(seed % 50));
        solve(&test, (rl_packing_settings){.effort = 0});
        int32_t count = test.problem.candidate_count;
        bool saves = false;
        for (int32_t a = 0; a < count; a++)
            for (int32_t b = a; b < count && test.chosen[a]; b++)
                for (int32_t added = 0; added < count && test.chosen[b]; added++)
                    saves |= saves_cost(&test, a, b, added);
        ck_assert_msg(!saves, "seed %d", (int)seed);
        rl_arena_free(&test.arena);
    }
}
END_TEST

START_TEST(a_good_start_is_never_made_worse) {
    test_problem test = grid_problem(1, 16, 1);
    int64_t weight = solve(&test, (rl_packing_settings){.effort = 2}).weight;
    int64_t cost = packing_cost(&test.problem, test.chosen);
    int64_t again = solve(&test, (rl_packing_settings){.effort = 0}).weight;
    ck_assert(again > weight ||
              (again == weight && packing_cost(&test.problem, test.chosen) <= cost));
    rl_arena_free(&test.arena);
}
END_TEST

START_TEST(effort_closes_the_gap_on_a_hard_grid) {
    test_problem test = grid_problem(2, 24, 1);
    rl_packing_outcome quick = solve(&test, (rl_packing_settings){.effort = 0.25});
    rl_packing_outcome slow = solve(&test, (rl_packing_settings){.effort = 4});
    ck_assert_int_le(quick.upper_bound, quick.weight + quick.weight / 20);
    ck_assert_int_le(slow.upper_bound, slow.weight + slow.weight / 100);
    rl_arena_free(&test.arena);
}
END_TEST

/* Twelve sections in a row, any three of which one label covers. The start has six labels. */
START_TEST(a_road_gets_the_fewest_labels) {
    int32_t claim_start[11] = {0}, cover_start[11], covers[30], costs[10];
    int64_t weights[12];
    bool chosen[10] = {true, false, true, false, true, false, true, false, true, true};
    for (int i = 0; i < 30; i++) {
        covers[i] = i / 3 + i % 3;
        cover_start[i % 11] = i % 11 * 3;
        costs[i % 10] = 1000;
        weights[i % 12] = 1000;
    }
    test_problem test = {.problem = {.candidate_count = 10,
                                     .target_count = 12,
                                     .claim_start = claim_start,
                                     .cover_start = cover_start,
                                     .covers = covers,
                                     .costs = costs,
                                     .weights = weights},
                         .chosen = chosen};
    ck_assert_int_eq(solve(&test, (rl_packing_settings){.effort = 1}).weight, 12000);
    ck_assert_int_eq(packing_cost(&test.problem, chosen), 4000);
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    for (long successes = 0; rl_test_can_fail_allocations(); successes += 1 + successes / 40) {
        test_problem test = grid_problem(3, 7, 1);
        bool counted[2 * 7 * 8] = {true, true, true};
        test.problem.counted = counted;
        rl_job job = {.threads = 1};
        rl_packing_outcome outcome;
        rl_test_fail_allocation(successes);
        rl_status status = rl_packing_solve(&test.problem, (rl_packing_settings){.exact = true},
                                            &job, test.chosen, &outcome);
        bool failed = rl_test_allocation_failed();
        rl_test_fail_allocation(-1);
        ck_assert_int_eq(status, failed ? RL_ERROR_MEMORY : RL_OK);
        ck_assert_int_ge(packing_weight(&test.problem, test.chosen), 0);
        rl_arena_free(&test.arena);
        if (!failed)
            break;
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, exact_finds_and_proves_the_optimum);
    tcase_add_test(tests, bounds_are_true_at_any_effort);
    tcase_add_test(tests, the_count_bound_is_true_and_mostly_tight);
    tcase_add_test(tests, no_one_or_two_can_be_replaced_by_a_cheaper_one);
    tcase_add_test(tests, a_good_start_is_never_made_worse);
    tcase_add_test(tests, effort_closes_the_gap_on_a_hard_grid);
    tcase_add_test(tests, a_road_gets_the_fewest_labels);
    tcase_add_test(tests, failed_allocations_are_reported);
}
