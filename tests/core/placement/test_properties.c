/* What must hold on any network. sketch_place asserts that the labels have no fault. */
#include "tests/core/placement/old_town.h"
#include "tests/core/placement/random_town.h"

enum {
    FIRST_OLD_TOWN = 1000 /* lower seeds give random towns */
};

static sketch *labelled(int seed, const char *option, const char *value, bool backwards) {
    sketch *s = sketch_create(seed % ROTATIONS);
    sketch_option(s, option, value);
    if (seed >= FIRST_OLD_TOWN)
        draw_old_town(s, (uint64_t)seed);
    else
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

/* Without repeats, each label that identifies sections has one that no other label identifies. */
START_TEST(no_name_has_more_labels_than_identified_sections) {
    sketch *s = sketch_create(_i % ROTATIONS);
    sketch_option(s, "solver", "tree");
    sketch_option(s, "repeat", "0");
    draw_random_town(s, (uint64_t)_i, 8, false);
    sketch_place(s);
    const rl_label *label = NULL;
    for (size_t i = 0; (label = rl_result_label(s->result, i)); i++) {
        int identifying = 0;
        for (int k = 0; k < sketch_count(s, label->name); k++)
            identifying += sketch_label(s, label->name, k)->sections > 0;
        ck_assert_int_le(identifying, sketch_sections(s, label->name, ""));
    }
    sketch_free(s);
}
END_TEST

START_TEST(any_limit_on_bends_is_kept) {
    const char *const limits[] = {"5", "15", "45", "90"};
    sketch_free(labelled(_i, "max-angle", limits[_i % 4], false));
}
END_TEST

/* How much of the section lies within `reach` em of a label of its street, in em. */
static double length_beside_labels(const sketch *s, const rl_section *section, double reach) {
    const rl_label line = {.xy = section->xy};
    double length = 0;
    for (size_t i = 1; i < section->point_count; i++) {
        rl_point from = sketch_point(s, &line, i - 1);
        rl_point to = sketch_point(s, &line, i);
        int steps = 1 + (int)(rl_distance(from, to) / 0.1);
        for (int step = 0; step < steps; step++)
            if (sketch_distance(s, section->name, rl_between(from, to, (step + 0.5) / steps)) <
                reach)
                length += rl_distance(from, to) / steps;
    }
    return length;
}

START_TEST(the_sections_said_to_be_identified_are_those_under_labels) {
    sketch *s = labelled(_i, "fit", _i % 2 ? "all" : "none", false);
    const rl_section *section = NULL;
    int64_t identified = 0;
    for (size_t i = 0; (section = rl_result_section(s->result, i)); i++) {
        identified += section->identified;
        if (section->identified)
            ck_assert_double_gt(length_beside_labels(s, section, 1.5), 0.5);
        else /* 0.5 em at each junction, and less than 0.5 em beyond */
            ck_assert_double_lt(length_beside_labels(s, section, 0.1), 2.4);
    }
    ck_assert_int_eq(identified, rl_result_summary(s->result, 0)->identified);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, the_sections_said_to_be_identified_are_those_under_labels,
                        FIRST_OLD_TOWN, FIRST_OLD_TOWN + 20);
    tcase_add_loop_test(tests, the_tree_solvers_do_no_better_than_auto, FIRST_OLD_TOWN + 20,
                        FIRST_OLD_TOWN + 26);
    tcase_add_loop_test(tests, fallbacks_only_add, FIRST_OLD_TOWN + 30, FIRST_OLD_TOWN + 36);
    tcase_add_loop_test(tests, feature_order_and_direction_do_not_matter, 0, 60);
    tcase_add_loop_test(tests, the_tree_solvers_do_no_better_than_auto, 100, 140);
    tcase_add_loop_test(tests, fallbacks_only_add, 200, 220);
    tcase_add_loop_test(tests, no_name_has_more_labels_than_identified_sections, 400, 460);
    tcase_add_loop_test(tests, any_limit_on_bends_is_kept, 300, 340);
}
