/* The plane in which labels are placed, and the ways to it and back from the input's CRS. */
#ifndef RL_READ_GEOREFERENCE_H
#define RL_READ_GEOREFERENCE_H

#include <proj.h>

#include "core/base/job.h"
#include "ogr_adapter/read/crs.h"
#include "ogr_adapter/read/lines.h"

/* PROJ's objects serve one thread at a time. */
typedef struct rl_projector {
    PJ_CONTEXT *context;
    PJ *operation;
} rl_projector;

/* Starts as {0}. With neither a projector nor `to_map`, the plane is the input's own. */
typedef struct rl_georeference {
    OGRSpatialReferenceH crs;     /* the input's, or NULL */
    OGRSpatialReferenceH assumed; /* for degrees without a CRS */
    OGRSpatialReferenceH map_crs;
    rl_plane plane;
    rl_projector projector;
    OGRCoordinateTransformationH to_map, from_map;
} rl_georeference;

/* Reads the CRSs, so that a wrong option is refused before the long work. */
rl_status rl_georeference_start(rl_georeference *geo, const rl_input_layer *layer,
                                const rl_options *options, rl_error *error);

/* Chooses the plane and takes the lines there. A point that has no place in it becomes infinite. */
rl_status rl_georeference_fit(rl_georeference *geo, rl_read_lines *lines, const rl_options *options,
                              rl_job *job);

/* Takes more lines to that plane. */
rl_status rl_georeference_project_lines(const rl_georeference *geo, rl_read_lines *lines,
                                        rl_job *job);

/* rl_measure_ground, for lines that are in the plane. */
rl_status rl_georeference_measure(const rl_georeference *geo, const rl_read_lines *lines,
                                  const rl_options *options, double *units_per_metre, double *usual,
                                  rl_error *error);

void rl_georeference_free(rl_georeference *geo);

/* The input's CRS, stated or assumed; NULL for a bare plane. */
OGRSpatialReferenceH rl_georeference_source(const rl_georeference *geo);

/* Both work in place, on x, y pairs. Points that fail become infinite. */
void rl_georeference_project(const rl_georeference *geo, double *xy, size_t point_count);
void rl_georeference_unproject(const rl_georeference *geo, double *xy, size_t point_count);

#endif
