/* Which of the possible labels are chosen, and where they end up. */
#include "tests/core/placement/sketch.h"

#define MAIN "Main Street Four" /* 8 em */
#define SIDE "Side Street Five"

/* The tree solvers give the whole of a shared stretch to one road. */
START_TEST(the_room_that_a_tree_solver_leaves_is_filled) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "solver", _i % 2 ? "tree" : "tree-basic");
    ROAD(s, MAIN, 0, 0, 40, 0);
    ROAD(s, SIDE, 1, 0.5, 39, 0.5);
    ck_assert_int_eq(sketch_place(s)->streets_named, 2);
    sketch_free(s);
}
END_TEST

/* A loop like a cloverleaf's. Each of its two short ends could only be named across the other. */
START_TEST(a_street_that_crosses_itself_has_one_label_there) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -5, 0, 8, 0);
    sketch_arc(s, MAIN, (rl_point){8, 8}, 8, -90, 180);
    ROAD(s, MAIN, 0, 8, 0, -5);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->sections, 3);
    ck_assert_int_eq(summary->identified, 2);
    ck_assert_int_eq(summary->upper_bound, 2);
    sketch_free(s);
}
END_TEST

START_TEST(a_road_of_priority_0_is_labelled_where_that_costs_nothing) {
    for (int crossed = 0; crossed < 2; crossed++) {
        sketch *s = sketch_create(_i);
        ROAD(s, SIDE, crossed ? 0 : 20, -5, crossed ? 0 : 20, 5);
        s->attributes[RL_ATTRIBUTE_PRIORITY] = "0";
        ROAD(s, MAIN, -5, 0, 5, 0);
        sketch_place(s);
        ck_assert_int_eq(sketch_count(s, SIDE), 1);
        ck_assert_int_eq(sketch_count(s, MAIN), !crossed);
        sketch_free(s);
    }
}
END_TEST

/* MAIN is due for a label around x = 10 and x = 30. SIDE, which is named elsewhere, has a section
 * that shares the first of these places. */
START_TEST(a_repeated_label_gives_way_to_a_section) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "repeat", "56");
    ROAD(s, MAIN, 0, 0, 40, 0);
    ROAD(s, SIDE, 5.9, 0.5, 14.1, 0.5);
    ROAD(s, SIDE, 5, 4, 15, 4);
    sketch_place(s);
    ck_assert_int_eq(sketch_sections(s, SIDE, ""), 2);
    ck_assert_int_eq(sketch_count(s, MAIN), 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_label_does_not_identify_a_branch_that_turns_away) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "max-angle", "10");
    ROAD(s, MAIN, -5, 0, 5, 0);
    ROAD(s, MAIN, 0, 0, 3, 3);
    ck_assert_int_eq(sketch_place(s)->identified, 2);
    ck_assert_int_eq(sketch_label(s, MAIN, 0)->sections, 2);
    sketch_free(s);
}
END_TEST

START_TEST(a_label_slides_to_the_middle_of_the_room_that_keeps_its_sections) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -10, 0, 40, 0);
    sketch_side_street(s, 0);
    ck_assert_int_eq(sketch_place(s)->identified, 2);
    ck_assert_double_eq_tol(sketch_box(s, sketch_label(s, MAIN, 0)).west, -4, 0.01);
    sketch_free(s);
}
END_TEST

/* The two roads share a stretch, and either may be the first to slide. */
START_TEST(both_neighbours_slide_away_from_each_other) {
    const char *const names[] = {MAIN, "Back Street Nine"};
    for (int left = 0; left < 2; left++) {
        sketch *s = sketch_create(_i);
        ROAD(s, names[left], 0, 0, 24, 0);
        ROAD(s, names[!left], 14, 0.8, 38, 0.8);
        sketch_place(s);
        rl_box on_left = sketch_box(s, sketch_label(s, names[left], 0));
        rl_box on_right = sketch_box(s, sketch_label(s, names[!left], 0));
        ck_assert_double_lt(on_left.west, 8 - 0.5); /* centred on its road, it would start at 8 */
        ck_assert_double_gt(on_right.west, 22 + 0.5);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_sticks_out_equally_at_both_ends) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "fit", "overrun");
    ROAD(s, MAIN, 0, 0, 7, 0);
    ROAD(s, NULL, 8.2, 0, 20, 0); /* leaves less room at this end, but enough */
    sketch_place(s);
    ck_assert_double_eq_tol(sketch_box(s, sketch_label(s, MAIN, 0)).west, -0.5, 0.01);
    sketch_free(s);
}
END_TEST

