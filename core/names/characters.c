/* Finds grapheme clusters with utf8proc, and scripts by their blocks of code points. */
#include "core/names/characters.h"

#include <utf8proc.h>

enum {
    MOST_UPRIGHT_DIGITS = 3, /* in a row */
    LONG_VOWEL_MARK = 0x30FC,
    KATAKANA_MIDDLE_DOT = 0x30FB
};

/* Each block runs up to the next. */
static const struct {
    int32_t first;
    rl_script script;
} BLOCKS[] = {
    {0, RL_SCRIPT_LATIN},           {0x370, RL_SCRIPT_GREEK},       {0x400, RL_SCRIPT_CYRILLIC},
    {0x530, RL_SCRIPT_OTHER},       {0x590, RL_SCRIPT_HEBREW},      {0x600, RL_SCRIPT_ARABIC},
    {0x700, RL_SCRIPT_OTHER},       {0x750, RL_SCRIPT_ARABIC},      {0x780, RL_SCRIPT_OTHER},
    {0xE00, RL_SCRIPT_THAI},        {0xE80, RL_SCRIPT_OTHER},       {0x1100, RL_SCRIPT_EAST_ASIAN},
    {0x1200, RL_SCRIPT_OTHER},      {0x1D00, RL_SCRIPT_LATIN},      {0x1F00, RL_SCRIPT_GREEK},
    {0x2000, RL_SCRIPT_OTHER},      {0x2E80, RL_SCRIPT_EAST_ASIAN}, {0xA000, RL_SCRIPT_OTHER},
    {0xAC00, RL_SCRIPT_EAST_ASIAN}, {0xFB00, RL_SCRIPT_LATIN},      {0xFB13, RL_SCRIPT_OTHER},
    {0xFB1D, RL_SCRIPT_HEBREW},     {0xFB50, RL_SCRIPT_ARABIC},     {0xFF00, RL_SCRIPT_EAST_ASIAN},
    {0xFF66, RL_SCRIPT_OTHER},      {0x20000, RL_SCRIPT_EAST_ASIAN}};

rl_script rl_script_of(int32_t code) {
    utf8proc_category_t category = utf8proc_category(code);
    bool is_han_zero = code == 0x3007;
    if ((category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_LO) && !is_han_zero)
        return RL_SCRIPT_NONE;
    size_t block = 0;
    while (block + 1 < RL_COUNT_OF(BLOCKS) && BLOCKS[block + 1].first <= code)
        block++;
    return BLOCKS[block].script;
}

/* Moves `character` on to the one that starts at its end. False at the end of the text. */
static bool next_character(const char *text, rl_character *character) {
    const uint8_t *bytes = (const uint8_t *)text;
    int32_t state = 0;
    int32_t before = 0;
    character->start = character->end;
    while (bytes[character->end]) {
        int32_t code = 0;
        utf8proc_ssize_t size = utf8proc_iterate(bytes + character->end, -1, &code);
        if (size <= 0 || (before && utf8proc_grapheme_break_stateful(before, code, &state)))
            break;
        if (!before)
            character->code = code;
        character->end += (size_t)size;
        before = code;
    }
    return character->end > character->start;
}

static bool can_stand_upright(const rl_character *list, size_t count) {
    size_t letters = 0;
    size_t digits = 0;
    for (size_t i = 0; i < count; i++) {
        int32_t code = list[i].code;
        bool is_digit = utf8proc_category(code) == UTF8PROC_CATEGORY_ND;
        bool is_letter = rl_script_of(code) == RL_SCRIPT_EAST_ASIAN && code != LONG_VOWEL_MARK;
        digits = is_digit ? digits + 1 : 0;
        letters += is_letter;
        if (digits > MOST_UPRIGHT_DIGITS ||
            !(is_digit || is_letter || code == ' ' || code == KATAKANA_MIDDLE_DOT))
            return false;
    }
    return letters > 0;
}

rl_status rl_name_characters(rl_arena *arena, const char *text, rl_characters *characters) {
    *characters = (rl_characters){0};
    for (rl_character character = {0}; next_character(text, &character);)
        RL_TRY(RL_PUSH(arena, characters->list, character));
    characters->can_stand_upright =
        can_stand_upright(characters->list.items, characters->list.count);
    return RL_OK;
}

size_t rl_name_character_count(const char *text) {
    size_t count = 0;
    for (rl_character character = {0}; next_character(text, &character);)
        count++;
    return count;
}
