/* Splits text into runs by direction (FriBidi), script and face, and shapes each with HarfBuzz. */
#include "ogr_adapter/text/shaping.h"

#include <fribidi.h>
#include <string.h>

enum {
    FIRST_RIGHT_TO_LEFT = 0x590
};

static rl_status decode(rl_shaper *shaper, const char *text) {
    if (!shaper->buffer)
        shaper->buffer = hb_buffer_create();
    hb_buffer_reset(shaper->buffer);
    hb_buffer_add_utf8(shaper->buffer, text, -1, 0, -1);
    if (!hb_buffer_allocation_successful(shaper->buffer))
        return RL_ERROR_MEMORY;
    unsigned count;
    const hb_glyph_info_t *decoded = hb_buffer_get_glyph_infos(shaper->buffer, &count);
    RL_TRY(RL_RESERVE(&shaper->faces.arena, shaper->characters, count + 1));
    for (unsigned i = 0; i < count; i++)
        shaper->characters.items[i] = decoded[i].codepoint;
    shaper->characters.count = count;
    return RL_OK;
}

/* The first letter decides the direction of the whole name. */
static rl_status find_levels(rl_shaper *shaper) {
    const uint32_t *characters = shaper->characters.items;
    size_t count = shaper->characters.count;
    RL_TRY(RL_RESERVE(&shaper->faces.arena, shaper->levels, count + 1));
    memset(shaper->levels.items, 0, count);
    size_t plain = 0;
    while (plain < count && characters[plain] < FIRST_RIGHT_TO_LEFT)
        plain++;
    if (plain == count)
        return RL_OK;

    RL_TRY(RL_RESERVE(&shaper->faces.arena, shaper->bidi_scratch, 2 * count));
    FriBidiCharType *types = shaper->bidi_scratch.items;
    FriBidiBracketType *brackets = types + count;
    FriBidiStrIndex length = (FriBidiStrIndex)count;
    FriBidiParType direction = FRIBIDI_PAR_ON;
    fribidi_get_bidi_types(characters, length, types);
    fribidi_get_bracket_types(characters, length, types, brackets);
    return fribidi_get_par_embedding_levels_ex(types, brackets, length, &direction,
                                               shaper->levels.items)
               ? RL_OK
               : RL_ERROR_MEMORY;
}

/* Spaces, digits, punctuation and marks have no script of their own, and keep `current`. */
static hb_script_t script_of(hb_unicode_funcs_t *unicode, uint32_t character, hb_script_t current) {
    hb_script_t script = hb_unicode_script(unicode, character);
    bool is_shared =
        script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
    return is_shared ? current : script;
}

/* Joiners, direction marks and variation selectors need no glyph. */
static bool is_invisible(hb_unicode_funcs_t *unicode, uint32_t character) {
    return hb_unicode_general_category(unicode, character) == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
           (character >= 0xFE00 && character <= 0xFE0F) ||
           (character >= 0xE0100 && character <= 0xE01EF);
}

/* `before` is the face of the character before, if any: a mark stays in the face of its letter. */
static rl_status face_of(rl_shaper *shaper, uint32_t character, hb_script_t script,
                         const rl_face *before, const rl_face **face) {
    hb_unicode_funcs_t *unicode = hb_buffer_get_unicode_funcs(shaper->buffer);
    const rl_face *main_face = shaper->style.typeface->face;
    *face = before ? before : main_face;
    if (character >= 0x300) {
        bool is_mark = hb_unicode_general_category(unicode, character) ==
                       HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
        if (is_invisible(unicode, character) || (is_mark && rl_face_has(*face, character)))
            return RL_OK;
    }
    RL_TRY(rl_faces_choose(&shaper->faces, shaper->style.typeface, character, script, face));
    if (!*face) {
        *face = main_face;
        shaper->missing = shaper->missing ? shaper->missing : character;
    }
    return RL_OK;
}

static rl_status find_runs(rl_shaper *shaper) {
    hb_unicode_funcs_t *unicode = hb_buffer_get_unicode_funcs(shaper->buffer);
    const uint32_t *characters = shaper->characters.items;
    int32_t count = (int32_t)shaper->characters.count;
    rl_text_run run = {.script = HB_SCRIPT_COMMON};
    for (int32_t i = 0; i < count && run.script == HB_SCRIPT_COMMON; i++)
        run.script = script_of(unicode, characters[i], HB_SCRIPT_COMMON);

    shaper->runs.count = 0;
    for (int32_t i = 0; i < count; i++) {
        rl_text_run next = {.start = i,
                            .level = (unsigned char)shaper->levels.items[i],
                            .script = script_of(unicode, characters[i], run.script)};
        RL_TRY(face_of(shaper, characters[i], next.script, run.face, &next.face));
        if (next.level != run.level || next.script != run.script || next.face != run.face) {
            if (run.count > 0)
                RL_TRY(RL_PUSH(&shaper->faces.arena, shaper->runs, run));
            run = next;
        }
        run.count++;
    }
    return run.count > 0 ? RL_PUSH(&shaper->faces.arena, shaper->runs, run) : RL_OK;
}

