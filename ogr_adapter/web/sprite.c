/* Draws a rounded box with cairo. Plain and dense screens get the same picture, at two pixels to
 * one of the map's. */
#include "ogr_adapter/web/sprite.h"

#include <cairo.h>

#include "ogr_adapter/write/files.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sink.h"

enum {
    SIDE = 20,
    CORNER = 5 /* also the room between the text and the edge */
};

static const char INDEX[] = "{\"roadlabel-shield\": {\"x\": 0, \"y\": 0, \"width\": 20, "
                            "\"height\": 20, \"pixelRatio\": 2, \"stretchX\": [[5, 15]], "
                            "\"stretchY\": [[5, 15]], \"content\": [5, 5, 15, 15]}}\n";

/* A square that is stroked with round joins, and so has round corners. */
static void paint_box(cairo_t *cairo, double grey, double radius) {
    cairo_set_source_rgb(cairo, grey, grey, grey);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cairo, 2 * radius);
    cairo_rectangle(cairo, CORNER, CORNER, SIDE - 2 * CORNER, SIDE - 2 * CORNER);
    cairo_fill_preserve(cairo);
    cairo_stroke(cairo);
}

static cairo_status_t take_bytes(void *sink, const unsigned char *bytes, unsigned size) {
    return rl_sink_append(sink, bytes, size) ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_NO_MEMORY;
}

static rl_status draw(rl_sink *png) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIDE, SIDE);
    cairo_t *cairo = cairo_create(surface);
    paint_box(cairo, 0.3, CORNER);
    paint_box(cairo, 1, CORNER - 1.5);
    bool drawn =
        cairo_status(cairo) == CAIRO_STATUS_SUCCESS &&
        cairo_surface_write_to_png_stream(surface, take_bytes, png) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    return drawn ? RL_OK : RL_ERROR_MEMORY;
}

rl_status rl_sprite_stage(rl_run *run, const char *folder) {
    static const char *const NAMES[] = {"sprite", "sprite@2x"};
    rl_sink png = {.arena = &run->arena};
    RL_TRY(draw(&png));
    for (size_t i = 0; i < RL_COUNT_OF(NAMES); i++) {
        const char *path = NULL;
        RL_TRY(rl_print(&run->arena, &path, "%s/%s.png", folder, NAMES[i]));
        RL_TRY(rl_files_stage(run, path, png.bytes.items, png.bytes.count));
        RL_TRY(rl_print(&run->arena, &path, "%s/%s.json", folder, NAMES[i]));
        RL_TRY(rl_files_stage(run, path, INDEX, sizeof INDEX - 1));
    }
    return RL_OK;
}
