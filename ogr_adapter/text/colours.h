/* The colours of a preview. */
#ifndef RL_TEXT_COLOURS_H
#define RL_TEXT_COLOURS_H

#include <cairo.h>

typedef enum rl_colour {
    RL_PAPER = 0xFFFFFF,
    RL_GROUND = 0xE9E3D6,
    RL_INK = 0x23262B,
    RL_FAINT_INK = 0x8A8D92,
    RL_KEY_INK = 0x1558A6,
    RL_GRID_INK = 0x6F9CCB
} rl_colour;

static inline void rl_set_colour(cairo_t *cairo, unsigned colour) {
    cairo_set_source_rgb(cairo, (colour >> 16U) / 255.0, (colour >> 8U & 255U) / 255.0,
                         (colour & 255U) / 255.0);
}

#endif
