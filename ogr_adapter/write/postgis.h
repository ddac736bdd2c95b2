/* Writes into PostgreSQL. GDAL would replace a table by DROP TABLE ... CASCADE, and so take the
 * user's views and grants with it. Here a table stays, and its rows are replaced. */
#ifndef RL_WRITE_POSTGIS_H
#define RL_WRITE_POSTGIS_H

#include "ogr_adapter/run.h"

/* Fails if the run's tables must not or cannot be written. The input must still be open. */
rl_status rl_postgis_check(rl_run *run, GDALDatasetH database);

/* Writes the run's tables, and clears those that they make stale. The caller sees to the
 * transaction. */
rl_status rl_postgis_fill(rl_run *run, GDALDatasetH database);

#endif
