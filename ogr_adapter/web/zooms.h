/* Web zoom levels: 512-pixel tiles of Web Mercator at 96 dpi. The engine knows only scales, so the
 * `zooms` option is turned into those. */
#ifndef RL_WEB_ZOOMS_H
#define RL_WEB_ZOOMS_H

#include <gdal.h>

#include "core/options/options.h"
#include "core/placement/measures.h"

#define RL_WORLD_WIDTH 40075016.68557849 /* in Web Mercator's units */
#define RL_WEB_MERCATOR 3857

enum {
    RL_TILE_PIXELS = 512,
    RL_LAST_ZOOM = 22 /* GDAL's limit */
};

typedef struct rl_zooms {
    int first, last;
} rl_zooms;

/* Whether the driver, which may be NULL, writes vector tiles. */
bool rl_zooms_needed_by(GDALDriverH driver);

/* Gives a tile format its zooms if it has none. Then, if there are zooms, sets the options that
 * follow from them. `driver` may be NULL. Call it once, before the roads are read. */
rl_status rl_zooms_apply(rl_options *options, GDALDriverH driver, rl_error *error);

/* The levels of options that rl_zooms_apply has accepted. */
rl_zooms rl_zooms_of(const rl_options *options);

/* The level of a label, from its scale. */
int rl_zoom_of_scale(double scale);

/* The length of a point of paper in Web Mercator's units. */
static inline double rl_point_length(double scale) {
    return scale * RL_METRES_PER_POINT;
}

#endif
