/* Applies rl_output_text to features, and to the file that GDAL makes of them. */
#include "ogr_adapter/write/verbatim.h"

#include <cpl_vsi.h>
#include <string.h>

#include "roadlabel_output.h"

static bool needs_marks(GDALDriverH driver) {
    char safe[sizeof RL_JSON_MARK "[]"];
    return rl_output_text(GDALGetDriverShortName(driver), "[]", safe);
}

rl_status rl_verbatim_text(rl_verbatim *verbatim, const char **text) {
    RL_TRY(RL_RESERVE(verbatim->arena, verbatim->scratch, strlen(*text) + sizeof RL_JSON_MARK));
    char *safe = verbatim->scratch.items;
    if (rl_output_text(GDALGetDriverShortName(verbatim->driver), *text, safe) &&
        (verbatim->staged || !needs_marks(verbatim->driver)))
        *text = safe;
    return RL_OK;
}

static rl_status guard_text(rl_verbatim *verbatim, OGRFeatureH feature, int place) {
    const char *given = OGR_F_GetFieldAsString(feature, place);
    const char *text = given;
    RL_TRY(rl_verbatim_text(verbatim, &text));
    if (text != given)
        OGR_F_SetFieldString(feature, place, text);
    return RL_OK;
}

rl_status rl_verbatim_feature(rl_verbatim *verbatim, OGRFeatureH feature) {
    for (int i = 0; i < OGR_F_GetFieldCount(feature); i++) {
        OGRFieldDefnH field = OGR_F_GetFieldDefnRef(feature, i);
        bool stays_json = OGR_Fld_GetSubType(field) == OFSTJSON && needs_marks(verbatim->driver);
        if (OGR_Fld_GetType(field) == OFTString && !stays_json)
            RL_TRY(guard_text(verbatim, feature, i));
    }
    return RL_OK;
}

bool rl_verbatim_finish(GDALDriverH driver, const char *path) {
    vsi_l_offset size = 0;
    GByte *bytes = needs_marks(driver) ? VSIGetMemFileBuffer(path, &size, FALSE) : NULL;
    if (!bytes)
        return true;
    const size_t mark = strlen(RL_JSON_MARK);
    size_t kept = 0;
    for (size_t i = 0; i < size;) {
        if (size - i >= mark && memcmp(bytes + i, RL_JSON_MARK, mark) == 0)
            i += mark;
        else
            bytes[kept++] = bytes[i++];
    }
    VSILFILE *file = VSIFOpenL(path, "r+b");
    bool cut = file && VSIFTruncateL(file, kept) == 0;
    return file && VSIFCloseL(file) == 0 && cut;
}
