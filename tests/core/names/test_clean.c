/* Names that differ only in padding, invisible characters or normal form come out the same. */
#include <string.h>

#include "core/names/clean.h"
#include "tests/support/test.h"

static const char *const CLEANED[][2] = {
    {NULL, ""},
    {" \t\r\n", ""},
    {"\u00A0\u200B\u3000\u200D", ""},
    {"Main Street", "Main Street"},
    {"  Main \t Street\r\n", "Main Street"},
    {"Main\x01 Stree\x7Ft", "Main Street"},
    {"\uFEFFMain\u00A0\u202FStreet\u2028", "Main Street"},
    {"Main \u200B Stre\u00ADet\uFFFF", "Main Street"},
    {"Ma\u200Din Stre\u200Cet\u200E", "Main Street"},
    {"Rue de l'E\u0301glise", "Rue de l'\u00C9glise"},
    {"Vie\u0302\u0323t", "Vi\u1EC7t"},
    {"e\u200B\u0301", "\u00E9"},
    {"\u1112\u1161\u11AB", "\uD55C"},
    /* Persian, Devanagari and Han need these to be drawn rightly. */
    {"ولی\u200Cعصر", "ولی\u200Cعصر"},
    {"ولی\u200C\u200Cعصر \u200C", "ولی\u200Cعصر"},
    {"क्\u200Dष", "क्\u200Dष"},
    {"葛\U000E0100飾", "葛\U000E0100飾"},
    {"כביש (6)\u200F", "כביש (6)\u200F"},
};

START_TEST(cleans_each_form) {
    rl_arena arena = {0};
    rl_bytes clean = {0}, again = {0};
    ck_assert_int_eq(rl_name_clean(&arena, CLEANED[_i][0], &clean, NULL), RL_OK);
    ck_assert_str_eq(clean.items, CLEANED[_i][1]);
    ck_assert_uint_eq(clean.count, strlen(CLEANED[_i][1]));
    ck_assert_int_eq(rl_name_clean(&arena, clean.items, &again, NULL), RL_OK);
    ck_assert_str_eq(again.items, clean.items);
    rl_arena_free(&arena);
}
END_TEST

static const struct {
    const char *a, *b;
    bool fold_case, same;
} KEYS[] = {
    {"ولی\u200Cعصر", "ولیعصر", false, true},
    {"葛\U000E0100飾", "葛飾", false, true},
    {"Main Street", "MAIN STREET", false, false},
    {"Main Street", "MAIN STREET", true, true},
    {"Hauptstraße", "HAUPTSTRASSE", true, true},
    {"Улица", "улица", true, true},
    {"Ténao", "Tenao", true, false},
};

START_TEST(keys_ignore_only_what_is_unseen) {
    rl_arena arena = {0};
    rl_bytes a = {0}, b = {0};
    ck_assert_int_eq(rl_name_key(&arena, KEYS[_i].a, KEYS[_i].fold_case, &a), RL_OK);
    ck_assert_int_eq(rl_name_key(&arena, KEYS[_i].b, KEYS[_i].fold_case, &b), RL_OK);
    ck_assert_int_eq(strcmp(a.items, b.items) == 0, KEYS[_i].same);
    rl_arena_free(&arena);
}
END_TEST

static const char *const BROKEN[] = {"Stra\xDF", "\xC0\xAF", "\xED\xA0\x80", "ab\xE2\x82", "\xF0"};

START_TEST(refuses_invalid_utf8) {
    rl_arena arena = {0};
    rl_bytes clean = {0};
    rl_error error;
    ck_assert_int_eq(rl_name_clean(&arena, BROKEN[_i], &clean, &error), RL_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "--encoding"));
    rl_arena_free(&arena);
}
END_TEST

static const char *const LETTERS[] = {"a", "ж", "\U00020000"};

START_TEST(limit_counts_letters_and_not_padding) {
    char raw[6 * RL_MAX_NAME_LENGTH] = {0};
    size_t size = strlen(LETTERS[_i]), end = RL_MAX_NAME_LENGTH;
    memset(raw, ' ', end);
    for (int i = 0; i < RL_MAX_NAME_LENGTH; i++, end += size)
        memcpy(raw + end, LETTERS[_i], size);
    rl_arena arena = {0};
    rl_bytes clean = {0};
    rl_error error;
    ck_assert_int_eq(rl_name_clean(&arena, raw, &clean, &error), RL_OK);
    ck_assert_uint_eq(clean.count, size * RL_MAX_NAME_LENGTH);
    raw[end] = ' ';
    memcpy(raw + end + 1, LETTERS[_i], size);
    ck_assert_int_eq(rl_name_clean(&arena, raw, &clean, &error), RL_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(error.message, "1000 characters"));
    rl_arena_free(&arena);
}
END_TEST

START_TEST(reports_a_failed_allocation) {
    rl_arena arena = {0};
    rl_bytes clean = {0};
    rl_test_fail_allocation(0);
    rl_status status = rl_name_clean(&arena, LETTERS[_i], &clean, NULL);
    rl_test_fail_allocation(-1);
    ck_assert_int_eq(status, rl_test_can_fail_allocations() ? RL_ERROR_MEMORY : RL_OK);
    rl_arena_free(&arena);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, cleans_each_form, 0, RL_COUNT_OF(CLEANED));
    tcase_add_loop_test(tests, keys_ignore_only_what_is_unseen, 0, RL_COUNT_OF(KEYS));
    tcase_add_loop_test(tests, refuses_invalid_utf8, 0, RL_COUNT_OF(BROKEN));
    tcase_add_loop_test(tests, limit_counts_letters_and_not_padding, 0, RL_COUNT_OF(LETTERS));
    tcase_add_loop_test(tests, reports_a_failed_allocation, 0, RL_COUNT_OF(LETTERS));
}
