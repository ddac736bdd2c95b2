/* What must hold on any network. sketch_place asserts that the labels have no fault. */
#include "tests/core/placement/random_town.h"

static sketch *labelled(int seed, const char *option, const char *value, bool backwards) {
    sketch *s = sketch_create(seed % ROTATIONS);
    sketch_option(s, option, value);
    draw_random_town(s, (uint64_t)seed, 10 + seed % 30, backwards);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_gt(summary->labels, 0);
    ck_assert_int_le(summary->identified, summary->upper_bound);
    ck_assert_int_le(summary->upper_bound, summary->sections);
    return s;
}

/* What the solver maximises, if no section is long enough for a repeat. */
static int64_t worth(const sketch *s) {
    const rl_summary *summary = rl_result_summary(s->result, 0);
    return summary->identified + 3 * summary->streets_named;
}

START_TEST(feature_order_and_direction_do_not_matter) {
    sketch *forwards = labelled(_i, "fit", _i % 2 ? "all" : "none", false);
    sketch *backwards = labelled(_i, "fit", _i % 2 ? "all" : "none", true);
    ck_assert(sketch_same_labels(forwards, backwards));
    sketch_free(forwards);
    sketch_free(backwards);
}
END_TEST

START_TEST(the_tree_solvers_do_no_better_than_auto) {
    sketch *automatic = labelled(_i, "solver", "auto", false);
    sketch *tree = labelled(_i, "solver", _i % 2 ? "tree" : "tree-basic", false);
    ck_assert_int_le(worth(tree), worth(automatic));
    ck_assert_int_le(rl_result_summary(tree->result, 0)->identified,
                     rl_result_summary(automatic->result, 0)->upper_bound);
    sketch_free(automatic);
    sketch_free(tree);
}
END_TEST

START_TEST(fallbacks_only_add) {
    sketch *plain = labelled(_i, "fit", "none", false);
    sketch *fitted = labelled(_i, "fit", "all", false);
    ck_assert_int_ge(worth(fitted), worth(plain));
    sketch_free(plain);
    sketch_free(fitted);
}
END_TEST

START_TEST(any_limit_on_bends_is_kept) {
    const char *const limits[] = {"5", "15", "45", "90"};
    sketch_free(labelled(_i, "max-angle", limits[_i % 4], false));
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, feature_order_and_direction_do_not_matter, 0, 60);
    tcase_add_loop_test(tests, the_tree_solvers_do_no_better_than_auto, 100, 140);
    tcase_add_loop_test(tests, fallbacks_only_add, 200, 220);
    tcase_add_loop_test(tests, any_limit_on_bends_is_kept, 300, 340);
}
