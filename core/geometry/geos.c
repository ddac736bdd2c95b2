/* Opens GEOS contexts, keeps their messages, and copies rings out of GEOS. */
#include "core/geometry/geos.h"

#include <string.h>

static void keep_message(const char *message, void *geos) {
    rl_error_set(&((rl_geos *)geos)->last_error, "%s", message);
}

rl_status rl_geos_open(rl_geos *geos) {
    if (geos->context)
        return RL_OK;
    geos->context = GEOS_init_r();
    if (!geos->context)
        return RL_ERROR_MEMORY;
    GEOSContext_setErrorMessageHandler_r(geos->context, keep_message, geos);
    return RL_OK;
}

void rl_geos_close(rl_geos *geos) {
    if (geos->context)
        GEOS_finish_r(geos->context);
    geos->context = NULL;
}

rl_status rl_geos_failure(const rl_geos *geos, rl_error *error) {
    if (strstr(geos->last_error.message, "bad_alloc"))
        return RL_ERROR_MEMORY;
    return RL_FAIL(error, RL_ERROR_INTERNAL, "GEOS failed: %s", geos->last_error.message);
}

rl_status rl_geos_ring(const rl_geos *geos, const GEOSGeometry *polygon, int hole, rl_arena *arena,
                       rl_ring *ring, rl_error *error) {
    GEOSContextHandle_t context = geos->context;
    const GEOSGeometry *line = hole < 0 ? GEOSGetExteriorRing_r(context, polygon)
                                        : GEOSGetInteriorRingN_r(context, polygon, hole);
    const GEOSCoordSequence *sequence = line ? GEOSGeom_getCoordSeq_r(context, line) : NULL;
    unsigned count = 0;
    if (!sequence || !GEOSCoordSeq_getSize_r(context, sequence, &count))
        return rl_geos_failure(geos, error);
    rl_point *points = NULL;
    RL_TRY(RL_ALLOC(arena, points, count));
    for (unsigned i = 0; i < count; i++)
        if (!GEOSCoordSeq_getXY_r(context, sequence, i, &points[i].x, &points[i].y))
            return rl_geos_failure(geos, error);
    *ring = (rl_ring){points, (int32_t)count};
    return RL_OK;
}
