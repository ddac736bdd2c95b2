/* Labels follow what text can follow, and read upright. */
#include "tests/core/placement/sketch.h"

#define MAIN "Main Street Four" /* 8 em */

START_TEST(no_label_wraps_a_corner) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 6, 0, 6, 6);
    ck_assert_int_eq(sketch_place(s)->labels, 0);
    ck_assert_int_eq(sketch_sections(s, MAIN, "too_curved"), 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_label_stays_straight_up_to_a_corner) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 8.1, 0, 8.1, 6);
    ck_assert_int_eq(sketch_place(s)->labels, 1);
    ck_assert_double_lt(sketch_sweep(sketch_label(s, MAIN, 0)), 0.1);
    sketch_free(s);
}
END_TEST

START_TEST(no_label_wraps_a_hairpin) {
    const double radii[] = {0.3, 1, 2, 3.2};
    for (size_t i = 0; i < RL_COUNT_OF(radii); i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, -2, -radii[i], 0, -radii[i]);
        sketch_arc(s, MAIN, (rl_point){0, 0}, radii[i], -90, 90);
        ROAD(s, MAIN, 0, radii[i], -2, radii[i]);
        ck_assert_int_eq(sketch_place(s)->labels, 0);
        sketch_free(s);
    }
}
END_TEST

START_TEST(jitter_is_smoothed) {
    sketch *s = sketch_create(_i);
    double xy[2 * 40];
    uint64_t seed = 7;
    for (size_t i = 0; i < 40; i++) {
        xy[2 * i] = 0.35 * (double)i;
        xy[2 * i + 1] = (i % 2 ? 0.12 : -0.12) * rl_test_random(&seed);
    }
    sketch_line(s, MAIN, xy, 40);
    ck_assert_int_eq(sketch_place(s)->identified, 1);
    ck_assert_double_lt(sketch_sweep(sketch_label(s, MAIN, 0)), 4);
    sketch_free(s);
}
END_TEST

START_TEST(a_straight_stretch_is_preferred) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 14, 0, 16, 1, 18, 0, 20, 1, 22, 0, 24, 1, 26, 0, 28, 1);
    sketch_place(s);
    ck_assert_double_lt(sketch_sweep(sketch_label(s, MAIN, 0)), 2);
    sketch_free(s);
}
END_TEST

START_TEST(max_angle_decides_whether_a_bend_is_passed) {
    const char *const limits[] = {"10", "30"};
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        sketch_option(s, "max-angle", limits[i]);
        ROAD(s, MAIN, -5, 0, 0, 0, 4, 3);
        ck_assert_int_eq(sketch_place(s)->labels, i);
        sketch_free(s);
    }
}
END_TEST

START_TEST(each_label_of_a_u_reads_upright) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 30, 0, 30, 12, 0, 12);
    ROAD(s, "Cut", 32, 6, 28, 6);
    sketch_place(s);
    ck_assert_int_eq(sketch_count(s, MAIN), 2);
    for (int i = 0; i < 2; i++) {
        const rl_label *label = sketch_label(s, MAIN, i);
        const double *last = label->xy + 2 * (label->point_count - 1);
        bool vertical = fabs(last[0] - label->xy[0]) < 1;
        ck_assert(vertical ? last[1] > label->xy[1] : last[0] > label->xy[0]);
    }
    sketch_free(s);
}
END_TEST

START_TEST(a_nearly_vertical_street_reads_one_way) {
    sketch *s = sketch_create(0);
    sketch_option(s, "repeat", "60");
    ROAD(s, MAIN, 0, 0, -0.5, 21, -1.5 - _i * 0.5, 42);
    ck_assert_int_eq(sketch_place(s)->labels, 2);
    for (int i = 0; i < 2; i++) {
        const rl_label *label = sketch_label(s, MAIN, i);
        ck_assert(sketch_point(s, label, 0).y > sketch_point(s, label, 1).y);
    }
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_nearly_vertical_street_reads_one_way, 0, 2);
    tcase_add_loop_test(tests, no_label_wraps_a_corner, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_stays_straight_up_to_a_corner, 0, ROTATIONS);
    tcase_add_loop_test(tests, no_label_wraps_a_hairpin, 0, ROTATIONS);
    tcase_add_loop_test(tests, jitter_is_smoothed, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_straight_stretch_is_preferred, 0, ROTATIONS);
    tcase_add_loop_test(tests, max_angle_decides_whether_a_bend_is_passed, 0, ROTATIONS);
    tcase_add_loop_test(tests, each_label_of_a_u_reads_upright, 0, ROTATIONS);
}
