/* Earlier labels that are not pinned: they stay as long as they could have been placed so. */
#include "tests/core/placement/sketch.h"

static rl_label earlier(const char *name, const char *fit) {
    return (rl_label){.name = name, .text = name, .fit = fit, .label_id = 41};
}

static void assert_kept(sketch *s, int64_t count) {
    ck_assert_int_eq(sketch_place(s)->labels_kept, count);
    sketch_free(s);
}

START_TEST(a_label_stays_with_its_id_and_needs_no_second) {
    sketch *s = sketch_on_page(_i, "");
    ROAD(s, "High Street", 0, 0, 30, 0);
    ROAD(s, "Back Lane", 0, 9, 30, 9);
    sketch_previous_row(s, earlier("High Street", ""), (rl_point){1, 0});
    const rl_summary *summary = sketch_place(s);
    ck_assert(summary->labels_kept == 1 && summary->labels == 2 && summary->identified == 2);
    ck_assert_double_eq_tol(sketch_extent(s, "High Street").west, 1, 1e-9);
    ck_assert_int_eq(sketch_label(s, "High Street", 0)->label_id, 41);
    ck_assert_int_eq(sketch_label(s, "Back Lane", 0)->label_id, 42);
    sketch_free(s);
}
END_TEST

START_TEST(rows_of_the_first_release_are_each_a_label) {
    sketch *s = sketch_on_page(0, "");
    const rl_label row = {.name = "High Street", .text = "High Street"};
    ROAD(s, "High Street", 0, 0, 30, 0);
    sketch_previous_row(s, row, (rl_point){1, 0});
    sketch_previous_row(s, row, (rl_point){20, 0});
    ck_assert_int_eq(sketch_place(s)->labels_kept, 2);
    ck_assert_int_eq(sketch_label(s, "High Street", 1)->label_id, 2);
    ck_assert_str_eq(sketch_label(s, "High Street", 1)->kind, "street");
    sketch_free(s);
}
END_TEST

START_TEST(a_label_goes_if_its_road_or_the_options_have_changed) {
    static const struct {
        const char *options, *name, *fit;
        double y, length;
    } CASES[] = {{"", "High Street", "", 0, 30}, /* the one that has not */
                 {"", "High Street", "", 2, 30},
                 {"", "High Street", "", 0, 4},
                 {"", "Main Street", "", 0, 30},
                 {"", "High Street", "overrun", 0, 30},
                 {"font-size=9", "High Street", "", 0, 30},
                 {"letter-spacing=0.1", "High Street", "", 0, 30},
                 {"class-capitals=all", "High Street", "", 0, 30},
                 {"class-beside=path=0.3", "High Street", "", 0, 30},
                 {"outside=beside", "High Street", "beside", 3, 30}};
    sketch *s = sketch_on_page(0, CASES[_i].options);
    rl_label row = earlier("High Street", CASES[_i].fit);
    row.font_size = 8;
    s->attributes[RL_ATTRIBUTE_CLASS] = "path";
    ROAD(s, CASES[_i].name, 0, CASES[_i].y, CASES[_i].length, CASES[_i].y);
    sketch_previous_row(s, row, (rl_point){1, 0});
    assert_kept(s, _i == 0);
}
END_TEST

START_TEST(a_label_beside_its_road_goes_if_something_new_is_under_it_or_nearer) {
    sketch *s = sketch_on_page(0, "outside=beside");
    ROAD(s, "High Street", 0, 0, 30, 0);
    if (_i == 1)
        ROAD(s, "New Parallel", 0, 2, 30, 2);
    if (_i == 2)
        ROAD(s, "New Stub", 3, 1.6, 3, 9);
    if (_i == 3)
        sketch_obstacle(s, "POINT (3 1.5)");
    sketch_previous_row(s, earlier("High Street", "beside"), (rl_point){1, 1.25});
    assert_kept(s, _i == 0);
}
END_TEST

START_TEST(a_leader_goes_if_its_street_has_left_its_tip) {
    sketch *s = sketch_on_page(0, "outside=leader");
    rl_label row = earlier("Cobblers Yard", "leader");
    row.leader = (double[]){0.5, 2, 0.5, 0};
    ROAD(s, "Cobblers Yard", 0, -0.6 * _i, 1, -0.6 * _i);
    sketch_previous_row(s, row, (rl_point){-3, 2.7});
    assert_kept(s, !_i);
}
END_TEST

