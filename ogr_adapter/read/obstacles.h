/* Reads the layers of the `obstacles` option into a map. */
#ifndef RL_READ_OBSTACLES_H
#define RL_READ_OBSTACLES_H

#include "ogr_adapter/read/georeference.h"

/* Opens and closes each, so that a wrong name is refused before the long work. */
rl_status rl_obstacles_check(const rl_options *options, rl_error *error);

rl_status rl_obstacles_read(const rl_options *options, const rl_georeference *geo, rl_job *job,
                            rl_map *map);

#endif
