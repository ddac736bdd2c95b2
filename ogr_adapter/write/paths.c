/* Takes paths apart and compares them. GDAL's own functions for this share a few buffers of a fixed
 * size, which later calls overwrite. */
#include "ogr_adapter/write/paths.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <errno.h>
#include <stdarg.h>
#include <string.h>

enum {
    MAX_LINKS = 40,
    MAX_LINK_LENGTH = 4096
};

static bool is_virtual(const char *path) {
    return STARTS_WITH(path, "/vsi");
}

rl_path_kind rl_path_kind_of(const char *path) {
    VSIStatBufL info;
    if (STARTS_WITH(path, "/vsistdout") || STARTS_WITH(path, "/dev/fd/") ||
        strcmp(path, "/dev/stderr") == 0)
        return RL_PATH_STREAM;
    if (VSIStatExL(path, &info, VSI_STAT_EXISTS_FLAG | VSI_STAT_NATURE_FLAG) != 0)
        return RL_PATH_ABSENT;
    if (VSI_ISDIR(info.st_mode))
        return RL_PATH_FOLDER;
    return VSI_ISREG(info.st_mode) ? RL_PATH_FILE : RL_PATH_STREAM;
}

rl_path_stamp rl_path_stamp_of(const char *path) {
    VSIStatBufL info;
    if (VSIStatL(path, &info) != 0)
        return (rl_path_stamp){0};
    return (rl_path_stamp){true, info.st_ino, (uint64_t)info.st_size, info.st_mtime};
}

bool rl_path_has_stamp(const char *path, rl_path_stamp stamp) {
    rl_path_stamp now = rl_path_stamp_of(path);
    return now.exists == stamp.exists && now.inode == stamp.inode && now.size == stamp.size &&
           now.modified == stamp.modified;
}

int rl_path_rename_to_new(const char *from, const char *to) {
#ifndef _WIN32
    if (!is_virtual(to) && link(from, to) == 0) {
        (void)unlink(from);
        return 0;
    }
#endif
    if (rl_path_kind_of(to) == RL_PATH_ABSENT) /* the file system has no links */
        return VSIRename(from, to);
    errno = EEXIST;
    return -1;
}

const char *rl_path_or_standard_output(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ? "/vsistdout/" : path;
}

rl_status rl_print(rl_arena *arena, const char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *printed = NULL;
    RL_TRY(RL_ALLOC(arena, printed, size));
    va_start(arguments, format);
    (void)vsnprintf(printed, size, format, arguments);
    va_end(arguments);
    *text = printed;
    return RL_OK;
}

const char *rl_path_name(const char *path) {
    return CPLGetFilename(path); /* points into `path` */
}

int rl_path_folder_length(const char *path) {
    return (int)(rl_path_name(path) - path);
}

const char *rl_path_extension(const char *path) {
    const char *dot = strrchr(rl_path_name(path), '.');
    return dot ? dot : path + strlen(path);
}

int rl_path_stem_length(const char *path) {
    return (int)(rl_path_extension(path) - path);
}

bool rl_path_can_rename(const char *path) {
    return STARTS_WITH(path, "/vsimem/") ||
           (!is_virtual(path) && rl_path_kind_of(path) != RL_PATH_STREAM);
}

rl_status rl_path_resolve(rl_arena *arena, const char *path, const char **resolved) {
    *resolved = path;
#ifndef _WIN32
    if (!rl_path_can_rename(path))
        return RL_OK;
    for (int i = 0; i < MAX_LINKS; i++) {
        char link[MAX_LINK_LENGTH];
        ssize_t length = readlink(*resolved, link, sizeof link);
        if (length <= 0)
            break;
        int folder = link[0] == '/' ? 0 : rl_path_folder_length(*resolved);
        RL_TRY(rl_print(arena, resolved, "%.*s%.*s", folder, *resolved, (int)length, link));
    }
#else
    (void)arena;
#endif
    return RL_OK;
}

/* Virtual files have no inode numbers, and nor have files on Windows. */
static bool same_inode(const char *a, const char *b) {
    VSIStatBufL first;
    VSIStatBufL second;
    return !is_virtual(a) && !is_virtual(b) && VSIStatL(a, &first) == 0 &&
           VSIStatL(b, &second) == 0 && first.st_ino != 0 && first.st_ino == second.st_ino &&
           first.st_dev == second.st_dev;
}

rl_status rl_path_same(rl_arena *arena, const char *a, const char *b, bool *same) {
    *same = strcmp(a, b) == 0 || same_inode(a, b);
    if (*same || strcmp(rl_path_name(a), rl_path_name(b)) != 0)
        return RL_OK;
    const char *folder_a = NULL;
    const char *folder_b = NULL;
    RL_TRY(rl_print(arena, &folder_a, "%.*s.", rl_path_folder_length(a), a));
    RL_TRY(rl_print(arena, &folder_b, "%.*s.", rl_path_folder_length(b), b));
    *same = same_inode(folder_a, folder_b);
    return RL_OK;
}

rl_status rl_path_split_zip(rl_arena *arena, const char *path, const char **archive,
                            const char **member) {
    *archive = NULL;
    if (!STARTS_WITH(path, "/vsizip/"))
        return RL_OK;
    const char *start = path + strlen("/vsizip/");
    bool braced = *start == '{';
    start += braced;
    for (const char *at = start; *at; at++) {
        const char *end = NULL;
        if (braced ? *at == '}' : STARTS_WITH_CI(at, ".zip") || STARTS_WITH_CI(at, ".shz"))
            end = braced ? at + 1 : at + strlen(".zip");
        if (end && (*end == '/' || *end == '\0')) {
            *member = end + (*end == '/');
            return rl_print(arena, archive, "%.*s", (int)(end - start) - braced, start);
        }
    }
    return RL_OK;
}
