/* The configuration is GDAL's own with two lines changed, so that its fields stay as users know. */
#include "ogr_adapter/read/osm.h"

#include <cpl_string.h>
#include <string.h>

#include "core/base/array.h"

rl_status rl_osm_stage_configuration(rl_staging *staging, const char **path) {
    const char *usual = CPLFindFile("gdal", "osmconf.ini");
    char **lines = usual ? CSLLoad(usual) : NULL;
    rl_bytes text = {0};
    rl_status status = RL_OK;
    bool in_areas = false;
    for (char **line = lines; status == RL_OK && line && *line; line++) {
        if (**line == '[')
            in_areas = STARTS_WITH(*line, "[multipolygons]");
        const char *changed = CPLSPrintf("%s\n", *line);
        if (STARTS_WITH(*line, "closed_ways_are_polygons="))
            changed = "closed_ways_are_polygons=area\n"; /* an empty list hides area=yes too */
        else if (in_areas && STARTS_WITH(*line, "attributes="))
            changed = CPLSPrintf("%s,highway,waterway,aerialway,railway\n", *line);
        status = rl_append(&staging->arena, &text, changed, strlen(changed));
    }
    CSLDestroy(lines);
    *path = NULL;
    return status == RL_OK && text.count > 0 ? rl_stage_text(staging, text.items, path) : status;
}

/* Unescapes the next quoted text. False at the end. */
static bool next_quoted(const char **rest, char *text) {
    const char *c = strchr(*rest, '"');
    if (!c)
        return false;
    for (c++; *c && *c != '"'; c++) {
        c += *c == '\\' && c[1];
        *text++ = *c;
    }
    *text = '\0';
    *rest = *c ? c + 1 : c;
    return true;
}

const char *rl_osm_tag(const char *tags, const char *key, char *buffer) {
    while (next_quoted(&tags, buffer)) {
        bool is_wanted = EQUAL(buffer, key);
        if (next_quoted(&tags, buffer) && is_wanted)
            return buffer;
    }
    return NULL;
}
