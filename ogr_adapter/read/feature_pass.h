/* One pass over the features of a layer. */
#ifndef RL_READ_FEATURE_PASS_H
#define RL_READ_FEATURE_PASS_H

#include <gdal.h>
#include <ogr_api.h>

#include "core/base/job.h"
#include "core/options/options.h"

typedef rl_status (*rl_feature_fn)(void *data, OGRFeatureH feature);

/* Calls `visit` for each, with progress. It fails if the driver does on more than a geometry: a
 * part of a damaged file must not pass for the whole. Given a `dataset`, it takes the features of
 * all its layers as they come. */
rl_status rl_features_visit(GDALDatasetH dataset, OGRLayerH layer, const rl_options *options,
                            rl_job *job, rl_feature_fn visit, void *data);

#endif
