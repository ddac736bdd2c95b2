/* The options and attributes with which a map maker steers the result. */
#include <string.h>

#include "tests/core/placement/sketch.h"

#define MAIN "Main Street Four" /* 8 em */
#define SIDE "Side Street Five"
#define EM_PER_MM (72 / 25.4 / 8)

START_TEST(a_long_section_is_labelled_again) {
    const struct {
        const char *repeat;
        int labels;
    } cases[] = {{NULL, 4}, {"0", 1}, {"50", 12}, {"500", 1}};
    for (size_t i = 0; i < RL_COUNT_OF(cases); i++) {
        sketch *s = sketch_create(_i);
        sketch_option(s, "repeat", cases[i].repeat);
        ROAD(s, MAIN, 0, 0, 600 * EM_PER_MM, 0);
        ROAD(s, MAIN, 0, 1, 600 * EM_PER_MM, 1);
        ck_assert_int_eq(sketch_place(s)->labels, cases[i].labels);
        for (int k = 1; k < cases[i].labels; k++) {
            double apart = sketch_box(s, sketch_label(s, MAIN, k)).west -
                           sketch_box(s, sketch_label(s, MAIN, k - 1)).west;
            ck_assert_double_eq_tol(fabs(apart) / EM_PER_MM, 600.0 / cases[i].labels, 5);
        }
        sketch_free(s);
    }
}
END_TEST

START_TEST(sizes_come_from_the_field_then_the_class_then_the_option) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "class-font-sizes", "primary=10, residential=7");
    ROAD(s, "Plain", 0, 0, 30, 0);
    s->attributes[RL_ATTRIBUTE_CLASS] = "Primary";
    s->attributes[RL_ATTRIBUTE_FONT_SIZE] = _i % 2 ? "NaN" : "";
    ROAD(s, "Classed", 0, 5, 30, 5);
    s->attributes[RL_ATTRIBUTE_FONT_SIZE] = _i % 2 ? "12.5" : "12,5";
    ROAD(s, "Sized", 0, 10, 30, 10);
    sketch_place(s);
    ck_assert_double_eq(sketch_label(s, "Plain", 0)->font_size, 8);
    ck_assert_double_eq(sketch_label(s, "Classed", 0)->font_size, 10);
    ck_assert_double_eq(sketch_label(s, "Sized", 0)->font_size, 12.5);
    ck_assert_int_eq(sketch_label(s, "Sized", 0)->id, 2);
    sketch_free(s);
}
END_TEST

START_TEST(a_street_changes_size_only_for_a_stretch_that_holds_a_label) {
    sketch *s = sketch_create(_i);
    const char *const sizes[] = {"10", "6", "10", "7"};
    const double ends[] = {0, 15, 16, 30, 60};
    for (size_t i = 0; i < RL_COUNT_OF(sizes); i++) {
        s->attributes[RL_ATTRIBUTE_FONT_SIZE] = sizes[i];
        ROAD(s, MAIN, ends[i], 0, ends[i + 1], 0);
    }
    ROAD(s, SIDE, 30, 0, 30, 20);
    sketch_place(s);
    ck_assert_int_eq(sketch_count(s, MAIN), 2);
    for (int i = 0; i < 2; i++) {
        const rl_label *label = sketch_label(s, MAIN, i);
        ck_assert_double_eq(label->font_size, sketch_box(s, label).west < 25 ? 10 : 7);
    }
    sketch_free(s);
}
END_TEST

START_TEST(labels_keep_clear_of_obstacles) {
    const char *const obstacles[] = {
        "POINT (10 0.4)", "LINESTRING (10 -5, 10 5)", "POLYGON ((-9 -9, 10 -9, 10 9, -9 9, -9 -9))",
        "GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOINT (4 0, 10 0))",
        "POLYGON ((-9 -9, 40 -9, 40 9, -9 9, -9 -9), (10 -2, 30 -2, 30 2, 10 2, 10 -2))"};
    for (size_t i = 0; i < RL_COUNT_OF(obstacles); i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 2, 0, 20, 0);
        sketch_obstacle(s, obstacles[i]);
        sketch_place(s);
        ck_assert_double_gt(sketch_box(s, sketch_label(s, MAIN, 0)).west, 10.2);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_road_inside_an_obstacle_says_so) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 20, 0);
    ROAD(s, SIDE, 0, 11, 20, 11);
    sketch_obstacle(s, "POLYGON ((-9 -9, 40 -9, 40 9, -9 9, -9 -9))");
    sketch_place(s);
    ck_assert_int_eq(sketch_sections(s, MAIN, "obstacle"), 1);
    ck_assert_int_eq(sketch_sections(s, SIDE, ""), 1);
    sketch_free(s);
}
END_TEST

START_TEST(each_scale_has_its_own_labels_and_summary) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "scale", "2500,5000,10000,5000");
    ROAD(s, MAIN, 0, 0, 10, 0);
    ROAD(s, SIDE, 0, 10, 5, 10);
    sketch_place(s);
    for (size_t i = 0; i < 3; i++)
        ck_assert_int_eq(rl_result_summary(s->result, i)->labels, 2 - i);
    ck_assert_ptr_null(rl_result_summary(s->result, 3));
    ck_assert_double_eq(sketch_label(s, MAIN, 1)->scale, 5000);
    sketch_free(s);
}
END_TEST

START_TEST(a_scale_at_which_nothing_fits_gets_advice_that_works) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "scale", "100000");
    ROAD(s, MAIN, 0, 0, 14, 0);
    ck_assert_int_eq(sketch_place(s)->labels, 0);
    ck_assert_ptr_nonnull(strstr(s->notice.message, "try --scale 5000"));
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_long_section_is_labelled_again, 0, ROTATIONS);
    tcase_add_loop_test(tests, sizes_come_from_the_field_then_the_class_then_the_option, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, a_street_changes_size_only_for_a_stretch_that_holds_a_label, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, labels_keep_clear_of_obstacles, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_road_inside_an_obstacle_says_so, 0, ROTATIONS);
    tcase_add_loop_test(tests, each_scale_has_its_own_labels_and_summary, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_scale_at_which_nothing_fits_gets_advice_that_works, 0, ROTATIONS);
}