/* Rule L2 of the bidirectional algorithm: from the highest level down, each stretch of runs at
 * that level or above is reversed. */
static void order_runs(rl_text_run *runs, size_t count) {
    int highest = 0;
    for (size_t i = 0; i < count; i++)
        highest = runs[i].level > highest ? runs[i].level : highest;
    for (int level = highest; level > 0; level--)
        for (size_t start = 0, end; start < count; start = end + 1) {
            for (end = start; end < count && runs[end].level >= level;)
                end++;
            for (size_t a = start, b = end; a + 1 < b; a++, b--) {
                rl_text_run first = runs[a];
                runs[a] = runs[b - 1];
                runs[b - 1] = first;
            }
        }
}

static bool is_cursive(hb_script_t script) {
    return script == HB_SCRIPT_ARABIC || script == HB_SCRIPT_SYRIAC || script == HB_SCRIPT_NKO ||
           script == HB_SCRIPT_MONGOLIAN;
}

/* The scripts whose ligatures Qt keeps when letters are spaced. */
static bool needs_ligatures(hb_script_t script) {
    static const hb_script_t SCRIPTS[] = {
        HB_SCRIPT_SYRIAC,   HB_SCRIPT_THAANA,   HB_SCRIPT_DEVANAGARI, HB_SCRIPT_BENGALI,
        HB_SCRIPT_GURMUKHI, HB_SCRIPT_GUJARATI, HB_SCRIPT_ORIYA,      HB_SCRIPT_TAMIL,
        HB_SCRIPT_TELUGU,   HB_SCRIPT_KANNADA,  HB_SCRIPT_MALAYALAM,  HB_SCRIPT_SINHALA,
        HB_SCRIPT_KHMER,    HB_SCRIPT_NKO};
    for (size_t i = 0; i < RL_COUNT_OF(SCRIPTS); i++)
        if (SCRIPTS[i] == script)
            return true;
    return false;
}

static bool shape_buffer(const rl_shaper *shaper, const rl_text_run *run) {
    static const hb_feature_t NO_LIGATURES[] = {
        {HB_TAG('l', 'i', 'g', 'a'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END},
        {HB_TAG('c', 'l', 'i', 'g'), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END}};
    bool is_spaced = shaper->style.letter_spacing != 0 && !needs_ligatures(run->script);
    return hb_shape_full(run->face->font, shaper->buffer, NO_LIGATURES,
                         is_spaced ? RL_COUNT_OF(NO_LIGATURES) : 0, NULL) &&
           hb_buffer_allocation_successful(shaper->buffer);
}

/* The buffer gets no language, since HarfBuzz would guess it from the locale. As in Qt, it gets
 * no text from around the run either: letters of two fonts do not join. */
static rl_status shape_run(rl_shaper *shaper, const rl_text_run *run) {
    hb_buffer_t *buffer = shaper->buffer;
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_codepoints(buffer, shaper->characters.items + run->start, run->count, 0, -1);
    hb_buffer_set_direction(buffer, run->level % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_buffer_set_script(buffer, run->script);
    if (!shape_buffer(shaper, run))
        return RL_ERROR_MEMORY;

    unsigned count;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *places = hb_buffer_get_glyph_positions(buffer, NULL);
    RL_TRY(RL_RESERVE(&shaper->faces.arena, shaper->glyphs, shaper->glyphs.count + count));
    double unit = 1 / run->face->units_per_em;
    for (unsigned i = 0; i < count; i++) {
        bool ends_cluster = i + 1 == count || glyphs[i + 1].cluster != glyphs[i].cluster;
        double advance =
            places[i].x_advance * unit + (ends_cluster ? shaper->style.letter_spacing : 0);
        shaper->glyphs.items[shaper->glyphs.count++] = (rl_glyph){
            .face = run->face,
            .index = glyphs[i].codepoint,
            .cluster = (uint32_t)run->start + glyphs[i].cluster,
            .advance = advance,
            .x_offset = places[i].x_offset * unit,
            .y_offset = places[i].y_offset * unit,
            .is_cursive = is_cursive(run->script),
        };
        shaper->width += advance;
    }
    return RL_OK;
}

rl_status rl_shape(rl_shaper *shaper, const char *text, rl_text_style style) {
    shaper->style = style;
    shaper->glyphs.count = 0;
    shaper->width = 0;
    shaper->missing = 0;
    RL_TRY(decode(shaper, text));
    RL_TRY(find_levels(shaper));
    RL_TRY(find_runs(shaper));
    order_runs(shaper->runs.items, shaper->runs.count);
    for (size_t i = 0; i < shaper->runs.count; i++)
        RL_TRY(shape_run(shaper, &shaper->runs.items[i]));
    return RL_OK;
}

void rl_shaper_free(rl_shaper *shaper) {
    hb_buffer_destroy(shaper->buffer);
    rl_faces_free(&shaper->faces);
}
