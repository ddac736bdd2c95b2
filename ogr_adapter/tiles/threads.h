/* Labels all the tiles in this process. */
#ifndef RL_TILES_THREADS_H
#define RL_TILES_THREADS_H

#include "core/base/job.h"
#include "ogr_adapter/tiles/mosaic.h"

/* With a measure callback in the options, which serves only the calling thread, the tiles go one
 * after the other. Progress is reported within the job's current stage. */
rl_status rl_tiles_solve_all(const rl_mosaic *mosaic, const rl_options *options, rl_job *job);

#endif
