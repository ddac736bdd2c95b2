/* Looks fonts up with fontconfig and loads them for HarfBuzz. */
#include "ogr_adapter/text/faces.h"

#include <string.h>

#include "core/base/values.h"

/* Han has no entry: its language cannot be told from its letters, and its widths do not vary. */
static const struct {
    hb_script_t script;
    const char *language;
} LANGUAGES[] = {
    {HB_SCRIPT_ARABIC, "ar"},    {HB_SCRIPT_ARMENIAN, "hy"},   {HB_SCRIPT_BENGALI, "bn"},
    {HB_SCRIPT_CYRILLIC, "ru"},  {HB_SCRIPT_DEVANAGARI, "hi"}, {HB_SCRIPT_ETHIOPIC, "am"},
    {HB_SCRIPT_GEORGIAN, "ka"},  {HB_SCRIPT_GREEK, "el"},      {HB_SCRIPT_GUJARATI, "gu"},
    {HB_SCRIPT_GURMUKHI, "pa"},  {HB_SCRIPT_HANGUL, "ko"},     {HB_SCRIPT_HEBREW, "he"},
    {HB_SCRIPT_HIRAGANA, "ja"},  {HB_SCRIPT_KANNADA, "kn"},    {HB_SCRIPT_KATAKANA, "ja"},
    {HB_SCRIPT_KHMER, "km"},     {HB_SCRIPT_LAO, "lo"},        {HB_SCRIPT_MALAYALAM, "ml"},
    {HB_SCRIPT_MONGOLIAN, "mn"}, {HB_SCRIPT_MYANMAR, "my"},    {HB_SCRIPT_ORIYA, "or"},
    {HB_SCRIPT_SINHALA, "si"},   {HB_SCRIPT_SYRIAC, "syr"},    {HB_SCRIPT_TAMIL, "ta"},
    {HB_SCRIPT_TELUGU, "te"},    {HB_SCRIPT_THAANA, "dv"},     {HB_SCRIPT_THAI, "th"},
    {HB_SCRIPT_TIBETAN, "bo"},
};

static const char *language_of(hb_script_t script) {
    for (size_t i = 0; i < RL_COUNT_OF(LANGUAGES); i++)
        if (LANGUAGES[i].script == script)
            return LANGUAGES[i].language;
    return "en";
}

static const char *text_of(const FcPattern *pattern, const char *property, int index) {
    FcChar8 *text = NULL;
    bool found = FcPatternGetString(pattern, property, index, &text) == FcResultMatch;
    return found ? (const char *)text : NULL;
}

static int number_of(const FcPattern *pattern, const char *property, int otherwise) {
    int number = 0;
    return FcPatternGetInteger(pattern, property, 0, &number) == FcResultMatch ? number : otherwise;
}

/* Every installed font, the best for the family and the language first. */
static rl_status sort_fonts(rl_faces *faces, const char *language, const FcFontSet **order) {
    for (size_t i = 0; i < faces->fallbacks.count; i++)
        if (strcmp(faces->fallbacks.items[i].language, language) == 0) {
            *order = faces->fallbacks.items[i].order;
            return RL_OK;
        }
    RL_TRY(RL_RESERVE(&faces->arena, faces->fallbacks, faces->fallbacks.count + 1));
    /* The language "und" keeps fontconfig from adding that of the locale. */
    FcPattern *wish =
        FcPatternBuild(NULL, FC_FAMILY, FcTypeString, faces->family, FC_LANG, FcTypeString,
                       language, FC_LANG, FcTypeString, "und", FC_NAMELANG, FcTypeString, "en",
                       FC_WEIGHT, FcTypeInteger, FC_WEIGHT_REGULAR, (char *)NULL);
    if (!wish)
        return RL_ERROR_MEMORY;
    FcFontSet *sorted = NULL;
    if (FcConfigSubstitute(faces->config, wish, FcMatchPattern)) {
        FcResult result;
        FcDefaultSubstitute(wish);
        sorted = FcFontSort(faces->config, wish, FcFalse, NULL, &result);
    }
    FcPatternDestroy(wish);
    if (!sorted)
        return RL_ERROR_MEMORY;
    faces->fallbacks.items[faces->fallbacks.count++] = (rl_fallbacks){language, sorted};
    *order = sorted;
    return RL_OK;
}

