/* Route numbers. A shield's name is its number. */
#include <string.h>

#include "tests/core/placement/sketch.h"

#define MM (72 / 25.4 / 8) /* in em */

static void route(sketch *s, const char *name, const char *numbers, rl_point from, rl_point to) {
    s->attributes[RL_ATTRIBUTE_REF] = numbers;
    ROAD(s, name, from.x, from.y, to.x, to.y);
    s->attributes[RL_ATTRIBUTE_REF] = NULL;
}

START_TEST(a_road_gets_its_name_and_its_number) {
    sketch *s = sketch_on_page(_i, "");
    route(s, "Coast Road", "A 7", (rl_point){0, 0}, (rl_point){0, 8});
    route(s, NULL, "B 12", (rl_point){20, 0}, (rl_point){20, 9});
    ck_assert_int_eq(sketch_place(s)->shields, 2);
    ck_assert_int_eq(sketch_count(s, "Coast Road"), 1);
    ck_assert_str_eq(sketch_label(s, "B 12", 0)->kind, "shield");
    ck_assert_double_eq_tol(sketch_middle(s, "A 7").x, 0, 1e-6);
    ck_assert_double_eq_tol(sketch_middle(s, "B 12").x, 20, 1e-6);
    sketch_free(s);
}
END_TEST

START_TEST(two_numbers_stand_side_by_side) {
    sketch *s = sketch_on_page(_i, "");
    route(s, NULL, "I 84;US 30", (rl_point){0, 0}, (rl_point){9, 9});
    sketch_place(s);
    rl_box left = sketch_extent(s, "I 84");
    rl_box right = sketch_extent(s, "US 30");
    ck_assert_double_eq_tol(left.south, right.north, 1e-6);
    ck_assert_double_eq_tol(right.west - left.east, 0.85, 0.25); /* their boxes take 0.6 */
    sketch_free(s);
}
END_TEST

/* The middle of each route is the junction. */
START_TEST(no_shield_stands_on_a_junction) {
    sketch *s = sketch_on_page(_i, "");
    route(s, NULL, "A 7", (rl_point){-6, 0}, (rl_point){6, 0});
    route(s, NULL, "B 2", (rl_point){0, -6}, (rl_point){0, 6});
    route(s, NULL, "C 3", (rl_point){-6, 30}, (rl_point){6, 30});
    ROAD(s, "A Name Too Long For Its Street", 0, 30, 0, 33);
    ck_assert_int_eq(sketch_place(s)->shields, 3);
    ck_assert_double_gt(fabs(sketch_middle(s, "A 7").x), 1.05);
    ck_assert_double_gt(fabs(sketch_middle(s, "B 2").y), 0.65);
    ck_assert_double_gt(fabs(sketch_middle(s, "C 3").x), 1.05);
    sketch_free(s);
}
END_TEST

START_TEST(a_short_route_is_shown_once_however_its_pieces_are_numbered) {
    sketch *s = sketch_on_page(0, "");
    route(s, NULL, "A 7", (rl_point){0, 0}, (rl_point){6, 0});
    route(s, NULL, "A 7;B 2", (rl_point){6, 0}, (rl_point){18, 0});
    route(s, NULL, "B 2", (rl_point){18, 0}, (rl_point){24, 0});
    sketch_place(s);
    ck_assert_int_eq(sketch_count(s, "A 7"), 1);
    ck_assert_int_eq(sketch_count(s, "B 2"), 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_long_route_is_repeated_sparingly) {
    sketch *s = sketch_on_page(0, "");
    route(s, NULL, "A 7", (rl_point){-250 * MM, 0}, (rl_point){250 * MM, 0});
    sketch_place(s);
    ck_assert_int_ge(sketch_count(s, "A 7"), 4);
    for (int i = 0; i < sketch_count(s, "A 7"); i++)
        for (int k = 0; k < i; k++)
            ck_assert_double_gt(fabs(sketch_box(s, sketch_label(s, "A 7", i)).west -
                                     sketch_box(s, sketch_label(s, "A 7", k)).west),
                                50 * MM);
    sketch_free(s);
}
END_TEST

START_TEST(a_route_without_room_is_told_of) {
    sketch *s = sketch_on_page(0, "");
    route(s, NULL, "A 7", (rl_point){0, 0}, (rl_point){9, 0});
    route(s, "Coast Road", "B 2", (rl_point){0, 20}, (rl_point){19, 20});
    sketch_obstacle(s, "POLYGON ((-5 -5, 15 -5, 15 5, -5 5, -5 -5))");
    ck_assert_int_eq(sketch_place(s)->shields, 1);
    ck_assert_ptr_nonnull(strstr(s->notice.message, "1 of 2 route(s)"));
    ck_assert_ptr_nonnull(strstr(s->notice.message, "A 7"));
    sketch_free(s);
}
END_TEST

START_TEST(a_route_on_another_page_is_not_missed) {
    sketch *s = sketch_on_page(0, "");
    route(s, NULL, "A 7", (rl_point){300, 0}, (rl_point){309, 0});
    route(s, "Coast Road", "B 2", (rl_point){0, 20}, (rl_point){19, 20});
    ck_assert_int_eq(sketch_place(s)->shields, 1);
    ck_assert_str_eq(s->notice.message, "");
    sketch_free(s);
}
END_TEST

START_TEST(a_map_without_names_has_its_shields) {
    sketch *s = sketch_on_page(0, _i ? "every-street=yes" : "");
    route(s, NULL, "A 7", (rl_point){0, 0}, (rl_point){9, 0});
    ck_assert_int_eq(sketch_place(s)->shields, 1);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_road_gets_its_name_and_its_number, 0, ROTATIONS);
    tcase_add_loop_test(tests, two_numbers_stand_side_by_side, 0, ROTATIONS);
    tcase_add_loop_test(tests, no_shield_stands_on_a_junction, 0, ROTATIONS);
    tcase_add_test(tests, a_short_route_is_shown_once_however_its_pieces_are_numbered);
    tcase_add_test(tests, a_long_route_is_repeated_sparingly);
    tcase_add_test(tests, a_route_without_room_is_told_of);
    tcase_add_test(tests, a_route_on_another_page_is_not_missed);
    tcase_add_loop_test(tests, a_map_without_names_has_its_shields, 0, 2);
}
