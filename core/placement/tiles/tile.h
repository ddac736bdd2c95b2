/* A map that is one tile of a larger one. Its labels lie within its reach of its box, and the
 * labels of its finished neighbours come as pinned previous rows. A street or a section that it
 * shares with other tiles is not counted: it comes out as a piece, and pieces that have a stitch in
 * common are parts of one whole.
 *
 * libroadlabel_ogr fills these structs and reads them. They are no part of the public interface. */
#ifndef RL_TILES_TILE_H
#define RL_TILES_TILE_H

#include "core/base/table.h"
#include "core/geometry/point.h"
#include "roadlabel.h"

/* In em of the largest text, apart from the spacing. Few names are as long. */
#define RL_TILE_REACH 32.0

typedef struct rl_neighbour {
    rl_box box;
    bool is_finished;
} rl_neighbour;

/* Its arrays are the caller's. */
typedef struct rl_tile {
    rl_box box;   /* infinite where no tile follows */
    double reach; /* in the plane's units, at a scale of 1:1 */
    int32_t number, count;
    RL_ARRAY(rl_neighbour) neighbours; /* all whose box is within twice the reach */
    rl_numbers sizes;                  /* the font sizes of the whole map */
    rl_table done;                     /* the keys of the neighbours' pieces that have a label */
    rl_indices done_forms;             /* the `form` of each */
} rl_tile;

typedef struct rl_piece {
    rl_street_entry street; /* of a section, only the scale is set */
    int32_t form;           /* of a street's labels, as in rl_plan.forms */
    bool is_section;
    bool is_own;      /* it meets the tile's box. Any other only tells of a label */
    bool is_done;     /* it has a label, of this tile or of one before */
    bool is_possible; /* a label could identify the section, were no other in its way */
} rl_piece;

/* A point of a piece that a neighbour sees too: an end, or a crossing of the box's edge. */
typedef struct rl_stitch {
    uint64_t key;
    int64_t piece;
} rl_stitch;

typedef struct rl_pieces {
    RL_ARRAY(rl_piece) list;
    RL_ARRAY(rl_stitch) stitches;
} rl_pieces;

#endif
