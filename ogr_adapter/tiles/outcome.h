/* A finished tile, and its work file. */
#ifndef RL_TILES_OUTCOME_H
#define RL_TILES_OUTCOME_H

#include "core/placement/result.h"
#include "ogr_adapter/tiles/mosaic.h"

/* A row of kept values, as rl_records has it. */
typedef struct rl_kept_row {
    const char *values;
    size_t size;
} rl_kept_row;

typedef struct rl_outcome {
    rl_result result;
    RL_ARRAY(rl_kept_row) kept; /* for each row of text */
    rl_bytes named;             /* whether each road in the tile's file has a name */
    RL_ARRAY(const char *) notices;
} rl_outcome;

/* Whether the report lists the street. */
static inline bool rl_street_is_listed(const rl_street_entry *street) {
    return !*street->means || street->key > 0;
}

rl_status rl_outcome_save(const rl_mosaic *mosaic, int32_t tile, const rl_outcome *outcome,
                          rl_error *error);

/* Replaces `outcome`, which starts as {0}. All its memory is in the arena of its result, which the
 * caller frees even after a failure. A file of another input or other options is refused. */
rl_status rl_outcome_load(const rl_mosaic *mosaic, int32_t tile, rl_outcome *outcome,
                          rl_error *error);

#endif
