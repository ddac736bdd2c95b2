/* Pinned labels. sketch_place asserts that the others keep clear of them. */
#include <string.h>

#include "tests/core/placement/sketch.h"

static rl_label pin(const char *name, const char *text) {
    return (rl_label){.name = name, .text = text, .label_id = 41, .pinned = 1};
}

START_TEST(a_pin_stays_exactly_with_its_text_and_size) {
    sketch *s = sketch_on_page(_i, "every-street=yes");
    rl_label row = pin("High Street", "The High");
    row.font_size = 12;
    ROAD(s, "High Street", 0, 0, 12, 0);
    sketch_previous_row(s, row, (rl_point){2, 3});
    const rl_summary *summary = sketch_place(s);
    ck_assert(summary->pins == 1 && summary->pins_adrift == 0 && summary->streets_named == 1);
    const rl_label *label = sketch_label(s, "High Street", 0);
    ck_assert_str_eq(sketch_rows(s, "High Street"), "The High");
    ck_assert(label->font_size == 12 && label->label_id == 41 && label->pinned);
    ck_assert_double_lt(rl_distance(sketch_point(s, label, 0), (rl_point){2, 3}), 1e-9);
    ck_assert_double_lt(rl_distance(sketch_point(s, label, 1), (rl_point){8, 3}), 1e-9);
    sketch_free(s);
}
END_TEST

/* The other label comes first, and was in the middle of its street. */
START_TEST(other_labels_make_way_for_a_pin) {
    sketch *s = sketch_on_page(_i, "");
    ROAD(s, "High Street", -12, 0, 12, 0);
    ROAD(s, "Back Lane", -12, 3, 12, 3);
    sketch_previous_row(s, (rl_label){.name = "High Street", .text = "High Street", .label_id = 1},
                        (rl_point){-3, 0});
    sketch_previous_row(s, pin("Back Lane", "Back Lane"), (rl_point){-2, 0.6});
    ck_assert_int_eq(sketch_place(s)->labels_kept, 1);
    ck_assert_double_gt(fabs(sketch_middle(s, "High Street").x), 4);
    ck_assert_int_gt(sketch_label(s, "High Street", 0)->label_id, 41);
    sketch_free(s);
}
END_TEST

START_TEST(a_pin_whose_street_is_gone_or_renamed_is_kept_and_reported) {
    sketch *s = sketch_on_page(0, "");
    ROAD(s, _i ? "New Street" : "Old Street", 0, _i ? 0 : 60, 30, _i ? 0 : 60);
    sketch_previous_row(s, pin("Old Street", "Old St"), (rl_point){2, 0});
    const rl_summary *summary = sketch_place(s);
    ck_assert(summary->pins_adrift == 1 && summary->labels == 2);
    ck_assert_ptr_nonnull(strstr(s->notice.message, "\"Old St\" (label_id 41)"));
    sketch_free(s);
}
END_TEST

START_TEST(a_pin_for_another_scale_is_copied_and_holds_no_room) {
    sketch *s = sketch_on_page(0, "");
    rl_label row = pin("High Street", "The High");
    row.scale = 20000;
    ROAD(s, "High Street", 0, 0, 6, 0);
    sketch_previous_row(s, row, (rl_point){1, 0});
    ck_assert_int_eq(sketch_place(s)->pins, 0);
    ck_assert_str_eq(sketch_rows(s, "High Street"), "High Street|The High");
    ck_assert_double_eq(sketch_label(s, "High Street", 1)->scale, 20000);
    ck_assert_ptr_nonnull(strstr(s->notice.message, "another scale"));
    sketch_free(s);
}
END_TEST

START_TEST(the_leader_of_a_moved_pin_follows_its_text) {
    sketch *s = sketch_on_page(_i, "outside=leader");
    rl_label row = pin("Cobblers Yard", "Cobblers Yard");
    row.leader = (double[]){2, 2, 0.5, 0};
    ROAD(s, "Cobblers Yard", 0, 0, 1, 0);
    sketch_previous_row(s, row, (rl_point){-3, -5});
    ck_assert_int_eq(sketch_place(s)->streets_by_leader, 1);
    rl_label leader = {.xy = sketch_label(s, "Cobblers Yard", 0)->leader};
    ck_assert_double_lt(sketch_distance(s, "Cobblers Yard", sketch_point(s, &leader, 0)), 1);
    ck_assert_double_lt(rl_distance(sketch_point(s, &leader, 1), (rl_point){0.5, 0}), 1e-9);
    sketch_free(s);
}
END_TEST

START_TEST(a_pinned_key_keeps_its_number_from_the_others) {
    sketch *s = sketch_on_page(0, "outside=key");
    rl_label row = pin("Tanners Yard", "1");
    row.fit = "key";
    ROAD(s, "Cobblers Yard", 0, 0, 1, 0);
    ROAD(s, "Tanners Yard", 9, 0, 10, 0);
    sketch_previous_row(s, row, (rl_point){9, 0});
    sketch_place(s);
    ck_assert_int_eq(sketch_street(s, "Tanners Yard")->key, 1);
    ck_assert_int_eq(sketch_street(s, "Cobblers Yard")->key, 2);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_pin_stays_exactly_with_its_text_and_size, 0, 2);
    tcase_add_loop_test(tests, other_labels_make_way_for_a_pin, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_pin_whose_street_is_gone_or_renamed_is_kept_and_reported, 0, 2);
    tcase_add_test(tests, a_pin_for_another_scale_is_copied_and_holds_no_room);
    tcase_add_loop_test(tests, the_leader_of_a_moved_pin_follows_its_text, 0, ROTATIONS);
    tcase_add_test(tests, a_pinned_key_keeps_its_number_from_the_others);
}
