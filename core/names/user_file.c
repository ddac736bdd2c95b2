/* Reads the whole file, up to a limit, and decodes it. */
#include "core/names/user_file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "core/base/utf16.h"

#ifdef _WIN32
#include <windows.h>
#endif

enum {
    MAX_MEGABYTES = 4
};

/* Paths are UTF-8, and on Windows fopen takes the ANSI code page. */
static FILE *open_file(const char *path) {
#ifdef _WIN32
    wchar_t wide[4096];
    if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, RL_COUNT_OF(wide)))
        return _wfopen(wide, L"rb");
    errno = ENOENT;
    return NULL;
#else
    return fopen(path, "rb");
#endif
}

static rl_status read_all(rl_arena *arena, const char *path, const char *what, rl_bytes *bytes,
                          rl_error *error) {
    FILE *file = open_file(path);
    if (!file)
        return RL_FAIL(error, RL_ERROR_INPUT, "cannot open the %s %s: %s", what, path,
                       strerror(errno));
    rl_status status;
    char block[4096];
    size_t size;
    do {
        size = fread(block, 1, sizeof block, file);
        status = rl_append(arena, bytes, block, size);
        if (ferror(file))
            status = RL_FAIL(error, RL_ERROR_INPUT, "cannot read the %s %s: %s", what, path,
                             strerror(errno));
        else if (bytes->count > (size_t)MAX_MEGABYTES << 20U)
            status = RL_FAIL(error, RL_ERROR_LIMIT, "the %s %s is larger than %d MB", what, path,
                             MAX_MEGABYTES);
    } while (status == RL_OK && size == sizeof block);
    (void)fclose(file);
    return status;
}

rl_status rl_user_file_read(rl_arena *arena, const char *path, const char *what, const char **text,
                            rl_error *error) {
    rl_bytes bytes = {0}, decoded = {0};
    RL_TRY(read_all(arena, path, what, &bytes, error));
    if (rl_is_utf16(bytes.items, bytes.count))
        RL_TRY(rl_append_utf16(arena, &decoded, bytes.items, bytes.count));
    else
        decoded = bytes;
    *text = decoded.items;
    if (!decoded.items || strlen(decoded.items) < decoded.count)
        return RL_FAIL(error, RL_ERROR_INPUT, "the %s %s is not plain text; save it as UTF-8", what,
                       path);
    return RL_OK;
}
