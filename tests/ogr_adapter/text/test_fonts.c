/* Widths, the order and choice of glyphs, and the notices about fonts. */
#include <stdio.h>
#include <string.h>

#include "ogr_adapter/text/fonts.h"
#include "ogr_adapter/text/shaping.h"
#include "tests/support/test.h"

static rl_fonts *fonts;
static int notice_count;
static rl_error last_notice;

static void keep_notice(const char *message, void *user) {
    (void)user;
    notice_count++;
    rl_error_set(&last_notice, "%s", message);
}

/* The options go at once, since the fonts must not need them. */
static rl_status open_fonts(const char *family) {
    rl_options *options = rl_options_create();
    if (!options)
        return RL_ERROR_MEMORY;
    rl_options_set_notice(options, keep_notice, NULL);
    notice_count = 0;
    rl_status status = rl_options_set(options, "font", family, NULL);
    if (status == RL_OK)
        status = rl_fonts_open(options, &fonts, NULL);
    rl_options_free(options);
    return status;
}

static void set_up(void) {
    ck_assert_int_eq(open_fonts(NULL), RL_OK);
}

static void tear_down(void) {
    rl_fonts_free(fonts);
    fonts = NULL;
}

static double width(const char *text) {
    double measured = -1;
    ck_assert(rl_fonts_measure(text, &measured, fonts));
    return measured;
}

static const rl_shaper *shaped(const char *text) {
    ck_assert_int_eq(rl_fonts_shape(fonts, text, &(rl_lettering){0}), RL_OK);
    return rl_fonts_shaper(fonts);
}

START_TEST(widths_are_unhinted_and_kerned) {
    ck_assert_double_eq(width(""), 0);
    ck_assert_double_eq(width("0"), 1303.0 / 2048); /* from the font's own table */
    ck_assert_double_lt(width("AV"), width("A") + width("V") - 0.03);
    ck_assert_double_eq_tol(width("中山路"), 3, 1e-9);
    ck_assert_int_eq(notice_count, 0);
}
END_TEST

START_TEST(arabic_joins_unless_told_not_to) {
    ck_assert_double_lt(width("بببب"), 0.6 * 4 * width("ب"));
    ck_assert_double_eq_tol(width("ب\u200Cب"), 2 * width("ب"), 1e-9);
    ck_assert(shaped("ب")->glyphs.items[0].is_cursive);
}
END_TEST

START_TEST(thai_marks_stay_with_their_letters) {
    ck_assert_double_eq_tol(width("ที่"), width("ท"), 1e-9);
    const rl_shaper *text = shaped("ที่");
    ck_assert_uint_eq(text->glyphs.count, 3);
    for (size_t i = 0; i < 3; i++) {
        ck_assert_uint_eq(text->glyphs.items[i].cluster, 0);
        ck_assert_uint_ne(text->glyphs.items[i].index, 0);
        ck_assert_ptr_ne(text->glyphs.items[i].face, text->style.typeface->face);
    }
}
END_TEST

/* The place in the text of each glyph, from left to right. */
static const char *const ORDERS[][2] = {
    {"אבג", "210"},           {"אב 12", "34210"},         {"ab אב cd", "01243567"},
    {"אב cd גד", "76534210"}, {"a אב 12 ג", "018756432"},
};

START_TEST(mixed_directions_are_ordered) {
    const rl_shaper *text = shaped(ORDERS[_i][0]);
    char order[16] = {0};
    for (size_t i = 0; i < text->glyphs.count && i < sizeof order - 1; i++)
        order[i] = (char)('0' + text->glyphs.items[i].cluster);
    ck_assert_str_eq(order, ORDERS[_i][1]);
}
END_TEST

START_TEST(missing_letters_get_a_few_warnings) {
    ck_assert_double_gt(width("Road \U000F0000"), width("Road "));
    ck_assert_ptr_nonnull(strstr(last_notice.message, "U+F0000"));
    ck_assert_ptr_nonnull(strstr(last_notice.message, "Road"));
    width("Rd \U000F0000");
    ck_assert_int_eq(notice_count, 1);
    for (int i = 1; i < 40; i++)
        width((const char[]){'\xF3', '\xB0', '\x80', (char)(0x80 + i), '\0'});
    ck_assert_int_eq(notice_count, 6);
    ck_assert_ptr_nonnull(strstr(last_notice.message, "more names"));
}
END_TEST

START_TEST(a_missing_family_gets_a_notice) {
    const char *const families[] = {"dejavu sans mono", "monospace", "No-Such:Font"};
    for (int i = 0; i < 3; i++) {
        tear_down();
        ck_assert_int_eq(open_fonts(families[i]), RL_OK);
        ck_assert_int_eq(notice_count, i == 2);
        ck_assert_int_eq(width("iii") == width("WWW"), i < 2);
    }
    ck_assert_ptr_nonnull(strstr(last_notice.message, "\"No-Such:Font\" is not installed"));
}
END_TEST

