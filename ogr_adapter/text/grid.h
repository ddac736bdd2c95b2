/* Draws the grid that the index refers to. */
#ifndef RL_TEXT_GRID_H
#define RL_TEXT_GRID_H

#include "ogr_adapter/text/page.h"

void rl_paint_grid_lines(const rl_page *page);

/* The letters of the columns and the numbers of the rows, in the margins around the map. */
rl_status rl_paint_grid_names(const rl_page *page, rl_arena *arena);

#endif
