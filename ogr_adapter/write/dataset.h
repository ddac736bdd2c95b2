/* Puts the run's layers and their styles into an open dataset, in one transaction. */
#ifndef RL_WRITE_DATASET_H
#define RL_WRITE_DATASET_H

#include "ogr_adapter/run.h"

/* Fails if writing would replace a layer that must stay. */
rl_status rl_dataset_check(rl_run *run, GDALDatasetH dataset);

/* Replaces or adds the layers of these kinds, and removes those that they make stale. */
rl_status rl_dataset_fill(rl_run *run, GDALDatasetH dataset, rl_kinds kinds);

/* Removes the layers that rl_dataset_fill made, after a failure. */
void rl_dataset_forget(rl_run *run, GDALDatasetH dataset);

/* Starts a transaction, and says whether it could. The dataset's owner may have one open. */
bool rl_dataset_begin(rl_run *run, GDALDatasetH dataset);

/* Commits if `status` is RL_OK and otherwise rolls back. Gives the status of the whole. */
rl_status rl_dataset_finish(rl_run *run, GDALDatasetH dataset, const char *name, rl_status status);

#endif
