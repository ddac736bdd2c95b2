/* The blanks of the QML templates. What QGIS draws from them is tested in test_drawing.py. */
#include <string.h>

#include "ogr_adapter/style/style.h"
#include "tests/support/test.h"

/* Whether the label style has `wanted` in it, with one option set. */
static bool has(const char *option, const char *value, const char *wanted) {
    rl_arena arena = {0};
    rl_options *options = rl_options_create();
    const char *qml = NULL;
    ck_assert_int_eq(rl_options_set(options, option, value, NULL), RL_OK);
    ck_assert_int_eq(rl_style_labels(&arena, options, &qml), RL_OK);
    bool found = strstr(qml, wanted) != NULL;
    rl_options_free(options);
    rl_arena_free(&arena);
    return found;
}

START_TEST(no_blank_is_left) {
    ck_assert(has("font-size", " 9.50 ", "fontFamily=\"DejaVu Sans\" fontSize=\"9.5\""));
    ck_assert(has("scale", "2500, 1e4", "array(2500, 10000)"));
    ck_assert(!has("scale", "5000", "{{"));
    ck_assert(!has("scale", "5000", "[["));
}
END_TEST

START_TEST(a_font_name_stays_text) {
    ck_assert(has("font", "A\"/><b>&\x01{{scales}}",
                  "\"A&quot;/&gt;&lt;b&gt;&amp;{{scales}}\" fontSize"));
}
END_TEST

START_TEST(the_map_crs_is_named_by_its_code) {
    ck_assert(has("map-crs", "epsg:2263", "'EPSG:2263')) / 2 * 0.3048006"));
    ck_assert(has("map-crs", "+proj=tmerc +lon_0=3.3 +datum=WGS84", "'custom' = 'custom'"));
    ck_assert(has("map-crs", "EPSG:4326", "'' = 'custom'"));
    ck_assert(!has("map-crs", "') || evil('", "evil"));
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    rl_options *options = rl_options_create();
    bool failed = true;
    for (long successes = 0; failed; successes++) {
        rl_arena arena = {0};
        const char *qml = NULL;
        rl_test_fail_allocation(successes);
        rl_status status = rl_style_sections(&arena, options, &qml);
        failed = rl_test_allocation_failed();
        rl_test_fail_allocation(-1);
        ck_assert_int_eq(status, failed ? RL_ERROR_MEMORY : RL_OK);
        rl_arena_free(&arena);
    }
    rl_options_free(options);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, no_blank_is_left);
    tcase_add_test(tests, a_font_name_stays_text);
    tcase_add_test(tests, the_map_crs_is_named_by_its_code);
    tcase_add_test(tests, failed_allocations_are_reported);
}
