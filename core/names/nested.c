/* A forgiving scanner over the text itself: it builds no tree, and stops wherever the text does. */
#include "core/names/nested.h"

#include <string.h>
#include <utf8proc.h>

#define NULLS "null,none,nan,<na>"

enum {
    DEEPEST = 8,
    REPLACEMENT_CHARACTER = 0xFFFD
};

static bool is_quote(char c) {
    return c == '"' || c == '\'';
}

static bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

static bool starts_with(rl_span text, const char *front) {
    return text.length >= strlen(front) && memcmp(text.text, front, strlen(front)) == 0;
}

static const char *past(const char *at, const char *end, const char *set) {
    while (at < end && is_one_of(*at, set))
        at++;
    return at;
}

static const char *past_string(const char *at, const char *end) {
    char quote = *at++;
    while (at < end && *at != quote)
        at += *at == '\\' && at + 1 < end ? 2 : 1;
    return at < end ? at + 1 : end;
}

/* A quote opens a string only at the start of a value, so a bare word may hold an apostrophe. */
static const char *past_value(const char *at, const char *end) {
    if (is_quote(*at))
        return past_string(at, end);
    char before = ',';
    for (size_t depth = 0; at < end; at++) {
        if (depth == 0 && is_one_of(*at, ",]})"))
            break;
        if (is_quote(*at) && is_one_of(before, "[{(,:'\""))
            at = past_string(at, end) - 1;
        else if (is_one_of(*at, "[{("))
            depth++;
        else if (is_one_of(*at, "]})") && --depth == 0 && *at != ')')
            return at + 1;
        if (!is_one_of(*at, " \t\r\n"))
            before = *at;
    }
    return at;
}

/* Where the members start, or NULL if the text does not open as a list or an object does. */
static const char *past_opening(rl_span text) {
    const char *end = text.text + text.length;
    if (starts_with(text, "[") || starts_with(text, "{"))
        return text.text + 1;
    if (starts_with(text, "array(["))
        return text.text + strlen("array([");
    const char *colon = starts_with(text, "(") ? past(text.text + 1, end, "0123456789") : end;
    return colon < end && colon > text.text + 1 && *colon == ':' ? colon + 1 : NULL;
}

bool rl_is_nested(rl_span text) {
    const char *end = text.text + text.length;
    const char *first = past_opening(text);
    if (!first || past_value(text.text, end) != end)
        return false;
    first = past(first, end, " \t\r\n");
    if (first < end && is_one_of(*first, "'\"[{]}"))
        return true;
    if (!is_one_of(end[-1], "]})"))
        return false;
    rl_span inside = {first, (size_t)(end - 1 - first)};
    double number = 0;
    return text.text[0] != '[' || memchr(inside.text, ',', inside.length) ||
           rl_span_number(inside, &number) || rl_span_index(inside, NULLS ",true,false") >= 0;
}

rl_members rl_members_of(rl_span value) {
    const char *end = value.text + value.length;
    const char *first = past_opening(value);
    return (rl_members){first ? first : end, end};
}

bool rl_members_next(rl_members *members, rl_span *key, rl_span *value) {
    const char *end = members->end;
    const char *start = past(members->at, end, " \t\r\n,");
    *key = (rl_span){start, 0};
    if (start == end || is_one_of(*start, "]})"))
        return false;
    const char *stop = past_value(start, end);
    const char *colon = past(stop, end, " \t\r\n");
    if (is_quote(*start) && colon < end && *colon == ':') {
        *key = (rl_span){start + 1, (size_t)(stop - start) - 2};
        start = past(colon + 1, end, " \t\r\n");
        stop = start < end ? past_value(start, end) : end;
    }
    members->at = stop;
    while (stop > start && is_one_of(stop[-1], " \t\r\n"))
        stop--;
    *value = (rl_span){start, (size_t)(stop - start)};
    return true;
}

rl_span rl_member(rl_span object, rl_span key) {
    rl_members members = rl_members_of(object);
    for (rl_span own, value; rl_members_next(&members, &own, &value);)
        if (own.length > 0 && rl_spans_alike(own, key) && rl_span_index(value, NULLS) < 0)
            return value;
    return (rl_span){"", 0};
}

