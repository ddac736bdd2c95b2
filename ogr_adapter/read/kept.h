/* The ids of the features, and the values of `keep-fields` under them. */
#ifndef RL_READ_KEPT_H
#define RL_READ_KEPT_H

#include "ogr_adapter/read/columns.h"

typedef struct rl_kept_feature {
    int64_t id;
    int32_t layer, row;
} rl_kept_feature;

/* Starts as {0}. */
typedef struct rl_kept {
    rl_arena arena;
    RL_ARRAY(rl_records) values; /* of each layer */
    RL_ARRAY(OGRFieldDefnH) fields;
    RL_ARRAY(rl_kept_feature) features; /* in the order read, until rl_kept_finish */
    int64_t earlier_features;           /* in the batches before these */
} rl_kept;

/* The first layer gives the fields their types. */
rl_status rl_kept_start(rl_kept *kept, const rl_columns *columns, int32_t layer);

rl_status rl_kept_add(rl_kept *kept, rl_columns *columns, int32_t layer, OGRFeatureH feature);

/* The ids are the layer's, so that a message leads to the feature. If values are to be found under
 * them and two are alike, they become the features' places. */
rl_status rl_kept_settle_ids(rl_kept *kept);

void rl_kept_number_by_place(rl_kept *kept);

/* The values of a feature as a row of rl_records, and its size. NULL if no fields are kept. */
const char *rl_kept_row_of(const rl_kept *kept, const rl_kept_feature *feature, size_t *size);

/* Sets the fields from such a row, or to null if it is NULL. */
void rl_kept_set(const rl_kept *kept, const char *row, OGRFeatureH feature, const int *places);

/* Makes ready for rl_kept_copy, and frees what that does not need. */
void rl_kept_finish(rl_kept *kept);

rl_status rl_kept_copy(const rl_kept *kept, int64_t id, OGRFeatureH feature, const int *places);

void rl_kept_free(rl_kept *kept);

#endif
