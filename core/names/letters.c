/* Folds and changes letter case with utf8proc. */
#include "core/names/letters.h"

#include <string.h>
#include <utf8proc.h>

static int32_t code_at(const char *text) {
    int32_t code = 0;
    utf8proc_iterate((const uint8_t *)text, -1, &code);
    return code;
}

size_t rl_letter_size(const char *text) {
    size_t size = 1;
    while (((unsigned char)text[size] & 0xC0U) == 0x80)
        size++;
    return size;
}

size_t rl_letter_count(rl_span text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += ((unsigned char)text.text[i] & 0xC0U) != 0x80;
    return count;
}

size_t rl_letter_fold(const char *text, char folded[RL_MAX_FOLDED]) {
    int32_t code = (unsigned char)*text < 0x80 ? *text : code_at(text);
    if (code == 0x2019) /* the typographic apostrophe */
        code = '\'';
    if (code < 0x80) {
        *folded = (char)(code == '-' ? ' ' : code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code);
        return code != '.';
    }
    int32_t codes[RL_MAX_FOLDED / 4];
    utf8proc_ssize_t count =
        utf8proc_decompose_char(code, codes, RL_COUNT_OF(codes),
                                UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE | UTF8PROC_IGNORE, NULL);
    size_t size = 0;
    for (utf8proc_ssize_t i = 0; i < count && (size_t)i < RL_COUNT_OF(codes); i++)
        if (codes[i] < 0x300 || codes[i] > 0x36F) /* the marks of other scripts are no accents */
            size += (size_t)utf8proc_encode_char(codes[i], (uint8_t *)folded + size);
    return size;
}

bool rl_starts_with_capital(const char *text) {
    return utf8proc_category(code_at(text)) == UTF8PROC_CATEGORY_LU;
}

/* A sharp s does not count, since text in capitals often keeps it. */
static bool is_in_capitals(rl_span text) {
    size_t capitals = 0;
    for (size_t i = 0; i < text.length; i += rl_letter_size(text.text + i)) {
        int32_t code = code_at(text.text + i);
        if (utf8proc_category(code) == UTF8PROC_CATEGORY_LL && code != 0xDF)
            return false;
        capitals += utf8proc_category(code) == UTF8PROC_CATEGORY_LU;
    }
    return capitals > 1;
}

rl_status rl_append_in_case(rl_arena *arena, rl_bytes *text, const char *replacement, rl_span found,
                            bool listed_as_capital) {
    bool all_capitals = is_in_capitals(found), capital = rl_starts_with_capital(found.text);
    for (const char *at = replacement; *at; at += rl_letter_size(at)) {
        int32_t code = code_at(at);
        if (all_capitals || (at == replacement && capital && !listed_as_capital))
            code = utf8proc_toupper(code);
        else if (!capital && listed_as_capital)
            code = utf8proc_tolower(code);
        uint8_t bytes[4];
        size_t size = (size_t)utf8proc_encode_char(code, bytes);
        RL_TRY(rl_append(arena, text, (const char *)bytes, size));
    }
    return RL_OK;
}
