/* Cleans names: one kind of space, nothing invisible that drawing does not need, and NFC. */
#include "core/names/clean.h"

#include <string.h>
#include <utf8proc.h>

enum {
    MAX_UTF8_BYTES = 4,
    MAX_EXPANSION = 4, /* of one character, by canonical decomposition and case folding */
    FIRST_SHAPED_SCRIPT = 0x590,
    ZERO_WIDTH_NON_JOINER = 0x200C,
    ZERO_WIDTH_JOINER = 0x200D
};

typedef enum character_kind {
    VISIBLE,
    SPACE,
    SHAPING,   /* invisible, but it changes the shape of the letter before it */
    DIRECTION, /* invisible, but it orders right-to-left text */
    NOISE
} character_kind;

static bool is_variation_selector(int32_t code) {
    return (code >= 0x180B && code <= 0x180F) || (code >= 0xFE00 && code <= 0xFE0F) ||
           (code >= 0xE0100 && code <= 0xE01EF);
}

static character_kind kind_of(int32_t code) {
    const utf8proc_property_t *property = utf8proc_get_property(code);
    if ((code >= '\t' && code <= '\r') || code == 0x85 ||
        (property->category >= UTF8PROC_CATEGORY_ZS && property->category <= UTF8PROC_CATEGORY_ZP))
        return SPACE;
    if (code == ZERO_WIDTH_NON_JOINER || code == ZERO_WIDTH_JOINER || is_variation_selector(code))
        return SHAPING;
    if (code == 0x200E || code == 0x200F || code == 0x61C)
        return DIRECTION;
    bool is_noncharacter = (code & 0xFFFE) == 0xFFFE; /* XML cannot hold these */
    if (property->category == UTF8PROC_CATEGORY_CC || property->ignorable || is_noncharacter)
        return NOISE;
    return VISIBLE;
}

static bool is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

static rl_status fail_too_long(const char *raw, rl_error *error) {
    size_t shown = 40;
    while (((unsigned char)raw[shown] & 0xC0U) == 0x80)
        shown--;
    return RL_FAIL(error, RL_ERROR_LIMIT,
                   "the name that begins \"%.*s\" is longer than the limit of %d characters; "
                   "check --name-field",
                   (int)shown, raw, RL_MAX_NAME_LENGTH);
}

static rl_status set_text(rl_arena *arena, rl_bytes *bytes, const char *text, size_t length) {
    bytes->count = 0;
    return rl_append(arena, bytes, text, length);
}

static rl_status clean_ascii(rl_arena *arena, const char *raw, rl_bytes *clean, rl_error *error) {
    char text[RL_MAX_NAME_LENGTH + 2];
    size_t length = 0;
    bool space_due = false;
    for (const char *at = raw; *at; at++) {
        if (*at > ' ' && *at != 0x7F) {
            if (space_due)
                text[length++] = ' ';
            text[length++] = *at;
            space_due = false;
            if (length > RL_MAX_NAME_LENGTH)
                return fail_too_long(raw, error);
        } else if (*at == ' ' || (*at >= '\t' && *at <= '\r')) {
            space_due = length > 0;
        }
    }
    return set_text(arena, clean, text, length);
}

/* Sets `result` to the NFC form of `text`, with any further `options` of utf8proc. */
static rl_status normalize(rl_arena *arena, const char *text, size_t length, unsigned options,
                           rl_bytes *result) {
    utf8proc_option_t all = (utf8proc_option_t)(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    size_t room = length * MAX_EXPANSION + 1;
    /* utf8proc decomposes into code points, then composes and encodes them in place. */
    RL_TRY(RL_RESERVE(arena, *result, room * sizeof(int32_t)));
    int32_t *codes = (void *)result->items;
    utf8proc_ssize_t count = utf8proc_decompose((const uint8_t *)text, (utf8proc_ssize_t)length,
                                                codes, (utf8proc_ssize_t)room - 1, all);
    if (count >= 0 && (size_t)count < room)
        count = utf8proc_reencode(codes, count, all);
    else
        count = -1;
    result->count = count < 0 ? 0 : (size_t)count;
    return count < 0 ? RL_ERROR_INPUT : RL_OK;
}

/* Checks the encoding, and tells whether any letter runs from right to left. */
static rl_status inspect(const char *raw, bool *has_right_to_left, rl_error *error) {
    *has_right_to_left = false;
    for (const char *at = raw; *at;) {
        int32_t code;
        utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)at, -1, &code);
        if (size < 0)
            return RL_FAIL(error, RL_ERROR_INPUT,
                           "a name is not valid UTF-8: byte 0x%02X follows \"%.*s\"; "
                           "set --encoding",
                           (unsigned char)*at, at - raw < 200 ? (int)(at - raw) : 0, raw);
        int direction = utf8proc_get_property(code)->bidi_class;
        if (direction == UTF8PROC_BIDI_CLASS_R || direction == UTF8PROC_BIDI_CLASS_AL)
            *has_right_to_left |= kind_of(code) == VISIBLE;
        at += size;
    }
    return RL_OK;
}

static rl_status clean_unicode(rl_arena *arena, const char *raw, rl_bytes *clean, rl_error *error) {
    bool has_right_to_left;
    RL_TRY(inspect(raw, &has_right_to_left, error));

    uint8_t text[(RL_MAX_NAME_LENGTH + 2) * MAX_UTF8_BYTES];
    size_t length = 0, characters = 0;
    int32_t before = 0; /* the character just kept, or 0 at the start of a word */
    bool space_due = false;
    for (const uint8_t *at = (const uint8_t *)raw; *at;) {
        int32_t code;
        at += utf8proc_iterate(at, -1, &code);
        character_kind kind = kind_of(code);
        if (kind == SPACE) {
            space_due = length > 0;
            before = 0;
        }
        bool shapes = kind == SHAPING && before >= FIRST_SHAPED_SCRIPT && before != code;
        /* A mark that stood alone would keep the spaces on both of its sides. */
        bool orders = kind == DIRECTION && has_right_to_left && before != 0 && before != code;
        if (kind != VISIBLE && !shapes && !orders)
            continue;
        if (space_due)
            text[length++] = ' ';
        length += (size_t)utf8proc_encode_char(code, text + length);
        characters += space_due ? 2 : 1;
        space_due = false;
        before = code;
        if (characters > RL_MAX_NAME_LENGTH)
            return fail_too_long(raw, error);
    }
    return normalize(arena, (const char *)text, length, 0, clean);
}

rl_status rl_name_clean(rl_arena *arena, const char *raw, rl_bytes *clean, rl_error *error) {
    if (!raw)
        raw = "";
    return is_ascii(raw) ? clean_ascii(arena, raw, clean, error)
                         : clean_unicode(arena, raw, clean, error);
}

rl_status rl_name_key(rl_arena *arena, const char *clean, bool fold_case, rl_bytes *key) {
    size_t length = strlen(clean);
    if (!is_ascii(clean))
        return normalize(arena, clean, length,
                         UTF8PROC_IGNORE | (fold_case ? UTF8PROC_CASEFOLD : 0), key);
    RL_TRY(set_text(arena, key, clean, length));
    for (size_t i = 0; fold_case && i < length; i++)
        if (clean[i] >= 'A' && clean[i] <= 'Z')
            key->items[i] = (char)(clean[i] - 'A' + 'a');
    return RL_OK;
}
