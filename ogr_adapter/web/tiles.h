/* Writes vector tiles with GDAL, in its memory. */
#ifndef RL_WEB_TILES_H
#define RL_WEB_TILES_H

#include "core/geometry/point.h"
#include "ogr_adapter/web/glyphs.h"
#include "ogr_adapter/web/zooms.h"

typedef struct rl_tileset {
    GDALDriverH driver;
    const char *staged; /* the folder or file to make */
    const char *name;   /* for messages */
    bool is_folder;
    const char *extension; /* of a tile's file */

    /* Set by the writing. */
    rl_box bounds;                       /* grows by each line, in Web Mercator */
    const char *kind_field, *zoom_field; /* of the labels; a kept field may have taken a name */
} rl_tileset;

/* Writes the labels, leaders and sections of each zoom. The letters go to `glyphs`. */
rl_status rl_tiles_write_labels(rl_run *run, rl_tileset *tileset, rl_glyphs *glyphs);

/* Writes the layer `roads`, for the page. */
rl_status rl_tiles_write_roads(rl_run *run, rl_tileset *tileset);

/* The levels that the roads need. MapLibre enlarges the last for the others. */
rl_zooms rl_tiles_road_zooms(const rl_options *options);

#endif
