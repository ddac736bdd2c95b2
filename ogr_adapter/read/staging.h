/* Copies in memory of inputs that GDAL cannot read where and as they are. */
#ifndef RL_READ_STAGING_H
#define RL_READ_STAGING_H

#include "core/base/arena.h"

/* The copies of one input. Starts as {0}; the paths it gives live in `arena`. */
typedef struct rl_staging {
    rl_arena arena;
    char folder[128]; /* "" until something is copied */
    int copies;
} rl_staging;

/* Copies all of a stream to a file whose extension tells its format, where its start does. */
rl_status rl_stage_stream(rl_staging *staging, const char *stream, const char **copy,
                          rl_error *error);

/* Copies a file and those beside it that differ only in their extension, which is put in lower
 * case. `extensions` lists those to take. */
rl_status rl_stage_files(rl_staging *staging, const char *path, const char *extensions,
                         const char **copy, rl_error *error);

/* Makes a file of the text. */
rl_status rl_stage_text(rl_staging *staging, const char *text, const char **path);

/* Frees the paths, and the copies too unless the dataset at `path_in_use` is among them. */
void rl_staging_finish(rl_staging *staging, const char *path_in_use);

/* Frees the copies that the closed dataset at `path` was among, if any. */
void rl_staging_remove(const char *path);

/* Two texts as one, or NULL if memory runs out. */
char *rl_text_join(rl_arena *arena, const char *first, const char *second);

#endif
