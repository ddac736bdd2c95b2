/* Roads that compete for room. sketch_place asserts that no two labels overlap. */
#include "tests/core/placement/sketch.h"

#define MAIN "Main Street Four" /* all 8 em */
#define SIDE "Side Street Five"
#define BACK "Back Street Nine"

START_TEST(both_arms_of_a_sharp_fork_are_named) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 20, 0);
    ROAD(s, SIDE, 0, 0, 20, 2.2);
    ck_assert_int_eq(sketch_place(s)->identified, 2);
    sketch_free(s);
}
END_TEST

START_TEST(a_slip_road_is_named_beside_its_main_road) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -10, 0, 0, 0, 24, 0, 34, 0);
    ROAD(s, SIDE, 0, 0, 4, 0.6, 20, 0.6, 24, 0);
    ck_assert_int_eq(sketch_place(s)->identified, 4);
    sketch_free(s);
}
END_TEST

START_TEST(close_parallel_roads_take_turns) {
    const double distances[] = {0, 0.3, 0.9};
    for (size_t i = 0; i < RL_COUNT_OF(distances); i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 0, 0, 10, 0, 20, 0);
        ROAD(s, SIDE, 0, distances[i], 10, distances[i], 20, distances[i]);
        const rl_summary *summary = sketch_place(s);
        ck_assert_int_eq(summary->sections, 2);
        ck_assert_int_eq(summary->identified, 2);
        sketch_free(s);
    }
}
END_TEST

START_TEST(one_of_two_crossing_roads_is_crowded_out) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -5, 0, 5, 0);
    ROAD(s, SIDE, 0, -5, 0, 5);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->labels, 1);
    ck_assert_int_eq(summary->upper_bound, 2);
    ck_assert_int_eq(sketch_sections(s, MAIN, "crowded") + sketch_sections(s, SIDE, "crowded"), 2);
    sketch_free(s);
}
END_TEST

START_TEST(the_lower_name_is_not_drawn_across_the_upper_road) {
    const struct {
        rl_attribute attribute;
        const char *upper, *lower, *upper_name;
    } cases[] = {{RL_ATTRIBUTE_LEVEL, "1", NULL, SIDE},
                 {RL_ATTRIBUTE_BRIDGE, "viaduct", "no", NULL},
                 {RL_ATTRIBUTE_TUNNEL, "F", "T", SIDE}};
    for (size_t i = 0; i < RL_COUNT_OF(cases); i++) {
        sketch *s = sketch_create(_i);
        s->attributes[cases[i].attribute] = cases[i].lower;
        ROAD(s, MAIN, -5, 0, 12, 0);
        s->attributes[cases[i].attribute] = cases[i].upper;
        ROAD(s, cases[i].upper_name, 0, -2, 0, 2);
        sketch_place(s);
        ck_assert_double_gt(sketch_box(s, sketch_label(s, MAIN, 0)).west, 0.4);
        ck_assert_int_eq(sketch_sections(s, MAIN, "obstacle"), cases[i].upper_name != NULL);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_bridge_that_ends_on_a_road_does_not_cut_it) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -5, 0, 0, 0, 5, 0);
    s->attributes[RL_ATTRIBUTE_BRIDGE] = "yes";
    ROAD(s, NULL, 0, 0, 0, 5);
    ck_assert_int_eq(sketch_place(s)->labels, 1);
    sketch_free(s);
}
END_TEST

START_TEST(labels_that_meet_end_to_end_keep_a_gap) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -8.6, 0, 0, 0);
    ROAD(s, SIDE, 0, 0, 8.6, 0);
    ck_assert_int_eq(sketch_place(s)->labels, 2);
    ck_assert_double_gt(sketch_box(s, sketch_label(s, SIDE, 0)).west -
                            sketch_box(s, sketch_label(s, MAIN, 0)).east,
                        0.3);
    sketch_free(s);
}
END_TEST

START_TEST(one_label_serves_where_two_would_stand_nose_to_tail) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -10, 0, 0, 0, 10, 0);
    ROAD(s, SIDE, 0, 0, 0, 20);
    ck_assert_int_eq(sketch_place(s)->identified, 3);
    ck_assert_int_eq(sketch_count(s, MAIN), 1);
    sketch_free(s);
}
END_TEST

/* Through the crossing, MAIN would gain three sections and SIDE only two. */
static void draw_contest(sketch *s, const char *main_priority) {
    ROAD(s, SIDE, 0, -4.5, 0, 4.5);
    ROAD(s, BACK, 2, 0, 2, 1.2);
    ROAD(s, BACK, 4, 0, 4, -1.2);
    s->attributes[RL_ATTRIBUTE_PRIORITY] = main_priority;
    ROAD(s, MAIN, -20, 0, 6, 0);
}

START_TEST(a_street_is_named_before_its_neighbour_gains_a_section) {
    sketch *s = sketch_create(_i);
    draw_contest(s, NULL);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(sketch_count(s, SIDE), 1);
    ck_assert_int_eq(summary->identified, 3);
    ck_assert_int_eq(summary->upper_bound, 4);
    sketch_free(s);
}
END_TEST

START_TEST(priority_weighs_the_sections) {
    sketch *s = sketch_create(_i);
    draw_contest(s, "10");
    ck_assert_int_eq(sketch_place(s)->identified, 4);
    ck_assert_int_eq(sketch_count(s, SIDE), 0);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, both_arms_of_a_sharp_fork_are_named, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_slip_road_is_named_beside_its_main_road, 0, ROTATIONS);
    tcase_add_loop_test(tests, close_parallel_roads_take_turns, 0, ROTATIONS);
    tcase_add_loop_test(tests, one_of_two_crossing_roads_is_crowded_out, 0, ROTATIONS);
    tcase_add_loop_test(tests, the_lower_name_is_not_drawn_across_the_upper_road, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_bridge_that_ends_on_a_road_does_not_cut_it, 0, ROTATIONS);
    tcase_add_loop_test(tests, labels_that_meet_end_to_end_keep_a_gap, 0, ROTATIONS);
    tcase_add_loop_test(tests, one_label_serves_where_two_would_stand_nose_to_tail, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_street_is_named_before_its_neighbour_gains_a_section, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, priority_weighs_the_sections, 0, ROTATIONS);
}
