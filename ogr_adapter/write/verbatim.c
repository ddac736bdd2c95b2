/* Applies rl_output_text to features, and to the file that GDAL makes of them. */
#include "ogr_adapter/write/verbatim.h"

#include <cpl_vsi.h>
#include <string.h>

#include "ogr_adapter/write/paths.h"
#include "roadlabel_output.h"

enum {
    BLOCK_BYTES = 1 << 14
};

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

/* Moves the rest of the file up over each mark, a block at a time. */
static bool remove_marks(VSILFILE *file) {
    const size_t mark = strlen(RL_JSON_MARK);
    char block[BLOCK_BYTES];
    vsi_l_offset read = 0;
    vsi_l_offset written = 0;
    if (VSIFSeekL(file, 0, SEEK_END) != 0)
        return false;
    for (vsi_l_offset total = VSIFTellL(file); read < total;) {
        size_t size = total - read < sizeof block ? (size_t)(total - read) : sizeof block;
        size_t end = read + size < total ? size - mark : size; /* a mark may span two blocks */
        size_t at = 0;
        size_t kept = 0;
        if (VSIFSeekL(file, read, SEEK_SET) != 0 || VSIFReadL(block, 1, size, file) != size)
            return false;
        while (at < end) {
            if (size - at >= mark && memcmp(block + at, RL_JSON_MARK, mark) == 0)
                at += mark;
            else
                block[kept++] = block[at++];
        }
        if (VSIFSeekL(file, written, SEEK_SET) != 0 || VSIFWriteL(block, 1, kept, file) != kept)
            return false;
        read += at;
        written += kept;
    }
    return VSIFTruncateL(file, written) == 0;
}

bool rl_verbatim_finish(GDALDriverH driver, const char *path) {
    if (!needs_marks(driver) || rl_path_kind_of(path) != RL_PATH_FILE)
        return true;
    VSILFILE *file = VSIFOpenL(path, "r+b");
    bool removed = file && remove_marks(file);
    return file && VSIFCloseL(file) == 0 && removed;
}
