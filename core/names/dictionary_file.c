/* Reads a user's dictionary into UTF-8 text. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

#include "core/names/dictionary.h"
#include "core/names/letters.h"

enum {
    MAX_MEGABYTES = 4
};

static rl_status read_all(rl_arena *arena, const char *path, rl_bytes *bytes, rl_error *error) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return RL_FAIL(error, RL_ERROR_INPUT, "cannot open the dictionary %s: %s", path,
                       strerror(errno));
    rl_status status;
    char block[4096];
    size_t size;
    do {
        size = fread(block, 1, sizeof block, file);
        status = rl_append(arena, bytes, block, size);
        if (ferror(file))
            status = RL_FAIL(error, RL_ERROR_INPUT, "cannot read the dictionary %s: %s", path,
                             strerror(errno));
        else if (bytes->count > (size_t)MAX_MEGABYTES << 20U)
            status = RL_FAIL(error, RL_ERROR_LIMIT, "the dictionary %s is larger than %d MB", path,
                             MAX_MEGABYTES);
    } while (status == RL_OK && size == sizeof block);
    (void)fclose(file);
    return status;
}

static int32_t unit_at(const rl_bytes *bytes, size_t at) {
    const unsigned char *pair = (const unsigned char *)bytes->items + at;
    bool is_big_endian = (unsigned char)bytes->items[0] == 0xFE;
    return is_big_endian ? pair[0] * 256 + pair[1] : pair[1] * 256 + pair[0];
}

/* A lone surrogate comes out as invalid UTF-8, which the parser reports with its line. */
static rl_status from_utf16(rl_arena *arena, const rl_bytes *bytes, rl_bytes *text) {
    for (size_t at = 0; at + 1 < bytes->count; at += 2) {
        int32_t code = unit_at(bytes, at),
                next = at + 3 < bytes->count ? unit_at(bytes, at + 2) : 0;
        if (code >= 0xD800 && code < 0xDC00 && next >= 0xDC00 && next < 0xE000) {
            code = 0x10000 + (code - 0xD800) * 1024 + (next - 0xDC00);
            at += 2;
        }
        uint8_t encoded[4];
        size_t size = (size_t)utf8proc_encode_char(code, encoded);
        RL_TRY(rl_append(arena, text, (const char *)encoded, size));
    }
    return RL_OK;
}

static rl_status add_file(rl_dictionary *dictionary, rl_arena *scratch, const char *path,
                          rl_error *error) {
    rl_bytes bytes = {0}, text = {0};
    RL_TRY(read_all(scratch, path, &bytes, error));
    if (strncmp(bytes.items, "\xFF\xFE", 2) == 0 || strncmp(bytes.items, "\xFE\xFF", 2) == 0)
        RL_TRY(from_utf16(scratch, &bytes, &text));
    else
        text = bytes;
    if (!text.items || strlen(text.items) < text.count)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the dictionary %s is not plain text; save it as UTF-8", path);
    return rl_dictionary_add_text(dictionary, text.items, path, RL_EVERY_LANGUAGE, error);
}

rl_status rl_dictionary_add_file(rl_dictionary *dictionary, const char *path, rl_error *error) {
    rl_arena scratch = {0};
    rl_status status = add_file(dictionary, &scratch, path, error);
    rl_arena_free(&scratch);
    return status;
}
