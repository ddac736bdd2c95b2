/* What a preview shows, its formats, its limits and its failures. */
#include <math.h>
#include <string.h>

#include "ogr_adapter/text/page.h"
#include "tests/support/test.h"

typedef struct road {
    const char *name;
    double xy[4];
} road;

static const road TOWN[] = {
    {"<script>A & B</script> Boulevard of Long Names", {0, 0, 600, 0}},
    {"Far Too Long For Its Road", {0, 100, 40, 100}},
    {NULL, {0, 200, 600, 200}},
};

static struct {
    const road *roads;
    size_t road_count, copies;
    rl_options *options;
    rl_fonts *fonts;
    rl_result *result;
    rl_preview preview;
    rl_arena arena;
    rl_bytes file;
    size_t room, read; /* bytes of the file */
    rl_error error, notice;
} t;

static const double *road_at(const void *user, size_t index, size_t *point_count) {
    (void)user;
    *point_count = 2;
    return index < t.road_count * t.copies ? t.roads[index % t.road_count].xy : NULL;
}

static bool is_named(const void *user, size_t index) {
    (void)user;
    return t.roads[index % t.road_count].name != NULL;
}

static bool write_file(void *user, const void *bytes, size_t size) {
    (void)user;
    if (t.file.count + size > t.room)
        return false;
    memcpy(t.file.items + t.file.count, bytes, size);
    t.file.count += size;
    t.file.items[t.file.count] = '\0';
    return true;
}

static cairo_status_t read_file(void *user, unsigned char *bytes, unsigned size) {
    (void)user;
    memcpy(bytes, t.file.items + t.read, size);
    t.read += size;
    return CAIRO_STATUS_SUCCESS;
}

static void keep_notice(const char *message, void *user) {
    rl_error_set(user, "%s", message);
}

static void label(const road *roads, size_t count, const char *scale) {
    memset(&t, 0, sizeof t);
    t.roads = roads;
    t.road_count = count;
    t.copies = 1;
    t.room = 1 << 20;
    ck_assert_int_eq(RL_ALLOC(&t.arena, t.file.items, t.room + 1), RL_OK);
    t.options = rl_options_create();
    ck_assert_int_eq(rl_options_set(t.options, "scale", scale, NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(t.options, "sections", "yes", NULL), RL_OK);
    ck_assert_int_eq(rl_fonts_open(t.options, &t.fonts, NULL), RL_OK);
    rl_options_set_measure(t.options, rl_fonts_measure, t.fonts);
    rl_map *map;
    ck_assert_int_eq(rl_map_create(t.options, &map, NULL), RL_OK);
    for (size_t i = 0; i < count; i++)
        ck_assert_int_eq(rl_map_add_line(map, 0, roads[i].xy, 2, &roads[i].name, 1, NULL), RL_OK);
    ck_assert_int_eq(rl_place(map, &t.result, NULL), RL_OK);
    rl_map_free(map);
    rl_options_set_notice(t.options, keep_notice, &t.notice);
    t.preview = (rl_preview){.result = t.result,
                             .units_per_metre = 1,
                             .road = road_at,
                             .road_is_named = is_named,
                             .write = write_file};
}

static void tear_down(void) {
    rl_result_free(t.result);
    rl_fonts_free(t.fonts);
    rl_options_free(t.options);
    rl_arena_free(&t.arena);
    memset(&t, 0, sizeof t);
}

static rl_status draw(int format) {
    t.file.count = t.read = 0;
    t.preview.format = (rl_preview_format)format;
    return rl_preview_draw(&t.preview, t.options, t.fonts, &t.error);
}

static rl_page page_of(int format) {
    rl_page page;
    t.preview.format = (rl_preview_format)format;
    ck_assert_int_eq(rl_page_lay_out(&page, &t.preview, t.options, NULL), RL_OK);
    return page;
}

static uint32_t colour_at(cairo_surface_t *image, rl_page_point at) {
    uint32_t pixel;
    memcpy(&pixel,
           cairo_image_surface_get_data(image) +
               (long)at.y * cairo_image_surface_get_stride(image) + (long)at.x * 4,
           sizeof pixel);
    return pixel & 0xFFFFFFU;
}

/* The second scale gives the short road a label, which must not be drawn. */
START_TEST(shows_roads_marks_and_the_whole_text) {
    label(TOWN, RL_COUNT_OF(TOWN), "5000,500");
    ck_assert_int_eq(draw(RL_PREVIEW_PNG), RL_OK);
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_file, NULL);
    rl_page page = page_of(RL_PREVIEW_PNG);
    ck_assert_int_eq(cairo_image_surface_get_width(image), (int)page.width);
    const struct {
        double xy[2];
        uint32_t colour;
    } spots[] = {{{20, 7}, 0xFFFFFF},
                 {{300, 200}, 0xFFFFFF},
                 {{300, 207}, 0xECE8DF},
                 {{300, 100}, 0xECE8DF},
                 {{20, 100}, 0xF0B35A}};
    for (size_t i = 0; i < RL_COUNT_OF(spots); i++)
        ck_assert_uint_eq(colour_at(image, rl_page_place(&page, spots[i].xy)), spots[i].colour);

    const rl_label *placed = rl_result_label(t.result, 0);
    rl_page_point head = rl_page_place(&page, placed->xy);
    rl_page_point tail = rl_page_place(&page, placed->xy + 2 * placed->point_count - 2);
    double em = 8 * page.map_point, left = page.width, right = 0;
    for (int y = (int)(head.y - 2 * em); y < head.y + em; y++)
        for (int x = 0; x < page.width; x++)
            if (colour_at(image, (rl_page_point){x, y}) < 0x600000) {
                ck_assert_double_eq_tol(y, head.y, 0.65 * em);
                left = fmin(left, x);
                right = fmax(right, x);
            }
    ck_assert_double_eq_tol(left, head.x, 0.2 * em);
    ck_assert_double_eq_tol(right, tail.x, 0.2 * em);
    cairo_surface_destroy(image);
}
END_TEST

