/* Bad input, limits and failed allocations. */
#include <stdio.h>
#include <string.h>

#include "tests/core/placement/faults.h"
#include "tests/core/placement/random_town.h"

static void assert_refused(sketch *s, const char *cause) {
    ck_assert_int_eq(sketch_try(s), RL_ERROR_LIMIT);
    ck_assert_msg(strstr(s->error.message, cause), "%s", s->error.message);
    sketch_free(s);
}

START_TEST(unusable_lines_are_skipped_and_counted) {
    sketch *s = sketch_create(0);
    ROAD(s, "Point", 1, 1, 1, 1, 1, 1);
    ROAD(s, "Nowhere", 0, 0, NAN, 1);
    ROAD(s, "Far", 0, 0, 1e300, 1);
    ROAD(s, "Good", 0, 0, 0, 0, 9, 0, 9, 0);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_eq(summary->lines_zero_length, 1);
    ck_assert_int_eq(summary->lines_not_finite, 2);
    ck_assert_int_eq(summary->labels, 1);
    sketch_free(s);
}
END_TEST

START_TEST(an_empty_map_has_an_empty_result) {
    sketch *s = sketch_create(0);
    ck_assert_int_eq(sketch_place(s)->sections, 0);
    ck_assert_ptr_null(rl_result_label(s->result, 0));
    sketch_free(s);
}
END_TEST

START_TEST(a_bad_attribute_names_its_feature) {
    const double xy[] = {0, 0, 100, 0};
    const char *const attributes[] = {"Name", NULL, NULL, "7,500"};
    rl_map *map = NULL;
    rl_error error;
    ck_assert_int_eq(rl_map_create(NULL, &map, &error), RL_OK);
    ck_assert_int_eq(rl_map_add_line(map, 42, xy, 2, attributes, 4, &error), RL_ERROR_INPUT);
    ck_assert_str_eq(error.message,
                     "feature 42: the font size \"7,500\" is not a number from 0 to 1000");
    ck_assert_int_eq(rl_map_add_obstacle(map, (const unsigned char *)"junk", 4, &error),
                     RL_ERROR_INPUT);
    rl_map_free(map);
}
END_TEST

START_TEST(a_line_with_a_stray_coordinate_is_skipped) {
    sketch *s = sketch_create(0);
    ROAD(s, "Good", 0, 0, 20, 0);
    ROAD(s, "Stray", 0, 5, 20, 5, 7e5, 1e5);
    ck_assert_int_eq(sketch_place(s)->labels, 1);
    ck_assert_ptr_nonnull(strstr(s->notice.message, "feature 1; look for a stray coordinate"));
    sketch_free(s);
}
END_TEST

START_TEST(an_absurdly_detailed_scale_is_refused) {
    sketch *s = sketch_create(0);
    sketch_option(s, "scale", "1");
    draw_random_town(s, 3, 50, false);
    assert_refused(s, "check --scale");
}
END_TEST

START_TEST(too_many_lines_through_one_point_are_refused) {
    sketch *s = sketch_create(0);
    for (int i = 0; i < 600; i++) {
        char name[16];
        (void)snprintf(name, sizeof name, "Ray %d", i);
        double x = 50 * cos(i * 0.005);
        double y = 50 * sin(i * 0.005);
        ROAD(s, name, _i ? 0 : -x, _i ? 0 : -y, x, y);
    }
    assert_refused(s, "lines run through one of its points");
}
END_TEST

/* Gives the first status that is not RL_OK, and frees everything. */
static rl_status label_small_town(const char *solver, rl_error *error) {
    static const double LINES[][6] = {{0, 0, 200, 0, 400, 30},
                                      {0, 15, 200, 15, 400, 45},
                                      {100, -90, 100, 0, 100, 90},
                                      {300, -50, 300, 10, 310, 60},
                                      {0, 200, 30, 200, 70, 200}};
    static const char *const ATTRIBUTES[][6] = {{"Main Street"},
                                                {"Main Street"},
                                                {"Cross Street"},
                                                {"High Road", [5] = "1"},
                                                {"Chestnut Boulevard"}};
    static const unsigned char POINT_AT_ORIGIN[21] = {1, 1};
    const char *const settings[][2] = {{"solver", solver}, {"fit", "all"},
                                       {"language", "en"}, {"threads", "1"},
                                       {"sections", "on"}, {"ignore-names", "x"}};
    rl_options *options = rl_options_create();
    rl_map *map = NULL;
    rl_result *result = NULL;
    rl_status status = rl_error_finish(error, options ? RL_OK : RL_ERROR_MEMORY);
    for (size_t i = 0; i < RL_COUNT_OF(settings) && status == RL_OK; i++)
        status = rl_options_set(options, settings[i][0], settings[i][1], error);
    if (status == RL_OK) {
        rl_options_set_measure(options, half_em_each, NULL);
        status = rl_map_create(options, &map, error);
    }
    for (size_t i = 0; i < RL_COUNT_OF(LINES) && status == RL_OK; i++)
        status = rl_map_add_line(map, (int64_t)i, LINES[i], 3, ATTRIBUTES[i], 6, error);
    if (status == RL_OK)
        status = rl_map_add_obstacle(map, POINT_AT_ORIGIN, sizeof POINT_AT_ORIGIN, error);
    if (status == RL_OK)
        status = rl_place(map, &result, error);
    rl_result_free(result);
    rl_map_free(map);
    rl_options_free(options);
    return status;
}

/* Under AddressSanitizer this also shows that none of them leaks. */
START_TEST(each_failed_allocation_is_reported) {
    for (long successes = 0;; successes++) {
        rl_error error = {""};
        rl_test_fail_allocation(successes);
        rl_status status = label_small_town(_i ? "tree" : "auto", &error);
        rl_test_fail_allocation(-1);
        if (!rl_test_allocation_failed()) {
            ck_assert_int_eq(status, RL_OK);
            ck_assert(successes > 100 || !rl_test_can_fail_allocations());
            break;
        }
        ck_assert_int_eq(status, RL_ERROR_MEMORY);
        ck_assert_str_eq(error.message, "out of memory");
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, unusable_lines_are_skipped_and_counted);
    tcase_add_test(tests, an_empty_map_has_an_empty_result);
    tcase_add_test(tests, a_bad_attribute_names_its_feature);
    tcase_add_test(tests, a_line_with_a_stray_coordinate_is_skipped);
    tcase_add_test(tests, an_absurdly_detailed_scale_is_refused);
    tcase_add_loop_test(tests, too_many_lines_through_one_point_are_refused, 0, 2);
    tcase_add_loop_test(tests, each_failed_allocation_is_reported, 0, 2);
}
