/* The name and the geometry of each kind of layer. */
#include "ogr_adapter/write/kinds.h"

#include <string.h>

static const struct {
    const char *name;
    OGRwkbGeometryType geometry;
} KINDS[RL_LAYER_KINDS] = {[RL_LABEL_LAYER] = {"labels", wkbLineString},
                           [RL_SECTION_LAYER] = {"sections", wkbLineString},
                           [RL_LEADER_LAYER] = {"leaders", wkbLineString},
                           [RL_INDEX_LAYER] = {"street_index", wkbNone},
                           [RL_GRID_LAYER] = {"grid", wkbPolygon}};

const char *rl_kind_name(rl_layer_kind kind) {
    return KINDS[kind].name;
}

OGRwkbGeometryType rl_kind_geometry(rl_layer_kind kind) {
    return KINDS[kind].geometry;
}

const rl_output_field *rl_kind_field(const rl_options *options, rl_layer_kind kind, size_t index) {
    const rl_output_field *field = NULL;
    for (size_t i = 0; (field = rl_output_field_at(options, i)); i++)
        if (strcmp(field->layer, KINDS[kind].name) == 0 && index-- == 0)
            break;
    return field;
}
