/* Overture's names: an object with a `primary` name, and `rules` that name stretches of the line.
 */
#ifndef RL_MAP_STRETCHES_H
#define RL_MAP_STRETCHES_H

#include "core/base/values.h"
#include "core/geometry/point.h"

typedef struct rl_stretch {
    rl_interval shares; /* of the line's length */
    const char *name;   /* "" if it has none */
} rl_stretch;

typedef RL_ARRAY(rl_stretch) rl_stretches;

/* Stretches that cover the line from its start, or none if one name holds throughout. */
rl_status rl_stretches_find(rl_arena *arena, rl_span names, rl_stretches *stretches);

/* Sets `part` to x and y of a stretch's points. A cut within `snap` of a vertex moves there. */
rl_status rl_stretch_cut(rl_arena *arena, const double *xy, size_t point_count, rl_interval shares,
                         double snap, rl_numbers *part);

#endif
