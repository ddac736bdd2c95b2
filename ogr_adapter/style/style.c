/* Tells libroadlabel, which writes the styles, what only GDAL knows of the map's CRS. */
#include "ogr_adapter/style/style.h"

#include <cpl_error.h>
#include <ogr_srs_api.h>
#include <stdio.h>
#include <string.h>

/* `code` is where layer->crs will point. */
static void describe_crs(const char *definition, char *code, size_t size, rl_style_layer *layer) {
    CPLPushErrorHandler(CPLQuietErrorHandler);
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    if (crs && OSRSetFromUserInput(crs, definition) == OGRERR_NONE && OSRIsProjected(crs)) {
        const char *authority = OSRGetAuthorityName(crs, NULL);
        const char *number = OSRGetAuthorityCode(crs, NULL);
        if (authority && number)
            (void)snprintf(code, size, "%s:%s", authority, number);
        layer->crs = code;
        layer->crs_unit = OSRGetLinearUnits(crs, NULL);
    }
    OSRRelease(crs);
    CPLPopErrorHandler();
}

rl_status rl_style_text(rl_arena *arena, const rl_options *options, rl_style_layer layer,
                        const char **qml, rl_error *error) {
    char code[64] = "";
    const char *definition = rl_options_get(options, "map-crs");
    if (definition[0])
        describe_crs(definition, code, sizeof code, &layer);
    char *text = NULL;
    RL_TRY(rl_style_create(options, &layer, sizeof layer, &text, error));
    *qml = rl_arena_text(arena, text, strlen(text));
    rl_style_free(text);
    return *qml ? RL_OK : RL_ERROR_MEMORY;
}
