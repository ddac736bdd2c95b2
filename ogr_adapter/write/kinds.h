/* The kinds of layer that a run can write. roadlabel_output.h has their fields. */
#ifndef RL_WRITE_KINDS_H
#define RL_WRITE_KINDS_H

#include <ogr_core.h>
#include <stdbool.h>

#include "roadlabel_output.h"

typedef enum rl_layer_kind {
    RL_LABEL_LAYER,
    RL_SECTION_LAYER,
    RL_LEADER_LAYER,
    RL_INDEX_LAYER,
    RL_GRID_LAYER,
    RL_LAYER_KINDS
} rl_layer_kind;

/* A set of kinds, with one bit for each. */
typedef unsigned rl_kinds;

static inline rl_kinds rl_kinds_of(rl_layer_kind kind) {
    return 1U << (unsigned)kind;
}

static inline bool rl_kinds_have(rl_kinds kinds, rl_layer_kind kind) {
    return kinds & rl_kinds_of(kind);
}

/* The layer's name, unless --output-layer changes it. */
const char *rl_kind_name(rl_layer_kind kind);

OGRwkbGeometryType rl_kind_geometry(rl_layer_kind kind);

/* rl_output_field_at, for one kind of layer. */
const rl_output_field *rl_kind_field(const rl_options *options, rl_layer_kind kind, size_t index);

#endif
