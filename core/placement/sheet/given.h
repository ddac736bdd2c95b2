/* What a map is given besides its roads: frames, earlier labels, and its place among tiles. */
#ifndef RL_SHEET_GIVEN_H
#define RL_SHEET_GIVEN_H

#include "core/geometry/ring.h"
#include "core/placement/tiles/tile.h"

typedef struct rl_frame {
    rl_ring ring;
    double rotation; /* in degrees */
    rl_point across; /* the unit vector along which horizontal text reads */
    rl_box box;
    double longest_cut; /* a longer line that meets the box stays whole; 0 for no limit */
} rl_frame;

/* Starts as {0}. Its memory is the map's. */
typedef struct rl_given {
    RL_ARRAY(rl_frame) frames;
    RL_ARRAY(rl_label) previous; /* no text in these is NULL but `font` */
    const rl_tile *tile;         /* NULL for a whole map. It is the caller's */
} rl_given;

#endif
