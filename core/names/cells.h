/* The cells of a small table, as people and spreadsheets write them. */
#ifndef RL_NAMES_CELLS_H
#define RL_NAMES_CELLS_H

#include "core/base/values.h"

/* Takes the next cell, without its quotes, off a line. False at the end. */
bool rl_cell_next(rl_span *line, char separator, rl_span *cell);

/* Reads a number as a spreadsheet may write it, with a decimal comma. Before three digits that
 * could also mark thousands, and is not guessed at. */
bool rl_cell_number(rl_span cell, double *number);

#endif
