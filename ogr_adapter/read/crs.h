/* What a layer's coordinates mean. */
#ifndef RL_READ_CRS_H
#define RL_READ_CRS_H

#include <ogr_srs_api.h>

#include "core/options/options.h"
#include "ogr_adapter/read/lines.h"

/* Each CRS given here is in x, y order, and for the caller to release. */

/* The CRS that an option names, or NULL if it is not set. */
rl_status rl_crs_of_option(const rl_options *options, const char *option, OGRSpatialReferenceH *crs,
                           rl_error *error);

/* The layer's CRS, or NULL if it has none. `swapped` says that its points have y first. */
OGRSpatialReferenceH rl_crs_of_layer(OGRLayerH layer, bool *swapped);

/* Whether nearly all lines lie where degrees can, and most are as short as roads are in degrees. */
bool rl_lines_look_like_degrees(const rl_read_lines *lines);

/* Refuses lines that cannot be in the geographic `crs`, and warns of degrees in another. */
rl_status rl_crs_check(OGRSpatialReferenceH crs, const rl_read_lines *lines,
                       const rl_options *options, rl_error *error);

/* Degrees in one unit of a geographic CRS. */
double rl_crs_degrees(OGRSpatialReferenceH crs);

const char *rl_crs_name(OGRSpatialReferenceH crs);

#define RL_RADIANS_PER_DEGREE 0.017453292519943295

#endif
