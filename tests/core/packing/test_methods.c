/* The search and the cuts on their own. Through rl_packing_solve, a small problem seldom gets as
 * far as them. */
#include "core/packing/bound.h"
#include "core/packing/branch.h"
#include "core/packing/cuts.h"
#include "core/packing/kernel.h"
#include "tests/core/packing/problems.h"
#include "tests/support/test.h"

/* The relaxation of a problem's kernel. */
typedef struct bench {
    test_problem test;
    rl_job job;
    rl_budget budget;
    rl_kernel kernel;
    rl_instance root;
    rl_lp lp;
    bool chosen[256]; /* of the kernel */
} bench;

static bool set_up(bench *work, test_problem test) {
    *work = (bench){.test = test, .job.threads = 1, .budget.job = &work->job};
    rl_instance whole;
    rl_mask mask;
    ck_assert_int_eq(rl_instance_wrap(&work->test.arena, &work->test.problem, NULL, &whole), RL_OK);
    ck_assert_int_eq(rl_mask_create(&work->test.arena, &whole, &mask), RL_OK);
    ck_assert_int_eq(rl_kernel_create(&mask, &work->budget, &work->kernel), RL_OK);
    work->root = rl_instance_root(&work->kernel.instance);
    if (work->root.candidate_count == 0)
        return false;
    ck_assert_int_eq(rl_lp_create(&work->root, NULL, &work->lp), RL_OK);
    return true;
}

static void tear_down(bench *work) {
    rl_lp_free(&work->lp);
    rl_arena_free(&work->kernel.arena);
    rl_arena_free(&work->test.arena);
}

static int64_t chosen_weight(bench *work) {
    for (int32_t c = 0; c < work->root.candidate_count; c++)
        work->test.chosen[work->kernel.instance.candidate_origins[c]] = work->chosen[c];
    return packing_weight(&work->test.problem, work->test.chosen);
}

/* With _i = 1 the search is stopped early. */
START_TEST(branching_finds_the_optimum_or_bounds_it) {
    int stopped = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        bench work;
        if (set_up(&work, random_problem(seed, 16 + (int)(seed % 25)))) {
            int64_t optimum = exhaustive_weight(&work.test.problem), weight = 0, bound = INT64_MAX;
            int64_t limit = _i ? work.budget.spent + 100 * (int64_t)seed : INT64_MAX;
            ck_assert_int_eq(rl_branch(&work.lp, &work.budget, limit, work.chosen, &weight, &bound),
                             RL_OK);
            ck_assert_int_eq(chosen_weight(&work), weight);
            ck_assert_int_ge(bound, optimum);
            stopped += bound > weight;
        }
        tear_down(&work);
    }
    ck_assert_int_eq(stopped > 0, _i);
}
END_TEST

static void check_cuts(const bool *chosen, void *data) {
    const rl_lp *lp = data;
    const rl_cuts *cuts = &lp->cuts;
    for (size_t k = 0; k < cuts->capacities.count; k++) {
        int load = 0;
        for (int32_t i = cuts->member_start.items[k]; i < cuts->member_start.items[k + 1]; i++)
            load += chosen[cuts->members.items[i]];
        for (int32_t i = cuts->target_start.items[k]; i < cuts->target_start.items[k + 1]; i++) {
            int covers = 0;
            RL_EACH (candidate, lp->instance->coverers, cuts->targets.items[i])
                covers += chosen[*candidate];
            load -= covers > 1 ? covers - 1 : 0;
        }
        if (load > cuts->capacities.items[k])
            ck_abort_msg("a packing breaks cut %zu", k);
    }
}

static int64_t settled_bound(bench *work) {
    rl_bound bound;
    for (int i = 0; i < 10; i++)
        ck_assert_int_eq(rl_lp_iterate(&work->lp, 10, &work->budget), RL_OK);
    ck_assert_int_eq(rl_bound_compute(&work->lp, &work->budget, NULL, &bound), RL_OK);
    return bound.weight;
}

START_TEST(cuts_hold_for_every_packing_and_lower_the_bound) {
    int loose = 0, lowered = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        bench work;
        if (set_up(&work, random_problem(seed, 16 + (int)(seed % 19)))) {
            const rl_instance *instance = &work.root;
            rl_packing_problem kernel = {.candidate_count = instance->candidate_count,
                                         .claim_start = instance->claims.start,
                                         .claims = instance->claims.items};
            int64_t optimum = exhaustive_weight(&work.test.problem);
            int64_t first = settled_bound(&work), last = first;
            for (uint32_t round = 0; round < 4; round++) {
                ck_assert_int_eq(rl_cuts_renew(&work.lp, round, &work.budget), RL_OK);
                visit_packings(&kernel, check_cuts, &work.lp);
                last = settled_bound(&work);
                ck_assert_int_ge(last, optimum);
            }
            loose += seed % 4 != 3 && first > optimum;
            lowered += seed % 4 != 3 && last < first;
        }
        tear_down(&work);
    }
    ck_assert_int_gt(lowered, 10);
    ck_assert_int_gt(lowered, loose / 2);
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    for (long successes = 0; rl_test_can_fail_allocations(); successes += 1 + successes / 100) {
        bench work;
        ck_assert(set_up(&work, random_problem(5, 50)));
        settled_bound(&work);
        int64_t weight = 0, bound = INT64_MAX;
        rl_test_fail_allocation(successes);
        rl_status status = rl_cuts_renew(&work.lp, 0, &work.budget);
        if (status == RL_OK)
            status = rl_branch(&work.lp, &work.budget, INT64_MAX, work.chosen, &weight, &bound);
        bool failed = rl_test_allocation_failed();
        rl_test_fail_allocation(-1);
        ck_assert_int_eq(status, failed ? RL_ERROR_MEMORY : RL_OK);
        tear_down(&work);
        if (!failed)
            break;
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, branching_finds_the_optimum_or_bounds_it, 0, 2);
    tcase_add_test(tests, cuts_hold_for_every_packing_and_lower_the_bound);
    tcase_add_test(tests, failed_allocations_are_reported);
}
