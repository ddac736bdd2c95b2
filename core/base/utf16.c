/* The project's one UTF-16 decoder. */
#include "core/base/utf16.h"

/* Which byte of each pair is the high one, or -1 if the text is not UTF-16. */
static int high_byte_of(const unsigned char *bytes, size_t size) {
    if (size < 2)
        return -1;
    if (bytes[0] + bytes[1] == 0xFF + 0xFE)
        return bytes[0] == 0xFF;
    if (size >= 4 && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3] && !bytes[0] != !bytes[1])
        return bytes[0] != 0;
    return -1;
}

bool rl_is_utf16(const void *bytes, size_t size) {
    return high_byte_of(bytes, size) >= 0;
}

static size_t encode(uint32_t code, char *utf8) {
    static const unsigned char LEADS[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *utf8++ = (char)(LEADS[more] | code >> 6 * more);
    for (unsigned i = more; i-- > 0;)
        *utf8++ = (char)(0x80U | (code >> 6 * i & 0x3FU));
    return more + 1;
}

rl_status rl_append_utf16(rl_arena *arena, rl_bytes *text, const void *bytes, size_t size) {
    const unsigned char *pairs = bytes;
    size_t high = high_byte_of(pairs, size) == 1;
    RL_TRY(RL_RESERVE(arena, *text, text->count + size / 2 * 3 + 1));
    for (size_t at = 0; at + 1 < size; at += 2) {
        uint32_t code = pairs[at + high] * 256U + pairs[at + 1 - high];
        uint32_t next = at + 3 < size ? pairs[at + 2 + high] * 256U + pairs[at + 3 - high] : 0;
        if (code >= 0xD800 && code < 0xDC00 && next >= 0xDC00 && next < 0xE000) {
            code = 0x10000 + (code - 0xD800) * 0x400 + (next - 0xDC00);
            at += 2;
        } else if (code >= 0xD800 && code < 0xE000) {
            code = 0xFFFD;
        }
        if (at > 0 || code != 0xFEFF)
            text->count += encode(code, text->items + text->count);
    }
    text->items[text->count] = '\0';
    return RL_OK;
}
