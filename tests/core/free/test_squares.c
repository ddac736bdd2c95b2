/* Squares that are stored as polygons. */
#include "roadlabel_fields.h"
#include "tests/core/placement/sketch.h"

START_TEST(a_square_has_its_name_inside_and_stacked_if_need_be) {
    sketch *s = sketch_on_page(_i, "");
    sketch_square(s, "Wide Market Square", (rl_box){0, 0, 14, 6});
    sketch_square(s, "Little Market Square", (rl_box){20, 0, 28, 6});
    ck_assert_int_eq(sketch_place(s)->squares, 2);
    ck_assert_str_eq(sketch_rows(s, "Wide Market Square"), "Wide Market Square");
    ck_assert_str_eq(sketch_rows(s, "Little Market Square"), "Little Market|Square");
    ck_assert_str_eq(sketch_label(s, "Wide Market Square", 0)->kind, "square");
    ck_assert_double_lt(rl_distance(sketch_middle(s, "Wide Market Square"), (rl_point){7, 3}), 0.1);
    sketch_free(s);
}
END_TEST

START_TEST(a_narrow_square_has_its_name_along_it) {
    sketch *s = sketch_on_page(_i, "");
    sketch_square(s, "Promenade", (rl_box){0, 0, 2, 12});
    ck_assert_int_eq(sketch_place(s)->squares, 1);
    rl_box box = sketch_extent(s, "Promenade");
    ck_assert_double_eq_tol(box.north - box.south, 4.5, 1e-3);
    sketch_free(s);
}
END_TEST

START_TEST(a_name_keeps_off_a_street_across_its_square) {
    sketch *s = sketch_on_page(0, "");
    sketch_square(s, "Market Square", (rl_box){0, 0, 10, 8});
    ROAD(s, "A Name Too Long For Its Street", 0, 4, 10, 4);
    sketch_place(s);
    ck_assert_double_gt(fabs(sketch_middle(s, "Market Square").y - 4), 0.5);
    sketch_free(s);
}
END_TEST

START_TEST(a_name_keeps_out_of_a_hole) {
    static const double XY[] = {0, 0, 300, 0, 300, 200, 0, 200, 60, 70, 240, 70, 240, 130, 60, 130};
    sketch *s = sketch_create(0);
    ROAD(s, "Far Away", 0, 0, 9, 0);
    ck_assert_int_eq(rl_map_add_square(s->map, 7, XY, (size_t[]){4, 8}, 2,
                                       (const char *[]){"Fountain Square"}, 1, NULL),
                     RL_OK);
    sketch_place(s);
    const rl_label *label = sketch_label(s, "Fountain Square", 0);
    ck_assert_double_gt(fabs(label->xy[1] - 100), 30);
    ck_assert_int_eq(label->id, 7);
    sketch_free(s);
}
END_TEST

START_TEST(a_square_in_pieces_is_named_once_in_the_largest) {
    sketch *s = sketch_on_page(0, "");
    sketch_square(s, "Market Square", (rl_box){0, 0, 8, 4});
    sketch_square(s, "Market Square", (rl_box){9, 0, 19, 6});
    ck_assert_int_eq(sketch_place(s)->squares, 1);
    ck_assert_double_gt(sketch_middle(s, "Market Square").x, 9);
    sketch_free(s);
}
END_TEST

START_TEST(a_squares_label_names_the_street_round_it) {
    sketch *s = sketch_on_page(0, "outside=all");
    sketch_square(s, "Queen Charlotte Square", (rl_box){0, 0, 9, 7});
    ROAD(s, "Queen Charlotte Square", 0, 0, 9, 0, 9, 7, 0, 7, 0, 0);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->labels, 1);
    ck_assert_int_eq(summary->streets_named, 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_square_is_named_in_the_part_that_shows) {
    sketch *s = sketch_create(_i);
    sketch_square(s, "Market Square", (rl_box){0, 0, 60, 60});
    sketch_frame(s, (rl_box){-30, -30, 9, 4}, 0);
    ck_assert_int_eq(sketch_place(s)->squares, 1);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_square_has_its_name_inside_and_stacked_if_need_be, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_narrow_square_has_its_name_along_it, 0, ROTATIONS);
    tcase_add_test(tests, a_name_keeps_off_a_street_across_its_square);
    tcase_add_test(tests, a_name_keeps_out_of_a_hole);
    tcase_add_test(tests, a_square_in_pieces_is_named_once_in_the_largest);
    tcase_add_test(tests, a_squares_label_names_the_street_round_it);
    tcase_add_loop_test(tests, a_square_is_named_in_the_part_that_shows, 0, 2);
}
