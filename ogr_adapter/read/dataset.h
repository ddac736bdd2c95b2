/* Opens one file, and makes up for what its format's driver expects and people's files lack. */
#ifndef RL_READ_DATASET_H
#define RL_READ_DATASET_H

#include <gdal.h>
#include <stdbool.h>

#include "core/options/options.h"
#include "ogr_adapter/read/staging.h"

/* `open_options` has one KEY=VALUE a line. The caller closes the dataset. */
rl_status rl_dataset_open(rl_staging *staging, const char *path, const char *open_options,
                          bool is_for_roads, const rl_options *options, GDALDatasetH *dataset,
                          rl_error *error);

bool rl_dataset_is(GDALDatasetH dataset, const char *driver);

#endif
