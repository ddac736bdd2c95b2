/* Stacks, names beside the road, leaders and keys. */
#include <stdio.h>
#include <string.h>

#include "tests/core/placement/sketch.h"

static void assert_stacked(int rotation, const char *name, double road_length, const char *rows) {
    sketch *s = sketch_on_page(rotation, "outside=stack");
    ROAD(s, name, 0, 0, road_length, 0);
    ck_assert_int_eq(sketch_place(s)->streets_stacked, 1);
    ck_assert_str_eq(sketch_rows(s, name), rows);
    for (int i = 1; i < sketch_count(s, name); i++) {
        const rl_label *above = sketch_label(s, name, i - 1);
        const rl_label *below = sketch_label(s, name, i);
        ck_assert_double_eq_tol(sketch_box(s, above).south - sketch_box(s, below).north, 1.15,
                                0.15);
        ck_assert_int_eq(below->label_id, above->label_id);
        ck_assert_int_eq(below->sections, 0);
    }
    ck_assert_int_eq(sketch_label(s, name, 0)->sections, 1);
    sketch_free(s);
}

START_TEST(a_stack_has_balanced_rows_from_the_top) {
    assert_stacked(_i, "Upper Marrow Field Close", 9.5, "Upper Marrow|Field Close");
    assert_stacked(_i, "Whitefriars Marrowfield Crescent", 5, "Whitefriars|Marrowfield|Crescent");
}
END_TEST

START_TEST(a_bilingual_name_breaks_between_its_languages) {
    assert_stacked(0, "Rue Neuve / Sint Katelijne Nieuwstraat", 14,
                   "Rue Neuve|Sint Katelijne Nieuwstraat");
}
END_TEST

START_TEST(other_scripts_break_between_their_words) {
    assert_stacked(0, "中山北路一百二十巷", 3, "中山北路|一百二十巷");
    assert_stacked(0, "شارع الملك عبد العزيز", 6, "شارع الملك|عبد العزيز");
    assert_stacked(0, "Kaiserhofstraße", 5.5, "Kaiserhof-|straße");
}
END_TEST

START_TEST(a_stack_is_abbreviated_only_where_that_helps) {
    const char *name = "Marrowfield Boulevard Northwest";
    sketch *s = sketch_on_page(0, "outside=stack fit=abbreviate language=en");
    ROAD(s, name, 0, 0, 5, 0);
    ROAD(s, "Upper Marrow Field Street", 0, 20, 7, 20);
    sketch_obstacle(s, "MULTILINESTRING ((-1 -5, -1 5), (6 -5, 6 5), (-1 1.9, 6 1.9),"
                       " (-1 -1.9, 6 -1.9))");
    sketch_place(s);
    ck_assert_str_eq(sketch_label(s, name, 0)->fit, "abbreviate,stack");
    ck_assert_str_eq(sketch_rows(s, "Upper Marrow Field Street"), "Upper Marrow|Field Street");
    sketch_free(s);
}
END_TEST

START_TEST(a_name_goes_above_a_road_that_is_taken) {
    sketch *s = sketch_on_page(_i, "outside=beside");
    ROAD(s, "Tram Street", 0, 0, 12, 0);
    sketch_obstacle(s, "LINESTRING (-5 0, 17 0)");
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->streets_beside, 1);
    ck_assert_int_eq(summary->identified, 1);
    ck_assert_double_eq_tol(sketch_middle(s, "Tram Street").y, 1, 0.35);
    sketch_free(s);
}
END_TEST

/* The only room is between the street and another: alongside it, or across a row of them. */
START_TEST(a_name_is_left_out_rather_than_mislead) {
    const char *too_long = "A Name That Is Too Long For Any Of These Streets";
    sketch *s = sketch_on_page(0, "outside=beside");
    ROAD(s, "Tram Street", 0, 0, 12, 0);
    sketch_obstacle(s, "POLYGON ((-9 0, 21 0, 21 -5, -9 -5, -9 0))");
    if (_i == 1)
        ROAD(s, too_long, -3, 1.8, 15, 1.8);
    for (int x = -4; _i == 2 && x <= 16; x += 2)
        ROAD(s, too_long, x, 0.9, x, 5);
    sketch_place(s);
    ck_assert_str_eq(sketch_street(s, "Tram Street")->means, _i == 0 ? "beside" : "");
    sketch_free(s);
}
END_TEST

START_TEST(a_ring_has_its_name_in_the_middle) {
    sketch *s = sketch_on_page(_i, "outside=all");
    sketch_arc(s, "Great Royal Circus", (rl_point){0, 0}, 3.6, 0, 360);
    ROAD(s, "Queen Charlotte Square", 20, 0, 29, 0, 29, 7, 20, 7, 20, 0);
    sketch_place(s);
    ck_assert_double_lt(rl_distance(sketch_middle(s, "Great Royal Circus"), (rl_point){0, 0}), 0.5);
    ck_assert_double_lt(
        rl_distance(sketch_middle(s, "Queen Charlotte Square"), (rl_point){24.5, 3.5}), 0.5);
    sketch_free(s);
}
END_TEST

