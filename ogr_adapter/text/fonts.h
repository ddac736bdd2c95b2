/* A font with its fallbacks, and the width of text that is set in it. */
#ifndef RL_TEXT_FONTS_H
#define RL_TEXT_FONTS_H

#include "core/base/error.h"
#include "core/options/options.h"

/* For one thread at a time. Separate objects may be used at once. */
typedef struct rl_fonts rl_fonts;

/* Finds the font of the `font` option. A substitute for it, and later any name with letters that no
 * font has, are told to the notice callback that the options have now. The caller frees it. */
rl_status rl_fonts_open(const rl_options *options, rl_fonts **fonts, rl_error *error);
void rl_fonts_free(rl_fonts *fonts);

/* An rl_measure_fn whose `user` is an rl_fonts. It fails only if memory runs out. */
int rl_fonts_measure(const char *text, double *width, void *fonts);

/* For drawing with the very glyphs that were measured. */
struct rl_shaper *rl_fonts_shaper(rl_fonts *fonts);

#endif
