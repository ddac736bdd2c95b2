/* The layer may be the caller's, so it is left as it was found. Only a former attribute filter is
 * lost to `where`, because OGR's C interface cannot read one. */
#include "ogr_adapter/read/filters.h"

#include <cpl_string.h>

#include "ogr_adapter/read/cause.h"

enum {
    POINTS_PER_SIDE = 21
};

static rl_status set_box(rl_filters *filters, const rl_input_layer *source, const rl_way *way,
                         rl_span list, rl_error *error) {
    double box[4] = {0};
    size_t count = 0;
    for (rl_span item; rl_span_next(&list, ',', &item); count++)
        if (count < 4)
            rl_span_number(item, &box[count]);
    if (count != 4 || box[0] > box[2] || box[1] > box[3])
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--bbox needs four numbers, XMIN,YMIN,XMAX,YMAX, the smaller ones first");
    if (way->transformation) {
        OGRCoordinateTransformationH back = OCTGetInverse(way->transformation);
        bool is_placed = back && OCTTransformBounds(back, box[0], box[1], box[2], box[3], &box[0],
                                                    &box[1], &box[2], &box[3], POINTS_PER_SIDE);
        OCTDestroyCoordinateTransformation(back);
        if (!is_placed)
            return RL_FAIL(error, RL_ERROR_INPUT, "--bbox has no place in its CRS");
    }
    OGRGeometryH former = OGR_L_GetSpatialFilter(source->layer);
    filters->former_box = former ? OGR_G_Clone(former) : NULL;
    filters->has_box = true;
    OGR_L_SetSpatialFilterRectEx(source->layer, source->geometry, box[0], box[1], box[2], box[3]);
    return RL_OK;
}

rl_status rl_filters_set(rl_filters *filters, const rl_input_layer *source, const rl_way *way,
                         const rl_encoding *encoding, const rl_options *options, rl_error *error) {
    OGRLayerH layer = source->layer;
    rl_span box = rl_span_of(rl_options_get(options, "bbox"));
    if (box.length > 0)
        RL_TRY(set_box(filters, source, way, box, error));
    const char *where = rl_options_get(options, "where");
    if (!where[0])
        return RL_OK;
    char *condition = rl_encoding_encode(encoding, where);
    filters->has_where = true;
    CPLErrorReset();
    OGRErr outcome = OGR_L_SetAttributeFilter(layer, condition);
    CPLFree(condition);
    if (outcome == OGRERR_NONE && OGR_L_GetFIDColumn(layer)[0]) { /* a database checks it later */
        OGRFeatureH first = OGR_L_GetNextFeature(layer);
        if (first)
            OGR_F_Destroy(first);
    }
    if (outcome != OGRERR_NONE || CPLGetLastErrorType() >= CE_Failure)
        return RL_FAIL(error, RL_ERROR_INPUT, "--where \"%s\": %s", where,
                       rl_read_cause("not a valid condition"));
    return RL_OK;
}

void rl_filters_show_columns(rl_filters *filters, OGRLayerH layer, const rl_columns *columns) {
    char **ignored = NULL;
    for (int i = 0; i < (int)columns->field_count; i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(columns->definition, i);
        if (!OGR_Fld_IsIgnored(field))
            continue;
        const char *name = OGR_Fld_GetNameRef(field);
        filters->formerly_ignored = CSLAddString(filters->formerly_ignored, name);
        if (!filters->has_where && !rl_columns_need(columns, i))
            ignored = CSLAddString(ignored, name);
    }
    if (filters->formerly_ignored)
        OGR_L_SetIgnoredFields(layer, (const char **)ignored);
    CSLDestroy(ignored);
}

void rl_filters_undo(rl_filters *filters, const rl_input_layer *source) {
    OGRLayerH layer = source->layer;
    if (filters->has_where)
        OGR_L_SetAttributeFilter(layer, NULL);
    if (filters->has_box)
        OGR_L_SetSpatialFilterEx(layer, source->geometry, filters->former_box);
    if (filters->formerly_ignored)
        OGR_L_SetIgnoredFields(layer, (const char **)filters->formerly_ignored);
    OGR_G_DestroyGeometry(filters->former_box);
    CSLDestroy(filters->formerly_ignored);
}
