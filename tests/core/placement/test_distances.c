/* Each distance that docs/placement.md states, from just inside (i = 0) and just outside. */
#include "tests/core/placement/sketch.h"

#define MAIN "Main Street Four" /* 8 em */
#define SIDE "Side Street Five"

START_TEST(lines_of_one_name_are_one_street_only_if_they_are_near) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 0, 0, 10, 0);
        ROAD(s, MAIN, 0, i ? 20 : 3.9, 10, i ? 20 : 3.9);
        ck_assert_int_eq(sketch_place(s)->streets, 1 + i);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_very_short_section_belongs_to_its_junctions) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, -20, 0, 20, 0);
        sketch_side_street(s, 0);
        sketch_side_street(s, i ? 1.55 : 1.45);
        sketch_place(s);
        ck_assert_int_eq(sketch_sections(s, MAIN, ""), 2 + i);
        sketch_free(s);
    }
}
END_TEST

/* To identify the sections on both sides, a label must reach 1 em past each junction. */
START_TEST(a_label_identifies_a_section_by_half_an_em_of_it) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, -20, 0, 26, 0);
        sketch_side_street(s, 0);
        sketch_side_street(s, i ? 6.1 : 5.9);
        ck_assert_int_eq(sketch_place(s)->identified, 3);
        ck_assert_int_eq(sketch_count(s, MAIN), 1 + i);
        sketch_free(s);
    }
}
END_TEST

START_TEST(halves_far_apart_get_a_label_each) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 0, 0, 30, 0);
        ROAD(s, MAIN, 30, i ? 2 : 1.85, 0, i ? 2 : 1.85);
        ck_assert_int_eq(sketch_place(s)->identified, 2);
        ck_assert_int_eq(sketch_count(s, MAIN), 1 + i);
        sketch_free(s);
    }
}
END_TEST

START_TEST(labels_side_by_side_keep_a_margin) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 0, 0, 9, 0);
        ROAD(s, SIDE, 0, i ? 1.12 : 1.08, 9, i ? 1.12 : 1.08);
        ck_assert_int_eq(sketch_place(s)->labels, 1 + i);
        sketch_free(s);
    }
}
END_TEST

/* The two end sections need a label each. The second can only stand at the very end of the road,
 * so this also needs the candidates that lie just before a loss. */
START_TEST(labels_that_follow_each_other_keep_one_em_between) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 0, 0, i ? 17.1 : 16.9, 0);
        sketch_side_street(s, 3);
        sketch_side_street(s, 14);
        ck_assert_int_eq(sketch_place(s)->identified, 2 + i);
        sketch_free(s);
    }
}
END_TEST

/* On a radius of 5.1 em, a label of 8 em turns by three times 30 degrees. */
START_TEST(the_direction_of_a_label_has_a_limited_range) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        sketch_arc(s, MAIN, (rl_point){0, 0}, i ? 6 : 4.2, 0, 360);
        ck_assert_int_eq(sketch_place(s)->labels, i);
        sketch_free(s);
    }
}
END_TEST

START_TEST(text_keeps_a_fifth_of_an_em_from_an_obstacle) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 0, 0, 10, 0);
        sketch_obstacle(s, i ? "POINT (5 0.78)" : "POINT (5 0.68)");
        ck_assert_int_eq(sketch_place(s)->labels, i);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_sticks_out_by_two_em_and_less_than_half_its_length) {
    const struct {
        const char *name;
        double shortest_road;
    } cases[] = {{"A Name Of Twelve Em Wide", 8}, {"Four Ems", 2.2}};
    for (int i = 0; i < 4; i++) {
        sketch *s = sketch_create(_i);
        sketch_option(s, "fit", "overrun");
        ROAD(s, cases[i / 2].name, 0, 0, cases[i / 2].shortest_road + (i % 2 ? 0.1 : -0.1), 0);
        ck_assert_int_eq(sketch_place(s)->labels, i % 2);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_does_not_stick_out_beside_another_road) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        sketch_option(s, "fit", "overrun");
        ROAD(s, MAIN, 0, 0, 5, 0);
        ROAD(s, NULL, 5.3, i ? 0.9 : 0.7, 20, i ? 0.9 : 0.7);
        ck_assert_int_eq(sketch_place(s)->labels, i);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_is_shrunk_sooner_than_the_gap_before_it) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "fit", "shrink");
    ROAD(s, MAIN, 0, 0, 16.9, 0);
    sketch_side_street(s, 3);
    sketch_side_street(s, 14);
    sketch_place(s);
    rl_box a = sketch_box(s, sketch_label(s, MAIN, 0));
    rl_box b = sketch_box(s, sketch_label(s, MAIN, 1));
    ck_assert_double_gt(rl_max(b.west - a.east, a.west - b.east), 0.999);
    sketch_free(s);
}
END_TEST

START_TEST(text_keeps_clear_of_the_width_of_a_road_above) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, -3, 0, i ? 8.7 : 8.4, 0);
        s->attributes[RL_ATTRIBUTE_LEVEL] = "1";
        ROAD(s, NULL, 0, -5, 0, 5);
        ck_assert_int_eq(sketch_place(s)->labels, i);
        sketch_free(s);
    }
}
END_TEST

/* Both roads turn by 80 degrees: one within 1.4 em, and one over 5.6 em. */
START_TEST(a_short_bend_is_a_corner) {
    for (int i = 0; i < 2; i++) {
        sketch *s = sketch_create(_i);
        double radius = i ? 4 : 1;
        rl_point end = {radius * cos(80 * RL_DEGREE), radius * sin(80 * RL_DEGREE)};
        rl_point beyond = rl_step(end, rl_left_of(end), 3.5 / radius);
        ROAD(s, MAIN, radius, -3.5, radius, 0);
        sketch_arc(s, MAIN, (rl_point){0, 0}, radius, 0, 80);
        ROAD(s, MAIN, end.x, end.y, beyond.x, beyond.y);
        ck_assert_int_eq(sketch_place(s)->labels, i);
        sketch_free(s);
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, lines_of_one_name_are_one_street_only_if_they_are_near, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, a_very_short_section_belongs_to_its_junctions, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_identifies_a_section_by_half_an_em_of_it, 0, ROTATIONS);
    tcase_add_loop_test(tests, halves_far_apart_get_a_label_each, 0, ROTATIONS);
    tcase_add_loop_test(tests, labels_side_by_side_keep_a_margin, 0, ROTATIONS);
    tcase_add_loop_test(tests, labels_that_follow_each_other_keep_one_em_between, 0, ROTATIONS);
    tcase_add_loop_test(tests, the_direction_of_a_label_has_a_limited_range, 0, ROTATIONS);
    tcase_add_loop_test(tests, text_keeps_a_fifth_of_an_em_from_an_obstacle, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_sticks_out_by_two_em_and_less_than_half_its_length, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, a_label_does_not_stick_out_beside_another_road, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_is_shrunk_sooner_than_the_gap_before_it, 0, ROTATIONS);
    tcase_add_loop_test(tests, text_keeps_clear_of_the_width_of_a_road_above, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_short_bend_is_a_corner, 0, ROTATIONS);
}
