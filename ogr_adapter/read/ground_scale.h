/* How many units of the frame make a metre on the ground, from place to place. */
#ifndef RL_READ_GROUND_SCALE_H
#define RL_READ_GROUND_SCALE_H

#include "core/base/table.h"
#include "ogr_adapter/read/frame.h"

typedef struct rl_scale_cell {
    double units_per_metre; /* 0 where the projection cannot tell */
    size_t lines;
} rl_scale_cell;

/* Starts as {0}. */
typedef struct rl_ground_scale {
    rl_arena arena;
    const rl_frame *frame;
    OGRSpatialReferenceH globe;            /* under a projected input */
    OGRCoordinateTransformationH to_globe; /* likewise */
    double major, minor, radians;          /* the ellipsoid, and the unit of its angles */
    rl_table places;
    RL_ARRAY(rl_scale_cell) cells;
    double usual; /* at the median line */
    bool varies;
} rl_ground_scale;

/* Measures the frame where the lines are, and decides whether its nominal unit will do. */
rl_status rl_ground_scale_measure(rl_ground_scale *scale, const rl_frame *frame,
                                  const rl_read_lines *lines, const rl_options *options);

rl_status rl_ground_scale_at(rl_ground_scale *scale, const double *point, double *units_per_metre);

void rl_ground_scale_free(rl_ground_scale *scale);

#endif
