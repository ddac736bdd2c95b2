/* Keeps text as text in the formats that would take it for something else, or choke on it. */
#ifndef RL_WRITE_VERBATIM_H
#define RL_WRITE_VERBATIM_H

#include <gdal.h>

#include "core/base/array.h"

/* Starts as {.arena, .driver, .staged}. */
typedef struct rl_verbatim {
    rl_arena *arena;
    GDALDriverH driver;
    bool staged; /* the dataset is a file in memory, for which rl_verbatim_finish will follow */
    rl_bytes scratch;
} rl_verbatim;

/* Points `*text` at what the driver must be given, if that differs. It lasts until the next call.
 */
rl_status rl_verbatim_text(rl_verbatim *verbatim, const char **text);

/* The same for all the text in a feature. */
rl_status rl_verbatim_feature(rl_verbatim *verbatim, OGRFeatureH feature);

/* Takes the marks that the driver needed out of its closed file in memory. False on a failure. */
bool rl_verbatim_finish(GDALDriverH driver, const char *path);

#endif