/* Gives NULL for a file that HarfBuzz cannot read, such as a bitmap or Type 1 font. */
static rl_status load_face(rl_faces *faces, FcPattern *pattern, const rl_face **face) {
    for (size_t i = 0; i < faces->loaded.count; i++)
        if (faces->loaded.items[i]->pattern == pattern) {
            *face = faces->loaded.items[i];
            return RL_OK;
        }
    *face = NULL;
    const char *path = text_of(pattern, FC_FILE, 0);
    rl_face made = {.pattern = pattern}, *kept;
    if (!path || FcPatternGetCharSet(pattern, FC_CHARSET, 0, &made.characters) != FcResultMatch)
        return RL_OK;
    RL_TRY(RL_RESERVE(&faces->arena, faces->loaded, faces->loaded.count + 1));
    RL_TRY(RL_ALLOC(&faces->arena, kept, 1));

    hb_blob_t *file = hb_blob_create_from_file(path);
    hb_face_t *tables = hb_face_create(file, (unsigned)number_of(pattern, FC_INDEX, 0));
    if (hb_face_get_glyph_count(tables) > 0) {
        made.font = hb_font_create(tables); /* scaled to the font's own units, so unhinted */
        made.units_per_em = hb_face_get_upem(tables);
        *kept = made;
        *face = faces->loaded.items[faces->loaded.count++] = kept;
    } else {
        rl_arena_release(&faces->arena, kept);
    }
    hb_face_destroy(tables);
    hb_blob_destroy(file);
    return made.font == hb_font_get_empty() ? RL_ERROR_MEMORY : RL_OK;
}

static bool is_of_family(const FcPattern *pattern, const char *family) {
    const char *name;
    for (int i = 0; (name = text_of(pattern, FC_FAMILY, i)) != NULL; i++)
        if (FcStrCmpIgnoreCase((const FcChar8 *)name, (const FcChar8 *)family) == 0)
            return true;
    return false;
}

static bool is_generic(const char *family) {
    return rl_span_index(rl_span_of(family), "sans,sans-serif,serif,monospace") >= 0;
}

rl_status rl_faces_open(rl_faces *faces, const char *family, const char **substitute,
                        rl_error *error) {
    rl_span name = rl_span_of(family);
    faces->family = rl_arena_text(&faces->arena, name.text, name.length);
    if (!faces->family)
        return RL_ERROR_MEMORY;
    faces->config = FcInitLoadConfigAndFonts();
    if (!faces->config)
        return RL_FAIL(error, RL_ERROR_INTERNAL, "fontconfig cannot load its configuration");

    const FcFontSet *installed = FcConfigGetFonts(faces->config, FcSetSystem), *order = NULL;
    if (installed && installed->nfont > 0)
        RL_TRY(sort_fonts(faces, language_of(HB_SCRIPT_LATIN), &order));
    const rl_face *face = NULL;
    for (int i = 0; order && i < order->nfont && !face; i++)
        RL_TRY(load_face(faces, order->fonts[i], &face));
    if (!face)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "no TrueType or OpenType font is installed, so names cannot be measured; "
                       "install \"%s\"",
                       faces->family);
    bool found = is_generic(faces->family) || is_of_family(face->pattern, faces->family);
    *substitute = found ? NULL : text_of(face->pattern, FC_FAMILY, 0);
    return RL_OK;
}

void rl_faces_free(rl_faces *faces) {
    for (size_t i = 0; i < faces->loaded.count; i++)
        hb_font_destroy(faces->loaded.items[i]->font);
    for (size_t i = 0; i < faces->fallbacks.count; i++)
        FcFontSetDestroy(faces->fallbacks.items[i].order);
    if (faces->config)
        FcConfigDestroy(faces->config);
    rl_arena_free(&faces->arena);
}

static bool is_plain(const FcPattern *pattern) {
    return number_of(pattern, FC_SLANT, FC_SLANT_ROMAN) == FC_SLANT_ROMAN &&
           number_of(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR) <= FC_WEIGHT_MEDIUM;
}

rl_status rl_faces_choose(rl_faces *faces, uint32_t character, hb_script_t script,
                          const rl_face **face) {
    *face = rl_faces_main(faces);
    if (rl_face_has(*face, character))
        return RL_OK;
    *face = NULL;
    const FcFontSet *order;
    RL_TRY(sort_fonts(faces, language_of(script), &order));
    /* A bold or italic face of a near family must not win over a plain one further down. */
    for (int any_style = 0; any_style < 2; any_style++)
        for (int i = 0; i < order->nfont && !*face; i++) {
            FcCharSet *characters;
            if (FcPatternGetCharSet(order->fonts[i], FC_CHARSET, 0, &characters) == FcResultMatch &&
                FcCharSetHasChar(characters, character) && (any_style || is_plain(order->fonts[i])))
                RL_TRY(load_face(faces, order->fonts[i], face));
        }
    return RL_OK;
}
