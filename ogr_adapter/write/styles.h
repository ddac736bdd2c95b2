/* Stores the QGIS styles where QGIS looks for a layer's default. */
#ifndef RL_WRITE_STYLES_H
#define RL_WRITE_STYLES_H

#include "ogr_adapter/run.h"

#define RL_STYLE_TABLE "layer_styles"
#define RL_STYLE_NAME "roadlabel"

/* Makes the style the default of the written layer, in a GeoPackage. Other styles stay. */
rl_status rl_styles_store(rl_run *run, GDALDatasetH geopackage, rl_layer_kind kind);

/* Removes the style that rl_styles_store gave that layer, if there is one. */
rl_status rl_styles_remove(rl_run *run, GDALDatasetH geopackage, const char *layer_name);

/* The QML text, in the run's arena. It keeps the colour and halo of `earlier`, which may be NULL.
 */
rl_status rl_styles_text(rl_run *run, rl_layer_kind kind, const char *earlier, const char **qml);

#endif
