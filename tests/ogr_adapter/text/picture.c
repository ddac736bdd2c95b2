/* Draws previews into memory, and reads their pixels. */
#include "tests/ogr_adapter/text/picture.h"

#include <stdlib.h>
#include <string.h>

test_picture t;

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

void picture_place(const road *roads, size_t count, const char *scale) {
    memset(&t, 0, sizeof t);
    t.room = 1 << 20;
    ck_assert_int_eq(RL_ALLOC(&t.arena, t.file.items, t.room + 1), RL_OK);
    t.options = rl_options_create();
    ck_assert_int_eq(rl_options_set(t.options, "scale", scale, NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(t.options, "sections", "yes", NULL), RL_OK);
    ck_assert_int_eq(rl_fonts_open(t.options, &t.fonts, NULL), RL_OK);
    rl_options_set_measure(t.options, rl_fonts_measure, t.fonts);
    ck_assert_int_eq(rl_map_create(t.options, &t.map, NULL), RL_OK);
    for (size_t i = 0; i < count; i++)
        ck_assert_int_eq(
            rl_map_add_line(t.map, (int64_t)i, roads[i].xy, 2, &roads[i].name, 1, NULL), RL_OK);
    ck_assert_int_eq(rl_place(t.map, &t.result, NULL), RL_OK);
    rl_options_set_notice(t.options, keep_notice, &t.notice);
    t.preview = (rl_preview){.result = t.result, .map = t.map, .write = write_file};
}

void picture_free(void) {
    cairo_surface_destroy(t.image);
    rl_result_free(t.result);
    rl_map_free(t.map);
    rl_fonts_free(t.fonts);
    rl_options_free(t.options);
    rl_arena_free(&t.arena);
    memset(&t, 0, sizeof t);
}

rl_status picture_draw(int format) {
    t.file.count = t.read = 0;
    t.preview.format = (rl_preview_format)format;
    return rl_preview_draw(&t.preview, t.options, t.fonts, &t.error);
}

void picture_lay_out(int format) {
    t.preview.format = (rl_preview_format)format;
    t.pen = (rl_pen){.fonts = t.fonts, .is_raster = format == RL_PREVIEW_PNG};
    t.page = (rl_page){.preview = &t.preview,
                       .pen = &t.pen,
                       .frame = rl_result_page(t.result, 0),
                       .scale = rl_options_number(t.options, "scale")};
    ck_assert_int_eq(rl_list_keys(&t.page.keys, &t.arena, &t.pen, t.result, t.page.scale, -1),
                     RL_OK);
    ck_assert_int_eq(rl_page_lay_out(&t.page, t.options, NULL), RL_OK);
}

void picture_look(void) {
    ck_assert_int_eq(picture_draw(RL_PREVIEW_PNG), RL_OK);
    cairo_surface_destroy(t.image);
    t.image = cairo_image_surface_create_from_png_stream(read_file, NULL);
    picture_lay_out(RL_PREVIEW_PNG);
    ck_assert_int_eq(cairo_image_surface_get_width(t.image), (int)t.page.width);
    ck_assert_int_eq(cairo_image_surface_get_height(t.image), (int)t.page.height);
}

unsigned colour_on_page(rl_point at) {
    uint32_t pixel;
    memcpy(&pixel,
           cairo_image_surface_get_data(t.image) +
               (long)at.y * cairo_image_surface_get_stride(t.image) + (long)at.x * 4,
           sizeof pixel);
    return pixel & 0xFFFFFFU;
}

unsigned colour_at(double x, double y) {
    return colour_on_page(rl_page_place(&t.page, (rl_point){x, y}));
}

static bool is_nearly(unsigned a, unsigned b) {
    int tolerance = b == RL_PAPER ? 4 : 48; /* the ground is nearly white too */
    for (unsigned shift = 0; shift < 24; shift += 8)
        if (abs((int)(a >> shift & 255U) - (int)(b >> shift & 255U)) > tolerance)
            return false;
    return true;
}

rl_box extent_of(unsigned colour, rl_box area) {
    rl_box box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int y = (int)fmax(area.south, 0); y < fmin(area.north, t.page.height); y++)
        for (int x = (int)fmax(area.west, 0); x < fmin(area.east, t.page.width); x++)
            if (is_nearly(colour_on_page((rl_point){x, y}), colour))
                box = rl_box_union(box, (rl_box){x, y, x + 1, y + 1});
    return box;
}
