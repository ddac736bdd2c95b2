/* A small map, its preview, and ways to look at that. Labels may be placed or made up. */
#ifndef RL_TEST_PICTURE_H
#define RL_TEST_PICTURE_H

#include "core/placement/result.h"
#include "ogr_adapter/text/colours.h"
#include "ogr_adapter/text/page.h"
#include "tests/support/test.h"

typedef struct road {
    const char *name;
    double xy[4];
} road;

typedef struct test_picture {
    rl_options *options;
    rl_fonts *fonts;
    rl_map *map;
    rl_result *result;
    rl_preview preview;
    rl_arena arena;
    rl_bytes file;
    size_t room, read; /* bytes of the file */
    rl_error error, notice;
    rl_pen pen;
    rl_page page;           /* see picture_lay_out */
    cairo_surface_t *image; /* see picture_look */
} test_picture;

extern test_picture t;

/* Places labels on the roads, and keeps the sections. */
void picture_place(const road *roads, size_t count, const char *scale);
void picture_free(void);

rl_status picture_draw(int format);

/* Lays out the first page, as picture_draw would. */
void picture_lay_out(int format);

/* Draws a PNG, and fills `page` and `image`. */
void picture_look(void);

unsigned colour_on_page(rl_point at);
unsigned colour_at(double x, double y);

/* The box on the page around the pixels within `area` that are nearly of the colour. Its west is
 * infinite if there are none. */
rl_box extent_of(unsigned colour, rl_box area);

#endif
