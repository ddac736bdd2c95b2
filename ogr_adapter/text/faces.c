/* Looks fonts up with fontconfig and loads them for HarfBuzz. */
#include "ogr_adapter/text/faces.h"

#include <stdlib.h>
#include <string.h>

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

/* Every installed font, the best first; or NULL if memory runs out. */
static FcFontSet *sort_fonts(rl_faces *faces, const char *family, rl_face_style style,
                             const char *language) {
    /* The language "und" keeps fontconfig from adding that of the locale. */
    FcPattern *wish =
        FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, FC_LANG, FcTypeString, language,
                       FC_LANG, FcTypeString, "und", FC_NAMELANG, FcTypeString, "en", FC_WEIGHT,
                       FcTypeInteger, style.weight, FC_SLANT, FcTypeInteger, style.slant, FC_WIDTH,
                       FcTypeInteger, style.width, (char *)NULL);
    if (!wish)
        return NULL;
    FcFontSet *sorted = NULL;
    if (FcConfigSubstitute(faces->config, wish, FcMatchPattern)) {
        FcResult result;
        FcDefaultSubstitute(wish);
        sorted = FcFontSort(faces->config, wish, FcFalse, NULL, &result);
    }
    FcPatternDestroy(wish);
    return sorted;
}

static rl_status fallbacks_of(rl_faces *faces, const char *family, const char *language,
                              const FcFontSet **order) {
    for (size_t i = 0; i < faces->fallbacks.count; i++) {
        const rl_fallbacks *known = &faces->fallbacks.items[i];
        if (strcmp(known->language, language) == 0 && strcmp(known->family, family) == 0) {
            *order = known->order;
            return RL_OK;
        }
    }
    RL_TRY(RL_RESERVE(&faces->arena, faces->fallbacks, faces->fallbacks.count + 1));
    FcFontSet *sorted = sort_fonts(faces, family, RL_PLAIN_STYLE, language);
    if (!sorted)
        return RL_ERROR_MEMORY;
    faces->fallbacks.items[faces->fallbacks.count++] = (rl_fallbacks){family, language, sorted};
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
    const char *path = rl_pattern_text(pattern, FC_FILE, 0);
    rl_face made = {.pattern = pattern}, *kept;
    if (!path || FcPatternGetCharSet(pattern, FC_CHARSET, 0, &made.characters) != FcResultMatch)
        return RL_OK;
    RL_TRY(RL_RESERVE(&faces->arena, faces->loaded, faces->loaded.count + 1));
    RL_TRY(RL_ALLOC(&faces->arena, kept, 1));

    hb_blob_t *file = hb_blob_create_from_file(path);
    hb_face_t *tables = hb_face_create(file, (unsigned)rl_pattern_number(pattern, FC_INDEX, 0));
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

rl_status rl_faces_open(rl_faces *faces, rl_error *error) {
    static const FcFontSet NONE = {0};
    faces->config = FcInitLoadConfigAndFonts();
    if (!faces->config)
        return RL_FAIL(error, RL_ERROR_INTERNAL, "fontconfig cannot load its configuration");
    faces->installed = FcConfigGetFonts(faces->config, FcSetSystem);
    if (!faces->installed)
        faces->installed = &NONE;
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

static const char *name_of(const FcPattern *pattern, const char *property) {
    const char *name = rl_pattern_text(pattern, property, 0);
    return name ? name : "";
}

/* An oblique face is as good as an italic one, and any condensed one as another. */
static bool has_style(const rl_face *face, rl_face_style wished) {
    rl_face_style style = rl_pattern_style(face->pattern);
    return abs(style.weight - wished.weight) <= FC_WEIGHT_REGULAR - FC_WEIGHT_BOOK &&
           (style.slant == FC_SLANT_ROMAN) == (wished.slant == FC_SLANT_ROMAN) &&
           (wished.width == FC_WIDTH_NORMAL ||
            RL_ORDER(style.width, FC_WIDTH_NORMAL) == RL_ORDER(wished.width, FC_WIDTH_NORMAL));
}

static rl_status load_nearest(rl_faces *faces, const rl_face_wish *wish, const rl_face **face) {
    if (faces->installed->nfont == 0)
        return RL_OK;
    FcFontSet *order = sort_fonts(faces, wish->family, wish->style, language_of(HB_SCRIPT_LATIN));
    if (!order)
        return RL_ERROR_MEMORY;
    rl_status status = RL_OK;
    for (int i = 0; i < order->nfont && !*face && status == RL_OK; i++)
        status = load_face(faces, order->fonts[i], face); /* the configuration keeps the pattern */
    FcFontSetDestroy(order);
    return status;
}

rl_status rl_faces_find(rl_faces *faces, const char *name, const rl_typeface *usual,
                        rl_typeface *found, rl_error *error) {
    rl_face_wish wish;
    RL_TRY(rl_face_name_read(&faces->arena, faces->installed, name, &wish));
    if (!*wish.family) {
        wish.family = usual ? usual->family : "sans-serif";
        if (usual && wish.style.width == FC_WIDTH_NORMAL)
            wish.style.width = rl_pattern_style(usual->face->pattern).width;
    }
    *found = (rl_typeface){0};
    if (wish.exact)
        RL_TRY(load_face(faces, wish.exact, &found->face));
    if (!found->face) {
        RL_TRY(load_nearest(faces, &wish, &found->face));
        if (!found->face)
            return RL_FAIL(error, RL_ERROR_INPUT,
                           "no TrueType or OpenType font is installed, so names cannot be "
                           "measured; install \"%s\"",
                           name);
        found->is_substitute = !rl_pattern_is_of(found->face->pattern, wish.family) ||
                               (wish.has_style && !has_style(found->face, wish.style));
    }
    found->family = name_of(found->face->pattern, FC_FAMILY);
    found->style = name_of(found->face->pattern, FC_STYLE);
    return RL_OK;
}

static bool is_plain(const FcPattern *pattern) {
    rl_face_style style = rl_pattern_style(pattern);
    return style.slant == FC_SLANT_ROMAN && style.weight <= FC_WEIGHT_MEDIUM;
}

static bool covers(const FcPattern *pattern, uint32_t character) {
    FcCharSet *characters;
    return FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters) == FcResultMatch &&
           FcCharSetHasChar(characters, character);
}

/* A wrong slant counts for more than any weight, and that for more than any width. */
static int style_distance(const FcPattern *pattern, rl_face_style wished) {
    rl_face_style style = rl_pattern_style(pattern);
    bool slants_alike = (style.slant == FC_SLANT_ROMAN) == (wished.slant == FC_SLANT_ROMAN);
    return (slants_alike ? 0 : 1000000) + 1000 * abs(style.weight - wished.weight) +
           abs(style.width - wished.width);
}

/* The face of the same family that is nearest to the style. */
static FcPattern *in_style(const rl_faces *faces, FcPattern *pattern, rl_face_style style) {
    const char *family = name_of(pattern, FC_FAMILY);
    for (int i = 0; i < faces->installed->nfont; i++) {
        FcPattern *other = faces->installed->fonts[i];
        if (strcmp(name_of(other, FC_FAMILY), family) == 0 &&
            style_distance(other, style) < style_distance(pattern, style))
            pattern = other;
    }
    return pattern;
}

rl_status rl_faces_choose(rl_faces *faces, const rl_typeface *typeface, uint32_t character,
                          hb_script_t script, const rl_face **face) {
    *face = typeface->face;
    if (rl_face_has(*face, character))
        return RL_OK;
    *face = NULL;
    const FcFontSet *order;
    RL_TRY(fallbacks_of(faces, typeface->family, language_of(script), &order));
    /* A family is passed over if its face of the right style lacks the character. */
    const FcPattern *usual = typeface->face->pattern;
    for (int i = 0; i < order->nfont && !*face; i++) {
        FcPattern *pattern = order->fonts[i];
        if (!covers(pattern, character) || !is_plain(pattern))
            continue;
        if (!is_plain(usual))
            pattern = in_style(faces, pattern, rl_pattern_style(usual));
        if (covers(pattern, character))
            RL_TRY(load_face(faces, pattern, face));
    }
    for (int i = 0; i < order->nfont && !*face; i++)
        if (covers(order->fonts[i], character))
            RL_TRY(load_face(faces, order->fonts[i], face));
    return RL_OK;
}
