/* Tells whether a path is one of the files that a run reads. */
#ifndef RL_WRITE_SOURCES_H
#define RL_WRITE_SOURCES_H

#include "ogr_adapter/run.h"

typedef enum rl_source_role {
    RL_NOT_READ,
    RL_READ_AS_INPUT,  /* the input dataset itself */
    RL_READ_INDIRECTLY /* a part of it, what it refers to, or a file that an option names */
} rl_source_role;

rl_status rl_source_role_of(rl_run *run, const char *path, rl_source_role *role);

/* Fills run->source_layers. The inputs must still be open. */
rl_status rl_source_note_layers(rl_run *run);

/* Whether run->source_layers has that name, in any letter case. */
bool rl_source_has_layer(const rl_run *run, const char *name);

/* Fails if the run reads `path`. */
rl_status rl_source_protect(rl_run *run, const char *path);

/* Fails if `path` has the previous labels, which only new labels may replace. */
rl_status rl_source_protect_previous(rl_run *run, const char *path);

#endif
