/* Which layer of a dataset, and which of its geometry fields, serves a use. */
#ifndef RL_READ_LAYER_CHOICE_H
#define RL_READ_LAYER_CHOICE_H

#include "ogr_adapter/read/roads.h"

typedef enum rl_layer_use {
    RL_USE_ROADS,
    RL_USE_SHAPES, /* any geometry */
    RL_USE_FRAMES,
    RL_USE_LABELS
} rl_layer_use;

typedef enum rl_layer_rank {
    RL_RANK_UNFIT,
    RL_RANK_UNTOLD, /* nothing speaks for it or against it */
    RL_RANK_SECOND_BEST,
    RL_RANK_FIT
} rl_layer_rank;

/* Ranks the layer, and sets its geometry field. One that `is_alone` is not searched for lines. */
rl_layer_rank rl_layer_rank_for(rl_layer_use use, const rl_options *options, bool is_alone,
                                rl_input_layer *layer);

/* Finds LAYER, SCHEMA.LAYER or LAYER(GEOMETRY_FIELD). The result's layer is NULL if there is none.
 */
rl_input_layer rl_layer_named(GDALDatasetH dataset, const char *name, rl_layer_use use);

bool rl_layer_has_field(OGRLayerH layer, const char *name);

/* The geometry that is read, or NULL. */
OGRGeometryH rl_layer_geometry(const rl_input_layer *layer, OGRFeatureH feature);

#endif
