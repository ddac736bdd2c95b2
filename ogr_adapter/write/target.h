/* Works out where and how the output is written, and refuses before the long work what cannot or
 * must not be. */
#ifndef RL_WRITE_TARGET_H
#define RL_WRITE_TARGET_H

#include "ogr_adapter/run.h"

typedef struct rl_target {
    GDALDriverH driver;
    const char *paths[RL_LAYER_KINDS]; /* of the dataset with each layer */
    int dataset_count;                 /* 2 where the sections need a file of their own */
    const char *archive;               /* NULL, or the ZIP file within which the paths lie */
    bool in_place;                     /* an existing database is updated */
    bool replaces_database;            /* one that held nothing else when it was checked */
} rl_target;

/* Needs no open input, and so can tell of a lock before reading stumbles over it. */
rl_status rl_target_plan(rl_run *run, const char *output, rl_target *target);

/* Holds the target against the open input and against what exists. */
rl_status rl_target_check(rl_run *run, rl_target *target);

/* Just before writing: another program may have stored something in the database meanwhile. */
rl_status rl_target_check_again(rl_run *run, rl_target *target);

/* Fails if the file `path` is read by the run, or exists and may not be replaced. */
rl_status rl_target_check_file(rl_run *run, const char *path);

/* The companion file of `path` with that extension. */
rl_status rl_target_companion(rl_run *run, const char *path, rl_span extension,
                              const char **companion);

#endif
