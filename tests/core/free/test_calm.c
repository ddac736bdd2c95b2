/* Names before repeats, spacing, one form for a street, and overruns at junctions. Most sketches
 * are also labelled without the rule, to show that they need it. */
#include <string.h>

#include "tests/core/placement/sketch.h"

/* The end of the main street is identified only by a label that takes the lane's one place. */
START_TEST(a_streets_only_label_outranks_anothers_second) {
    sketch *s = sketch_on_page(0, _i ? "outside=key" : "");
    ROAD(s, "Little Lane", 0, -3, 0, 0, 0, 3);
    s->attributes[RL_ATTRIBUTE_PRIORITY] = "10";
    ROAD(s, "Main Street", -30, 0, 0, 0, 3, 0);
    sketch_place(s);
    ck_assert_str_eq(sketch_street(s, "Little Lane")->means, _i ? "road" : "");
    ck_assert_str_eq(sketch_street(s, "Main Street")->means, "road");
    sketch_free(s);
}
END_TEST

/* Thinning out labels in the middles of the sections would lose one. */
START_TEST(spaced_labels_slide_to_identify_every_section) {
    sketch *s = sketch_on_page(_i, "spacing=34");
    ROAD(s, "High Road", 0, 0, 30, 0);
    sketch_side_street(s, 10);
    sketch_side_street(s, 20);
    sketch_place(s);
    ck_assert_int_eq(sketch_sections(s, "High Road", ""), 3);
    sketch_free(s);
}
END_TEST

START_TEST(spacing_holds_in_a_straight_line_between_two_arms) {
    sketch *s = sketch_on_page(0, _i ? "spacing=20" : "");
    ROAD(s, "Fork Road", -3, 0, 0, 0, 7, 0);
    ROAD(s, "Fork Road", 0, 0, 0, 3.5, 7, 3.5);
    sketch_place(s);
    ck_assert_int_eq(sketch_count(s, "Fork Road"), _i ? 1 : 2);
    sketch_free(s);
}
END_TEST

START_TEST(a_street_has_one_spelling) {
    const char *name = "Harbour Boulevard";
    sketch *s = sketch_on_page(0, _i ? "every-street=yes language=en" : "fit=all language=en");
    ROAD(s, name, -30, 0, 0, 0);
    ROAD(s, name, -2, 0, -2, 5);
    sketch_place(s);
    ck_assert_int_eq(strstr(sketch_rows(s, name), "Blvd") == NULL, _i);
    ck_assert_ptr_nonnull(strstr(sketch_rows(s, name), name));
    sketch_free(s);
}
END_TEST

/* Either name would fit in full by sticking out, or by shrinking. Only one has a short form. */
START_TEST(the_one_form_is_the_mildest_that_fits) {
    sketch *s = sketch_on_page(_i, "every-street=yes language=en");
    ROAD(s, "Harbour Boulevard", 0, 0, 8, 0);
    ROAD(s, "Harbour Marrowway", 0, 20, 8, 20);
    sketch_place(s);
    ck_assert_str_eq(sketch_label(s, "Harbour Boulevard", 0)->fit, "abbreviate");
    ck_assert_str_eq(sketch_label(s, "Harbour Marrowway", 0)->fit, "overrun");
    sketch_free(s);
}
END_TEST

START_TEST(a_street_has_the_size_of_most_of_its_length) {
    sketch *s = sketch_on_page(0, _i ? "every-street=yes" : "");
    ROAD(s, "High Road", 0, 0, 40, 0);
    s->attributes[RL_ATTRIBUTE_FONT_SIZE] = "10";
    ROAD(s, "High Road", 40, 0, 40, 20);
    sketch_side_street(s, 39);
    sketch_place(s);
    double largest = 0;
    for (int i = 0; i < sketch_count(s, "High Road"); i++)
        largest = rl_max(largest, sketch_label(s, "High Road", i)->font_size);
    ck_assert_double_eq(largest, _i ? 8 : 10);
    sketch_free(s);
}
END_TEST

START_TEST(a_main_road_is_never_smaller_than_the_class_below) {
    sketch *s = sketch_on_page(0, _i ? "every-street=yes fit=shrink" : "fit=shrink");
    s->attributes[RL_ATTRIBUTE_FONT_SIZE] = "10";
    ROAD(s, "Grand Trunk Road", 0, 0, 8, 0);
    s->attributes[RL_ATTRIBUTE_FONT_SIZE] = "9";
    ROAD(s, "Side Road", 0, 20, 20, 20);
    sketch_place(s);
    ck_assert_int_eq(sketch_label(s, "Grand Trunk Road", 0)->font_size >= 9, _i);
    sketch_free(s);
}
END_TEST

START_TEST(an_overrun_takes_the_free_end_and_not_the_junction) {
    sketch *s = sketch_on_page(_i, "every-street=yes fit=overrun outside=none");
    ROAD(s, "Quill Street", -20, 0, 0, 0, 20, 0);
    ROAD(s, "Wrenelli Way", 0, 0, 0, 4.3);
    sketch_place(s);
    ck_assert_double_gt(sketch_extent(s, "Wrenelli Way").south, -0.01);
    sketch_free(s);
}
END_TEST

START_TEST(no_overrun_makes_a_crossroads_of_a_t_junction) {
    sketch *s = sketch_on_page(0, _i ? "every-street=yes fit=overrun outside=none" : "fit=overrun");
    ROAD(s, "Quill Street", -20, 0, 0, 0, 20, 0);
    ROAD(s, "Vellum Street", -20, 4.3, 0, 4.3, 20, 4.3);
    ROAD(s, "Wrenelli Close", 0, 0, 0, 4.3);
    sketch_place(s);
    ck_assert_int_eq(sketch_count(s, "Wrenelli Close"), !_i);
    sketch_free(s);
}
END_TEST

START_TEST(pieces_more_than_four_em_apart_are_each_named) {
    for (int is_apart = 0; is_apart < 2; is_apart++) {
        sketch *s = sketch_on_page(_i, "outside=all");
        ROAD(s, "Cobblers Yard", 0, 0, 1, 0);
        ROAD(s, "Cobblers Yard", 4.9 + 0.2 * is_apart, 0, 6, 0);
        ck_assert_int_eq(sketch_place(s)->labels, 1 + is_apart);
        sketch_free(s);
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_streets_only_label_outranks_anothers_second, 0, 2);
    tcase_add_loop_test(tests, spaced_labels_slide_to_identify_every_section, 0, ROTATIONS);
    tcase_add_loop_test(tests, spacing_holds_in_a_straight_line_between_two_arms, 0, 2);
    tcase_add_loop_test(tests, a_street_has_one_spelling, 0, 2);
    tcase_add_loop_test(tests, the_one_form_is_the_mildest_that_fits, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_street_has_the_size_of_most_of_its_length, 0, 2);
    tcase_add_loop_test(tests, a_main_road_is_never_smaller_than_the_class_below, 0, 2);
    tcase_add_loop_test(tests, an_overrun_takes_the_free_end_and_not_the_junction, 0, ROTATIONS);
    tcase_add_loop_test(tests, no_overrun_makes_a_crossroads_of_a_t_junction, 0, 2);
    tcase_add_loop_test(tests, pieces_more_than_four_em_apart_are_each_named, 0, ROTATIONS);
}