/* An obstacle splits the one section into a bent stretch and a straight one. */
START_TEST(of_two_places_the_straighter_is_chosen) {
    for (int side = -1; side <= 1; side += 2) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, -10 * side, 0, 5 * side, 0, 9.3 * side, 2.5);
        sketch_obstacle(s, "POINT (0 0)");
        sketch_place(s);
        ck_assert_double_lt(sketch_sweep(sketch_label(s, MAIN, 0)), 1);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_has_the_id_of_the_line_under_its_middle) {
    sketch *s = sketch_create(_i);
    for (int i = 0; i < 5; i++)
        ROAD(s, MAIN, 2 * i, 0, 2 * i + 2, 0);
    sketch_place(s);
    ck_assert_int_eq(sketch_label(s, MAIN, 0)->id, 2);
    sketch_free(s);
}
END_TEST

START_TEST(a_name_is_drawn_across_a_road_below_it) {
    sketch *s = sketch_create(_i);
    ROAD(s, NULL, 0, -5, 0, 5);
    s->attributes[RL_ATTRIBUTE_BRIDGE] = "yes";
    ROAD(s, MAIN, -5, 0, 5, 0);
    ck_assert_int_eq(sketch_place(s)->labels, 1);
    sketch_free(s);
}
END_TEST

START_TEST(neighbours_share_their_room_evenly) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 19, 0);
    sketch_side_street(s, 3);
    sketch_side_street(s, 16);
    sketch_place(s);
    rl_box both = rl_box_union(sketch_box(s, sketch_label(s, MAIN, 0)),
                               sketch_box(s, sketch_label(s, MAIN, 1)));
    ck_assert_double_eq_tol(both.west, 19 - both.east, 0.15);
    sketch_free(s);
}
END_TEST

START_TEST(of_two_places_the_one_that_crosses_fewer_roads_is_chosen) {
    for (int side = -1; side <= 1; side += 2) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, -8.7, 0, 8.7, 0);
        ROAD(s, SIDE, 8.2 * side, 0, 8.2 * side, 30);
        ROAD(s, "Back Street Nine", 8.2 * side, 0, 8.2 * side, -30);
        ROAD(s, "Lone Street Nine", -8.2 * side, 0, -8.2 * side, 30);
        sketch_obstacle(s, "POINT (0 0)");
        sketch_place(s);
        ck_assert_double_lt(side * sketch_point(s, sketch_label(s, MAIN, 0), 0).x, 0);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_does_not_slide_across_a_road) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 9.9, 0);
    ROAD(s, SIDE, 9, 0, 9, 30);
    sketch_place(s);
    ck_assert_double_lt(sketch_box(s, sketch_label(s, MAIN, 0)).east, 8.5);
    sketch_free(s);
}
END_TEST

START_TEST(the_most_valuable_label_fills_the_room_first) {
    const char *const names[] = {SIDE, "Back Street Nine"};
    for (int favoured = 0; favoured < 2; favoured++) {
        sketch *s = sketch_create(_i);
        sketch_option(s, "solver", "tree");
        ROAD(s, MAIN, 0, 0, 60, 0);
        for (int i = 0; i < 2; i++) {
            s->attributes[RL_ATTRIBUTE_PRIORITY] = i == favoured ? "3" : "1";
            ROAD(s, names[i], 1, i ? 0.3 : -0.3, 11, i ? 0.3 : -0.3);
        }
        sketch_place(s);
        ck_assert_int_eq(sketch_count(s, names[favoured]), 1);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_sticks_out_across_a_road_that_it_cannot_be_taken_for) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "fit", "overrun");
    ROAD(s, MAIN, 0, 0, 5, 0);
    ROAD(s, NULL, 5, -5, 6, 5);
    ck_assert_int_eq(sketch_place(s)->labels, 1);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, the_room_that_a_tree_solver_leaves_is_filled, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_street_that_crosses_itself_has_one_label_there, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_road_of_priority_0_is_labelled_where_that_costs_nothing, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, a_repeated_label_gives_way_to_a_section, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_does_not_identify_a_branch_that_turns_away, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_slides_to_the_middle_of_the_room_that_keeps_its_sections, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, both_neighbours_slide_away_from_each_other, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_sticks_out_equally_at_both_ends, 0, ROTATIONS);
    tcase_add_loop_test(tests, of_two_places_the_straighter_is_chosen, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_has_the_id_of_the_line_under_its_middle, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_name_is_drawn_across_a_road_below_it, 0, ROTATIONS);
    tcase_add_loop_test(tests, neighbours_share_their_room_evenly, 0, ROTATIONS);
    tcase_add_loop_test(tests, of_two_places_the_one_that_crosses_fewer_roads_is_chosen, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, a_label_does_not_slide_across_a_road, 0, ROTATIONS);
    tcase_add_loop_test(tests, the_most_valuable_label_fills_the_room_first, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_sticks_out_across_a_road_that_it_cannot_be_taken_for, 0,
                        ROTATIONS);
}
