/* Labels one tile, from work files to a work file. */
#ifndef RL_TILES_SOLVE_H
#define RL_TILES_SOLVE_H

#include "ogr_adapter/text/fonts.h"
#include "ogr_adapter/tiles/mosaic.h"

/* Makes the options measure with `fonts`, as the output will be drawn. */
void rl_measure_with(rl_options *options, rl_fonts *fonts);

/* The tile's earlier neighbours must be finished. Unless the options have a measure callback, it
 * opens fonts of its own. Notices go into the file. Threads may solve separate tiles at once. */
rl_status rl_tile_solve(const rl_mosaic *mosaic, int32_t number, const rl_options *options,
                        rl_error *error);

#endif
