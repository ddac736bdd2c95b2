/* Creates the fields of an output layer, and recognises the layers of an earlier run. */
#ifndef RL_WRITE_FIELDS_H
#define RL_WRITE_FIELDS_H

#include "ogr_adapter/write/rows.h"

/* A field that is not a kept one. */
typedef struct rl_own_field {
    const rl_row_member *member;
    rl_value_type type;
    int place; /* its index in the layer */
} rl_own_field;

typedef struct rl_layer_fields {
    RL_ARRAY(rl_own_field) own;
    RL_ARRAY(int) kept; /* the index in the layer of each kept field */
    const char *names;  /* of the own ones as the layer spells them, with commas between */
} rl_layer_fields;

rl_status rl_fields_create(rl_run *run, GDALDriverH driver, OGRLayerH layer, rl_layer_kind kind,
                           rl_layer_fields *fields);

/* Gives `feature` the row's values and those of its kept fields. */
rl_status rl_fields_set(rl_run *run, const rl_layer_fields *fields, const rl_row *row,
                        OGRFeatureH feature);

/* Whether `layer` has the fields of that kind, and so comes from an earlier run. */
bool rl_fields_match(OGRLayerH layer, rl_layer_kind kind);
bool rl_fields_match_names(char **names, rl_layer_kind kind);

#endif
