/* Reads the `frame` option into a map: a box, or a layer with a polygon for each page. */
#ifndef RL_READ_FRAMES_H
#define RL_READ_FRAMES_H

#include "ogr_adapter/read/georeference.h"

/* Refuses a wrong value before the long work. */
rl_status rl_frames_check(const rl_options *options, rl_error *error);

/* `lines` are the roads, in the plane. */
rl_status rl_frames_read(const rl_options *options, const rl_georeference *geo,
                         const rl_read_lines *lines, rl_job *job, rl_map *map);

#endif
