/* Writes one output layer: its fields and its features. */
#ifndef RL_WRITE_LAYERS_H
#define RL_WRITE_LAYERS_H

#include "ogr_adapter/run.h"

/* A layer that is to be created. */
typedef struct rl_new_layer {
    rl_layer_kind kind;
    const char *name;
    const char *options; /* creation options, one to a line, that go before `lco`; or NULL */
    bool ignores_lco;    /* it is no part of the output dataset */
} rl_new_layer;

/* Creates the layer in `dataset`, fills it, and notes it in run->layers. The caller sees to the
 * transaction. */
rl_status rl_layer_write(rl_run *run, GDALDatasetH dataset, rl_new_layer layer);

/* Only creates the label layer, without notices. It needs no result. */
rl_status rl_layer_rehearse(rl_run *run, GDALDatasetH dataset);

#endif
