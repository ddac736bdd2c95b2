/* Splits a shaped text into the letters that MapLibre will set, and adds up their advances. */
#include "ogr_adapter/web/metrics.h"

#include <math.h>

enum {
    LAST_OF_BMP = 0xFFFF /* older versions of MapLibre know no other plane */
};

typedef struct {
    rl_letter_fn visit;
    void *user;
    long pixels, count;
} tally;

static rl_status add_letter(tally *t, const rl_letter *letter) {
    t->pixels += letter->advance;
    t->count++;
    return t->visit ? t->visit(letter, t->user) : RL_OK;
}

static bool is_upright(hb_script_t script) {
    return script == HB_SCRIPT_HAN || script == HB_SCRIPT_HIRAGANA ||
           script == HB_SCRIPT_KATAKANA || script == HB_SCRIPT_HANGUL ||
           script == HB_SCRIPT_BOPOMOFO;
}

/* HarfBuzz lists the kinds of punctuation together, and those of symbols after them. */
static bool is_sign(hb_unicode_general_category_t category) {
    return category >= HB_UNICODE_GENERAL_CATEGORY_CONNECT_PUNCTUATION &&
           category <= HB_UNICODE_GENERAL_CATEGORY_OTHER_SYMBOL;
}

/* Whether the character looks the same whatever its neighbours. */
static bool stands_alone(hb_unicode_funcs_t *unicode, uint32_t character) {
    hb_script_t script = hb_unicode_script(unicode, character);
    hb_unicode_general_category_t category = hb_unicode_general_category(unicode, character);
    bool is_jamo = character >= 0x1100 && character <= 0x11FF;
    return character <= LAST_OF_BMP && !is_jamo && category != HB_UNICODE_GENERAL_CATEGORY_FORMAT &&
           category != HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK &&
           (script == HB_SCRIPT_COMMON || script == HB_SCRIPT_LATIN || script == HB_SCRIPT_GREEK ||
            script == HB_SCRIPT_CYRILLIC || script == HB_SCRIPT_ARMENIAN ||
            script == HB_SCRIPT_GEORGIAN || is_upright(script));
}

static int whole_pixels(double em) {
    return (int)lround(fmax(em, 0) * RL_EM_PIXELS);
}

static rl_status add_characters(const rl_shaper *shaper, const rl_text_run *run, tally *t) {
    for (int32_t i = run->start; i < run->start + run->count; i++) {
        rl_glyph glyph = {.face = run->face};
        rl_letter letter = {&glyph, 1, shaper->characters.items[i], 0};
        (void)hb_font_get_nominal_glyph(run->face->font, letter.character, &glyph.index);
        glyph.advance =
            hb_font_get_glyph_h_advance(run->face->font, glyph.index) / run->face->units_per_em;
        /* Hangul is narrower than the whole em that it takes on a steep line. */
        hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), letter.character);
        letter.advance = script == HB_SCRIPT_HANGUL ? RL_EM_PIXELS : whole_pixels(glyph.advance);
        RL_TRY(add_letter(t, &letter));
    }
    return RL_OK;
}

static rl_status add_clusters(const rl_shaper *shaper, tally *t) {
    const rl_glyph *glyphs = shaper->glyphs.items;
    for (size_t start = 0, end = 0; start < shaper->glyphs.count; start = end) {
        double advance = 0;
        while (end < shaper->glyphs.count && glyphs[end].cluster == glyphs[start].cluster)
            advance += glyphs[end++].advance;
        RL_TRY(add_letter(t, &(rl_letter){glyphs + start, end - start, 0, whole_pixels(advance)}));
    }
    return RL_OK;
}

rl_status rl_web_lay_out(rl_fonts *fonts, const char *text, const rl_lettering *lettering,
                         rl_letter_fn visit, void *user, rl_web_line *line) {
    RL_TRY(rl_fonts_shape(fonts, text, &(rl_lettering){.font = lettering->font}));
    const rl_shaper *shaper = rl_fonts_shaper(fonts);
    hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
    *line = (rl_web_line){.letter_spacing = lettering->letter_spacing};
    bool has_upright = false;
    int signs = 0;
    for (size_t i = 0; i < shaper->characters.count; i++) {
        uint32_t character = shaper->characters.items[i];
        line->is_shaped = line->is_shaped || !stands_alone(unicode, character);
        has_upright = has_upright || is_upright(hb_unicode_script(unicode, character));
        signs += is_sign(hb_unicode_general_category(unicode, character));
    }
    line->upright_signs = has_upright ? signs : 0;
    for (size_t i = 0; i < shaper->glyphs.count; i++)
        if (shaper->glyphs.items[i].is_cursive)
            line->letter_spacing = 0;

    tally t = {.visit = visit, .user = user};
    if (line->is_shaped)
        RL_TRY(add_clusters(shaper, &t));
    for (size_t i = 0; !line->is_shaped && i < shaper->runs.count; i++)
        RL_TRY(add_characters(shaper, &shaper->runs.items[i], &t));
    line->width = (double)t.pixels / RL_EM_PIXELS;
    if (t.count > 0)
        line->width += (double)(t.count - 1) * line->letter_spacing;
    return RL_OK;
}

int rl_web_measure(const char *text, const rl_lettering *lettering, double *width, void *fonts) {
    rl_web_line line;
    if (rl_web_lay_out(fonts, text, lettering, NULL, NULL, &line) != RL_OK)
        return 0;
    *width = line.width + RL_LINE_SLACK;
    return 1;
}
