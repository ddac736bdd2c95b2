/* The fallbacks for names that are longer than their streets. */
#include <string.h>

#include "tests/core/placement/sketch.h"

#define LONG "Silver Beech Drive" /* 9 em; Silver Beech Dr is 7.5 */

static sketch *with_fit(int rotation, const char *fit) {
    sketch *s = sketch_create(rotation);
    sketch_option(s, "fit", fit);
    sketch_option(s, "language", "en");
    return s;
}

START_TEST(the_mildest_fallback_that_fits_is_used) {
    const struct {
        const char *allowed;
        double length;
        const char *text, *fit;
        double size;
    } cases[] = {{"all", 9.1, LONG, "", 8},
                 {"all", 7, LONG, "overrun", 8},
                 {"abbreviate,shrink", 7.6, "Silver Beech Dr", "abbreviate", 8},
                 {"shrink", 8.5, LONG, "shrink", 7.3},
                 {"shrink", 6.8, LONG, "shrink", 6},
                 {"abbreviate,shrink", 6.4, "Silver Beech Dr", "abbreviate,shrink", 6.7},
                 {"all", 3.2, "Silver Beech Dr", "abbreviate,shrink,overrun", 6}};
    for (size_t i = 0; i < RL_COUNT_OF(cases); i++) {
        sketch *s = with_fit(_i, cases[i].allowed);
        ROAD(s, LONG, 0, 0, cases[i].length, 0);
        ck_assert_int_eq(sketch_place(s)->labels, 1);
        const rl_label *label = sketch_label(s, LONG, 0);
        ck_assert_str_eq(label->text, cases[i].text);
        ck_assert_str_eq(label->fit, cases[i].fit);
        ck_assert_double_eq(label->font_size, cases[i].size);
        sketch_free(s);
    }
}
END_TEST

START_TEST(shrinking_stops_at_the_least_size) {
    const char *const least[] = {NULL, "4"};
    for (int i = 0; i < 2; i++) {
        sketch *s = with_fit(_i, "shrink");
        sketch_option(s, "min-font-size", least[i]);
        ROAD(s, LONG, 0, 0, 5, 0);
        ck_assert_int_eq(sketch_place(s)->labels, i);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_short_name_goes_before_the_dictionary) {
    sketch *s = with_fit(_i, "abbreviate");
    s->attributes[RL_ATTRIBUTE_SHORT_NAME] = "The Beeches";
    ROAD(s, LONG, 0, 0, 8, 0);
    sketch_place(s);
    ck_assert_str_eq(sketch_label(s, LONG, 0)->text, "The Beeches");
    sketch_free(s);
}
END_TEST

START_TEST(nearby_streets_never_share_a_text) {
    const double distances[] = {20, 2000};
    for (int i = 0; i < 2; i++) {
        sketch *s = with_fit(_i, "abbreviate");
        ROAD(s, LONG, 0, 0, 8, 0);
        ROAD(s, "SILVER BEECH DR", 0, distances[i], 8, distances[i]);
        sketch_place(s);
        ck_assert_int_eq(sketch_count(s, LONG), i);
        ck_assert_int_eq(sketch_count(s, "SILVER BEECH DR"), 1);
        sketch_free(s);
    }
}
END_TEST

START_TEST(a_label_never_sticks_out_along_another_road) {
    sketch *s = with_fit(_i, "overrun");
    ROAD(s, LONG, 0, 0, 7.5, 0);
    ROAD(s, NULL, 7.5, 0, 30, 0);
    sketch_place(s);
    ck_assert_double_le(sketch_box(s, sketch_label(s, LONG, 0)).east, 7.501);
    sketch_free(s);

    s = with_fit(_i, "overrun");
    ROAD(s, LONG, 0, 0, 7.5, 0);
    ROAD(s, "East", 7.5, 0, 30, 0);
    ROAD(s, "West", -30, 0, 0, 0);
    sketch_place(s);
    ck_assert_int_eq(sketch_count(s, LONG), 0);
    sketch_free(s);
}
END_TEST

START_TEST(a_street_has_its_full_name_where_it_fits_and_one_fallback) {
    sketch *s = with_fit(_i, "shrink");
    ROAD(s, LONG, 0, 0, 30, 0, 30, 8.5, 37, 8.5);
    ROAD(s, "A", 30, 0, 34, 0);
    ROAD(s, "B", 30, 8.5, 30, 12);
    sketch_place(s);
    ck_assert_int_eq(sketch_count(s, LONG), 3);
    for (int i = 0; i < 3; i++) {
        const rl_label *label = sketch_label(s, LONG, i);
        ck_assert_double_eq(label->font_size, sketch_box(s, label).west < 29 ? 8 : 6);
    }
    sketch_free(s);
}
END_TEST

START_TEST(a_fallback_makes_room_for_a_neighbour) {
    sketch *s = with_fit(_i, "abbreviate");
    ROAD(s, LONG, -8.8, 0, 1.5, 0);
    ROAD(s, "Unabridgeable", 0, -4, 0, 4);
    ck_assert_int_eq(sketch_place(s)->streets_named, 2);
    ck_assert_str_eq(sketch_label(s, LONG, 0)->fit, "abbreviate");
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, the_mildest_fallback_that_fits_is_used, 0, ROTATIONS);
    tcase_add_loop_test(tests, shrinking_stops_at_the_least_size, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_short_name_goes_before_the_dictionary, 0, ROTATIONS);
    tcase_add_loop_test(tests, nearby_streets_never_share_a_text, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_never_sticks_out_along_another_road, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_street_has_its_full_name_where_it_fits_and_one_fallback, 0,
                        ROTATIONS);
    tcase_add_loop_test(tests, a_fallback_makes_room_for_a_neighbour, 0, ROTATIONS);
}
