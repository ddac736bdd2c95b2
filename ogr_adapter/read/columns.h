/* Where values are found in a layer's features: in fields, or among OpenStreetMap tags. */
#ifndef RL_READ_COLUMNS_H
#define RL_READ_COLUMNS_H

#include "ogr_adapter/read/records.h"
#include "roadlabel_fields.h"

typedef struct rl_column_choice {
    size_t *places; /* in `all` */
    size_t count;
} rl_column_choice;

/* Starts as {0} but for `layer_name`. */
typedef struct rl_columns {
    const char *layer_name; /* the value of a column input_layer, or NULL for none */
    rl_arena arena;
    OGRFeatureDefnH definition;
    RL_ARRAY(rl_field) all; /* the layer's fields, then input_layer and tags */
    size_t field_count;
    int tags_field;    /* OpenStreetMap's other_tags, or -1 */
    int highway_field; /* if only OpenStreetMap's roads are to be read; else -1 */
    bool reads_squares;
    rl_schema *schema;
    rl_column_choice needed, kept;
    const char **row; /* scratch, with a place for each of `all` */
    rl_bytes value;   /* scratch */
} rl_columns;

rl_status rl_columns_choose(rl_columns *columns, OGRLayerH layer, const rl_encoding *encoding,
                            const rl_options *options, rl_error *error);

void rl_columns_free(rl_columns *columns);

/* Whether a field of the layer has to be read. */
bool rl_columns_need(const rl_columns *columns, int field);

/* False for OpenStreetMap's rivers, fences and the like. */
bool rl_columns_is_road(const rl_columns *columns, OGRFeatureH feature);

/* Each adds a row to `records` and gives its number. */
rl_status rl_columns_read_needed(rl_columns *columns, OGRFeatureH feature, rl_records *records,
                                 int32_t *row);
rl_status rl_columns_read_kept(rl_columns *columns, OGRFeatureH feature, rl_records *records,
                               int32_t *row);

/* A row of rl_columns_read_needed as the schema takes it, until the next call. */
const char *const *rl_columns_row(rl_columns *columns, const rl_records *records, int32_t row);

/* A definition of the kept field `index` for the output, for OGR_Fld_Destroy. */
OGRFieldDefnH rl_columns_define_kept(const rl_columns *columns, size_t index);

#endif
