/* The street index: the result's streets in the order of their language's alphabet. */
#ifndef RL_WRITE_INDEX_H
#define RL_WRITE_INDEX_H

#include "ogr_adapter/run.h"

/* Fills run->index, scale by scale. Streets of one name follow their pages and cells. */
rl_status rl_index_sort(rl_run *run);

#endif
