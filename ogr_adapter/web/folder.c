/* A new folder comes whole. In one that exists, the entries are replaced as one set. */
#include "ogr_adapter/web/folder.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>

#include "ogr_adapter/web/map_style.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sources.h"

#define DIGITS "0123456789"

typedef struct {
    const char *staged, *path;
    bool is_own; /* an earlier run wrote its style.json */
} folder;

typedef rl_status (*entry_fn)(rl_run *run, const folder *f, const char *name);

/* Takes over `names`. */
static rl_status for_each(rl_run *run, char **names, const folder *f, entry_fn visit) {
    rl_status status = RL_OK;
    for (char **name = names; status == RL_OK && name && *name; name++)
        if (strcmp(*name, ".") != 0 && strcmp(*name, "..") != 0)
            status = visit(run, f, *name);
    CSLDestroy(names);
    return status;
}

static rl_status join(rl_run *run, const char *parent, const char *name, const char **path) {
    return rl_print(&run->arena, path, "%s/%s", parent, name);
}

static bool is_zoom(const char *name) {
    return strlen(name) <= 2 && strspn(name, DIGITS) == strlen(name);
}

static bool is_written(const char *name) {
    return is_zoom(name) ||
           rl_span_index(rl_span_of(name),
                         "style.json,index.html,metadata.json,roads,fonts,"
                         "sprite.json,sprite.png,sprite@2x.json,sprite@2x.png") >= 0;
}

static bool has_mark(const char *path) {
    char start[4096] = "";
    VSILFILE *file = rl_path_kind_of(path) == RL_PATH_FILE ? VSIFOpenL(path, "rb") : NULL;
    if (!file)
        return false;
    start[VSIFReadL(start, 1, sizeof start - 1, file)] = '\0';
    (void)VSIFCloseL(file);
    return strstr(start, RL_STYLE_MARK) != NULL;
}

static rl_status refuse(rl_run *run, const char *path, const char *name) {
    return RL_FAIL(
        run->job.error, RL_ERROR_OUTPUT,
        "%s/%s is in the way, and roadlabel did not write it: move it, or choose another "
        "folder",
        path, name);
}

/* A folder of tiles goes whole, so nothing else may lie in it. */
static rl_status check_is_tile(rl_run *run, const folder *f, const char *name) {
    const char *last = rl_path_name(name);
    bool is_tile = (int)strspn(last, DIGITS) == rl_path_stem_length(last); /* or a folder */
    return is_tile || strcmp(name, "metadata.json") == 0 ? RL_OK : refuse(run, f->path, name);
}

static rl_status check_entry(rl_run *run, const folder *f, const char *name) {
    if (!is_written(name))
        return RL_OK;
    if (!f->is_own)
        return refuse(run, f->path, name);
    if (!rl_options_flag(run->options, "overwrite"))
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "%s holds an earlier result: pass --overwrite to replace it", f->path);
    folder inner = {0};
    RL_TRY(join(run, f->path, name, &inner.path));
    if (is_zoom(name) || strcmp(name, "roads") == 0)
        return for_each(run, VSIReadDirRecursive(inner.path), &inner, check_is_tile);
    return rl_source_protect(run, inner.path);
}

rl_status rl_folder_check(rl_run *run, const char *path) {
    rl_path_kind kind = rl_path_kind_of(path);
    if (kind == RL_PATH_ABSENT)
        return rl_delivery_check(&run->delivery, path);
    if (kind != RL_PATH_FOLDER)
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "cannot write %s: a folder is needed there, and it is not one", path);
    const char *style = NULL;
    RL_TRY(join(run, path, "style.json", &style));
    RL_TRY(for_each(run, VSIReadDir(path), &(folder){.path = path, .is_own = has_mark(style)},
                    check_entry));
    return rl_delivery_check(&run->delivery, style);
}

static rl_status deliver_entry(rl_run *run, const folder *f, const char *name) {
    const char *staged = NULL, *path = NULL;
    RL_TRY(join(run, f->staged, name, &staged));
    RL_TRY(join(run, f->path, name, &path));
    return rl_delivery_add(&run->delivery, staged, path, true);
}

/* A style has one address for all its fonts, so a base map's may lie among ours. */
static rl_status deliver_top_entry(rl_run *run, const folder *f, const char *name) {
    folder inner = {0};
    RL_TRY(join(run, f->staged, name, &inner.staged));
    RL_TRY(join(run, f->path, name, &inner.path));
    if (strcmp(name, "fonts") == 0 && rl_path_kind_of(inner.path) == RL_PATH_FOLDER)
        return for_each(run, VSIReadDir(inner.staged), &inner, deliver_entry);
    return strcmp(name, "style.json") == 0 ? RL_OK : deliver_entry(run, f, name);
}

static rl_status remove_if_stale(rl_run *run, const folder *f, const char *name) {
    const char *staged = NULL, *path = NULL;
    RL_TRY(join(run, f->staged, name, &staged));
    RL_TRY(join(run, f->path, name, &path));
    if (!is_zoom(name) || rl_path_kind_of(staged) != RL_PATH_ABSENT)
        return RL_OK;
    return rl_delivery_add(&run->delivery, NULL, path, true);
}

rl_status rl_folder_deliver(rl_run *run, const char *staged, const char *path) {
    RL_TRY(rl_folder_check(run, path));
    if (rl_path_kind_of(path) == RL_PATH_ABSENT)
        return rl_delivery_add(&run->delivery, staged, path, true);
    folder f = {.staged = staged, .path = path};
    RL_TRY(for_each(run, VSIReadDir(path), &f, remove_if_stale));
    RL_TRY(for_each(run, VSIReadDir(staged), &f, deliver_top_entry));
    return deliver_entry(run, &f, "style.json"); /* the set's main file */
}
