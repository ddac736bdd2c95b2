/* Joins the pieces of the streets and sections that tiles share, so that each is counted once. */
#ifndef RL_TILES_STITCHING_H
#define RL_TILES_STITCHING_H

#include "core/placement/result.h"

/* Starts as {0} but for `nameless_left`. */
typedef struct rl_stitching {
    size_t nameless_left; /* how many more of them the result may list */
    rl_arena arena;
    RL_ARRAY(struct rl_joined_piece) pieces;
    RL_ARRAY(rl_street_entry) streets;
    RL_ARRAY(rl_stitch) stitches;
    rl_numbers scales;
} rl_stitching;

/* Copies the pieces of a tile. */
rl_status rl_stitching_add(rl_stitching *stitching, const rl_pieces *pieces);

/* Adds each whole to the summary of its scale, and lists the streets that a report lists. */
rl_status rl_stitching_count(rl_stitching *stitching, rl_result *result);

/* Adds a nameless or keyed street to the result, with a copy of its texts. */
rl_status rl_stitching_list(rl_stitching *stitching, rl_street_entry street, rl_result *result);

#endif
