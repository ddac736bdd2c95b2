/* Takes the roads of an input that is too large for memory, and sorts them into a file for each
 * tile. It owns the work folder. */
#ifndef RL_TILES_SPILL_H
#define RL_TILES_SPILL_H

#include "ogr_adapter/tiles/mosaic.h"
#include "ogr_adapter/tiles/road.h"

/* Starts as {0}. */
typedef struct rl_spill {
    const char *shared_folder; /* the caller's, where finished tiles outlast a failure; or NULL */
    size_t tile_lines;         /* how many a tile is to have */
    size_t batch_lines;        /* how many are read into memory; more make it a large input */
    const char *hindrance;     /* an option that needs the whole map in memory, or NULL */
    rl_mosaic mosaic;          /* has no folder until rl_spill_open, and no boxes until the plan */

    rl_packer *waiting; /* for each tile */
    rl_indices tiles;   /* scratch */
    rl_bytes texts;     /* likewise */
} rl_spill;

void rl_spill_configure(rl_spill *spill, const rl_options *options);

/* Makes the work folder, or clears it of all but finished tiles. */
rl_status rl_spill_open(rl_spill *spill, rl_error *error);

/* Plans the tiles from a map with a sample of the input's lines. */
rl_status rl_spill_plan(rl_spill *spill, const rl_map *sample, size_t line_count);

/* Roads wait in memory until the next flush. */
rl_status rl_spill_add(rl_spill *spill, rl_road road);
rl_status rl_spill_flush(rl_spill *spill, rl_error *error);

/* The roads of one tile, for rl_road_unpack. */
rl_status rl_spill_load(const rl_mosaic *mosaic, int32_t tile, rl_arena *arena, rl_unpacker *roads,
                        rl_error *error);

/* Removes the work files. After a failure, finished tiles stay in a shared folder. */
void rl_spill_end(rl_spill *spill, bool succeeded);

/* The folder of the work files within the caller's. */
#define RL_WORK_FOLDER "%s/roadlabel-tiles"

/* The kind of work file that holds a finished tile. */
#define RL_OUTCOME_FILE "labels"

#endif
