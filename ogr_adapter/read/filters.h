/* Narrows a layer to the features and fields that are wanted, for as long as it is read. */
#ifndef RL_READ_FILTERS_H
#define RL_READ_FILTERS_H

#include "ogr_adapter/read/columns.h"
#include "ogr_adapter/read/crs.h"

/* What has to be undone. Starts as {0}. */
typedef struct rl_filters {
    bool has_where, has_box;
    OGRGeometryH former_box;
    char **formerly_ignored;
} rl_filters;

/* Applies the options `where` and `bbox`. The box is in the CRS that `way` leads to. */
rl_status rl_filters_set(rl_filters *filters, const rl_input_layer *source, const rl_way *way,
                         const rl_encoding *encoding, const rl_options *options, rl_error *error);

/* Switches on those of the ignored fields that are needed. */
void rl_filters_show_columns(rl_filters *filters, OGRLayerH layer, const rl_columns *columns);

void rl_filters_undo(rl_filters *filters, const rl_input_layer *source);

#endif
