/* Works out where and how the output is written, and refuses before the long work what cannot or
 * must not be. */
#ifndef RL_WRITE_TARGET_H
#define RL_WRITE_TARGET_H

#include "ogr_adapter/run.h"
#include "ogr_adapter/write/paths.h"

typedef struct rl_target {
    GDALDriverH driver;
    const char *paths[RL_LAYER_KINDS];    /* of each dataset; the first has the labels */
    rl_kinds kinds[RL_LAYER_KINDS];       /* of the layers in each */
    int dataset_count;                    /* more than 1 where each layer needs a file of its own */
    const char *siblings[RL_LAYER_KINDS]; /* there, each kind's file, written or not; or NULL */
    const char *archive;                  /* NULL, or the ZIP file within which the paths lie */
    bool in_place;                        /* an existing database is updated */

    /* Set by rl_target_check_again. */
    int attempts;
    bool is_shared;      /* other runs may store their layers in the same file */
    rl_path_stamp found; /* of that file, which may be replaced only while it stays so */
} rl_target;

/* Needs no open input, and so can tell of a lock before reading stumbles over it. */
rl_status rl_target_plan(rl_run *run, const char *output, rl_target *target);

/* Holds the target against the open input and against what exists. */
rl_status rl_target_check(rl_run *run, rl_target *target);

/* Before each attempt to write: another program may have made the database meanwhile. */
rl_status rl_target_check_again(rl_run *run, rl_target *target);

/* Fails if the file `path` is read by the run, or exists and may not be replaced. */
rl_status rl_target_check_file(rl_run *run, const char *path);

/* The companion file of `path` with that extension. */
rl_status rl_target_companion(rl_run *run, const char *path, rl_span extension,
                              const char **companion);

#endif
