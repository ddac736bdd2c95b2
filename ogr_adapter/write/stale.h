/* Finds the files that an earlier run wrote beside its labels, and that this one does not. */
#ifndef RL_WRITE_STALE_H
#define RL_WRITE_STALE_H

#include "ogr_adapter/write/target.h"

typedef struct rl_stale_files {
    const char *paths[RL_LAYER_KINDS]; /* of each dataset's main file */
    int count;
} rl_stale_files;

/* `root` comes before the target's paths: "", or the way into its archive. */
rl_status rl_stale_find(rl_run *run, const rl_target *target, const char *root,
                        rl_stale_files *stale);

#endif
