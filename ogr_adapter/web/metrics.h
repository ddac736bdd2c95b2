/* Lays text out as MapLibre does. It sets one picture for each code point, from left to right, with
 * advances in whole 24ths of an em. It neither kerns nor shapes.
 *
 * That will do for Latin, Greek, Cyrillic or CJK. Any other text is shaped here, and each cluster
 * of glyphs becomes one picture that gets a private code point. */
#ifndef RL_WEB_METRICS_H
#define RL_WEB_METRICS_H

#include "ogr_adapter/text/fonts.h"
#include "ogr_adapter/text/shaping.h"

enum {
    RL_EM_PIXELS = 24
};

/* Room that a line needs beyond its text, in em. Tiles round coordinates, and MapLibre drops a text
 * that is any longer than its line. */
#define RL_LINE_SLACK 0.05

/* What MapLibre takes for one character. */
typedef struct rl_letter {
    const rl_glyph *glyphs;
    size_t glyph_count;
    uint32_t character; /* 0 for a shaped cluster */
    int advance;        /* in pixels of RL_EM_PIXELS */
} rl_letter;

/* The letter lasts only for the call. */
typedef rl_status (*rl_letter_fn)(const rl_letter *letter, void *user);

typedef struct rl_web_line {
    double width;          /* in em */
    double letter_spacing; /* as asked for, but 0 where letters join */
    bool is_shaped;
    /* The punctuation and symbols of a text with CJK letters. On a steep line MapLibre stands such
     * a text upright, and swaps these for vertical forms of a whole em. */
    int upright_signs;
} rl_web_line;

/* Measures the text, and passes its letters from left to right to `visit`, which may be NULL. */
rl_status rl_web_lay_out(rl_fonts *fonts, const char *text, const rl_lettering *lettering,
                         rl_letter_fn visit, void *user, rl_web_line *line);

/* An rl_measure_lettering_fn whose `user` is an rl_fonts. It includes RL_LINE_SLACK. */
int rl_web_measure(const char *text, const rl_lettering *lettering, double *width, void *fonts);

#endif
