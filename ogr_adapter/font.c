/* Lends the command's text widths to programs that call libroadlabel themselves. */
#include "ogr_adapter/text/fonts.h"
#include "roadlabel_ogr.h"

rl_status rl_font_open(const rl_options *options, rl_font **font, rl_error *error) {
    if (!options || !font)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_font_open needs options and a place for it");
    return rl_error_finish(error, rl_fonts_open(options, font, error));
}

int rl_font_measure(const char *text, double *width, void *font) {
    return rl_fonts_measure(text, width, font);
}

int rl_font_measure_lettering(const char *text, const rl_lettering *lettering, double *width,
                              void *font) {
    return rl_fonts_measure_lettering(text, lettering, width, font);
}

rl_status rl_font_resolve(rl_font *font, const char *name, const char **family, const char **style,
                          rl_error *error) {
    if (!font || !family || !style)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "rl_font_resolve needs a font and places for the family and the style");
    return rl_error_finish(error, rl_fonts_resolve(font, name, family, style));
}

void rl_font_free(rl_font *font) {
    rl_fonts_free(font);
}
