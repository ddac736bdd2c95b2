/* Opens the layers that are read together as roads. */
#include <cpl_string.h>
#include <ogr_api.h>

#include "ogr_adapter/read/dataset.h"
#include "ogr_adapter/read/encoding.h"
#include "ogr_adapter/read/open.h"

/* Without it, the driver would put together every forest and boundary. */
#define AREAS_OF_INTEREST "highway IS NOT NULL OR place = 'square' OR amenity = 'marketplace'"

/* The reader switches on the fields that it needs. It cannot switch off the others itself, since
 * a layer from elsewhere may have a filter that reads them. */
static void switch_off_fields(OGRLayerH layer) {
    OGRFeatureDefnH definition = OGR_L_GetLayerDefn(layer);
    char **names = NULL;
    for (int i = 0; i < OGR_FD_GetFieldCount(definition); i++) {
        const char *name = OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i));
        if (rl_text_is_ascii(name) && OGR_FD_GetFieldIndex(definition, name) == i)
            names = CSLAddString(names, name);
    }
    OGR_L_SetIgnoredFields(layer, (const char **)names);
    CSLDestroy(names);
}

static bool is_listed(const rl_inputs *inputs, OGRLayerH layer) {
    for (size_t i = 0; i < inputs->layers.count; i++)
        if (inputs->layers.items[i].layer == layer)
            return true;
    return false;
}

/* The datasets that are open are asked first, since a stream can be opened only once. */
static rl_status add_layer(rl_layer_request request, rl_span name, const rl_options *options,
                           rl_inputs *inputs, rl_error *error) {
    rl_input_layer found = {0};
    request.layer = rl_arena_text(&inputs->arena, name.text, name.length);
    if (!request.layer)
        return RL_ERROR_MEMORY;
    RL_TRY(RL_RESERVE(&inputs->arena, inputs->layers, inputs->layers.count + 1));
    for (size_t i = 0; i < inputs->layers.count && !found.layer; i++)
        found = rl_layer_named(inputs->layers.items[i].dataset, request.layer, RL_USE_ROADS);
    if (!found.layer)
        RL_TRY(rl_layer_open(&request, options, &found, error));
    return is_listed(inputs, found.layer) ? RL_OK : RL_PUSH(&inputs->arena, inputs->layers, found);
}

/* Adds the areas beside the lines. The driver must be told which layers are read: otherwise it
 * piles up the features of the others, until it gives up. */
static rl_status prepare_osm(rl_inputs *inputs) {
    GDALDatasetH dataset = inputs->layers.items[0].dataset;
    rl_input_layer areas = rl_layer_named(dataset, "multipolygons", RL_USE_SHAPES);
    areas.is_implied = true;
    if (is_listed(inputs, GDALDatasetGetLayerByName(dataset, "lines")) && areas.layer &&
        rl_layer_has_field(areas.layer, "highway") && !is_listed(inputs, areas.layer) &&
        OGR_L_SetAttributeFilter(areas.layer, AREAS_OF_INTEREST) == OGRERR_NONE)
        RL_TRY(RL_PUSH(&inputs->arena, inputs->layers, areas));
    rl_error command = {"SET interest_layers = "};
    for (size_t i = 0; i < inputs->layers.count; i++)
        rl_error_set(&command, "%s%s%s", command.message, i > 0 ? "," : "",
                     OGR_L_GetName(inputs->layers.items[i].layer));
    GDALDatasetExecuteSQL(dataset, command.message, NULL, NULL);
    return RL_OK;
}

rl_status rl_inputs_open(const char *path, const rl_options *options, rl_inputs *inputs,
                         rl_error *error) {
    rl_layer_request request = {.path = path,
                                .open_options = rl_options_get(options, "oo"),
                                .how_to_choose = "--input-layer, once or several times,",
                                .use = RL_USE_ROADS};
    rl_span names = rl_span_of(rl_options_get(options, "input-layer"));
    rl_span name = names;
    while (rl_span_next(&names, '\n', &name) || inputs->layers.count == 0)
        RL_TRY(add_layer(request, name, options, inputs, error));
    if (rl_dataset_is(inputs->layers.items[0].dataset, "OSM"))
        return prepare_osm(inputs);
    for (size_t i = 0; i < inputs->layers.count; i++) {
        const rl_input_layer *own = &inputs->layers.items[i];
        if (!rl_options_get(options, "where")[0] && !rl_dataset_is(own->dataset, "CSV") &&
            OGR_L_TestCapability(own->layer, OLCIgnoreFields))
            switch_off_fields(own->layer);
    }
    return RL_OK;
}

rl_status rl_inputs_borrow(OGRLayerH layer, rl_inputs *inputs) {
    return RL_PUSH(&inputs->arena, inputs->layers, (rl_input_layer){.layer = layer});
}

void rl_inputs_close(rl_inputs *inputs) {
    for (size_t i = 0; i < inputs->layers.count; i++) {
        size_t first = 0;
        while (inputs->layers.items[first].dataset != inputs->layers.items[i].dataset)
            first++;
        if (first == i)
            rl_layer_close(inputs->layers.items[i].dataset);
    }
    rl_arena_free(&inputs->arena);
    *inputs = (rl_inputs){0};
}
