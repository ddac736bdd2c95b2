/* Opens GEOS contexts and keeps their messages. */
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
