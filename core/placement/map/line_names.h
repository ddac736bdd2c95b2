/* Gives the names and other texts of a map's lines their numbers. */
#ifndef RL_MAP_LINE_NAMES_H
#define RL_MAP_LINE_NAMES_H

#include "core/placement/map/map.h"

/* Gives the number of the cleaned text in `texts`, or RL_UNNAMED for a blank or a placeholder. */
rl_status rl_map_add_text(rl_map *map, const char *raw, int32_t *text, rl_error *error);

/* Sets the name, short name and route numbers of `line` from values that are not nested. */
rl_status rl_line_read_names(rl_map *map, const char *const *values, rl_line *line,
                             rl_error *error);

#endif