START_TEST(each_of_a_crowd_of_stubs_gets_a_leader_of_its_own) {
    sketch *s = sketch_on_page(_i, "outside=leader");
    for (int i = 0; i < 8; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "Cobblers Yard %d", i);
        ROAD(s, name, i % 2, 0.4 * i, i % 2 + 0.6, 0.4 * i);
    }
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->streets_by_leader, 8);
    ck_assert_int_eq(summary->identified, 0);
    sketch_free(s);
}
END_TEST

/* There are enough for two digits, and the names sort the other way round. */
START_TEST(keys_are_numbered_in_reading_order) {
    char names[12][24];
    sketch *s = sketch_on_page(_i, "outside=key");
    for (int i = 0; i < 12; i++) {
        int row = i / 4;
        double y = 50 - 36 * row + 0.5 * (i % 4);
        (void)snprintf(names[i], sizeof names[i], "Cobblers Yard %c", 'Z' - i);
        ROAD(s, names[i], 6 * (i % 4), y, 6 * (i % 4) + 2, y);
    }
    ck_assert_int_eq(sketch_place(s)->streets_by_key, 12);
    for (int i = 0; i < 12; i++) {
        char number[16];
        (void)snprintf(number, sizeof number, "%d", i + 1);
        ck_assert_str_eq(sketch_rows(s, names[i]), number);
        ck_assert_int_eq(sketch_street(s, names[i])->key, i + 1);
    }
    sketch_free(s);
}
END_TEST

START_TEST(each_street_is_named_by_the_mildest_means) {
    sketch *s = sketch_on_page(_i, "outside=all");
    ROAD(s, "Long Marrow Field Close", 0, 0, 12, 0);
    ROAD(s, "Half Marrow Field Close", 0, 30, 6, 30);
    ROAD(s, "Stub Marrow Field Close", 0, 60, 0.5, 60);
    ROAD(s, "Yard Marrow Field Close", 0, 90, 0.5, 90);
    sketch_obstacle(s, "POLYGON ((-20 75, 20 75, 20 105, -20 105, -20 75),"
                       " (-1.5 88.5, 2 88.5, 2 91.5, -1.5 91.5, -1.5 88.5))");
    ck_assert_int_eq(sketch_place(s)->labels, 4);
    ck_assert_str_eq(sketch_street(s, "Long Marrow Field Close")->means, "road");
    ck_assert_str_eq(sketch_street(s, "Half Marrow Field Close")->means, "stack");
    ck_assert_str_eq(sketch_street(s, "Stub Marrow Field Close")->means, "leader");
    ck_assert_str_eq(sketch_street(s, "Yard Marrow Field Close")->means, "key");
    sketch_free(s);
}
END_TEST

/* The lane's name fits only across the junction. So does the street's, unless it shrinks. */
START_TEST(a_name_shrinks_so_that_its_neighbour_needs_no_leader) {
    sketch *s = sketch_on_page(_i, "every-street=yes fit=shrink outside=leader");
    ROAD(s, "Little Lane", 0, -3, 0, 0, 0, 3);
    s->attributes[RL_ATTRIBUTE_PRIORITY] = "10";
    ROAD(s, "Cattle Market Street", -9, 0, 0, 0, 3, 0);
    sketch_place(s);
    ck_assert_str_eq(sketch_street(s, "Little Lane")->means, "road");
    ck_assert_str_eq(sketch_street(s, "Cattle Market Street")->means, "road");
    sketch_free(s);
}
END_TEST

/* The only room is a corridor, which the street's name fills. */
START_TEST(two_keys_outweigh_one_name) {
    sketch *s = sketch_on_page(0, "outside=key");
    ROAD(s, "Little Lane", -3, 0, 0, 0, 3, 0);
    if (_i)
        ROAD(s, "Cobblers Yard", 0, 0, 0, 0.4);
    sketch_obstacle(s, "POLYGON ((-20 -20, 20 -20, 20 20, -20 20, -20 -20),"
                       " (-3.3 -1, 3.3 -1, 3.3 1, -3.3 1, -3.3 -1))");
    ck_assert_int_eq(sketch_place(s)->streets_by_key, _i ? 2 : 0);
    ck_assert_str_eq(sketch_street(s, "Little Lane")->means, _i ? "key" : "road");
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_stack_has_balanced_rows_from_the_top, 0, ROTATIONS);
    tcase_add_test(tests, a_bilingual_name_breaks_between_its_languages);
    tcase_add_test(tests, other_scripts_break_between_their_words);
    tcase_add_test(tests, a_stack_is_abbreviated_only_where_that_helps);
    tcase_add_loop_test(tests, a_name_goes_above_a_road_that_is_taken, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_name_is_left_out_rather_than_mislead, 0, 3);
    tcase_add_loop_test(tests, a_ring_has_its_name_in_the_middle, 0, ROTATIONS);
    tcase_add_loop_test(tests, each_of_a_crowd_of_stubs_gets_a_leader_of_its_own, 0, 2);
    tcase_add_loop_test(tests, keys_are_numbered_in_reading_order, 0, ROTATIONS);
    tcase_add_loop_test(tests, each_street_is_named_by_the_mildest_means, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_name_shrinks_so_that_its_neighbour_needs_no_leader, 0, ROTATIONS);
    tcase_add_loop_test(tests, two_keys_outweigh_one_name, 0, 2);
}
