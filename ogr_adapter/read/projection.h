/* Chooses a conformal projection for lines in longitude and latitude. */
#ifndef RL_READ_PROJECTION_H
#define RL_READ_PROJECTION_H

#include "ogr_adapter/read/crs.h"

typedef struct rl_projection {
    char definition[256]; /* for PROJ: radians to metres */
    double west;          /* the input's longitudes run from here for 360 degrees */
    double width;         /* of the world in metres: what crosses a cut jumps by this */
} rl_projection;

/* The choice does not depend on the order or direction of the lines. */
rl_projection rl_projection_choose(OGRSpatialReferenceH crs, const rl_read_lines *lines);

/* How many of `line_count` lines may be anywhere without a say in the frame. */
size_t rl_stray_allowance(size_t line_count);

#endif
