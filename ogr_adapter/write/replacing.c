/* The source always stays. So does a layer of the user's, unless --output-layer names it. */
#include "ogr_adapter/write/replacing.h"

static rl_status check_layer(rl_run *run, const char *path, rl_layer_kind kind,
                             rl_occupant occupant) {
    const char *name = run->layer_names[kind];
    if (occupant == RL_SOURCE_LAYER)
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "\"%s\" in %s is the source layer, which is never written over: choose "
                       "another --output-layer",
                       name, path);
    if (occupant == RL_FOREIGN_LAYER && (run->spares_foreign || kind != RL_LABEL_LAYER))
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "%s has a layer \"%s\" that roadlabel did not write: choose another "
                       "--output-layer",
                       path, name);
    if (occupant != RL_NO_LAYER && !rl_options_flag(run->options, "overwrite"))
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "the layer \"%s\" already exists in %s: pass --overwrite to replace it, or "
                       "choose another --output-layer",
                       name, path);
    return RL_OK;
}

rl_status rl_replacing_check(rl_run *run, const char *path, rl_kinds kinds,
                             const rl_occupant occupants[RL_LAYER_KINDS], rl_kinds *stale) {
    *stale = 0;
    for (rl_layer_kind kind = 0; kind < RL_LAYER_KINDS; kind++) {
        if (rl_kinds_have(kinds, kind))
            RL_TRY(check_layer(run, path, kind, occupants[kind]));
        else if (occupants[kind] == RL_EARLIER_LAYER && occupants[RL_LABEL_LAYER] != RL_NO_LAYER)
            *stale |= rl_kinds_of(kind);
    }
    return RL_OK;
}
