/* Lines of one name become one street, however they were stored. */
#include "tests/core/placement/sketch.h"

#define MAIN "Main Street Four" /* 8 em */

START_TEST(a_plain_road_has_its_label_in_the_middle) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 30, 0);
    ROAD(s, NULL, 10, -20, 10, 0, 10, 20);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->sections, 1);
    ck_assert_int_eq(summary->labels, 1);
    ck_assert_double_eq_tol(sketch_box(s, sketch_label(s, MAIN, 0)).west, 11, 0.01);
    sketch_free(s);
}
END_TEST

START_TEST(short_features_in_mixed_directions_with_gaps_are_one) {
    sketch *s = sketch_create(_i);
    for (int i = 0; i < 10; i++) {
        double end = i + (i % 3 ? 1 : 0.96);
        if (i % 2)
            ROAD(s, MAIN, i, 0, end, 0);
        else
            ROAD(s, MAIN, end, 0, i, 0);
    }
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->sections, 1);
    ck_assert_int_eq(summary->identified, 1);
    ck_assert_int_eq(summary->labels, 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_real_gap_is_not_crossed) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 6, 0);
    ROAD(s, MAIN, 7.5, 0, 13, 0);
    ck_assert_int_eq(sketch_place(s)->labels, 0);
    ck_assert_int_eq(sketch_sections(s, MAIN, "too_short"), 2);
    sketch_free(s);
}
END_TEST

START_TEST(a_line_stored_again_is_labelled_once) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 30, 0);
    ROAD(s, MAIN, 30, 0, 0, 0);
    ROAD(s, MAIN, 0, 0, 7, 0, 19, 0);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->sections, 1);
    ck_assert_int_eq(summary->labels, 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_dual_carriageway_has_one_label_between_its_halves) {
    const double widths[] = {0.4, 1, 1.8};
    for (size_t i = 0; i < RL_COUNT_OF(widths); i++) {
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 0, 0, 30, 0);
        ROAD(s, MAIN, 30, widths[i], 0, widths[i]);
        const rl_summary *summary = sketch_place(s);
        ck_assert_int_eq(summary->identified, 2);
        ck_assert_int_eq(summary->labels, 1);
        ck_assert_int_eq(sketch_label(s, MAIN, 0)->sections, 2);
        ck_assert_double_eq_tol(sketch_box(s, sketch_label(s, MAIN, 0)).north, widths[i] / 2, 0.05);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_road_that_divides_and_joins_again_is_labelled_across) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 3, 0);
    ROAD(s, MAIN, 3, 0, 4.5, 0.5, 6.5, 0.5, 8, 0);
    ROAD(s, MAIN, 3, 0, 4.5, -0.5, 6.5, -0.5, 8, 0);
    ROAD(s, MAIN, 8, 0, 11, 0);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->identified, 4);
    ck_assert_int_eq(summary->labels, 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_roundabout_in_pieces_is_one_road) {
    sketch *s = sketch_create(_i);
    for (int i = 0; i < 12; i++)
        sketch_arc(s, MAIN, (rl_point){0, 0}, 6, i * 30, i * 30 + 30);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->sections, 1);
    ck_assert_int_eq(summary->labels, 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_street_is_labelled_through_a_small_roundabout) {
    const char *const rings[] = {NULL, "Roundabout Circus", MAIN};
    for (size_t ring = 0; ring < RL_COUNT_OF(rings); ring++) {
        sketch *s = sketch_create(_i);
        for (int i = 0; i < 4; i++)
            sketch_arc(s, rings[ring], (rl_point){0, 0}, 0.75, i * 90, i * 90 + 90);
        ROAD(s, MAIN, -6, 0, -0.75, 0);
        ROAD(s, MAIN, 0.75, 0, 6, 0);
        sketch_place(s);
        ck_assert_int_eq(sketch_count(s, MAIN), 1);
        ck_assert_int_ge(sketch_label(s, MAIN, 0)->sections, 2);
        ck_assert_double_lt(sketch_sweep(sketch_label(s, MAIN, 0)), 10);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_does_not_leave_its_road_in_a_wide_gap) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -5, 0, -1.9, 0);
    ROAD(s, MAIN, 1.9, 0, 5, 0);
    ROAD(s, NULL, -1.9, 0, 0, -3, 1.9, 0);
    ROAD(s, MAIN, 0, 0.7, 0, 2); /* near the gap's middle, and nowhere else */
    ck_assert_int_eq(sketch_place(s)->labels, 0);
    sketch_free(s);
}
END_TEST

