/* Questions about paths, real ones and GDAL's virtual ones alike. */
#ifndef RL_WRITE_PATHS_H
#define RL_WRITE_PATHS_H

#include <stdbool.h>
#include <stdint.h>

#include "core/base/arena.h"

typedef enum rl_path_kind {
    RL_PATH_ABSENT,
    RL_PATH_FILE,
    RL_PATH_FOLDER,
    RL_PATH_STREAM /* standard output, a pipe or a device */
} rl_path_kind;

rl_path_kind rl_path_kind_of(const char *path);

/* Changes when a file appears, is written or is replaced. */
typedef struct rl_path_stamp {
    bool exists;
    uint64_t inode, size;
    int64_t modified;
} rl_path_stamp;

rl_path_stamp rl_path_stamp_of(const char *path);
bool rl_path_has_stamp(const char *path, rl_path_stamp stamp);

/* Renames a file unless `to` exists, in one step where the file system can. 0 on success. */
int rl_path_rename_to_new(const char *from, const char *to);

/* Gives /vsistdout/ for - and for /dev/stdout. */
const char *rl_path_or_standard_output(const char *path);

/* Formats a text in `arena`. */
rl_status rl_print(rl_arena *arena, const char **text, const char *format, ...) RL_PRINTF(3);

/* What follows the last folder. */
const char *rl_path_name(const char *path);

/* The length of the folder with its last slash, for %.*s. */
int rl_path_folder_length(const char *path);

/* The extension with its dot, or the empty text at the path's end. */
const char *rl_path_extension(const char *path);

/* The length without the extension, for %.*s. */
int rl_path_stem_length(const char *path);

/* Whether a file can be put there by renaming another: not so on a stream or in cloud storage. */
bool rl_path_can_rename(const char *path);

/* Follows symbolic links, so that replacing the file keeps the link. */
rl_status rl_path_resolve(rl_arena *arena, const char *path, const char **resolved);

/* Whether both lead to one file, or would once it is made. */
rl_status rl_path_same(rl_arena *arena, const char *a, const char *b, bool *same);

/* Splits /vsizip/ARCHIVE.zip/MEMBER. `*archive` is NULL for any other path. */
rl_status rl_path_split_zip(rl_arena *arena, const char *path, const char **archive,
                            const char **member);

#endif
