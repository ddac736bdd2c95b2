/* Frames, pages and the index's grid. sketch_place asserts that no label crosses its frame. */
#include "tests/core/placement/sketch.h"

#define CELL (50 * 72 / 25.4 / 8) /* in em, by default */

START_TEST(a_street_is_named_in_the_part_that_shows) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "outside", "all");
    sketch_frame(s, (rl_box){0, 0, 30, 30}, 0);
    ROAD(s, "Long Road", -60, 5, 6, 5);
    ROAD(s, "Corner Street", -60, 20, 1, 20);
    ROAD(s, "Elsewhere", -60, 25, -1, 25);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->streets, 2);
    ck_assert_int_eq(summary->streets_named, 2);
    ck_assert_str_eq(sketch_street(s, "Long Road")->means, "road");
    ck_assert_double_gt(sketch_extent(s, "Long Road").west, 0.25);
    sketch_free(s);
}
END_TEST

START_TEST(an_overrun_stops_at_the_frame) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "fit", "overrun");
    sketch_frame(s, (rl_box){0, 0, 30, 30}, 0);
    ROAD(s, "Edge Street", -60, 5, 4.5, 5);
    ROAD(s, "Rim Road", 5, 0.2, 25, 0.2);
    ck_assert_int_eq(sketch_place(s)->labels, 1);
    ck_assert_double_gt(sketch_extent(s, "Edge Street").west, 0.25);
    sketch_free(s);
}
END_TEST

/* The second page is upside down, and sketch_place asserts that its text is not. */
START_TEST(overlapping_pages_each_have_their_own_labels) {
    sketch *s = sketch_create(_i);
    sketch_frame(s, (rl_box){0, 0, 30, 20}, 0);
    sketch_frame(s, (rl_box){10, 0, 40, 20}, 180);
    ROAD(s, "Shared Road", 12, 10, 28, 10);
    ck_assert_int_eq(sketch_place(s)->streets, 2);
    for (int i = 0; i < 2; i++) {
        const rl_label *label = sketch_label(s, "Shared Road", i);
        ck_assert_int_eq(label->page, i + 1);
        ck_assert_int_eq(label->label_id, i + 1);
        ck_assert_int_eq(sketch_point(s, label, 0).x > 20, i);
        ck_assert_int_eq(rl_result_street(s->result, (size_t)i)->page, i + 1);
        ck_assert_int_eq(rl_result_page(s->result, (size_t)i)->page, i + 1);
    }
    sketch_free(s);
}
END_TEST

START_TEST(a_frame_is_checked_and_can_take_its_rotation_from_its_sides) {
    sketch *s = sketch_create(0);
    ROAD(s, "Road", 0, 0, 9, 0);
    ck_assert_int_eq(rl_map_add_frame(s->map, (double[]){0, 0, 5, 5, 9, 9}, 3, 0, &s->error),
                     RL_ERROR_INPUT);
    ck_assert_str_eq(s->error.message, "frame 1 has no area");
    ck_assert_int_eq(rl_map_add_frame(s->map, (double[]){0, 0, 5, NAN, 9, 9}, 3, 0, NULL),
                     RL_ERROR_INPUT);
    ck_assert_int_eq(
        rl_map_add_frame(s->map, (double[]){0, 0, 400, 300, 340, 380, -60, 80}, 4, NAN, NULL),
        RL_OK);
    sketch_place(s);
    ck_assert_double_eq_tol(rl_result_page(s->result, 0)->rotation, 36.87, 0.01);
    sketch_free(s);
}
END_TEST

START_TEST(streets_are_located_by_letter_from_the_left_and_number_from_the_top) {
    sketch *s = sketch_create(_i);
    sketch_option(s, "index", "index.csv");
    sketch_frame(s, (rl_box){0, -4 * CELL, 27.5 * CELL, 0}, 0);
    ROAD(s, "One Cell", 1, -1, 9, -1);
    ROAD(s, "Four Cells", 1.5 * CELL, -3.5 * CELL, 2.5 * CELL, -2.5 * CELL);
    ROAD(s, "Up To The Line", 4.2 * CELL, -1, 5 * CELL, -1);
    ROAD(s, "Off The Sheet", 26.5 * CELL, -1, 40 * CELL, -1);
    sketch_place(s);
    ck_assert_str_eq(sketch_street(s, "One Cell")->grid, "A1");
    ck_assert_str_eq(sketch_street(s, "Four Cells")->grid, "B3-C4");
    ck_assert_str_eq(sketch_street(s, "Up To The Line")->grid, "E1");
    ck_assert_str_eq(sketch_street(s, "Off The Sheet")->grid, "AA1-AB1");
    const rl_area *last = rl_result_cell(s->result, 28 * 4 - 1);
    ck_assert_str_eq(last->name, "AB4");
    ck_assert_ptr_null(rl_result_cell(s->result, (size_t)28 * 4));
    rl_box box = sketch_box(s, &(rl_label){.xy = last->xy, .point_count = last->point_count});
    ck_assert_double_eq_tol(box.west, 27 * CELL, 1e-3);
    ck_assert_double_eq_tol(box.east, 27.5 * CELL, 1e-3);
    ck_assert_double_eq_tol(box.north, -3 * CELL, 1e-3);
    sketch_free(s);
}
END_TEST

START_TEST(far_streets_of_one_name_are_told_apart_by_their_cells) {
    sketch *s = sketch_create(0);
    sketch_options(s, "index=index.csv grid-size=100");
    ROAD(s, "High Street", 0, 0, 9, 0);
    ROAD(s, "High Street", 10.5 * CELL, 0, 11.5 * CELL, 0);
    sketch_place(s);
    ck_assert_str_eq(rl_result_street(s->result, 0)->grid, "A1");
    ck_assert_str_eq(rl_result_street(s->result, 1)->grid, "F1");
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_street_is_named_in_the_part_that_shows, 0, ROTATIONS);
    tcase_add_loop_test(tests, an_overrun_stops_at_the_frame, 0, ROTATIONS);
    tcase_add_loop_test(tests, overlapping_pages_each_have_their_own_labels, 0, ROTATIONS);
    tcase_add_test(tests, a_frame_is_checked_and_can_take_its_rotation_from_its_sides);
    tcase_add_loop_test(tests, streets_are_located_by_letter_from_the_left_and_number_from_the_top,
                        0, ROTATIONS);
    tcase_add_test(tests, far_streets_of_one_name_are_told_apart_by_their_cells);
}