START_TEST(a_short_link_is_reached_from_its_own_street) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -20, 0, 3, 0);
    ROAD(s, "First Cross Road", 0, -20, 0, 20);
    ROAD(s, "Other Cross Road", 3, -20, 3, 20);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->sections, 6);
    ck_assert_int_eq(summary->identified, 6);
    ck_assert_int_eq(sketch_count(s, MAIN), 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_short_branch_is_reached_from_the_trunk) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -20, 0, 0, 0, 20, 0);
    ROAD(s, MAIN, 0, 0, 3, 3);
    ck_assert_int_eq(sketch_place(s)->identified, 3);
    sketch_free(s);
}
END_TEST

START_TEST(an_end_that_misses_a_road_by_a_hair_makes_a_junction) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, -20, 0, 20, 0);
    ROAD(s, "Side Road", 0, 0.03, 0, 20);
    ck_assert_int_eq(sketch_place(s)->sections, 3);
    sketch_free(s);
}
END_TEST

START_TEST(spellings_that_look_alike_are_one_street) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "ignore-names", "unnamed, N/A");
    ROAD(s, " Caf\xC3\xA9  Street Four", 0, 0, 5, 0);
    ROAD(s, "Cafe\xCC\x81\xC2\xA0Street Four", 5, 0, 10, 0);
    ROAD(s, "UNNAMED", 0, 10, 30, 10);
    ROAD(s, "   ", 0, 20, 30, 20);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->lines_unnamed, 2);
    ck_assert_int_eq(sketch_count(s, "Caf\xC3\xA9 Street Four"), 1);
    ck_assert_int_eq(summary->labels, 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_gap_is_crossed_only_between_two_junctions) {
    for (int ends = 1; ends <= 3; ends++) { /* a bit for each end at which another road meets */
        sketch *s = sketch_create(_i);
        ROAD(s, MAIN, 0, 0, 6, 0);
        ROAD(s, MAIN, 7.2, 0, 13, 0);
        if (ends & 1)
            ROAD(s, NULL, 6, -5, 6, 5);
        if (ends & 2)
            ROAD(s, NULL, 7.2, -5, 7.2, 5);
        ck_assert_int_eq(sketch_place(s)->labels, ends == 3);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_short_line_beside_a_road_is_not_its_other_half) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 9, 0);
    ROAD(s, MAIN, 3.5, 1.5, 5.5, 1.5);
    sketch_place(s);
    ck_assert_double_lt(sketch_box(s, sketch_label(s, MAIN, 0)).north, 0.01);
    sketch_free(s);
}
END_TEST

START_TEST(a_section_that_comes_beside_a_label_twice_counts_once) {
    sketch *s = sketch_create(_i);
    ROAD(s, MAIN, 0, 0, 8.5, 0);
    ROAD(s, MAIN, 0, 1, 2.5, 1, 2.5, 4, 6, 4, 6, 1, 8.5, 1);
    ck_assert_int_eq(sketch_place(s)->identified, 2);
    ck_assert_int_eq(sketch_label(s, MAIN, 0)->sections, 2);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_plain_road_has_its_label_in_the_middle, 0, ROTATIONS);
    tcase_add_loop_test(tests, short_features_in_mixed_directions_with_gaps_are_one, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_real_gap_is_not_crossed, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_line_stored_again_is_labelled_once, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_dual_carriageway_has_one_label_between_its_halves, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_road_that_divides_and_joins_again_is_labelled_across, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, a_roundabout_in_pieces_is_one_road, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_street_is_labelled_through_a_small_roundabout, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_does_not_leave_its_road_in_a_wide_gap, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_short_link_is_reached_from_its_own_street, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_short_branch_is_reached_from_the_trunk, 0, ROTATIONS);
    tcase_add_loop_test(tests, an_end_that_misses_a_road_by_a_hair_makes_a_junction, 0, ROTATIONS);
    tcase_add_loop_test(tests, spellings_that_look_alike_are_one_street, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_gap_is_crossed_only_between_two_junctions, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_short_line_beside_a_road_is_not_its_other_half, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_section_that_comes_beside_a_label_twice_counts_once, 0, ROTATIONS);
}
