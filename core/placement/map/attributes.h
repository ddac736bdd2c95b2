/* Reads a line's raw attribute values. */
#ifndef RL_MAP_ATTRIBUTES_H
#define RL_MAP_ATTRIBUTES_H

#include "core/placement/map/map.h"

/* Reads the options that rl_attributes_read depends on. */
rl_status rl_attributes_prepare(rl_map *map, rl_error *error);

/* Sets all of `line` but its id, units and points, from RL_ATTRIBUTE_COUNT raw values. */
rl_status rl_attributes_read(rl_map *map, const char *const *values, rl_line *line,
                             rl_error *error);

/* Gives a notice of each kind of value that was passed over or is worth a look. */
void rl_attributes_tell(const rl_map *map);

#endif
