/* The MapLibre style of the tiles, with its sprite, and the page that shows it. */
#ifndef RL_WEB_MAP_STYLE_H
#define RL_WEB_MAP_STYLE_H

#include "ogr_adapter/web/tiles.h"

/* In every style that is written here. */
#define RL_STYLE_MARK "\"generator\": \"roadlabel\""

/* Writes style.json and the sprite into `folder`, in GDAL's memory. A folder of tiles also gets
 * index.html, and roads in its style. */
rl_status rl_map_style_stage(rl_run *run, const rl_tileset *tileset, const rl_glyphs *glyphs,
                             const char *folder);

#endif
