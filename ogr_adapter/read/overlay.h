/* A layer beside the roads, which an option names as FILE or FILE|layername=LAYER: obstacles,
 * frames or earlier labels. It may be in any CRS. */
#ifndef RL_READ_OVERLAY_H
#define RL_READ_OVERLAY_H

#include "ogr_adapter/read/georeference.h"
#include "ogr_adapter/read/open.h"

/* Starts as {0} but for the first three. */
typedef struct rl_overlay {
    const char *option;
    rl_layer_use use;
    const rl_options *options;

    rl_arena arena;
    const char *path;
    rl_input_layer source;
    const rl_georeference *geo;
    rl_way way;
    bool is_in_plane;
    rl_numbers xy; /* of the points that were projected last */
} rl_overlay;

rl_status rl_overlay_open(rl_overlay *overlay, rl_span value, rl_error *error);

/* Opens and closes it, unless it is a stream, so that a wrong name is refused before the long work.
 */
rl_status rl_overlay_check(rl_overlay overlay, rl_span value, rl_error *error);

/* A layer without a CRS is taken to be in the input's, or with `prefers_map` in the map's. */
rl_status rl_overlay_find_way(rl_overlay *overlay, const rl_georeference *geo, bool prefers_map,
                              rl_error *error);

/* Takes a point, a line or a ring to the plane. `placed` is false if it has no place there. */
rl_status rl_overlay_project(rl_overlay *overlay, OGRGeometryH points, bool *placed);

void rl_overlay_close(rl_overlay *overlay);

#endif
