/* Creates the fields of an output layer. */
#ifndef RL_WRITE_FIELDS_H
#define RL_WRITE_FIELDS_H

#include "ogr_adapter/run.h"

/* The numbers of the fields that are not kept ones. */
enum {
    RL_LABEL_NAME,
    RL_LABEL_TEXT,
    RL_LABEL_FONT_SIZE,
    RL_LABEL_SECTIONS,
    RL_LABEL_FIT,
    RL_LABEL_SCALE,
    RL_LABEL_FIELDS
};
enum {
    RL_SECTION_NAME,
    RL_SECTION_IDENTIFIED,
    RL_SECTION_REASON,
    RL_SECTION_SCALE,
    RL_SECTION_FIELDS
};

/* Gives the index in `layer` of each field, by the numbers above and then for the kept ones. */
rl_status rl_fields_create(rl_run *run, GDALDriverH driver, OGRLayerH layer, rl_layer_kind kind,
                           int **places);

/* Whether `layer` has every field of that kind, and so comes from an earlier run. */
bool rl_fields_match(OGRLayerH layer, rl_layer_kind kind);

#endif
