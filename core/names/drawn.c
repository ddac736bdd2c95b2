/* utf8proc changes the case of one code point at a time. What depends on the language or on the
 * neighbours is added here. */
#include "core/names/drawn.h"

#include <string.h>
#include <utf8proc.h>

#include "core/names/characters.h"

enum {
    DOTTED_CAPITAL_I = 0x130,
    DIAERESIS = 0x308,
    MOST_CODES = 8 /* that one code point decomposes to */
};

static const char *const TURKISH_LETTERS[] = {"ı", "İ", "ğ", "Ğ", "ə", "Ə"};
static const char *const TURKISH_WORDS[] = {"caddesi", "cadde",  "cad.",      "cd.",      "cd",
                                            "sokak",   "sok.",   "sk.",       "sk",       "bulvar",
                                            "blv.",    "yolu",   "mahallesi", "köprüsü",  "geçidi",
                                            "yokuşu",  "tüneli", "otoyolu",   "prospekti"};

/* The semicolon of "&amp;" and its like ends no name. */
static bool ends_with_entity(rl_span part) {
    size_t at = part.length;
    while (at > 0 && !strchr("& ", part.text[at - 1]))
        at--;
    return at > 0 && at < part.length && part.text[at - 1] == '&';
}

rl_status rl_name_drawn(rl_arena *arena, const char *name, const char **text) {
    *text = name;
    if (!strchr(name, ';'))
        return RL_OK;
    rl_bytes joined = {0};
    rl_span list = rl_span_of(name);
    for (rl_span part, before = {0}; rl_span_next(&list, ';', &part); before = part) {
        if (ends_with_entity(part))
            return RL_OK;
        if (part.length == 0 || rl_spans_alike(part, before))
            continue;
        if (joined.count > 0)
            RL_TRY(rl_append(arena, &joined, " / ", 3));
        RL_TRY(rl_append(arena, &joined, part.text, part.length));
    }
    *text = joined.count > 0 ? joined.items : name;
    return RL_OK;
}

static bool is_turkish(const char *text, const rl_options *options) {
    const char *languages = rl_options_get(options, "language");
    if (rl_span_index(rl_span_of("tr"), languages) >= 0)
        return true;
    if (*languages && !rl_span_is(rl_span_of(languages), "auto"))
        return false;
    bool has_letter = false;
    for (size_t i = 0; i < RL_COUNT_OF(TURKISH_LETTERS); i++)
        has_letter = has_letter || strstr(text, TURKISH_LETTERS[i]);
    rl_span words = rl_span_of(text);
    for (rl_span word; rl_span_next(&words, ' ', &word);)
        for (size_t i = 0; i < RL_COUNT_OF(TURKISH_WORDS); i++)
            if ((*word.text | ' ') == *TURKISH_WORDS[i] && rl_span_is(word, TURKISH_WORDS[i]))
                return true;
    return has_letter;
}

static rl_status put(rl_arena *arena, rl_bytes *text, int32_t code) {
    uint8_t bytes[4];
    return rl_append(arena, text, bytes, (size_t)utf8proc_encode_char(code, bytes));
}

/* `stressed` is the capital before this letter if it lost an accent, else 0. That accent showed
 * that the two vowels are no diphthong, and in capitals a diaeresis does so. */
static rl_status put_greek(rl_arena *arena, rl_bytes *text, int32_t code, int32_t *stressed) {
    static const int32_t ALPHA = 0x391, EPSILON = 0x395, IOTA = 0x399, OMICRON = 0x39F,
                         UPSILON = 0x3A5, IOTA_WITH_DIAERESIS = 0x3AA;
    int32_t codes[MOST_CODES] = {code};
    utf8proc_ssize_t count =
        utf8proc_decompose_char(code, codes, MOST_CODES, UTF8PROC_DECOMPOSE, NULL);
    int32_t capital = utf8proc_toupper(codes[0]);
    bool has_diaeresis =
        count == 1 && (*stressed == ALPHA || *stressed == EPSILON || *stressed == OMICRON);
    *stressed = count > 1 ? capital : 0;
    for (utf8proc_ssize_t i = 1; i < count && i < MOST_CODES; i++)
        has_diaeresis = has_diaeresis || codes[i] == DIAERESIS;
    if (has_diaeresis && (capital == IOTA || capital == UPSILON))
        capital = IOTA_WITH_DIAERESIS + (capital == UPSILON);
    return put(arena, text, capital);
}

/* ß and the ligatures, such as ﬁ, have several letters as their capitals. */
static rl_status put_letters(rl_arena *arena, rl_bytes *text, int32_t code) {
    int32_t codes[MOST_CODES] = {code};
    utf8proc_ssize_t count =
        utf8proc_decompose_char(code, codes, MOST_CODES, UTF8PROC_CASEFOLD, NULL);
    for (utf8proc_ssize_t i = 0; i < count && i < MOST_CODES; i++)
        RL_TRY(put(arena, text, utf8proc_toupper(codes[i])));
    return RL_OK;
}

rl_status rl_name_capitals(rl_arena *arena, const char *text, const rl_options *options,
                           const char **capitals) {
    bool dots_i = is_turkish(text, options);
    rl_bytes result = {0};
    int32_t stressed = 0;
    *capitals = text;
    for (const uint8_t *at = (const uint8_t *)text; *at;) {
        int32_t code = 0;
        utf8proc_ssize_t size = utf8proc_iterate(at, -1, &code);
        if (size <= 0)
            return RL_OK;
        at += size;
        bool is_georgian = code >= 0x10D0 && code <= 0x10FF; /* few fonts have its capitals */
        if (rl_script_of(code) == RL_SCRIPT_GREEK) {
            RL_TRY(put_greek(arena, &result, code, &stressed));
            continue;
        }
        stressed = 0;
        if (code == 'i' && dots_i)
            RL_TRY(put(arena, &result, DOTTED_CAPITAL_I));
        else if (utf8proc_category(code) == UTF8PROC_CATEGORY_LL && !is_georgian)
            RL_TRY(put_letters(arena, &result, code));
        else
            RL_TRY(put(arena, &result, code));
    }
    if (result.count > 0 && strcmp(result.items, text) != 0)
        *capitals = result.items;
    else
        rl_arena_release(arena, result.items);
    return RL_OK;
}
