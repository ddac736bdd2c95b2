/* Faces, capitals, letter spacing, thin roads and upright characters. sketch_place asserts that
 * each row is as long as its text in its own lettering. */
#include <string.h>

#include "tests/core/placement/faults.h"
#include "tests/core/placement/sketch.h"

static int bold_is_wider(const char *text, const rl_lettering *lettering, double *width,
                         void *user) {
    half_em_each(text, width, user);
    *width *= (strstr(lettering->font, "Bold") ? 1.2 : 1) + 2 * lettering->letter_spacing;
    return 1;
}

static double length_of(const sketch *s, const char *name) {
    rl_box box = sketch_extent(s, name);
    return box.east - box.west;
}

static void draw_two_classes(sketch *s) {
    s->attributes[RL_ATTRIBUTE_CLASS] = "main";
    ROAD(s, "Große Allee", 0, 0, 20, 0);
    s->attributes[RL_ATTRIBUTE_CLASS] = "minor";
    ROAD(s, "Kleine Zeil", 0, 9, 20, 9);
    sketch_place(s);
}

START_TEST(a_class_is_measured_in_its_face_if_the_callback_can) {
    sketch *s = sketch_create(0);
    sketch_options(s, "font=Serif class-fonts=main=Serif-Bold");
    if (_i)
        rl_options_set_measure_lettering(s->options, bold_is_wider, NULL);
    draw_two_classes(s);
    ck_assert_str_eq(sketch_label(s, "Große Allee", 0)->font, "Serif-Bold");
    ck_assert_str_eq(sketch_label(s, "Kleine Zeil", 0)->font, "Serif");
    ck_assert_double_eq_tol(length_of(s, "Große Allee"), _i ? 6.6 : 5.5, 1e-3);
    ck_assert_int_eq(strstr(s->notice.message, "knows one face") == NULL, _i);
    sketch_free(s);
}
END_TEST

START_TEST(letter_spacing_is_counted_once_with_either_callback) {
    sketch *s = sketch_create(0);
    sketch_options(s, "letter-spacing=0.1 class-letter-spacings=main=0.3");
    if (_i)
        rl_options_set_measure_lettering(s->options, bold_is_wider, NULL);
    draw_two_classes(s);
    ck_assert_double_eq(sketch_label(s, "Große Allee", 0)->letter_spacing, 0.3);
    ck_assert_double_eq_tol(length_of(s, "Große Allee"), 11 * 0.8, 1e-3);
    ck_assert_double_eq_tol(length_of(s, "Kleine Zeil"), 11 * 0.6, 1e-3);
    sketch_free(s);
}
END_TEST

START_TEST(joined_letters_are_not_spaced) {
    sketch *s = sketch_on_page(0, "letter-spacing=0.3");
    ROAD(s, "شارع النصر", 0, 0, 20, 0);
    sketch_place(s);
    ck_assert_double_eq(sketch_label(s, "شارع النصر", 0)->letter_spacing, 0);
    sketch_free(s);
}
END_TEST

START_TEST(capitals_change_the_text_and_not_the_name) {
    sketch *s = sketch_on_page(0, "class-capitals=main");
    draw_two_classes(s);
    ck_assert_str_eq(sketch_rows(s, "Große Allee"), "GROSSE ALLEE");
    ck_assert_str_eq(sketch_rows(s, "Kleine Zeil"), "Kleine Zeil");
    sketch_free(s);
}
END_TEST

/* 2.8222 mm is one em. */
START_TEST(a_thin_roads_name_is_above_it_and_clear_of_its_width) {
    sketch *s = sketch_on_page(_i, "class-beside=minor=2.8222");
    draw_two_classes(s);
    ck_assert_double_eq_tol(sketch_middle(s, "Große Allee").y, 0, 1e-3);
    ck_assert_double_eq_tol(sketch_middle(s, "Kleine Zeil").y - 9, 1.2, 0.2);
    ck_assert_str_eq(sketch_label(s, "Kleine Zeil", 0)->fit, "beside");
    ck_assert_int_eq(sketch_sections(s, "Kleine Zeil", ""), 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_thin_roads_name_goes_below_if_another_street_is_above) {
    sketch *s = sketch_on_page(_i, "class-beside=path=0.3");
    ROAD(s, "A Name That Is Too Long For This Street", 0, 1.3, 12, 1.3);
    s->attributes[RL_ATTRIBUTE_CLASS] = "path";
    ROAD(s, "Tow Path", 0, 0, 12, 0);
    sketch_place(s);
    ck_assert_double_lt(sketch_middle(s, "Tow Path").y, -0.55);
    sketch_free(s);
}
END_TEST

START_TEST(a_thin_road_does_not_strike_through_its_stack) {
    sketch *s = sketch_on_page(0, "class-beside=path=0.3 outside=stack");
    s->attributes[RL_ATTRIBUTE_CLASS] = "path";
    ROAD(s, "Upper Marrow Field Path", 0, 0, 7, 0);
    sketch_place(s);
    ck_assert_double_gt(sketch_extent(s, "Upper Marrow Field Path").south, 0.55);
    sketch_free(s);
}
END_TEST

START_TEST(han_stands_upright_from_the_top_on_roads_that_run_north) {
    sketch *s = sketch_on_page(_i, "upright=yes");
    ROAD(s, "中山北路", 0, 0, 2, 12);
    ROAD(s, "民生東路", 10, 0, 22, 2);
    ROAD(s, "North Road", 30, 0, 30, 12);
    ck_assert_int_eq(sketch_place(s)->identified, 3);
    ck_assert_str_eq(sketch_rows(s, "中山北路"), "中|山|北|路");
    ck_assert_str_eq(sketch_rows(s, "民生東路"), "民生東路");
    ck_assert_str_eq(sketch_rows(s, "North Road"), "North Road");
    for (int i = 1; i < 4; i++)
        ck_assert_double_eq_tol(sketch_box(s, sketch_label(s, "中山北路", i - 1)).south -
                                    sketch_box(s, sketch_label(s, "中山北路", i)).south,
                                1.15, 0.15);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_class_is_measured_in_its_face_if_the_callback_can, 0, 2);
    tcase_add_loop_test(tests, letter_spacing_is_counted_once_with_either_callback, 0, 2);
    tcase_add_test(tests, joined_letters_are_not_spaced);
    tcase_add_test(tests, capitals_change_the_text_and_not_the_name);
    tcase_add_loop_test(tests, a_thin_roads_name_is_above_it_and_clear_of_its_width, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_thin_roads_name_goes_below_if_another_street_is_above, 0,
                        ROTATIONS);
    tcase_add_test(tests, a_thin_road_does_not_strike_through_its_stack);
    tcase_add_loop_test(tests, han_stands_upright_from_the_top_on_roads_that_run_north, 0,
                        ROTATIONS);
}
