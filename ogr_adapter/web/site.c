/* Makes the tiles, the fonts, the style and the page in GDAL's memory, and sends them on. */
#include "ogr_adapter/web/site.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>

#include "ogr_adapter/web/folder.h"
#include "ogr_adapter/web/map_style.h"
#include "ogr_adapter/write/archive.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/sources.h"

typedef struct {
    rl_tileset tiles;
    const char *style_folder; /* the tiles' own, or one beside their file; NULL for a stream */
} site;

static rl_status plan(rl_run *run, const rl_target *target, site *s) {
    const char *path = target->paths[0];
    char **given = NULL;
    RL_TRY(rl_format_dataset_options(&run->arena, run->options, &given));
    if (CSLFetchNameValue(given, "TILING_SCHEME") || CSLFetchNameValue(given, "CONF"))
        return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT,
                       "tiles take their grid and their layers from --zooms, so --co can set "
                       "neither TILING_SCHEME nor CONF");
    if (!(CPLAtof(CSLFetchNameValueDef(given, "EXTENT", "4096")) >= 4096))
        return RL_FAIL(run->job.error, RL_ERROR_ARGUMENT,
                       "--co EXTENT must be 4096 or more: a coarser grid shortens lines until "
                       "their labels are not drawn");
    /* As the driver decides it. */
    const char *form = CSLFetchNameValueDef(
        given, "FORMAT", EQUAL(rl_path_extension(path), ".mbtiles") ? "MBTILES" : "DIRECTORY");
    *s = (site){
        .tiles = {.driver = target->driver,
                  .name = path,
                  .is_folder = rl_format_is(target->driver, "MVT") && !EQUAL(form, "MBTILES"),
                  .extension = CSLFetchNameValueDef(given, "TILE_EXTENSION", "pbf"),
                  .bounds = {INFINITY, INFINITY, -INFINITY, -INFINITY}}};
    if (s->tiles.is_folder)
        s->style_folder = path;
    else if (target->archive || rl_path_kind_of(path) != RL_PATH_STREAM)
        RL_TRY(
            rl_print(&run->arena, &s->style_folder, "%.*s_style", rl_path_stem_length(path), path));
    return RL_OK;
}

static rl_status check_file(rl_run *run, const char *path) {
    RL_TRY(rl_target_check_file(run, path));
    return rl_delivery_check(&run->delivery, path);
}

rl_status rl_site_check(rl_run *run, const rl_target *target) {
    site s;
    RL_TRY(plan(run, target, &s));
    if (target->archive) {
        RL_TRY(rl_source_protect(run, target->archive));
        RL_TRY(rl_archive_check(run, target));
        return rl_delivery_check(&run->delivery, target->archive);
    }
    if (rl_options_flag(run->options, "update") && !s.tiles.is_folder &&
        rl_path_kind_of(s.tiles.name) == RL_PATH_FILE)
        return RL_FAIL(
            run->job.error, RL_ERROR_OUTPUT,
            "cannot --update %s: tiles are only written whole. Give the labels a file of "
            "their own",
            s.tiles.name);
    if (!s.tiles.is_folder)
        RL_TRY(check_file(run, s.tiles.name));
    return s.style_folder ? rl_folder_check(run, s.style_folder) : RL_OK;
}

static rl_status stage_roads(rl_run *run, rl_tileset *labels) {
    rl_tileset roads = *labels;
    RL_TRY(rl_print(&run->arena, &roads.staged, "%s/roads", labels->staged));
    RL_TRY(rl_tiles_write_roads(run, &roads));
    labels->bounds = roads.bounds;
    return RL_OK;
}

static rl_status stage(rl_run *run, site *s, const char *style_folder, rl_glyphs *glyphs) {
    const char *parent = NULL, *fonts = NULL;
    RL_TRY(rl_print(&run->arena, &parent, "%.*s", rl_path_folder_length(s->tiles.staged) - 1,
                    s->tiles.staged));
    (void)VSIMkdirRecursive(parent, 0700);
    RL_TRY(rl_tiles_write_labels(run, &s->tiles, glyphs));
    if (s->tiles.is_folder)
        RL_TRY(stage_roads(run, &s->tiles));
    if (!style_folder)
        return RL_OK;
    RL_TRY(rl_print(&run->arena, &fonts, "%s/fonts", style_folder));
    RL_TRY(rl_glyphs_stage(glyphs, fonts));
    return rl_map_style_stage(run, &s->tiles, glyphs, style_folder);
}

static rl_status name_staged(rl_run *run, const rl_target *target, const char *root,
                             const char *path, const char **staged) {
    const char *name = target->archive ? path : rl_path_name(path);
    if (!target->archive && rl_path_kind_of(path) == RL_PATH_STREAM) /* drivers go by the name */
        name = rl_format_is(target->driver, "PMTiles") ? "labels.pmtiles" : "labels.mbtiles";
    else if (strspn(name, ".") == strlen(name))
        name = "labels";
    return rl_print(&run->arena, staged, "%s%s", root, name);
}

rl_status rl_site_write(rl_run *run, const rl_target *target) {
    site s;
    const char *root = NULL, *style_folder = NULL;
    RL_TRY(plan(run, target, &s));
    RL_TRY(rl_print(&run->arena, &root, "%ssite/", run->staging));
    RL_TRY(name_staged(run, target, root, s.tiles.name, &s.tiles.staged));
    if (s.style_folder)
        RL_TRY(name_staged(run, target, root, s.style_folder, &style_folder));
    rl_glyphs glyphs = {.run = run};
    rl_status status = stage(run, &s, style_folder, &glyphs);
    rl_glyphs_free(&glyphs);
    RL_TRY(status);

    if (target->archive)
        return rl_archive_deliver(run, target, root);
    if (s.style_folder)
        RL_TRY(rl_folder_deliver(run, style_folder, s.style_folder));
    if (s.tiles.is_folder)
        return RL_OK;
    RL_TRY(check_file(run, s.tiles.name));
    return rl_delivery_add(&run->delivery, s.tiles.staged, s.tiles.name, s.style_folder != NULL);
}