/* Reads up to `digits` hexadecimal digits. */
static int32_t read_hex(const char **at, const char *end, int digits) {
    static const char DIGITS[] = "0123456789abcdef0123456789ABCDEF";
    uint32_t code = 0;
    for (; digits > 0 && *at < end && is_one_of(**at, DIGITS); digits--)
        code = code * 16 + (uint32_t)(strchr(DIGITS, *(*at)++) - DIGITS) % 16;
    return code <= 0x10FFFF ? (int32_t)code : REPLACEMENT_CHARACTER;
}

/* `at` is at the x, u or U of an escape. */
static int32_t read_code(const char **at, const char *end) {
    char kind = *(*at)++;
    int32_t code = read_hex(at, end, kind == 'x' ? 2 : kind == 'u' ? 4 : 8);
    if (code >= 0xD800 && code < 0xDC00 && end - *at >= 6 && memcmp(*at, "\\u", 2) == 0) {
        *at += 2;
        int32_t low = read_hex(at, end, 4);
        if (low >= 0xDC00 && low < 0xE000)
            code = 0x10000 + (code - 0xD800) * 0x400 + (low - 0xDC00);
    }
    return code == 0 ? ' ' : utf8proc_codepoint_valid(code) ? code : REPLACEMENT_CHARACTER;
}

static rl_status append_string(rl_arena *arena, rl_bytes *text, rl_span string) {
    const char *end = string.text + string.length;
    for (const char *at = string.text + 1; at < end && *at != string.text[0];) {
        uint8_t bytes[4];
        size_t size = 1;
        bool is_escaped = *at == '\\' && at + 1 < end;
        at += is_escaped;
        if (is_escaped && is_one_of(*at, "xuU")) {
            size = (size_t)utf8proc_encode_char(read_code(&at, end), bytes);
        } else {
            bytes[0] = is_escaped && is_one_of(*at, "bfnrt") ? ' ' : (uint8_t)*at;
            at++;
        }
        RL_TRY(rl_append(arena, text, bytes, size));
    }
    return RL_OK;
}

static rl_status append_scalar(rl_arena *arena, rl_bytes *text, size_t start, rl_span value) {
    if (value.length == 0 || rl_span_index(value, NULLS ",\"\",''") >= 0)
        return RL_OK;
    if (text->count > start)
        RL_TRY(rl_append(arena, text, ";", 1));
    return is_quote(value.text[0]) ? append_string(arena, text, value)
                                   : rl_append(arena, text, value.text, value.length);
}

static bool is_object(rl_span value) {
    rl_members members = rl_members_of(value);
    rl_span key, first;
    return rl_members_next(&members, &key, &first) && key.length > 0;
}

static rl_status append_once(rl_arena *arena, rl_bytes *text, rl_span value, rl_span path,
                             bool all) {
    struct {
        rl_members members;
        rl_span path;
    } lists[DEEPEST];
    size_t depth = 0;
    size_t start = text->count;
    RL_TRY(rl_append(arena, text, "", 0));
    for (rl_span key;;) {
        for (int step = 0; step < DEEPEST && is_object(value); step++)
            value = rl_member(value, rl_span_next(&path, '.', &key) ? key : rl_span_of("primary"));
        if (!past_opening(value) && path.length == 0) {
            RL_TRY(append_scalar(arena, text, start, value));
        } else if (depth < DEEPEST && !is_object(value)) {
            lists[depth].members = rl_members_of(value);
            lists[depth++].path = path;
        }
        while (depth > 0 && !rl_members_next(&lists[depth - 1].members, &key, &value))
            depth--;
        if (depth == 0 || (!all && text->count > start))
            return RL_OK;
        path = lists[depth - 1].path;
    }
}

/* In a field that has real lists too, GDAL wraps a list that was text in one more. */
rl_status rl_nested_append(rl_arena *arena, rl_bytes *text, rl_span value, rl_span path, bool all) {
    size_t start = text->count;
    RL_TRY(append_once(arena, text, value, path, all));
    for (int step = 0; step < DEEPEST && rl_is_nested(rl_span_of(text->items + start)); step++) {
        const char *inner = rl_arena_text(arena, text->items + start, text->count - start);
        if (!inner)
            return RL_ERROR_MEMORY;
        text->count = start;
        RL_TRY(append_once(arena, text, rl_span_of(inner), (rl_span){"", 0}, all));
    }
    return RL_OK;
}

bool rl_nested_lacks_primary(rl_span value) {
    rl_members members = rl_members_of(value);
    for (rl_span key, own; rl_members_next(&members, &key, &own);)
        if (rl_span_is(key, "primary"))
            return false;
    return is_object(value);
}
