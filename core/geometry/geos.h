/* A GEOS context whose errors become an rl_error. */
#ifndef RL_GEOMETRY_GEOS_H
#define RL_GEOMETRY_GEOS_H

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "core/geometry/ring.h"

/* Starts as {0}, and must not move while it is open. For one thread at a time. */
typedef struct rl_geos {
    GEOSContextHandle_t context;
    rl_error last_error;
} rl_geos;

/* Does nothing if it is open already. */
rl_status rl_geos_open(rl_geos *geos);
void rl_geos_close(rl_geos *geos);

/* Reports the call that has just failed. */
rl_status rl_geos_failure(const rl_geos *geos, rl_error *error);

/* Copies a polygon's hole of that number, or with -1 its outer ring, into `arena`. */
rl_status rl_geos_ring(const rl_geos *geos, const GEOSGeometry *polygon, int hole, rl_arena *arena,
                       rl_ring *ring, rl_error *error);

#endif
