/* Measures names, and tells the user where the installed fonts fall short. */
#include "ogr_adapter/text/fonts.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/table.h"
#include "ogr_adapter/text/shaping.h"

enum {
    MAX_WARNINGS = 5
};

struct rl_fonts {
    rl_shaper shaper;
    rl_options listener; /* only the notice callback, as the options need not outlive the fonts */
    rl_table missing;    /* the characters warned of: a name and its short forms share a warning */
    rl_table names;      /* of the faces asked for; that of the `font` option comes first */
    RL_ARRAY(rl_typeface *) typefaces; /* for each name */
    int substitutes;
};

static rl_status add_typeface(rl_fonts *fonts, const char *name, rl_error *error) {
    rl_faces *faces = &fonts->shaper.faces;
    const rl_typeface *usual = fonts->typefaces.count > 0 ? fonts->typefaces.items[0] : NULL;
    rl_typeface *found;
    int32_t number;
    RL_TRY(RL_ALLOC(&faces->arena, found, 1));
    RL_TRY(rl_faces_find(faces, name, usual, found, error));
    RL_TRY(RL_RESERVE(&faces->arena, fonts->typefaces, fonts->typefaces.count + 1));
    RL_TRY(rl_table_add(&faces->arena, &fonts->names, name, strlen(name), &number));
    fonts->typefaces.items[fonts->typefaces.count++] = found;
    if (!found->is_substitute)
        return RL_OK;
    if (++fonts->substitutes <= MAX_WARNINGS)
        rl_notify(&fonts->listener,
                  "the font \"%s\" is not installed, so names are measured in \"%s %s\"; install "
                  "it, or name a face that fc-list shows",
                  name, found->family, found->style);
    else if (fonts->substitutes == MAX_WARNINGS + 1)
        rl_notify(&fonts->listener, "more fonts are not installed");
    return RL_OK;
}

rl_status rl_fonts_open(const rl_options *options, rl_fonts **fonts, rl_error *error) {
    *fonts = NULL;
    rl_fonts *made = calloc(1, sizeof *made);
    if (!made)
        return rl_error_finish(error, RL_ERROR_MEMORY);
    made->listener.notice = options->notice;
    made->listener.notice_user = options->notice_user;

    rl_status status = rl_faces_open(&made->shaper.faces, error);
    if (status == RL_OK)
        status = add_typeface(made, rl_options_get(options, "font"), error);
    if (status != RL_OK) {
        rl_fonts_free(made);
        return rl_error_finish(error, status);
    }
    *fonts = made;
    return RL_OK;
}

void rl_fonts_free(rl_fonts *fonts) {
    if (fonts)
        rl_shaper_free(&fonts->shaper);
    free(fonts);
}

rl_status rl_fonts_find(rl_fonts *fonts, const char *font, const rl_typeface **typeface) {
    int32_t number = font && *font ? rl_table_find(&fonts->names, font, strlen(font)) : 0;
    if (number < 0)
        RL_TRY(add_typeface(fonts, font, NULL));
    *typeface = number < 0 ? RL_LAST(fonts->typefaces) : fonts->typefaces.items[number];
    return RL_OK;
}

rl_status rl_fonts_resolve(rl_fonts *fonts, const char *font, const char **family,
                           const char **style) {
    const rl_typeface *typeface;
    RL_TRY(rl_fonts_find(fonts, font, &typeface));
    *family = typeface->family;
    *style = typeface->style;
    return RL_OK;
}

static rl_status warn_of_missing(rl_fonts *fonts, const char *text) {
    uint32_t character = fonts->shaper.missing;
    int32_t known = rl_table_count(&fonts->missing), number;
    if (known > MAX_WARNINGS)
        return RL_OK;
    RL_TRY(rl_table_add(&fonts->shaper.faces.arena, &fonts->missing, &character, sizeof character,
                        &number));
    if (number == MAX_WARNINGS)
        rl_notify(&fonts->listener, "more names have letters that no installed font has");
    else if (number == known)
        rl_notify(
            &fonts->listener,
            "no installed font has the letter U+%04X, which will be drawn as a box, in \"%s\"",
            (unsigned)character, text);
    return RL_OK;
}

rl_status rl_fonts_shape(rl_fonts *fonts, const char *text, const rl_lettering *lettering) {
    rl_text_style style = {NULL, lettering->letter_spacing};
    RL_TRY(rl_fonts_find(fonts, lettering->font, &style.typeface));
    RL_TRY(rl_shape(&fonts->shaper, text, style));
    return fonts->shaper.missing ? warn_of_missing(fonts, text) : RL_OK;
}

rl_shaper *rl_fonts_shaper(rl_fonts *fonts) {
    return &fonts->shaper;
}

int rl_fonts_measure_lettering(const char *text, const rl_lettering *lettering, double *width,
                               void *fonts) {
    rl_shaper *shaper = rl_fonts_shaper(fonts);
    if (rl_fonts_shape(fonts, text, lettering) != RL_OK)
        return 0;
    *width = shaper->width;
    return 1;
}

int rl_fonts_measure(const char *text, double *width, void *fonts) {
    return rl_fonts_measure_lettering(text, &(rl_lettering){NULL, 0}, width, fonts);
}
