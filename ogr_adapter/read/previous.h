/* Reads the labels of the `previous` option into a map, with their leaders. */
#ifndef RL_READ_PREVIOUS_H
#define RL_READ_PREVIOUS_H

#include "ogr_adapter/read/georeference.h"

/* Refuses a wrong value before the long work. */
rl_status rl_previous_check(const rl_options *options, rl_error *error);

/* Leaves no file open, since it may be the output. */
rl_status rl_previous_read(const rl_options *options, const rl_georeference *geo, rl_job *job,
                           rl_map *map);

#endif
