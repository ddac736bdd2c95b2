/* What a preview shows, its formats, its limits and its failures. */
#include <math.h>
#include <string.h>

#include "tests/ogr_adapter/text/picture.h"

static const road TOWN[] = {
    {"<script>A & B</script> Boulevard of Long Names", {0, 0, 600, 0}},
    {"Far Too Long For Its Road", {0, 100, 40, 100}},
    {NULL, {0, 200, 600, 200}},
};

/* The second scale gives the short road a label, which must not be drawn. */
START_TEST(shows_roads_marks_and_the_whole_text) {
    picture_place(TOWN, RL_COUNT_OF(TOWN), "5000,500");
    picture_look();
    ck_assert_uint_eq(colour_at(20, 6), RL_PAPER);
    ck_assert_uint_eq(colour_at(300, 200), RL_PAPER);
    ck_assert_uint_eq(colour_at(300, 207), RL_GROUND);
    ck_assert_uint_eq(colour_at(300, 100), RL_GROUND);
    ck_assert_uint_eq(colour_at(20, 100), 0xF0B35A);

    const rl_label *placed = rl_result_label(t.result, 0);
    rl_point head = rl_page_place(&t.page, rl_point_of(placed->xy, 0));
    rl_point tail = rl_page_place(&t.page, rl_point_of(placed->xy, placed->point_count - 1));
    double em = 8 * t.page.map_point;
    rl_box ink = extent_of(RL_INK, (rl_box){0, 0, INFINITY, t.page.size.y});
    ck_assert_double_eq_tol(ink.south, head.y, 0.65 * em);
    ck_assert_double_eq_tol(ink.north, head.y, 0.65 * em);
    ck_assert_double_eq_tol(ink.west, head.x, 0.2 * em);
    ck_assert_double_eq_tol(ink.east, tail.x, 0.2 * em);
}
END_TEST

START_TEST(names_never_become_markup) {
    picture_place(TOWN, RL_COUNT_OF(TOWN), "5000");
    ck_assert_int_eq(picture_draw(RL_PREVIEW_SVG), RL_OK);
    ck_assert_ptr_nonnull(strstr(t.file.items, "glyph"));
    ck_assert_ptr_null(strstr(t.file.items, "<script"));
    ck_assert_ptr_null(strchr(t.file.items, '&'));
}
END_TEST

static const char *const SIGNATURES[] = {"\x89PNG", "<?xml", "%PDF"};

START_TEST(an_empty_map_gives_a_picture) {
    picture_place(NULL, 0, "5000");
    ck_assert_int_eq(picture_draw(_i), RL_OK);
    ck_assert_mem_eq(t.file.items, SIGNATURES[_i], 4);
    ck_assert_str_eq(t.notice.message, "");
}
END_TEST

START_TEST(a_huge_map_is_scaled_down) {
    static const road WIDE[] = {{"Main Street", {0, 0, 600, 0}}, {NULL, {9e6, 9e6, 9e6, 9.1e6}}};
    picture_place(WIDE, 2, "5000");
    picture_lay_out(_i);
    ck_assert_double_le(fmax(t.page.width, t.page.height), 14400);
    ck_assert_double_le(t.page.width * t.page.height, _i == RL_PREVIEW_PNG ? 36e6 : INFINITY);
    ck_assert_double_gt(t.page.width, 5000);
    ck_assert_ptr_nonnull(strstr(t.notice.message, "scaled down"));
}
END_TEST

START_TEST(too_much_detail_for_a_pdf_is_refused) {
    picture_place(TOWN, RL_COUNT_OF(TOWN), "5000");
    rl_line line = t.map->lines.items[0];
    rl_status status = RL_OK;
    for (int i = 0; i < 1000000 && status == RL_OK; i++)
        status = RL_PUSH(&t.map->arena, t.map->lines, line);
    ck_assert_int_eq(picture_draw(RL_PREVIEW_PDF), RL_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(t.error.message, "--bbox"));
    ck_assert_uint_eq(t.file.count, 0);
}
END_TEST

START_TEST(a_failed_write_is_reported) {
    picture_place(TOWN, RL_COUNT_OF(TOWN), "5000");
    ck_assert_int_eq(picture_draw(_i), RL_OK);
    t.room = t.file.count - 1;
    ck_assert_int_eq(picture_draw(_i), RL_ERROR_OUTPUT);
}
END_TEST

static int cancel(double done, const char *stage, void *user) {
    (void)stage;
    return done < *(double *)user;
}

START_TEST(it_can_be_cancelled_early_and_late) {
    picture_place(TOWN, RL_COUNT_OF(TOWN), "5000");
    for (int late = 0; late < 2; late++) {
        rl_job job = {
            .threads = 1, .progress = cancel, .progress_user = &(double){0.3 + 0.3 * late}};
        ck_assert_int_eq(rl_job_stage(&job, "preview", 0, 1), RL_OK);
        t.preview.job = &job;
        ck_assert_int_eq(picture_draw(_i), RL_CANCELLED);
        t.preview.job = NULL;
    }
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    picture_place(TOWN, RL_COUNT_OF(TOWN), "5000");
    rl_status status = RL_ERROR_MEMORY;
    for (long successes = 0; status != RL_OK; successes++) {
        rl_test_fail_allocation(successes);
        status = picture_draw(RL_PREVIEW_PNG);
        rl_test_fail_allocation(-1);
        ck_assert_int_eq(status, rl_test_allocation_failed() ? RL_ERROR_MEMORY : RL_OK);
    }
}
END_TEST

START_TEST(the_extension_gives_the_format) {
    rl_preview_format format;
    ck_assert_int_eq(rl_preview_format_of("a.png/Map.PDF", &format, NULL), RL_OK);
    ck_assert_int_eq(format, RL_PREVIEW_PDF);
    ck_assert_int_eq(rl_preview_format_of("map.jpg", &format, NULL), RL_ERROR_ARGUMENT);
    ck_assert_int_eq(rl_preview_format_of("png", &format, NULL), RL_ERROR_ARGUMENT);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, picture_free);
    tcase_add_test(tests, shows_roads_marks_and_the_whole_text);
    tcase_add_test(tests, names_never_become_markup);
    tcase_add_loop_test(tests, an_empty_map_gives_a_picture, 0, 3);
    tcase_add_loop_test(tests, a_huge_map_is_scaled_down, 0, 3);
    tcase_add_test(tests, too_much_detail_for_a_pdf_is_refused);
    tcase_add_loop_test(tests, a_failed_write_is_reported, 0, 3);
    tcase_add_loop_test(tests, it_can_be_cancelled_early_and_late, 0, 3);
    tcase_add_test(tests, failed_allocations_are_reported);
    tcase_add_test(tests, the_extension_gives_the_format);
}