START_TEST(shields_squares_and_keys_go_if_the_size_has_changed) {
    sketch *runs[] = {sketch_on_page(0, "outside=key"),
                      sketch_on_page(0, _i ? "outside=key font-size=9" : "outside=key")};
    for (int i = 0; i < 2; i++) {
        sketch_square(runs[i], "Corn Place", (rl_box){0, 10, 9, 15});
        ROAD(runs[i], "Cobblers Yard", 0, 30, 1, 30);
        runs[i]->attributes[RL_ATTRIBUTE_REF] = "A 7";
        ROAD(runs[i], NULL, 0, 0, 9, 0);
    }
    ck_assert_int_eq(sketch_place(runs[0])->labels, 3);
    sketch_previous(runs[1], runs[0]);
    sketch_free(runs[0]);
    assert_kept(runs[1], _i ? 0 : 3);
}
END_TEST

START_TEST(a_shield_goes_if_its_route_has_moved) {
    sketch *s = sketch_on_page(0, "");
    rl_label row = earlier("A 7", "");
    row.kind = "shield";
    s->attributes[RL_ATTRIBUTE_REF] = "A 7";
    ROAD(s, NULL, 0, 1.5 * _i, 9, 1.5 * _i);
    sketch_previous_row(s, row, (rl_point){1, 0});
    assert_kept(s, !_i);
}
END_TEST

START_TEST(a_turned_page_keeps_only_what_still_reads_upright) {
    sketch *s = sketch_create(0);
    rl_label shield = {.name = "A 7", .text = "A 7", .kind = "shield"};
    sketch_frame(s, (rl_box){-50, -50, 50, 50}, 60.0 * _i);
    s->attributes[RL_ATTRIBUTE_REF] = "A 7";
    ROAD(s, "High Street", 0, 0, 20, 0);
    sketch_previous_row(s, earlier("High Street", ""), (rl_point){1, 0});
    sketch_previous_row(s, shield, (rl_point){15, 0});
    assert_kept(s, 2 - _i);
}
END_TEST

START_TEST(a_squares_label_goes_if_the_square_no_longer_holds_it) {
    sketch *s = sketch_on_page(0, "");
    rl_label row = earlier("Corn Place", "");
    row.kind = "square";
    sketch_square(s, "Corn Place", (rl_box){2 * _i, 0, 12, 6});
    sketch_previous_row(s, row, (rl_point){1, 3});
    assert_kept(s, !_i);
}
END_TEST

START_TEST(kept_labels_obey_a_calm_map) {
    sketch *s = sketch_on_page(0, _i ? "every-street=yes language=en" : "fit=all language=en");
    rl_label row = {.name = "High Street", .text = "High Street"};
    ROAD(s, "High Street", 0, 0, 40, 0);
    sketch_previous_row(s, row, (rl_point){1, 0});
    sketch_previous_row(s, row, (rl_point){9, 0});
    row.text = "High St";
    row.fit = "abbreviate";
    sketch_previous_row(s, row, (rl_point){30, 0});
    assert_kept(s, _i ? 1 : 3);
}
END_TEST

START_TEST(a_row_without_a_line_is_refused_by_name) {
    sketch *s = sketch_on_page(0, "");
    rl_label row = {.name = "High Street", .xy = (double[]){0, 0, NAN, 0}, .point_count = 2};
    ck_assert_int_eq(rl_map_add_previous(s->map, &row, sizeof row, &s->error), RL_ERROR_INPUT);
    ck_assert_str_eq(
        s->error.message,
        "the previous label \"High Street\" needs a line of two or more finite points");
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_label_stays_with_its_id_and_needs_no_second, 0, ROTATIONS);
    tcase_add_test(tests, rows_of_the_first_release_are_each_a_label);
    tcase_add_loop_test(tests, a_label_goes_if_its_road_or_the_options_have_changed, 0, 10);
    tcase_add_loop_test(tests, a_label_beside_its_road_goes_if_something_new_is_under_it_or_nearer,
                        0, 4);
    tcase_add_loop_test(tests, a_leader_goes_if_its_street_has_left_its_tip, 0, 2);
    tcase_add_loop_test(tests, shields_squares_and_keys_go_if_the_size_has_changed, 0, 2);
    tcase_add_loop_test(tests, a_shield_goes_if_its_route_has_moved, 0, 2);
    tcase_add_loop_test(tests, a_turned_page_keeps_only_what_still_reads_upright, 0, 3);
    tcase_add_loop_test(tests, a_squares_label_goes_if_the_square_no_longer_holds_it, 0, 2);
    tcase_add_loop_test(tests, kept_labels_obey_a_calm_map, 0, 2);
    tcase_add_test(tests, a_row_without_a_line_is_refused_by_name);
}
