/* Gathers the notices of all tiles, so that each kind is told once. */
#ifndef RL_TILES_NOTICES_H
#define RL_TILES_NOTICES_H

#include "core/base/table.h"
#include "core/options/options.h"

/* Starts as {0}. */
typedef struct rl_tile_notices {
    rl_arena arena;
    rl_table kinds;
    RL_ARRAY(struct rl_notice_kind) list;
    rl_bytes key; /* scratch */
} rl_tile_notices;

rl_status rl_tile_notices_add(rl_tile_notices *notices, const char *message);
void rl_tile_notices_tell(const rl_tile_notices *notices, const rl_options *options,
                          size_t tile_count);

#endif
