/* The blanks of the QML templates. What QGIS draws from them is tested in test_drawing.py. */
#include <stdio.h>
#include <string.h>

#include "roadlabel_style.h"
#include "tests/support/test.h"

static const char *const KINDS[] = {"labels", "sections", "leaders", "grid"};
static const char ALL_FIELDS[] = "label_id,kind,pinned,font_family,font_style,letter_spacing,page";

static bool has_with(const rl_options *options, rl_style_layer layer, const char *wanted) {
    char *qml = NULL;
    layer.kind = layer.kind ? layer.kind : "labels";
    ck_assert_int_eq(rl_style_create(options, &layer, sizeof layer, &qml, NULL), RL_OK);
    bool found = strstr(qml, wanted) != NULL;
    rl_style_free(qml);
    return found;
}

/* Whether the layer's style has `wanted` in it. The layer is the labels, unless it says so. */
static bool has(rl_style_layer layer, const char *wanted) {
    return has_with(NULL, layer, wanted);
}

START_TEST(no_blank_is_left) {
    for (size_t i = 0; i < sizeof KINDS / sizeof *KINDS; i++) {
        ck_assert(!has((rl_style_layer){.kind = KINDS[i]}, "{{"));
        ck_assert(!has((rl_style_layer){.kind = KINDS[i], .fields = ALL_FIELDS}, "{{"));
        ck_assert(!has((rl_style_layer){.kind = KINDS[i], .fields = ALL_FIELDS}, "[["));
    }
}
END_TEST

