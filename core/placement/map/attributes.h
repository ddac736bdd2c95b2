/* Reads a line's raw attribute values. */
#ifndef RL_MAP_ATTRIBUTES_H
#define RL_MAP_ATTRIBUTES_H

#include "core/placement/map/map.h"

/* Reads the options that rl_attributes_read depends on. */
rl_status rl_attributes_prepare(rl_map *map, rl_error *error);

/* Sets the names, font size, priority and level of `line` from raw attribute values. */
rl_status rl_attributes_read(rl_map *map, const char *const *values, size_t count, rl_line *line,
                             rl_error *error);

#endif
