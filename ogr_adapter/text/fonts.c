/* Measures names, and tells the user where the installed fonts fall short. */
#include "ogr_adapter/text/fonts.h"

#include <stdlib.h>

#include "core/base/table.h"
#include "ogr_adapter/text/shaping.h"

enum {
    MAX_WARNINGS = 5
};

struct rl_fonts {
    rl_shaper shaper;
    rl_options listener; /* only the notice callback, as the options need not outlive the fonts */
    rl_table missing;    /* the characters warned of: a name and its short forms share a warning */
};

rl_status rl_fonts_open(const rl_options *options, rl_fonts **fonts, rl_error *error) {
    *fonts = NULL;
    rl_fonts *made = calloc(1, sizeof *made);
    if (!made)
        return rl_error_finish(error, RL_ERROR_MEMORY);
    made->listener.notice = options->notice;
    made->listener.notice_user = options->notice_user;

    const char *family = rl_options_get(options, "font"), *substitute = NULL;
    rl_status status = rl_faces_open(&made->shaper.faces, family, &substitute, error);
    if (status != RL_OK) {
        rl_fonts_free(made);
        return rl_error_finish(error, status);
    }
    if (substitute)
        rl_notify(options,
                  "the font \"%s\" is not installed, so names are measured in \"%s\"; install it, "
                  "or give --font a family that fc-list shows",
                  family, substitute);
    *fonts = made;
    return RL_OK;
}

void rl_fonts_free(rl_fonts *fonts) {
    if (fonts)
        rl_shaper_free(&fonts->shaper);
    free(fonts);
}

rl_shaper *rl_fonts_shaper(rl_fonts *fonts) {
    return &fonts->shaper;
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

int rl_fonts_measure(const char *text, double *width, void *fonts) {
    rl_shaper *shaper = rl_fonts_shaper(fonts);
    if (rl_shape(shaper, text) != RL_OK)
        return 0;
    *width = shaper->width;
    return !shaper->missing || warn_of_missing(fonts, text) == RL_OK;
}
