/* OpenStreetMap's files, as GDAL's driver presents them. */
#ifndef RL_READ_OSM_H
#define RL_READ_OSM_H

#include "ogr_adapter/read/staging.h"

/* Stages a configuration for the driver with which every closed way is a line unless it has
 * area=yes, and areas have the fields that tell roads. `path` is NULL if GDAL's own is not found.
 */
rl_status rl_osm_stage_configuration(rl_staging *staging, const char **path);

/* Finds a tag in `"key"=>"value","key"=>"value"`, and unescapes its value into `buffer`, which is
 * as long as the whole. NULL if there is none. */
const char *rl_osm_tag(const char *tags, const char *key, char *buffer);

#endif
