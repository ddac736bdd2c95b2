/* The summary's upper bound holds, and says something, with every solver and fallback. */
#include <string.h>

#include "tests/core/placement/old_town.h"
#include "tests/core/placement/random_town.h"

#define MAIN "Main Street Four" /* 8 em */
#define SIDE "Side Street Five"

static const char *const SOLVERS[] = {"auto", "tree", "tree-basic"};

static sketch *with_solver(int rotation, const char *solver, const char *fit) {
    sketch *s = sketch_create(rotation % ROTATIONS);
    sketch_option(s, "solver", solver);
    sketch_option(s, "fit", fit);
    sketch_option(s, "language", "en");
    return s;
}

/* The sections that a label could identify if it had the map to itself. */
static int64_t reachable(const sketch *s) {
    int64_t count = 0;
    const rl_section *section = NULL;
    for (size_t i = 0; (section = rl_result_section(s->result, i)); i++)
        count += section->identified || strcmp(section->reason, "crowded") == 0;
    return count;
}

/* Every combination of a solver, a fit and a kind of town comes up once in 12 seeds. */
START_TEST(it_lies_between_the_result_and_the_sections_within_reach) {
    sketch *s = with_solver(_i / 12, SOLVERS[_i % 3], _i % 2 ? "all" : "none");
    if (_i % 4 < 2)
        draw_old_town(s, (uint64_t)_i);
    else
        draw_random_town(s, (uint64_t)_i, 30, false);
    ck_assert_int_eq(sketch_try(s), RL_OK);
    const rl_summary *summary = rl_result_summary(s->result, 0);
    ck_assert_int_le(summary->identified, summary->upper_bound);
    ck_assert_int_le(summary->upper_bound, reachable(s));
    sketch_free(s);
}
END_TEST

START_TEST(it_holds_with_labels_off_the_road) {
    sketch *s = with_solver(_i, "auto", "all");
    sketch_option(s, "every-street", "yes");
    if (_i % 4 == 0)
        draw_old_town(s, (uint64_t)_i);
    else
        draw_random_town(s, (uint64_t)_i, 4 + _i % 13, false);
    ck_assert_int_eq(sketch_try(s), RL_OK);
    const rl_summary *summary = rl_result_summary(s->result, 0);
    ck_assert_int_le(summary->identified, summary->upper_bound);
    ck_assert_int_le(summary->upper_bound, summary->sections);
    sketch_free(s);
}
END_TEST

/* Here a label slides to a place that was no candidate, and reaches one section more from there. */
START_TEST(it_holds_for_what_sliding_gains) {
    sketch *s = with_solver(5, "auto", "none");
    draw_random_town(s, 8340, 7, false);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_le(summary->identified, summary->upper_bound);
    sketch_free(s);
}
END_TEST

/* A bound that only repeated the result would fail here, since the tree solvers fall short. */
START_TEST(that_of_a_tree_solver_is_near_what_auto_reaches) {
    int64_t identified[2] = {0};
    int64_t bounds[2] = {0};
    int64_t within_reach = 0;
    for (int seed = 0; seed < 8; seed++) {
        for (int solver = 0; solver < 2; solver++) {
            sketch *s = with_solver(seed, SOLVERS[solver], _i ? "all" : "none");
            draw_old_town(s, (uint64_t)seed);
            const rl_summary *summary = sketch_place(s);
            identified[solver] += summary->identified;
            bounds[solver] += summary->upper_bound;
            within_reach += solver == 0 ? reachable(s) : 0;
            sketch_free(s);
        }
    }
    ck_assert_int_lt(identified[1], identified[0]);
    for (int solver = 0; solver < 2; solver++) {
        ck_assert_int_ge(bounds[solver], identified[0]);
        ck_assert_double_le((double)bounds[solver], 1.02 * (double)identified[0]);
        ck_assert_int_lt(bounds[solver], within_reach);
    }
}
END_TEST

/* Each name is longer than the arms of its cross, so one of the two can pass the junction. */
START_TEST(it_is_exact_on_separate_crosses) {
    sketch *s = with_solver(_i, SOLVERS[_i % 3], "none");
    for (int i = 0; i < 5; i++) {
        ROAD(s, MAIN, 40 * i - 5, 0, 40 * i + 5, 0);
        ROAD(s, SIDE, 40 * i, -5, 40 * i, 5);
    }
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->sections, 20);
    ck_assert_int_eq(summary->identified, 10);
    ck_assert_int_eq(summary->upper_bound, 10);
    sketch_free(s);
}
END_TEST

/* Three roads that cross in pairs. Half a label on each would identify more than one whole. */
START_TEST(it_is_exact_on_a_triangle) {
    sketch *s = with_solver(_i, "auto", "none");
    ROAD(s, MAIN, -4.2, 0, 4.2, 0);
    ROAD(s, SIDE, -3.1, -1.9, 1.1, 5.37);
    ROAD(s, "Back Street Nine", 3.1, -1.9, -1.1, 5.37);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->sections, 9);
    ck_assert_int_eq(summary->identified, 3);
    ck_assert_int_eq(summary->upper_bound, 3);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, it_lies_between_the_result_and_the_sections_within_reach, 0, 120);
    tcase_add_loop_test(tests, it_holds_with_labels_off_the_road, 0, 40);
    tcase_add_test(tests, it_holds_for_what_sliding_gains);
    tcase_add_loop_test(tests, that_of_a_tree_solver_is_near_what_auto_reaches, 0, 2);
    tcase_add_loop_test(tests, it_is_exact_on_separate_crosses, 0, ROTATIONS);
    tcase_add_loop_test(tests, it_is_exact_on_a_triangle, 0, ROTATIONS);
}
