/* Which layers of an existing dataset may go. */
#ifndef RL_WRITE_REPLACING_H
#define RL_WRITE_REPLACING_H

#include "ogr_adapter/run.h"

/* What has the name of one of the run's layers. */
typedef enum rl_occupant {
    RL_NO_LAYER,
    RL_EARLIER_LAYER, /* one that roadlabel wrote */
    RL_FOREIGN_LAYER,
    RL_SOURCE_LAYER
} rl_occupant;

/* Fails unless the layers of these kinds may be written into the dataset `path`. `stale` receives
 * the other layers of an earlier run, which would no longer tell of the labels beside them. */
rl_status rl_replacing_check(rl_run *run, const char *path, rl_kinds kinds,
                             const rl_occupant occupants[RL_LAYER_KINDS], rl_kinds *stale);

#endif
