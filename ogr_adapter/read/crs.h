/* What a layer's coordinates mean. */
#ifndef RL_READ_CRS_H
#define RL_READ_CRS_H

#include <ogr_api.h>
#include <ogr_srs_api.h>

#include "ogr_adapter/read/roads.h"
#include "roadlabel_plane.h"

/* Each CRS given here is in x, y order, and for the caller to release. */

/* The CRS that an option names, or NULL if it is not set. */
rl_status rl_crs_of_option(const rl_options *options, const char *option, OGRSpatialReferenceH *crs,
                           rl_error *error);

/* The layer's CRS, or NULL if it has none. `swapped` says that its points have y first. */
OGRSpatialReferenceH rl_crs_of_layer(const rl_input_layer *layer, bool *swapped);

/* For rl_choose_plane. `crs` may be NULL, and owns the name. */
rl_crs_info rl_crs_describe(OGRSpatialReferenceH crs);

const char *rl_crs_name(OGRSpatialReferenceH crs);

/* From the coordinates of one layer to another CRS. Starts as {0}. The caller destroys the
 * transformation. */
typedef struct rl_way {
    bool swapped;
    OGRCoordinateTransformationH transformation; /* or NULL */
} rl_way;

/* `target` is the roads' CRS, or NULL. If only one side has a CRS, a notice says that both are
 * taken to be alike. `option` is the one that named the layer. */
rl_status rl_way_find(rl_way *way, const rl_input_layer *layer, OGRSpatialReferenceH target,
                      const char *option, const rl_options *options, rl_error *error);

/* Both work in place, on x, y pairs. Points that fail become infinite. */
void rl_way_follow(const rl_way *way, double *xy, size_t point_count);
void rl_points_transform(OGRCoordinateTransformationH transformation, double *xy,
                         size_t point_count);

#endif
