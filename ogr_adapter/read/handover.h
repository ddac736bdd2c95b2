/* Takes the lines that were read to the plane, and hands them to the map or to the files of tiles.
 */
#ifndef RL_READ_HANDOVER_H
#define RL_READ_HANDOVER_H

#include "ogr_adapter/read/batches.h"

/* Starts as {0} but for the first three. */
typedef struct rl_handover {
    rl_batches *batches; /* which has the readers, also of an input without batches */
    rl_georeference *geo;
    rl_job *job;

    rl_arena arena;
    rl_numbers units; /* of each line in memory */
    bool units_vary;
    RL_ARRAY(size_t) ring_ends;
    int64_t lines; /* handed over, or skipped */
} rl_handover;

/* Chooses the plane for these lines, takes them there, and measures the ground. */
rl_status rl_handover_choose_plane(rl_handover *handover, rl_read_lines *lines);

/* Unless `named` is NULL, it gets a flag for each line that has a place in the plane. */
rl_status rl_handover_to_map(rl_handover *handover, rl_arena *arena, rl_bytes *named);

/* Chooses the plane and the tiles from the sample, which it adds to the map. */
rl_status rl_handover_plan_tiles(rl_handover *handover);

/* For each batch. */
rl_status rl_handover_to_tiles(rl_handover *handover);

/* At the end: fails if no line had a place in the plane. */
rl_status rl_handover_check(const rl_handover *handover);

#endif
