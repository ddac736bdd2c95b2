/* Builds a GeoPackage's spatial index in one pass. Before 3.8, GDAL inserts the boxes one by one,
 * which takes more than twice as long as writing the features. */
#ifndef RL_WRITE_RTREE_H
#define RL_WRITE_RTREE_H

#include "ogr_adapter/run.h"

typedef struct rl_rtree_entry rl_rtree_entry;
typedef RL_ARRAY(rl_rtree_entry) rl_rtree_entries;

/* Whether a layer with these creation options is better indexed here. If so, create it with
 * SPATIAL_INDEX=NO. */
bool rl_rtree_is_wanted(GDALDriverH driver, char **layer_options);

/* Notes a feature that has been written. */
rl_status rl_rtree_add(rl_arena *arena, rl_rtree_entries *entries, OGRFeatureH feature);

/* Gives the layer its index. It reorders `entries`. */
rl_status rl_rtree_build(rl_run *run, GDALDatasetH geopackage, OGRLayerH layer,
                         rl_rtree_entries *entries);

#endif
