/* What a layer's coordinates mean. */
#ifndef RL_READ_CRS_H
#define RL_READ_CRS_H

#include <ogr_api.h>
#include <ogr_srs_api.h>

#include "core/options/options.h"
#include "roadlabel_plane.h"

/* Each CRS given here is in x, y order, and for the caller to release. */

/* The CRS that an option names, or NULL if it is not set. */
rl_status rl_crs_of_option(const rl_options *options, const char *option, OGRSpatialReferenceH *crs,
                           rl_error *error);

/* The layer's CRS, or NULL if it has none. `swapped` says that its points have y first. */
OGRSpatialReferenceH rl_crs_of_layer(OGRLayerH layer, bool *swapped);

/* For rl_choose_plane. `crs` may be NULL, and owns the name. */
rl_crs_info rl_crs_describe(OGRSpatialReferenceH crs);

const char *rl_crs_name(OGRSpatialReferenceH crs);

#endif
