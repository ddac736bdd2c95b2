/* The label layer and the section layer: their fields and their features. */
#ifndef RL_WRITE_LAYERS_H
#define RL_WRITE_LAYERS_H

#include "ogr_adapter/run.h"

/* Creates the layer in `dataset` and fills it. The caller sees to the transaction. */
rl_status rl_layer_write(rl_run *run, GDALDatasetH dataset, rl_layer_kind kind);

/* Only creates the label layer, without notices. It needs no result. */
rl_status rl_layer_rehearse(rl_run *run, GDALDatasetH dataset);

#endif