START_TEST(names_never_become_markup) {
    label(TOWN, RL_COUNT_OF(TOWN), "5000");
    ck_assert_int_eq(draw(RL_PREVIEW_SVG), RL_OK);
    ck_assert_ptr_nonnull(strstr(t.file.items, "glyph"));
    ck_assert_ptr_null(strstr(t.file.items, "<script"));
    ck_assert_ptr_null(strchr(t.file.items, '&'));
}
END_TEST

static const char *const SIGNATURES[] = {"\x89PNG", "<?xml", "%PDF"};

START_TEST(an_empty_map_gives_a_picture) {
    label(NULL, 0, "5000");
    ck_assert_int_eq(draw(_i), RL_OK);
    ck_assert_mem_eq(t.file.items, SIGNATURES[_i], 4);
    ck_assert_str_eq(t.notice.message, "");
}
END_TEST

START_TEST(a_huge_map_is_scaled_down) {
    static const road WIDE[] = {{"Main Street", {0, 0, 600, 0}}, {NULL, {9e6, 9e6, 9e6, 9.1e6}}};
    label(WIDE, 2, "5000");
    rl_page page = page_of(_i);
    ck_assert_double_le(fmax(page.width, page.height), 14400);
    ck_assert_double_le(page.width * page.height, _i == RL_PREVIEW_PNG ? 36e6 : INFINITY);
    ck_assert_double_gt(page.width, 5000);
    ck_assert_ptr_nonnull(strstr(t.notice.message, "scaled down"));
}
END_TEST

START_TEST(too_much_detail_for_a_pdf_is_refused) {
    label(TOWN, RL_COUNT_OF(TOWN), "5000");
    t.copies = 400000;
    ck_assert_int_eq(draw(RL_PREVIEW_PDF), RL_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(t.error.message, "--bbox"));
    ck_assert_uint_eq(t.file.count, 0);
}
END_TEST

START_TEST(a_failed_write_is_reported) {
    label(TOWN, RL_COUNT_OF(TOWN), "5000");
    ck_assert_int_eq(draw(_i), RL_OK);
    t.room = t.file.count - 1;
    ck_assert_int_eq(draw(_i), RL_ERROR_OUTPUT);
}
END_TEST

static int cancel(double done, const char *stage, void *user) {
    (void)stage;
    return done < *(double *)user;
}

START_TEST(it_can_be_cancelled_early_and_late) {
    label(TOWN, RL_COUNT_OF(TOWN), "5000");
    for (int late = 0; late < 2; late++) {
        rl_job job = {
            .threads = 1, .progress = cancel, .progress_user = &(double){0.3 + 0.3 * late}};
        ck_assert_int_eq(rl_job_stage(&job, "preview", 0, 1), RL_OK);
        t.preview.job = &job;
        ck_assert_int_eq(draw(_i), RL_CANCELLED);
        t.preview.job = NULL;
    }
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    label(TOWN, RL_COUNT_OF(TOWN), "5000");
    rl_status status = RL_ERROR_MEMORY;
    for (long successes = 0; status != RL_OK; successes++) {
        rl_test_fail_allocation(successes);
        status = draw(RL_PREVIEW_PNG);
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
    tcase_add_checked_fixture(tests, NULL, tear_down);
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
