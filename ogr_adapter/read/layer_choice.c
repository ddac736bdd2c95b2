/* Goes by the declared types and the fields, and looks at features only where types are mixed. */
#include "ogr_adapter/read/layer_choice.h"

#include <cpl_string.h>
#include <ogr_api.h>
#include <string.h>

#include "ogr_adapter/read/dataset.h"

enum {
    FEATURES_SEARCHED = 1000
};

bool rl_layer_has_field(OGRLayerH layer, const char *name) {
    return OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), name) >= 0;
}

OGRGeometryH rl_layer_geometry(const rl_input_layer *layer, OGRFeatureH feature) {
    return layer->geometry == 0 ? OGR_F_GetGeometryRef(feature)
                                : OGR_F_GetGeomFieldRef(feature, layer->geometry);
}

static bool is_of_dimension(OGRwkbGeometryType type, int dimension) {
    return dimension == 1 ? OGR_GT_IsCurve(type) || OGR_GT_IsSubClassOf(type, wkbMultiCurve)
                          : OGR_GT_IsSurface(type) || OGR_GT_IsSubClassOf(type, wkbMultiSurface);
}

static bool starts_with_shape(const rl_input_layer *own, int dimension) {
    bool found = false;
    for (int i = 0; i < FEATURES_SEARCHED && !found; i++) {
        OGRFeatureH feature = OGR_L_GetNextFeature(own->layer);
        if (!feature)
            break;
        OGRGeometryH geometry = rl_layer_geometry(own, feature);
        found = geometry && OGR_G_GetDimension(geometry) == dimension;
        OGR_F_Destroy(feature);
    }
    OGR_L_ResetReading(own->layer);
    return found;
}

/* Takes the first geometry field with lines, or with polygons if the dimension is 2. */
static rl_layer_rank choose_geometry(rl_input_layer *own, int dimension, bool is_alone) {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(own->layer);
    int count = OGR_FD_GetGeomFieldCount(definition);
    int first_mixed = -1;
    for (own->geometry = 0; own->geometry < count; own->geometry++) {
        OGRwkbGeometryType type =
            wkbFlatten(OGR_GFld_GetType(OGR_FD_GetGeomFieldDefn(definition, own->geometry)));
        bool is_mixed = type == wkbUnknown || type == wkbGeometryCollection;
        if (is_of_dimension(type, dimension) ||
            (is_mixed && (!is_alone || count > 1) && starts_with_shape(own, dimension)))
            return RL_RANK_FIT;
        if (is_mixed && first_mixed < 0)
            first_mixed = own->geometry;
    }
    own->geometry = first_mixed < 0 ? 0 : first_mixed;
    return first_mixed < 0 ? RL_RANK_UNFIT : RL_RANK_UNTOLD;
}

static bool has_fields(OGRLayerH layer, const char *a, const char *b) {
    return rl_layer_has_field(layer, a) && rl_layer_has_field(layer, b);
}

/* The labels, sections, leaders and grid of an earlier run may lie beside their roads. */
static bool is_own_output(OGRLayerH layer) {
    return (has_fields(layer, "text", "font_size") && rl_layer_has_field(layer, "sections")) ||
           has_fields(layer, "identified", "reason") || has_fields(layer, "label_id", "scale") ||
           has_fields(layer, "cell", "page");
}

static rl_layer_rank rank_as_labels(OGRLayerH layer, const rl_options *options) {
    if (has_fields(layer, "text", "font_size"))
        return EQUAL(OGR_L_GetName(layer), rl_options_get(options, "output-layer"))
                   ? RL_RANK_FIT
                   : RL_RANK_SECOND_BEST;
    /* Formats that learn their fields from the features have none when they are empty. */
    bool is_empty = OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(layer)) == 0 &&
                    OGR_L_GetFeatureCount(layer, TRUE) == 0;
    return is_empty ? RL_RANK_UNTOLD : RL_RANK_UNFIT;
}

rl_layer_rank rl_layer_rank_for(rl_layer_use use, const rl_options *options, bool is_alone,
                                rl_input_layer *layer) {
    if (OGR_L_GetGeomType(layer->layer) == wkbNone)
        return RL_RANK_UNFIT;
    if (use == RL_USE_LABELS)
        return rank_as_labels(layer->layer, options);
    if (use == RL_USE_SHAPES)
        return RL_RANK_FIT;
    if (use == RL_USE_ROADS && rl_dataset_is(layer->dataset, "OSM"))
        return EQUAL(OGR_L_GetName(layer->layer), "lines") ? RL_RANK_FIT : RL_RANK_UNFIT;
    rl_layer_rank rank = choose_geometry(layer, use == RL_USE_ROADS ? 1 : 2, is_alone);
    return rank == RL_RANK_FIT && is_own_output(layer->layer) ? RL_RANK_SECOND_BEST : rank;
}

static OGRLayerH look_up(GDALDatasetH dataset, const char *name) {
    CPLPushErrorHandler(CPLQuietErrorHandler);
    OGRLayerH layer = GDALDatasetGetLayerByName(dataset, name);
    CPLPopErrorHandler();
    CPLErrorReset();
    return layer;
}

rl_input_layer rl_layer_named(GDALDatasetH dataset, const char *name, rl_layer_use use) {
    rl_input_layer found = {.dataset = dataset, .geometry = -1};
    const char *bracket = strrchr(name, '(');
    if (bracket && name[strlen(name) - 1] == ')') {
        char *table = CPLStrdup(name);
        table[bracket - name] = table[strlen(name) - 1] = '\0';
        found.layer = look_up(dataset, table);
        if (found.layer)
            found.geometry = OGR_FD_GetGeomFieldIndex(OGR_L_GetLayerDefn(found.layer),
                                                      table + (bracket - name) + 1);
        CPLFree(table);
    }
    if (found.geometry >= 0)
        return found;
    if (found.layer &&
        rl_dataset_is(dataset, "PostgreSQL")) /* it would give one without geometry */
        return (rl_input_layer){.dataset = dataset};
    found = (rl_input_layer){.dataset = dataset, .layer = look_up(dataset, name)};
    if (found.layer && (use == RL_USE_ROADS || use == RL_USE_FRAMES))
        choose_geometry(&found, use == RL_USE_ROADS ? 1 : 2, true);
    return found;
}
