/* A road goes whole to every tile whose reach it may meet. */
#include "ogr_adapter/tiles/spill.h"

#include <cpl_conv.h>
#include <cpl_multiproc.h>
#include <cpl_string.h>
#include <errno.h>

#include "core/base/hash.h"
#include "ogr_adapter/write/paths.h"

enum {
    TILE_LINES = 60000,
    TILES_IN_MEMORY = 4, /* an input of up to as many tiles' lines is labelled whole */
    MAX_FOLDER_TRIES = 1000
};

static const char *find_hindrance(const rl_options *options) {
    static const char *const WHOLE_MAP[] = {"preview", "frame", "index", "previous", "obstacles"};
    for (size_t i = 0; i < RL_COUNT_OF(WHOLE_MAP); i++)
        if (*rl_options_get(options, WHOLE_MAP[i]))
            return WHOLE_MAP[i];
    if (rl_options_flag(options, "sections"))
        return "sections";
    return STARTS_WITH_CI(rl_options_get(options, "solver"), "tree") ? "solver tree" : NULL;
}

void rl_spill_configure(rl_spill *spill, const rl_options *options) {
    double lines = 0;
    bool is_set =
        rl_span_number(rl_span_of(CPLGetConfigOption("ROADLABEL_TILE_LINES", "")), &lines);
    spill->tile_lines = is_set && lines >= 1 ? (size_t)rl_min(lines, 1e8) : TILE_LINES;
    spill->batch_lines = TILES_IN_MEMORY * spill->tile_lines;
    spill->hindrance = find_hindrance(options);
}

static const char *temporary_folder(void) {
    static const char *const SETTINGS[] = {"CPL_TMPDIR", "TMPDIR", "TEMP"};
    for (size_t i = 0; i < RL_COUNT_OF(SETTINGS); i++)
        if (*CPLGetConfigOption(SETTINGS[i], ""))
            return CPLGetConfigOption(SETTINGS[i], "");
    /* Unlike /tmp, it is never kept in memory. */
    return rl_path_kind_of("/var/tmp") == RL_PATH_FOLDER ? "/var/tmp" : ".";
}

/* Making a folder is exclusive, so no other thread or process gets the same one. */
static rl_status make_own_folder(rl_mosaic *mosaic, rl_error *error) {
    errno = EEXIST;
    for (int i = 0; i < MAX_FOLDER_TRIES && errno == EEXIST; i++) {
        const char *folder = NULL;
        RL_TRY(rl_print(&mosaic->arena, &folder, "%s/roadlabel-%d-%d", temporary_folder(),
                        CPLGetCurrentProcessID(), i));
        if (VSIMkdir(folder, 0700) == 0) {
            mosaic->folder = folder;
            return RL_OK;
        }
    }
    const char *cause = VSIStrerror(errno);
    return RL_FAIL(error, RL_ERROR_OUTPUT,
                   "a large input needs work files, but no folder can be made in %s: %s; set "
                   "TMPDIR to another",
                   temporary_folder(), cause);
}

static void keep_only_outcomes(const char *folder) {
    char **names = VSIReadDir(folder);
    for (char **name = names; name && *name; name++) {
        if (**name == '.' || (STARTS_WITH(*name, RL_OUTCOME_FILE) && !strchr(*name, '.')))
            continue;
        char *path = CPLStrdup(CPLFormFilename(folder, *name, NULL));
        if (VSIUnlink(path) != 0)
            (void)VSIRmdirRecursive(path);
        CPLFree(path);
    }
    CSLDestroy(names);
}

rl_status rl_spill_open(rl_spill *spill, rl_error *error) {
    const char *folder = NULL;
    if (!spill->shared_folder)
        return make_own_folder(&spill->mosaic, error);
    RL_TRY(rl_print(&spill->mosaic.arena, &folder, RL_WORK_FOLDER, spill->shared_folder));
    if (VSIMkdirRecursive(folder, 0777) != 0)
        return RL_FAIL(error, RL_ERROR_OUTPUT, "cannot make the work folder %s: %s", folder,
                       VSIStrerror(errno));
    spill->mosaic.folder = folder;
    keep_only_outcomes(folder);
    return RL_OK;
}

rl_status rl_spill_plan(rl_spill *spill, const rl_map *sample, size_t line_count) {
    RL_TRY(rl_mosaic_plan(&spill->mosaic, sample, (double)spill->tile_lines / (double)line_count));
    return RL_ALLOC(&spill->mosaic.arena, spill->waiting, spill->mosaic.boxes.count);
}

rl_status rl_spill_add(rl_spill *spill, rl_road road) {
    rl_mosaic *mosaic = &spill->mosaic;
    rl_point first = {road.xy[0], road.xy[1]};
    rl_box box = RL_EMPTY_BOX;
    for (size_t i = 0; i < road.point_count; i++)
        box = rl_box_union(box,
                           rl_box_around(first, (rl_point){road.xy[2 * i], road.xy[2 * i + 1]}, 0));
    RL_TRY(rl_mosaic_find(mosaic, rl_box_grown(box, mosaic->widest_reach), &mosaic->arena,
                          &spill->tiles));
    bool has_home = false;
    for (size_t i = 0; i < spill->tiles.count; i++) {
        int32_t tile = spill->tiles.items[i];
        road.is_home =
            !has_home && rl_boxes_meet(mosaic->boxes.items[tile], rl_box_around(first, first, 0));
        has_home |= road.is_home;
        RL_TRY(rl_road_pack(&spill->waiting[tile], &road, &mosaic->arena, &spill->texts));
    }
    return RL_OK;
}

rl_status rl_spill_flush(rl_spill *spill, rl_error *error) {
    rl_mosaic *mosaic = &spill->mosaic;
    for (int32_t tile = 0; (size_t)tile < mosaic->boxes.count; tile++) {
        rl_packer *own = &spill->waiting[tile];
        const char *path = NULL;
        if (own->bytes.count == 0)
            continue;
        mosaic->road_bytes.items[tile] += own->bytes.count;
        mosaic->fingerprint = rl_hash(mosaic->fingerprint, own->bytes.items, own->bytes.count);
        RL_TRY(rl_mosaic_path(mosaic, &own->arena, "roads", tile, &path));
        RL_TRY(rl_pack_append(own, path, error));
    }
    return RL_OK;
}

rl_status rl_spill_load(const rl_mosaic *mosaic, int32_t tile, rl_arena *arena, rl_unpacker *roads,
                        rl_error *error) {
    const char *path = NULL;
    RL_TRY(rl_mosaic_path(mosaic, arena, "roads", tile, &path));
    return rl_unpack_appended(arena, path, mosaic->road_bytes.items[tile], roads, error);
}

void rl_spill_end(rl_spill *spill, bool succeeded) {
    const char *folder = spill->mosaic.folder;
    if (folder && spill->shared_folder && !succeeded) {
        keep_only_outcomes(folder);
        (void)VSIRmdir(folder); /* if there are none */
    } else if (folder) {
        (void)VSIRmdirRecursive(folder);
    }
    for (size_t i = 0; spill->waiting && i < spill->mosaic.boxes.count; i++)
        rl_arena_free(&spill->waiting[i].arena);
    rl_arena_free(&spill->mosaic.arena);
}
