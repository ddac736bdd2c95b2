/* The index's grid over one page. Its columns have letters, from the left, and its rows numbers. */
#ifndef RL_SHEET_GRID_H
#define RL_SHEET_GRID_H

#include "core/placement/roads/streets.h"

typedef struct rl_grid {
    rl_point corner; /* the top left one */
    rl_point across; /* a unit vector */
    double side;     /* of a cell */
    rl_point size;   /* in cells, of which the last may be cut short */
} rl_grid;

typedef struct rl_cell_name {
    char text[48];
} rl_cell_name;

/* The grid over the frame, or else over all the lines. */
rl_grid rl_grid_of(const rl_scene *scene);

/* How many cells a point lies to the right of the grid's corner, and below it. */
rl_point rl_grid_place(const rl_grid *grid, rl_point point);

/* Sets the five points of a cell's ring. */
rl_cell_name rl_grid_cell(const rl_grid *grid, int32_t column, int32_t row, rl_point *ring);

/* The cells that a street lies in: x counts columns and y rows, from 0. */
rl_box rl_grid_locate(const rl_grid *grid, const rl_map *map, const rl_streets *streets,
                      const rl_street *street);

/* The top left and the bottom right cell of those, as in B3-C4; or the only one. */
rl_cell_name rl_cells_name(rl_box cells);

#endif
