/* Compares a path with the input's files, and with those that options name. */
#include "ogr_adapter/write/sources.h"

#include <cpl_string.h>
#include <string.h>

#include "ogr_adapter/write/paths.h"

/* Sets `*found` if reading `source` reads the file `path`, and otherwise leaves it. */
static rl_status compare(rl_arena *arena, const char *source, const char *path, bool *found) {
    const char *archive = NULL;
    const char *member = NULL;
    bool same = false;
    RL_TRY(rl_path_split_zip(arena, source, &archive, &member));
    if (STARTS_WITH(source, "/vsigzip/"))
        archive = source + strlen("/vsigzip/");
    RL_TRY(rl_path_same(arena, archive ? archive : source, path, &same));
    *found = *found || same;
    return RL_OK;
}

static rl_status compare_dataset(rl_run *run, GDALDatasetH dataset, const char *path, bool *found) {
    char **files = dataset ? GDALGetFileList(dataset) : NULL;
    rl_gdal_log_clear(&run->log); /* a list with gaps is no reason to stop */
    rl_status status = RL_OK;
    for (char **file = files; status == RL_OK && file && *file; file++)
        status = compare(&run->arena, *file, path, found);
    CSLDestroy(files);
    return status;
}

static rl_status compare_option(rl_run *run, const char *option, const char *path, bool *found) {
    rl_span lines = rl_span_of(rl_options_get(run->options, option));
    rl_span line;
    rl_span file;
    while (rl_span_next(&lines, '\n', &line)) {
        if (!rl_span_next(&line, '|', &file))
            continue;
        const char *source = rl_arena_text(&run->arena, file.text, file.length);
        RL_TRY(source ? compare(&run->arena, source, path, found) : RL_ERROR_MEMORY);
    }
    return RL_OK;
}

rl_status rl_source_role_of(rl_run *run, const char *path, rl_source_role *role) {
    bool direct = false;
    bool indirect = false;
    if (run->input_path)
        RL_TRY(compare(&run->arena, run->input_path, path, &direct));
    for (size_t i = 0; i < run->inputs.layers.count && !direct; i++)
        RL_TRY(compare_dataset(run, run->inputs.layers.items[i].dataset, path, &indirect));
    static const char *const OPTIONS[] = {"obstacles", "dictionary", "frame", "class-table"};
    for (size_t i = 0; i < RL_COUNT_OF(OPTIONS); i++)
        RL_TRY(compare_option(run, OPTIONS[i], path, &indirect));
    *role = indirect ? RL_READ_INDIRECTLY : direct ? RL_READ_AS_INPUT : RL_NOT_READ;
    return RL_OK;
}

rl_status rl_source_note_layers(rl_run *run) {
    for (size_t i = 0; i < run->inputs.layers.count; i++) {
        const char *name = NULL;
        RL_TRY(
            rl_print(&run->arena, &name, "%s", OGR_L_GetName(run->inputs.layers.items[i].layer)));
        RL_TRY(RL_PUSH(&run->arena, run->source_layers, name));
    }
    return RL_OK;
}

bool rl_source_has_layer(const rl_run *run, const char *name) {
    for (size_t i = 0; i < run->source_layers.count; i++)
        if (EQUAL(run->source_layers.items[i], name))
            return true;
    return false;
}

static rl_status refuse(rl_run *run, const char *path) {
    return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                   "%s is part of the input, and the source is never written over: choose another "
                   "file",
                   path);
}

rl_status rl_source_protect(rl_run *run, const char *path) {
    rl_source_role role = RL_NOT_READ;
    if (rl_path_kind_of(path) == RL_PATH_FILE)
        RL_TRY(rl_source_role_of(run, path, &role));
    return role == RL_NOT_READ ? RL_OK : refuse(run, path);
}

rl_status rl_source_protect_previous(rl_run *run, const char *path) {
    bool found = false;
    RL_TRY(compare_option(run, "previous", path, &found));
    return found ? refuse(run, path) : RL_OK;
}