static const struct {
    const char *name, *family, *style;
    bool is_substitute;
} FACES[] = {
    {"", "DejaVu Sans", "Book", false},
    {"DejaVu Sans Bold", "DejaVu Sans", "Bold", false},
    {" dejavu  sans, BOLD ", "DejaVu Sans", "Bold", false},
    {"DejaVuSerif-Bold", "DejaVu Serif", "Bold", false},
    {"DejaVu Sans Mono Italic", "DejaVu Sans Mono", "Oblique", false},
    {"DejaVu Sans Regular", "DejaVu Sans", "Book", false},
    {"Noto Sans Italic", "Noto Sans", "Italic", false},
    {"Noto Serif Italic Bold", "Noto Serif", "Bold Italic", false},
    {"Noto Sans:bold:italic", "Noto Sans", "Bold Italic", false},
    {"Noto Sans:weight=200:slant=italic:size=9", "Noto Sans", "Bold Italic", false},
    {"Noto Sans,Other:style=Italic,Kursiv", "Noto Sans", "Italic", false},
    {"Bold", "DejaVu Sans", "Bold", false},
    {":bold", "DejaVu Sans", "Bold", false},
    {"Noto Sans Thai Bold Italic", "Noto Sans Thai", "Bold", true},
    {"DejaVu Serif Black", "DejaVu Serif", "Bold", true},
    {"No Such Font Bold", NULL, "Bold", true},
    {"sans-serif:bold", NULL, "Bold", false},
};

START_TEST(a_name_gives_the_face_that_is_measured) {
    for (size_t i = 0; i < RL_COUNT_OF(FACES); i++) {
        const char *family, *style;
        notice_count = 0;
        for (int again = 0; again < 2; again++)
            ck_assert_int_eq(rl_fonts_resolve(fonts, FACES[i].name, &family, &style), RL_OK);
        ck_assert_msg((!FACES[i].family || strcmp(family, FACES[i].family) == 0) &&
                          strcmp(style, FACES[i].style) == 0 &&
                          notice_count == FACES[i].is_substitute,
                      "\"%s\" gave %s, %s, %d notices", FACES[i].name, family, style, notice_count);
    }
}
END_TEST

START_TEST(a_style_alone_takes_the_usual_family) {
    tear_down();
    ck_assert_int_eq(open_fonts("Noto Serif Bold"), RL_OK);
    const char *family, *style;
    ck_assert_int_eq(rl_fonts_resolve(fonts, "Italic", &family, &style), RL_OK);
    ck_assert_str_eq(family, "Noto Serif");
    ck_assert_str_eq(style, "Italic");
}
END_TEST

static double width_in(const char *text, const char *font, double letter_spacing) {
    double measured = -1;
    rl_lettering lettering = {font, letter_spacing};
    ck_assert(rl_fonts_measure_lettering(text, &lettering, &measured, fonts));
    return measured;
}

START_TEST(faces_and_spacing_change_the_width) {
    ck_assert_double_eq(width_in("0", "DejaVu Sans Bold", 0), 1425.0 / 2048);
    ck_assert_double_eq(width_in("0", NULL, 0), 1303.0 / 2048);
    ck_assert_uint_eq(shaped("fi")->glyphs.count, 1);
    ck_assert_double_eq_tol(width_in("fi", NULL, 0.25), width("f") + width("i") + 0.5, 1e-9);
    ck_assert_double_eq_tol(width_in("ที่", NULL, 0.25), width("ที่") + 0.25, 1e-9);
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    bool failed = true;
    for (long successes = 0; failed; successes++) {
        tear_down();
        double measured;
        rl_test_fail_allocation(successes);
        bool worked = open_fonts(NULL) == RL_OK &&
                      rl_fonts_measure_lettering(
                          "א ท\U000F0000", &(rl_lettering){"Some Font:bold", 0}, &measured, fonts);
        rl_test_fail_allocation(-1);
        failed = rl_test_allocation_failed();
        ck_assert_int_eq(worked, !failed);
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, widths_are_unhinted_and_kerned);
    tcase_add_test(tests, arabic_joins_unless_told_not_to);
    tcase_add_test(tests, thai_marks_stay_with_their_letters);
    tcase_add_loop_test(tests, mixed_directions_are_ordered, 0, RL_COUNT_OF(ORDERS));
    tcase_add_test(tests, missing_letters_get_a_few_warnings);
    tcase_add_test(tests, a_missing_family_gets_a_notice);
    tcase_add_test(tests, a_name_gives_the_face_that_is_measured);
    tcase_add_test(tests, a_style_alone_takes_the_usual_family);
    tcase_add_test(tests, faces_and_spacing_change_the_width);
    tcase_add_test(tests, failed_allocations_are_reported);
}
