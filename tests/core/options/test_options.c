/* Option values are checked as they are set, and numbers are read exactly. */
#include <string.h>

#include "core/base/array.h"
#include "core/options/options.h"
#include "tests/support/test.h"

START_TEST(every_default_is_a_valid_value) {
    rl_options *options = rl_options_create();
    for (size_t i = 0; rl_option_at(i); i++)
        ck_assert_int_eq(
            rl_options_set(options, rl_option_at(i)->name, rl_option_at(i)->default_value, NULL),
            RL_OK);
    rl_options_free(options);
}
END_TEST

START_TEST(a_bad_value_is_refused_and_leaves_the_old_one) {
    const char *const bad[][2] = {{"scale", "0"},        {"scale", "1:5000"},
                                  {"scale", ""},         {"font-size", "7,5"},
                                  {"font-size", "nan"},  {"threads", "1.5"},
                                  {"solver", "fast"},    {"fit", "shrink,up"},
                                  {"sections", "maybe"}, {"class-font-sizes", "primary"}};
    rl_options *options = rl_options_create();
    for (size_t i = 0; i < RL_COUNT_OF(bad); i++) {
        rl_error error;
        ck_assert_int_eq(rl_options_set(options, bad[i][0], bad[i][1], &error), RL_ERROR_ARGUMENT);
        ck_assert_ptr_nonnull(strstr(error.message, bad[i][0]));
        ck_assert_str_eq(rl_options_get(options, bad[i][0]), rl_options_get(NULL, bad[i][0]));
    }
    ck_assert_int_eq(rl_options_set(options, "colour", "red", NULL), RL_ERROR_ARGUMENT);
    rl_options_free(options);
}
END_TEST

START_TEST(values_are_kept_repeated_copied_and_reset) {
    rl_options *options = rl_options_create();
    ck_assert_int_eq(rl_options_set(options, "FONT_SIZE", " 9.5 ", NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(options, "oo", "A=1", NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(options, "oo", "B=2", NULL), RL_OK);
    rl_options *copy = rl_options_copy(options);
    ck_assert_int_eq(rl_options_set(options, "font-size", NULL, NULL), RL_OK);
    ck_assert_double_eq(rl_options_number(options, "font-size"), 8);
    ck_assert_double_eq(rl_options_number(copy, "font-size"), 9.5);
    ck_assert_str_eq(rl_options_get(copy, "oo"), "A=1\nB=2");
    rl_options_free(options);
    rl_options_free(copy);
}
END_TEST

START_TEST(numbers_survive_the_way_through_text) {
    const double numbers[] = {0, -0.1, 7.3, 5000, 1e-7, -2.5e30};
    const char *const not_numbers[] = {"", ".", "-", "1e", "1.2.3", "0x10", "1e999", "1 2"};
    double number = 0;
    for (size_t i = 0; i < RL_COUNT_OF(numbers); i++) {
        rl_number_text text = rl_format_number(numbers[i]);
        ck_assert(rl_span_number(rl_span_of(text.text), &number));
        ck_assert_double_eq(number, numbers[i]);
    }
    for (size_t i = 0; i < RL_COUNT_OF(not_numbers); i++)
        ck_assert(!rl_span_number(rl_span_of(not_numbers[i]), &number));
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, every_default_is_a_valid_value);
    tcase_add_test(tests, a_bad_value_is_refused_and_leaves_the_old_one);
    tcase_add_test(tests, values_are_kept_repeated_copied_and_reset);
    tcase_add_test(tests, numbers_survive_the_way_through_text);
}
