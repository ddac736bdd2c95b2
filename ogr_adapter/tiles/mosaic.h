/* The tiles of a map: boxes that hold about as many lines each, and the order in which they are
 * labelled. It depends only on the input and the options. */
#ifndef RL_TILES_MOSAIC_H
#define RL_TILES_MOSAIC_H

#include "core/placement/map/map.h"

/* A node of the tree that divides the plane. */
typedef struct rl_division {
    rl_box box;
    int32_t halves; /* the first of its two, or 0 for a tile */
    int32_t tile;
} rl_division;

/* Starts as {0}. */
typedef struct rl_mosaic {
    rl_arena arena;
    const char *folder;     /* of the work files */
    RL_ARRAY(rl_box) boxes; /* a tile waits for its neighbours that come before it here */
    RL_ARRAY(rl_division) divisions;
    RL_ARRAY(size_t) road_bytes; /* the size of each tile's file of roads */
    rl_numbers sizes;            /* see rl_tile */
    double reach;                /* likewise */
    double widest_reach;         /* at the coarsest scale */
    double units;                /* in a metre, at the middle of the data */
    uint64_t fingerprint;        /* of all that the labels depend on */
} rl_mosaic;

/* Divides the plane by a sample of its lines, so that a tile has up to `share` of them. A tile is
 * left larger where its margins would outweigh it. */
rl_status rl_mosaic_plan(rl_mosaic *mosaic, const rl_map *sample, double share);

/* Whether the labels of two tiles could come near each other. */
static inline bool rl_are_neighbours(const rl_mosaic *mosaic, rl_box a, rl_box b) {
    return rl_boxes_meet(rl_box_grown(a, 2 * mosaic->widest_reach), b);
}

/* Replaces `tiles` by those whose box meets `box`. */
rl_status rl_mosaic_find(const rl_mosaic *mosaic, rl_box box, rl_arena *arena, rl_indices *tiles);

/* Replaces `tiles` by the tile's neighbours. */
rl_status rl_mosaic_neighbours(const rl_mosaic *mosaic, int32_t tile, rl_arena *arena,
                               rl_indices *tiles);

/* The path of a work file, as in FOLDER/labels-7. */
rl_status rl_mosaic_path(const rl_mosaic *mosaic, rl_arena *arena, const char *kind, int32_t number,
                         const char **path);

#endif
