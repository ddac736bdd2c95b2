/* The plane in which labels are placed, and the ways to it and back from the input's CRS. */
#ifndef RL_READ_FRAME_H
#define RL_READ_FRAME_H

#include <proj.h>

#include "core/base/job.h"
#include "ogr_adapter/read/projection.h"

/* PROJ's objects serve one thread at a time. */
typedef struct rl_projector {
    PJ_CONTEXT *context;
    PJ *operation;
} rl_projector;

/* Starts as {0}. With neither a projector nor `to_map`, the frame is the input's own plane. */
typedef struct rl_frame {
    OGRSpatialReferenceH crs;     /* the input's, or NULL */
    OGRSpatialReferenceH assumed; /* for degrees without a CRS */
    OGRSpatialReferenceH map_crs;
    bool swapped;           /* the layer gives y first */
    double units_per_metre; /* nominal */
    double degrees;         /* in a unit of a geographic input */
    rl_projection projection;
    rl_projector projector;
    OGRCoordinateTransformationH to_map, from_map;
} rl_frame;

/* Reads the CRSs, so that a wrong option is refused before the long work. */
rl_status rl_frame_start(rl_frame *frame, OGRLayerH layer, const rl_options *options,
                         rl_error *error);

/* Chooses the frame and takes the lines there. A point that has no place in it becomes infinite. */
rl_status rl_frame_fit(rl_frame *frame, rl_read_lines *lines, const rl_options *options,
                       rl_job *job);

void rl_frame_free(rl_frame *frame);

/* The input's CRS, stated or assumed; NULL for a bare plane. */
OGRSpatialReferenceH rl_frame_source(const rl_frame *frame);

/* Both work in place, on x, y pairs. Points that fail become infinite. */
void rl_frame_project(const rl_frame *frame, double *xy, size_t point_count);
void rl_frame_unproject(const rl_frame *frame, double *xy, size_t point_count);

void rl_points_transform(OGRCoordinateTransformationH transformation, double *xy,
                         size_t point_count);

#endif
