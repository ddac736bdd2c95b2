/* Each input's copies share a folder in /vsimem/, which the path of its dataset leads back to. */
#include "ogr_adapter/read/staging.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <stdio.h>
#include <string.h>

#include "core/base/values.h"
#include "ogr_adapter/read/cause.h"

#define FOLDER_PREFIX "/vsimem/roadlabel-input-"

enum {
    BUFFER_BYTES = 1 << 16
};

char *rl_text_join(rl_arena *arena, const char *first, const char *second) {
    size_t size = strlen(first) + strlen(second) + 1;
    char *text = rl_arena_alloc(arena, size, 1);
    if (text)
        (void)snprintf(text, size, "%s%s", first, second);
    return text;
}

/* A path without its extension, in a new folder of its own. NULL if memory runs out. */
static char *new_stem(rl_staging *staging, const char *name) {
    if (!staging->folder[0]) {
        (void)snprintf(staging->folder, sizeof staging->folder, FOLDER_PREFIX "%s",
                       CPLGetFilename(CPLGenerateTempFilename("")));
        VSIMkdir(staging->folder, 0700);
    }
    char folder[sizeof staging->folder + 16];
    (void)snprintf(folder, sizeof folder, "%s/%d/", staging->folder, staging->copies++);
    VSIMkdir(folder, 0700);
    return rl_text_join(&staging->arena, folder, name);
}

static rl_status copy_file(rl_arena *arena, const char *from, const char *to, rl_error *error) {
    char *buffer = NULL;
    RL_TRY(RL_ALLOC(arena, buffer, BUFFER_BYTES));
    CPLErrorReset();
    VSILFILE *source = VSIFOpenExL(from, "rb", TRUE);
    if (!source)
        return RL_FAIL(error, RL_ERROR_INPUT, "cannot read %s", from);
    VSILFILE *target = VSIFOpenL(to, "wb");
    rl_status status = target ? RL_OK : RL_ERROR_MEMORY;
    for (size_t size; status == RL_OK && (size = VSIFReadL(buffer, 1, BUFFER_BYTES, source)) > 0;)
        if (VSIFWriteL(buffer, 1, size, target) != size)
            status = RL_ERROR_MEMORY;
    if (status == RL_OK && CPLGetLastErrorType() >= CE_Failure)
        status = RL_FAIL(error, RL_ERROR_INPUT, "cannot read %s: %s", from, rl_read_cause(""));
    (void)VSIFCloseL(source);
    if (target)
        (void)VSIFCloseL(target);
    rl_arena_release(arena, buffer);
    return status;
}

static bool starts_with(const GByte *bytes, vsi_l_offset size, const char *mark) {
    return size >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

/* GDAL tells most formats by their content. These few it tells by their name. */
static const char *extension_for(const GByte *bytes, vsi_l_offset size) {
    if (starts_with(bytes, size, "PK\3\4"))
        return ".zip";
    if (starts_with(bytes, size, "\x1F\x8B"))
        return ".gz";
    if (starts_with(bytes, size, "SQLite") && size > 72 && starts_with(bytes + 68, 4, "GP"))
        return ".gpkg";
    const char *start = CPLSPrintf("%.*s", size < 256 ? (int)size : 256, (const char *)bytes);
    if (start[0] == '<' && strstr(start, "<osm"))
        return ".osm";
    return starts_with(bytes, size, "fgb") ? ".fgb" : "";
}

rl_status rl_stage_stream(rl_staging *staging, const char *stream, const char **copy,
                          rl_error *error) {
    const char *stem = new_stem(staging, "stdin");
    if (!stem)
        return RL_ERROR_MEMORY;
    RL_TRY(copy_file(&staging->arena, stream, stem, error));
    vsi_l_offset size = 0;
    const GByte *bytes = VSIGetMemFileBuffer(stem, &size, FALSE);
    if (size == 0)
        return RL_FAIL(error, RL_ERROR_INPUT, "nothing came from %s", stream);
    *copy = rl_text_join(&staging->arena, stem, extension_for(bytes, size));
    return *copy && VSIRename(stem, *copy) == 0 ? RL_OK : RL_ERROR_MEMORY;
}

/* `stem` with the extension of `path` in lower case. */
static char *with_extension(rl_arena *arena, const char *stem, const char *path) {
    const char *dot = strrchr(CPLGetFilename(path), '.');
    char *name = rl_text_join(arena, stem, dot ? dot : "");
    for (char *c = name ? name + strlen(stem) : NULL; c && *c; c++)
        if (*c >= 'A' && *c <= 'Z')
            *c = (char)(*c - 'A' + 'a');
    return name;
}

rl_status rl_stage_files(rl_staging *staging, const char *path, const char *extensions,
                         const char **copy, rl_error *error) {
    rl_arena *arena = &staging->arena;
    const char *folder = rl_text_join(arena, CPLGetDirname(path), "/");
    const char *stem = new_stem(staging, CPLGetBasename(path));
    *copy = stem ? with_extension(arena, stem, path) : NULL;
    if (!folder || !*copy)
        return RL_ERROR_MEMORY;
    rl_status status = copy_file(arena, path, *copy, error);
    char **names = VSIReadDir(folder);
    for (char **name = names; status == RL_OK && name && *name; name++) {
        if (!EQUAL(CPLGetBasename(*name), CPLGetFilename(stem)) ||
            rl_span_index(rl_span_of(CPLGetExtension(*name)), extensions) < 0)
            continue;
        const char *from = rl_text_join(arena, folder, *name);
        const char *to = with_extension(arena, stem, *name);
        status = from && to ? copy_file(arena, from, to, error) : RL_ERROR_MEMORY;
    }
    CSLDestroy(names);
    return status;
}

rl_status rl_stage_text(rl_staging *staging, const char *text, const char **path) {
    *path = new_stem(staging, "text");
    VSILFILE *file = *path ? VSIFOpenL(*path, "wb") : NULL;
    if (!file)
        return RL_ERROR_MEMORY;
    bool written = VSIFWriteL(text, 1, strlen(text), file) == strlen(text);
    (void)VSIFCloseL(file);
    return written ? RL_OK : RL_ERROR_MEMORY;
}

void rl_staging_finish(rl_staging *staging, const char *path_in_use) {
    if (staging->folder[0] && !(path_in_use && strstr(path_in_use, staging->folder)))
        VSIRmdirRecursive(staging->folder);
    rl_arena_free(&staging->arena);
}

void rl_staging_remove(const char *path) {
    const char *start = strstr(path, FOLDER_PREFIX);
    if (!start)
        return;
    size_t length = strlen(FOLDER_PREFIX) + strcspn(start + strlen(FOLDER_PREFIX), "/");
    char folder[sizeof((rl_staging){0}).folder];
    (void)snprintf(folder, sizeof folder, "%.*s", (int)length, start);
    VSIRmdirRecursive(folder);
}
