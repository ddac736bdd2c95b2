/* Reads the fields of a label layer or a leader layer that roadlabel wrote, in whatever format and
 * version, and that a person may have edited since. */
#ifndef RL_READ_LABEL_FIELDS_H
#define RL_READ_LABEL_FIELDS_H

#include "ogr_adapter/read/encoding.h"
#include "ogr_adapter/read/roads.h"

enum {
    RL_LABEL_FIELD_COUNT = 13
};

typedef struct rl_label_fields {
    int places[RL_LABEL_FIELD_COUNT]; /* -1 for one that the layer lacks */
    const char *format;
    rl_encoding encoding;
} rl_label_fields;

rl_status rl_label_fields_find(const rl_input_layer *source, rl_label_fields *fields,
                               rl_error *error);

/* Sets all of `row` but its points and its leader. Its texts live in `arena`. */
rl_status rl_label_fields_read(const rl_label_fields *fields, rl_arena *arena, OGRFeatureH feature,
                               rl_label *row, rl_error *error);

#endif
