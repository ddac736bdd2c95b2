/* Splits the name of a face into a family and a style. The words for styles are fontconfig's. */
#include "ogr_adapter/text/face_name.h"

#include <string.h>

#include "core/base/array.h"
#include "core/base/values.h"

const char *rl_pattern_text(const FcPattern *pattern, const char *property, int index) {
    FcChar8 *text = NULL;
    bool found = FcPatternGetString(pattern, property, index, &text) == FcResultMatch;
    return found ? (const char *)text : NULL;
}

int rl_pattern_number(const FcPattern *pattern, const char *property, int otherwise) {
    int number = 0;
    return FcPatternGetInteger(pattern, property, 0, &number) == FcResultMatch ? number : otherwise;
}

rl_face_style rl_pattern_style(const FcPattern *pattern) {
    return (rl_face_style){rl_pattern_number(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR),
                           rl_pattern_number(pattern, FC_SLANT, FC_SLANT_ROMAN),
                           rl_pattern_number(pattern, FC_WIDTH, FC_WIDTH_NORMAL)};
}

static bool is_separator(char c) {
    return c == ' ' || c == '-' || c == '_' || c == ',' || c == '\\';
}

static void skip(rl_span *name, size_t count) {
    name->text += count;
    name->length -= count;
}

static void skip_separators(rl_span *name) {
    while (name->length > 0 && is_separator(*name->text))
        skip(name, 1);
}

/* Takes `words` off the front of `name`, whatever their letter case and separators. */
static bool take(rl_span *name, const char *words) {
    for (const char *c = words; c && *c; c++) {
        if (is_separator(*c))
            continue;
        skip_separators(name);
        if (name->length == 0 || !rl_spans_alike((rl_span){name->text, 1}, (rl_span){c, 1}))
            return false;
        skip(name, 1);
    }
    skip_separators(name);
    return words != NULL;
}

static bool is_called(rl_span name, const char *words) {
    return take(&name, words) && name.length == 0;
}

/* The family's own spelling, or NULL if it is neither generic nor one of the pattern's. */
static const char *family_of(const FcPattern *pattern, rl_span name) {
    static const char *const GENERIC[] = {"sans", "sans-serif", "serif", "mono", "monospace"};
    for (size_t i = 0; i < RL_COUNT_OF(GENERIC); i++)
        if (is_called(name, GENERIC[i]))
            return GENERIC[i];
    const char *family;
    for (int i = 0; (family = rl_pattern_text(pattern, FC_FAMILY, i)) != NULL; i++)
        if (is_called(name, family))
            break;
    return family;
}

bool rl_pattern_is_of(const FcPattern *pattern, const char *family) {
    return family_of(pattern, rl_span_of(family)) != NULL;
}

static const char *find_family(const FcFontSet *installed, rl_span name) {
    const char *family = NULL;
    for (int i = 0; i < installed->nfont && !family; i++)
        family = family_of(installed->fonts[i], name);
    return family;
}

static FcPattern *find_face(const FcFontSet *installed, rl_span name) {
    for (int i = 0; i < installed->nfont; i++) {
        FcPattern *face = installed->fonts[i];
        rl_span rest = name;
        if ((take(&rest, rl_pattern_text(face, FC_FAMILY, 0)) &&
             is_called(rest, rl_pattern_text(face, FC_STYLE, 0))) ||
            is_called(name, rl_pattern_text(face, FC_FULLNAME, 0)) ||
            is_called(name, rl_pattern_text(face, FC_POSTSCRIPT_NAME, 0)))
            return face;
    }
    return NULL;
}

static int *member_of(rl_face_style *style, rl_span property) {
    if (rl_span_is(property, FC_WEIGHT))
        return &style->weight;
    if (rl_span_is(property, FC_SLANT))
        return &style->slant;
    return rl_span_is(property, FC_WIDTH) ? &style->width : NULL;
}

/* False unless all of `words` describe a style. Separators play no part, so that "Semi Bold" and
 * "BoldItalic" are read too. */
static bool read_style(rl_span words, rl_face_style *style) {
    char word[24];
    size_t length = 0;
    for (size_t i = 0; i < words.length && length < sizeof word - 1; i++) {
        if (is_separator(words.text[i]))
            continue;
        word[length++] = words.text[i];
        word[length] = '\0';
        const FcConstant *constant = FcNameGetConstant((const FcChar8 *)word);
        int *member = constant ? member_of(style, rl_span_of(constant->object)) : NULL;
        if (member) {
            *member = constant->value;
            length = 0;
        }
    }
    return length == 0;
}

static rl_span first_of_list(rl_span list) {
    rl_span first = {"", 0};
    (void)rl_span_next(&list, ',', &first);
    return first;
}

/* Turns "Family:bold:style=Italic" into "Family bold Italic". A weight, slant or width that is
 * given as a number goes into `wish`. Other properties, such as a size, do not choose a face. */
static rl_status spell_out(rl_arena *arena, const char *name, rl_bytes *words, rl_face_wish *wish) {
    rl_span rest = rl_span_of(name);
    const char *colon = memchr(rest.text, ':', rest.length);
    if (!colon)
        return rl_append(arena, words, rest.text, rest.length);
    rl_span family = first_of_list((rl_span){rest.text, (size_t)(colon - rest.text)});
    RL_TRY(rl_append(arena, words, family.text, family.length));
    rest = rl_span_of(colon + 1);
    for (rl_span value, key; rl_span_next(&rest, ':', &value);) {
        if (memchr(value.text, '=', value.length) && rl_span_next(&value, '=', &key)) {
            int *member = member_of(&wish->style, key);
            double number = 0;
            if (member && rl_span_number(value, &number) && number >= 0 && number <= 1000) {
                *member = (int)number;
                wish->has_style = true;
                continue;
            }
            if (!member && !rl_span_is(key, FC_STYLE))
                continue;
        }
        value = first_of_list(value);
        RL_TRY(rl_append(arena, words, " ", 1));
        RL_TRY(rl_append(arena, words, value.text, value.length));
    }
    return RL_OK;
}

/* The longest installed family that leaves only words of style, or else the shortest of any. */
static rl_span split(const FcFontSet *installed, rl_span name, rl_face_wish *wish) {
    const rl_face_style given = wish->style;
    rl_span family = name;
    for (size_t end = name.length; !wish->family && end-- > 0;) {
        rl_span head = {name.text, end}, tail = {name.text + end, name.length - end};
        rl_face_style style = given;
        if ((end > 0 && !is_separator(*tail.text)) || !read_style(tail, &style))
            continue;
        wish->family = find_family(installed, head);
        if (!wish->family && take(&tail, "Roman")) /* as in Times New Roman */
            continue;
        family = head;
        wish->style = style;
        wish->has_style = true;
    }
    return family;
}

rl_status rl_face_name_read(rl_arena *arena, const FcFontSet *installed, const char *name,
                            rl_face_wish *wish) {
    *wish = (rl_face_wish){.style = RL_PLAIN_STYLE};
    rl_bytes words = {0};
    RL_TRY(spell_out(arena, name, &words, wish));
    rl_span family = rl_span_of(words.items);
    wish->family = find_family(installed, family);
    if (!wish->family && !wish->has_style)
        wish->exact = find_face(installed, family);
    family = split(installed, family, wish);
    if (!wish->family)
        wish->family = rl_arena_text(arena, family.text, family.length);
    return wish->family ? RL_OK : RL_ERROR_MEMORY;
}
