/* Labels that keep their centre from 1:10000 to 1:5000. Lengths are in em of the latter. */
#include <string.h>

#include "tests/core/placement/old_town.h"
#include "tests/core/placement/printed.h"

#define STEADY "scale=5000,10000 steady=yes "

static rl_point middle_of(const sketch *s, const rl_label *row) {
    rl_point middle = row_point_at(row, row_length(row) / 2);
    return sketch_point(s, &(rl_label){.xy = (double[]){middle.x, middle.y}}, 0);
}

/* The first row at the finer scale that has the label_id of `coarse`, or NULL. */
static const rl_label *heir_of(const sketch *s, const rl_label *coarse) {
    const rl_label *row = NULL;
    for (size_t i = 0; (row = rl_result_label(s->result, i)); i++)
        if (row->scale == 5000 && row->label_id == coarse->label_id)
            break;
    return row;
}

static bool keeps_centre(const sketch *s, const rl_label *coarse) {
    const rl_label *fine = heir_of(s, coarse);
    return fine && fine != coarse && strcmp(fine->name, coarse->name) == 0 &&
           rl_distance(middle_of(s, fine), middle_of(s, coarse)) <= 1;
}

START_TEST(labels_keep_their_centres_and_new_ones_fill_the_room) {
    sketch *s = sketch_create(_i % ROTATIONS);
    sketch_options(s, STEADY "fit=all language=en");
    draw_old_town(s, (uint64_t)_i);
    const rl_summary *coarse = sketch_place(s);
    ck_assert_double_eq(coarse->scale, 10000);
    ck_assert_int_gt(rl_result_summary(s->result, 1)->labels, coarse->labels);
    int64_t kept = 0;
    for (int64_t i = 0; i < coarse->labels; i++)
        kept += keeps_centre(s, rl_result_label(s->result, (size_t)i));
    ck_assert_int_gt(coarse->labels, 5);
    ck_assert_int_ge(kept, coarse->labels - 1);
    sketch_free(s);
}
END_TEST

START_TEST(a_name_once_shown_never_goes) {
    sketch *s = sketch_create(0);
    sketch_options(s, STEADY "every-street=yes language=en");
    draw_old_town(s, (uint64_t)_i);
    sketch_place(s);
    const rl_street_entry *street = NULL;
    for (size_t i = 0; (street = rl_result_street(s->result, i)); i++)
        if (street->scale == 5000 && *sketch_street(s, street->name)->means)
            ck_assert_msg(*street->means, "%s has gone", street->name);
    sketch_free(s);
}
END_TEST

START_TEST(a_name_grows_to_its_full_form_and_moves_onto_its_road) {
    sketch *s = sketch_on_page(_i, STEADY "every-street=yes fit=abbreviate language=en");
    ROAD(s, "Harbour Boulevard", 0, 0, 14, 0);
    ROAD(s, "Upper Marrow Field", 0, 30, 12, 30);
    sketch_place(s);
    ck_assert_str_eq(sketch_rows(s, "Harbour Boulevard"), "Harbour Blvd|Harbour Boulevard");
    ck_assert(keeps_centre(s, sketch_label(s, "Harbour Boulevard", 0)));
    const rl_label *stacked = sketch_label(s, "Upper Marrow Field", 0);
    ck_assert_str_eq(stacked->fit, "stack");
    ck_assert_str_eq(heir_of(s, stacked)->fit, "");
    sketch_free(s);
}
END_TEST

/* The full name fits only the longer arm, and only at the finer scale. */
START_TEST(a_name_stays_short_where_the_full_one_would_lose_its_centre) {
    const char *name = "Northwest Elm Boulevard Southeast";
    sketch *s = sketch_on_page(_i, STEADY "every-street=yes fit=abbreviate language=en");
    ROAD(s, name, 0, 0, 15, 0, 15, 30);
    sketch_obstacle(s, "MULTILINESTRING ((14.1 3, 14.1 30), (15.9 3, 15.9 30))");
    sketch_place(s);
    const rl_label *coarse = sketch_label(s, name, 0);
    ck_assert(keeps_centre(s, coarse));
    ck_assert_str_eq(heir_of(s, coarse)->fit, "abbreviate");
    sketch_free(s);
}
END_TEST

/* At the coarser scale the side street is in the way of the route's middle. */
START_TEST(shields_and_squares_keep_their_centres) {
    sketch *s = sketch_on_page(_i, STEADY);
    sketch_square(s, "Corn Place", (rl_box){0, 20, 30, 34});
    sketch_obstacle(s, "POINT (15 28.2)");
    sketch_side_street(s, 11.8);
    sketch_side_street(s, 8.2);
    s->attributes[RL_ATTRIBUTE_REF] = "A 7";
    ROAD(s, NULL, 0, 0, 20, 0);
    sketch_place(s);
    ck_assert(keeps_centre(s, sketch_label(s, "A 7", 0)));
    ck_assert(keeps_centre(s, sketch_label(s, "Corn Place", 0)));
    sketch_free(s);
}
END_TEST

/* Its gap is too slight to matter at the coarser scale, and ends the tracks at the finer. */
static void draw_broken_road(sketch *s) {
    ROAD(s, "Broken Road", 0, 0, 5.8, 0);
    ROAD(s, "Broken Road", 6.3, 0, 12.1, 0);
}

START_TEST(a_label_stays_over_a_gap_that_the_finer_scale_shows) {
    sketch *s = sketch_on_page(_i, STEADY);
    draw_broken_road(s);
    sketch_place(s);
    ck_assert(keeps_centre(s, sketch_label(s, "Broken Road", 0)));
    sketch_free(s);
}
END_TEST

/* sketch_place asserts that no two labels of one scale have one label_id. */
START_TEST(a_pin_far_from_its_centre_keeps_its_id_to_itself) {
    sketch *s = sketch_on_page(0, STEADY);
    const rl_label row = {
        .name = "Broken Road", .text = "Broken Road", .scale = 5000, .label_id = 1, .pinned = 1};
    if (_i)
        draw_broken_road(s);
    else
        ROAD(s, "Broken Road", 0, 0, 12.1, 0);
    sketch_previous_row(s, row, (rl_point){90, 0});
    rl_label coarse = row;
    coarse.scale = 10000;
    sketch_previous_row(s, coarse, (rl_point){0.5, 0});
    sketch_place(s);
    const rl_label *heir = heir_of(s, sketch_label(s, "Broken Road", 0));
    ck_assert(heir->pinned);
    ck_assert_double_eq_tol(sketch_point(s, heir, 0).x, 90, 1e-6);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, labels_keep_their_centres_and_new_ones_fill_the_room, 0, 8);
    tcase_add_loop_test(tests, a_name_once_shown_never_goes, 0, 2);
    tcase_add_loop_test(tests, a_name_grows_to_its_full_form_and_moves_onto_its_road, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_name_stays_short_where_the_full_one_would_lose_its_centre, 0, 2);
    tcase_add_loop_test(tests, shields_and_squares_keep_their_centres, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_label_stays_over_a_gap_that_the_finer_scale_shows, 0, ROTATIONS);
    tcase_add_loop_test(tests, a_pin_far_from_its_centre_keeps_its_id_to_itself, 0, 2);
}