START_TEST(numbers_come_from_the_options) {
    rl_options *options = rl_options_create();
    ck_assert_int_eq(rl_options_set(options, "font-size", " 9.50 ", NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(options, "scale", "2500, 1e4", NULL), RL_OK);
    ck_assert(has_with(options, (rl_style_layer){0}, "\"DejaVu Sans\" fontSize=\"9.5\""));
    ck_assert(has_with(options, (rl_style_layer){0}, "array(2500, 10000)"));
    rl_options_free(options);
}
END_TEST

START_TEST(the_measured_face_is_stored_as_text) {
    rl_style_layer layer = {.font_family = "A\"/><b>&\x01{{scales}}", .font_style = "Bold <"};
    ck_assert(has(layer, "\"A&quot;/&gt;&lt;b&gt;&amp;{{scales}}\" fontSize"));
    ck_assert(has(layer, "namedStyle=\"Bold &lt;\""));
    ck_assert(has(layer, "fontWeight=\"-1\"")); /* Qt 5 and 6 read any other differently */
}
END_TEST

START_TEST(the_map_crs_is_named_by_its_code) {
    ck_assert(has((rl_style_layer){.crs = "EPSG:2263", .crs_unit = 0.3048}, "'EPSG:2263'"));
    ck_assert(has((rl_style_layer){.crs = "EPSG:2263", .crs_unit = 0.3048}, "* 0.3048"));
    ck_assert(!has((rl_style_layer){.crs = "USER:100000", .crs_unit = 1}, "USER"));
    ck_assert(!has((rl_style_layer){.crs = "') || evil('", .crs_unit = 1}, "evil"));
}
END_TEST

START_TEST(a_field_is_known_as_the_layer_spells_it) {
    ck_assert(!has((rl_style_layer){.fields = "name,text,kindness,kind2,kin"}, "Shields"));
    ck_assert(has((rl_style_layer){.fields = "name, KIND"}, "&quot;KIND&quot; = 'shield'"));
    ck_assert(has((rl_style_layer){.fields = "kind_2"}, "&quot;kind_2&quot; = 'shield'"));
    ck_assert(has((rl_style_layer){.fields = "font_size,font_famil"}, "value=\"font_famil\""));
    ck_assert(has((rl_style_layer){.fields = "letter_s_2"}, "&quot;letter_s_2&quot; *"));
    ck_assert(!has((rl_style_layer){.fields = "font_size,font_fam"}, "\"Family\""));
}
END_TEST

static bool keeps(const char *rules, const char *wanted) {
    char earlier[1000];
    (void)snprintf(earlier, sizeof earlier, "<qgis><labeling>%s</labeling></qgis>", rules);
    return has((rl_style_layer){.earlier = earlier}, wanted);
}

START_TEST(the_first_rule_that_was_changed_gives_the_look) {
    const char *rules =
        "<text-style textColor=\"9,9,9,255\"><background shapeDraw=\"1\"/></text-style>"
        "<text-style textColor=\"35,35,35,255,rgb:0.137,0.137,0.137,1\">"
        "<text-buffer bufferSize=\"0.40000000000000002\"/></text-style>"
        "<text-style fieldName=\"a > 1 textColor=\" textColor=\"200,0,0,255\">"
        "<text-buffer bufferSize=\"2\"\n bufferSizeUnits=\"Point\"/></text-style>";
    ck_assert(keeps(rules, "textColor=\"200,0,0,255\""));
    ck_assert(keeps(rules, "bufferSize=\"2\""));
    ck_assert(keeps(rules, "bufferSizeUnits=\"Point\""));
    ck_assert(!keeps(rules, "9,9,9,255"));
}
END_TEST

START_TEST(a_translucent_halo_is_kept_only_if_the_user_chose_it) {
#define TRANSLUCENT "<text-style><text-buffer bufferOpacity=\"0.8\"/></text-style>"
    ck_assert(keeps(TRANSLUCENT, "bufferOpacity=\"0.8\""));
    ck_assert(keeps("<rule description=\"Letter by letter\">" TRANSLUCENT, "bufferOpacity=\"1\""));
}
END_TEST

START_TEST(a_damaged_earlier_style_does_no_harm) {
    ck_assert(!keeps("<text-style textColor=\"&evil;\"/>", "evil"));
    const char whole[] = "<labeling><text-style a=\"b\" textColor=\"1,2,3,255\"></text-style>";
    for (int length = 0; length < (int)sizeof whole; length++) {
        char cut[200];
        (void)snprintf(cut, sizeof cut, "%.*s</labeling>", length, whole);
        ck_assert(has((rl_style_layer){.earlier = cut}, "textColor=\"35,35,35,255\"") ||
                  length > 40);
    }
    ck_assert(has((rl_style_layer){.earlier = whole}, "textColor=\"35,35,35,255\""));
}
END_TEST

START_TEST(leaders_keep_their_colour) {
    rl_style_layer layer = {.kind = "leaders",
                            .earlier = "<renderer-v2><Option value=\"1\" name=\"line_width\"/>"
                                       "<Option value=\"1,2,3,255\" name=\"line_color\"/>"
                                       "</renderer-v2>"};
    ck_assert(has(layer, "\"1,2,3,255\""));
}
END_TEST

START_TEST(a_wrong_layer_is_refused) {
    rl_style_layer layer = {.kind = "roads"};
    rl_error error;
    char *qml = NULL;
    ck_assert_int_eq(rl_style_create(NULL, &layer, sizeof layer, &qml, &error), RL_ERROR_ARGUMENT);
    ck_assert_ptr_nonnull(strstr(error.message, "\"roads\""));
    layer.kind = "labels";
    ck_assert_int_eq(rl_style_create(NULL, &layer, 8, &qml, &error), RL_ERROR_ARGUMENT);
    ck_assert_int_eq(rl_style_create(NULL, NULL, sizeof layer, &qml, &error), RL_ERROR_ARGUMENT);
    ck_assert_ptr_null(qml);
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    rl_style_layer layer = {.kind = "labels", .fields = ALL_FIELDS};
    bool failed = true;
    for (long successes = 0; failed; successes++) {
        char *qml = NULL;
        rl_test_fail_allocation(successes);
        rl_status status = rl_style_create(NULL, &layer, sizeof layer, &qml, NULL);
        failed = rl_test_allocation_failed();
        rl_test_fail_allocation(-1);
        ck_assert_int_eq(status, failed ? RL_ERROR_MEMORY : RL_OK);
        rl_style_free(qml);
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, no_blank_is_left);
    tcase_add_test(tests, numbers_come_from_the_options);
    tcase_add_test(tests, the_measured_face_is_stored_as_text);
    tcase_add_test(tests, the_map_crs_is_named_by_its_code);
    tcase_add_test(tests, a_field_is_known_as_the_layer_spells_it);
    tcase_add_test(tests, the_first_rule_that_was_changed_gives_the_look);
    tcase_add_test(tests, a_translucent_halo_is_kept_only_if_the_user_chose_it);
    tcase_add_test(tests, a_damaged_earlier_style_does_no_harm);
    tcase_add_test(tests, leaders_keep_their_colour);
    tcase_add_test(tests, a_wrong_layer_is_refused);
    tcase_add_test(tests, failed_allocations_are_reported);
}
