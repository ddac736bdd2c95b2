/* Drivers report damage only through GDAL's last error, and may go on giving features after it. */
#include "ogr_adapter/read/feature_pass.h"

#include "ogr_adapter/read/cause.h"

enum {
    FEATURES_BETWEEN_POLLS = 2048
};

/* Without a count, progress slows as it goes, and is at half after this many. */
#define HALFWAY_FEATURES 200000.0

rl_status rl_features_visit(GDALDatasetH dataset, OGRLayerH layer, const rl_options *options,
                            rl_job *job, rl_feature_fn visit, void *data) {
    double total = OGR_L_TestCapability(layer, OLCFastFeatureCount)
                       ? (double)OGR_L_GetFeatureCount(layer, FALSE)
                       : 0;
    CPLErrorReset();
    if (dataset)
        GDALDatasetResetReading(dataset);
    else
        OGR_L_ResetReading(layer);
    bool has_told = false;
    for (int32_t count = 0; count < INT32_MAX; count++) {
        OGRFeatureH feature = dataset ? GDALDatasetGetNextFeature(dataset, NULL, NULL, NULL, NULL)
                                      : OGR_L_GetNextFeature(layer);
        rl_status status = RL_OK;
        if (feature && rl_read_failed_on_geometry()) {
            if (!has_told)
                rl_notify(options, "the layer \"%s\" has geometries that cannot be read: %s",
                          OGR_L_GetName(layer), rl_read_cause(""));
            has_told = true;
            CPLErrorReset();
        }
        if (CPLGetLastErrorType() >= CE_Failure)
            status = RL_FAIL(job->error, RL_ERROR_INPUT,
                             "cannot read the layer \"%s\" past %d of its features: %s",
                             OGR_L_GetName(layer), (int)count, rl_read_cause(""));
        else if (feature)
            status = visit(data, feature);
        if (!feature)
            return status;
        OGR_F_Destroy(feature);
        RL_TRY(status);
        if (count % FEATURES_BETWEEN_POLLS == 0) {
            RL_TRY(rl_job_poll(job, 0, count / (count < total ? total : count + HALFWAY_FEATURES)));
            CPLErrorReset(); /* the callback may have used GDAL */
        }
    }
    return RL_FAIL(job->error, RL_ERROR_LIMIT, "the layer \"%s\" has more than %d features",
                   OGR_L_GetName(layer), INT32_MAX);
}
