/* A user's dictionary: how it extends the built-in ones, the ways it may be saved, bad lines. */
#include <stdio.h>
#include <string.h>

#include "tests/core/names/shorten.h"
#include "tests/support/test.h"

static const char PATH[] = "test dictionary.txt";

static shortened with_file(const char *bytes, size_t size, const char *language, const char *name) {
    FILE *file = fopen(PATH, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert_uint_eq(fwrite(bytes, 1, size, file), size);
    ck_assert_int_eq(fclose(file), 0);
    shortened result = shorten(language, PATH, &name, 1);
    ck_assert_int_eq(remove(PATH), 0);
    return result;
}

static const struct {
    const char *text, *language, *name, *forms;
} USES[] = {
    {"[after]\nMews = Mws", "en", "North Holly Mews", "N Holly Mws"},
    {"[after]\nMews = Mws", "none", "North Holly Mews", "North Holly Mws"},
    {"[after]\nStreet = Str.", "en", "North Street", "North Str."},
    {"[after]\nStreet = Street", "en", "North Main Street", "N Main Street"},
    {"[always]\nPennsylvania = Penn, PA", "en", "Pennsylvania Road", "Penn Rd|PA Rd"},
    {"[common]\nPennsylvania = Penn", "en", "Pennsylvania Road", "Pennsylvania Rd"},
    {"[ending]\ngade, gaden = g.", "auto", "Vestergade", "Vesterg."},
    {"[type]\nвулиця = вул.\n[given]\nІвана, Лесі", "none", "вулиця Івана Франка",
     "вул. Івана Франка|вул. І. Франка"},
    {"[after]\nStreet = St\n[direction]\nNorth = N", "none", "North Street", "North St"},
    {"", "en", "Main Street", "Main St"},
};

START_TEST(extends_or_replaces_the_built_in_ones) {
    shortened result =
        with_file(USES[_i].text, strlen(USES[_i].text), USES[_i].language, USES[_i].name);
    ck_assert_msg(result.status == RL_OK, "%s", result.error.message);
    ck_assert_str_eq(result.forms, USES[_i].forms);
    ck_assert_int_eq(strstr(result.notice, "holds no words") != NULL, !*USES[_i].text);
}
END_TEST

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *bytes;
    size_t size;
} SAVED[] = {
    {BYTES("\xEF\xBB\xBF[after]\r\nVäg = V.\r\n")},
    {BYTES("[after]\rVäg = V.\r")},
    {BYTES("# Swedish\n\n [ AFTER ] # types\n\tVa\u0308g\u00A0=V.  \n\n")},
    {BYTES("\xFF\xFE[\0a\0f\0t\0e\0r\0]\0\n\0V\0\xE4\0g\0=\0V\0.\0")},
    {BYTES("\xFE\xFF\0[\0a\0f\0t\0e\0r\0]\0\n\0V\0\xE4\0g\0=\0V\0.")},
};

START_TEST(reads_a_file_however_it_was_saved) {
    ck_assert_str_eq(with_file(SAVED[_i].bytes, SAVED[_i].size, "none", "Bos Väg").forms, "Bos V.");
}
END_TEST

static const struct {
    const char *bytes;
    size_t size;
    const char *message;
} BAD[] = {
    {BYTES("Street = St"), "line 1: words must stand under a heading"},
    {BYTES("\r\n\r\n[suffix]"), "line 3: [suffix] is not one of the headings"},
    {BYTES("[after"), "line 1: a heading stands alone"},
    {BYTES("[after]\nStreet,St"), "line 2: expected a word, = and a short form"},
    {BYTES("[title]\nDoctor;Dr"), "line 2: expected a word, = and a short form"},
    {BYTES("[after]\nStreet ="), "line 2: expected a short form"},
    {BYTES("[after]\n= St"), "line 2: expected a word before ="},
    {BYTES("[after]\nStreet = St = S"), "line 2: expected one ="},
    {BYTES("[after]\nStreet = Str, St, S"), "line 2: a word has at most 2 short forms"},
    {BYTES("[ending]\n-gade = g."), "line 2: a word is missing, or begins or ends with a hyphen"},
    {BYTES("[given]\nAnna = A."), "line 2: given names take no short form"},
    {BYTES("[lane]\nx = y"), "line 2: lanes take no short form"},
    {BYTES("[always]\na b c d e f g h i = x"), "line 2: an entry has more than 8 words"},
    {BYTES("[after]\nV\xE4g = V."), "line 2: the text is not UTF-8"},
    {BYTES("[after]\0"), "is not plain text"},
};

START_TEST(names_the_file_and_the_line_of_a_fault) {
    shortened result = with_file(BAD[_i].bytes, BAD[_i].size, "en", "Main Street");
    ck_assert_int_eq(result.status, RL_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(result.error.message, PATH));
    ck_assert_msg(strstr(result.error.message, BAD[_i].message), "%s", result.error.message);
}
END_TEST

START_TEST(refuses_what_it_cannot_read) {
    const char *name = "Main Street";
    shortened result = shorten("en", "absent.txt", &name, 1);
    ck_assert_int_eq(result.status, RL_ERROR_INPUT);
    ck_assert_ptr_nonnull(strstr(result.error.message, "absent.txt"));
    ck_assert_int_eq(shorten("en", ".", &name, 1).status, RL_ERROR_INPUT);
    static char large[5 << 20];
    ck_assert_int_eq(with_file(large, sizeof large, "en", name).status, RL_ERROR_LIMIT);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, extends_or_replaces_the_built_in_ones, 0, RL_COUNT_OF(USES));
    tcase_add_loop_test(tests, reads_a_file_however_it_was_saved, 0, RL_COUNT_OF(SAVED));
    tcase_add_loop_test(tests, names_the_file_and_the_line_of_a_fault, 0, RL_COUNT_OF(BAD));
    tcase_add_test(tests, refuses_what_it_cannot_read);
}
