/* The faces of a run with their fallbacks, and the width of text that is set in them. */
#ifndef RL_TEXT_FONTS_H
#define RL_TEXT_FONTS_H

#include "core/base/error.h"
#include "core/options/options.h"

/* For one thread at a time. Separate objects may be used at once. */
typedef struct rl_fonts rl_fonts;
struct rl_typeface;

/* Finds the font of the `font` option. A substitute for it or a later one, and any name with
 * letters that no font has, are told to the notice callback that the options have now. The caller
 * frees it. */
rl_status rl_fonts_open(const rl_options *options, rl_fonts **fonts, rl_error *error);
void rl_fonts_free(rl_fonts *fonts);

/* The face that `font` is measured in; NULL or "" stands for that of the `font` option. It lives as
 * long as `fonts`. This and the functions below fail only if memory runs out. */
rl_status rl_fonts_find(rl_fonts *fonts, const char *font, const struct rl_typeface **typeface);

/* The family and the style of that face, as Qt names them: "DejaVu Sans" and "Bold Oblique". */
rl_status rl_fonts_resolve(rl_fonts *fonts, const char *font, const char **family,
                           const char **style);

/* An rl_measure_lettering_fn and an rl_measure_fn whose `user` is an rl_fonts. The second sets the
 * text in the face of the `font` option, without letter spacing. */
int rl_fonts_measure_lettering(const char *text, const rl_lettering *lettering, double *width,
                               void *fonts);
int rl_fonts_measure(const char *text, double *width, void *fonts);

/* For drawing with the very glyphs that were measured: the first leaves them in the second. */
rl_status rl_fonts_shape(rl_fonts *fonts, const char *text, const rl_lettering *lettering);
struct rl_shaper *rl_fonts_shaper(rl_fonts *fonts);

#endif
