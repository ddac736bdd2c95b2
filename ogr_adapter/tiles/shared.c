/* The plan is a work file with the mosaic and the options, so a worker needs only the folder. */
#include "ogr_adapter/tiles/shared.h"

#include <cpl_vsi.h>

#include "core/base/hash.h"
#include "ogr_adapter/tiles/outcome.h"
#include "ogr_adapter/tiles/solve.h"
#include "ogr_adapter/tiles/spill.h"
#include "ogr_adapter/write/paths.h"

/* Its width tells whether two machines have the same font. */
#define PROBE "Hamburgefonstiv Street 1234567890"

enum {
    MAX_TABLE_BYTES = 1 << 26
};

/* The others have shaped the roads' files already, or concern only the writing. */
static bool steers_tiles(const rl_option_info *info) {
    return (info->group == RL_GROUP_PLACEMENT && strcmp(info->name, "threads") != 0) ||
           info->group == RL_GROUP_FIELDS || strcmp(info->name, "zooms") == 0;
}

/* Of the files that options name, and that each tile reads for itself. */
static uint64_t hash_tables(const rl_options *options, rl_arena *arena) {
    static const char *const NAMES[] = {"dictionary", "class-table"};
    uint64_t hash = 0;
    for (size_t i = 0; i < RL_COUNT_OF(NAMES); i++) {
        rl_span list = rl_span_of(rl_options_get(options, NAMES[i]));
        for (rl_span item; rl_span_next(&list, '\n', &item);) {
            const char *path = rl_arena_text(arena, item.text, item.length);
            GByte *bytes = NULL;
            vsi_l_offset size = 0;
            if (path && rl_path_kind_of(path) == RL_PATH_FILE &&
                VSIIngestFile(NULL, path, &bytes, &size, MAX_TABLE_BYTES))
                hash = rl_hash(hash, bytes, (size_t)size);
            VSIFree(bytes);
        }
    }
    return hash;
}

/* What a worker's own machine adds to the labels. */
typedef struct {
    double probe_width;
    uint64_t tables;
} surroundings;

static rl_status survey(const rl_options *options, rl_fonts *fonts, rl_arena *arena,
                        surroundings *found) {
    found->tables = hash_tables(options, arena);
    return rl_fonts_measure(PROBE, &found->probe_width, fonts) ? RL_OK : RL_ERROR_MEMORY;
}

static void pack_plan(rl_packer *packer, const rl_mosaic *mosaic, const rl_options *options,
                      surroundings here) {
    double lengths[] = {mosaic->reach, mosaic->widest_reach, mosaic->units};
    const rl_option_info *info = NULL;
    rl_pack_text(packer, rl_version());
    rl_pack(packer, &here, sizeof here);
    rl_pack(packer, lengths, sizeof lengths);
    RL_PACK_ARRAY(packer, mosaic->boxes);
    RL_PACK_ARRAY(packer, mosaic->road_bytes);
    RL_PACK_ARRAY(packer, mosaic->sizes);
    for (size_t i = 0; (info = rl_option_at(i)); i++) {
        if (!steers_tiles(info) || !rl_options_given(options, info->name))
            continue;
        rl_pack_text(packer, info->name);
        rl_pack_text(packer, rl_options_get(options, info->name));
    }
    rl_pack_text(packer, NULL);
}

static rl_status unpack_plan(rl_unpacker *from, rl_mosaic *mosaic, rl_options *options,
                             surroundings *there, rl_error *error) {
    const char *version = rl_unpack_text(from);
    if (strcmp(version, rl_version()) != 0)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the tiles are planned by roadlabel %s, but this is %s", version,
                       rl_version());
    RL_TRY(rl_unpack_to(from, there, sizeof *there));
    const double *lengths = rl_unpack(from, 3 * sizeof *lengths);
    mosaic->reach = lengths[0];
    mosaic->widest_reach = lengths[1];
    mosaic->units = lengths[2];
    RL_UNPACK_ARRAY(from, mosaic->boxes);
    RL_UNPACK_ARRAY(from, mosaic->road_bytes);
    RL_UNPACK_ARRAY(from, mosaic->sizes);
    for (const char *name; (name = rl_unpack_text(from));)
        RL_TRY(rl_options_set(options, name, rl_unpack_text(from), error));
    return rl_unpack_to(from, &mosaic->fingerprint, sizeof mosaic->fingerprint);
}

static rl_status save_plan(rl_mosaic *mosaic, const rl_options *options, rl_fonts *fonts,
                           rl_error *error) {
    rl_packer packer = {0};
    surroundings here = {0};
    const char *path = NULL;
    RL_TRY(survey(options, fonts, &mosaic->arena, &here));
    RL_TRY(rl_mosaic_path(mosaic, &mosaic->arena, "plan", 0, &path));
    pack_plan(&packer, mosaic, options, here);
    mosaic->fingerprint = rl_hash(mosaic->fingerprint, packer.bytes.items, packer.bytes.count);
    rl_pack(&packer, &mosaic->fingerprint, sizeof mosaic->fingerprint);
    return rl_pack_save(&packer, path, error);
}

static bool is_finished(const rl_mosaic *mosaic, int32_t tile) {
    rl_outcome outcome = {0};
    rl_status status = rl_outcome_load(mosaic, tile, &outcome, NULL);
    rl_arena_free(&outcome.result.arena);
    return status == RL_OK;
}

rl_status rl_tiles_delegate(rl_mosaic *mosaic, const rl_options *options, rl_fonts *fonts,
                            rl_delegate delegate, rl_job *job) {
    rl_tile_task *tasks = NULL;
    RL_TRY(save_plan(mosaic, options, fonts, job->error));
    RL_TRY(RL_ALLOC(&mosaic->arena, tasks, mosaic->boxes.count));
    for (int32_t tile = 0; (size_t)tile < mosaic->boxes.count; tile++) {
        rl_indices neighbours = {0};
        rl_tile_task *task = &tasks[tile];
        RL_TRY(rl_job_poll(job, 0, 0));
        RL_TRY(rl_mosaic_neighbours(mosaic, tile, &mosaic->arena, &neighbours));
        *task = (rl_tile_task){.after = neighbours.items, .is_finished = is_finished(mosaic, tile)};
        while (task->after_count < neighbours.count && task->after[task->after_count] < tile)
            task->after_count++;
    }
    return delegate.label_tiles(tasks, mosaic->boxes.count, delegate.user) ? RL_OK : RL_CANCELLED;
}

static rl_status check_surroundings(const rl_options *options, surroundings there, rl_arena *arena,
                                    rl_error *error) {
    rl_fonts *fonts = NULL;
    surroundings here = {0};
    RL_TRY(rl_fonts_open(options, &fonts, error));
    rl_status status = survey(options, fonts, arena, &here);
    rl_fonts_free(fonts);
    RL_TRY(status);
    if (here.probe_width != there.probe_width)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the font \"%s\" is not the same on this worker as where the run began",
                       rl_options_get(options, "font"));
    if (here.tables != there.tables)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the file of --dictionary or --class-table is missing on this worker, or is "
                       "not the same as where the run began");
    return RL_OK;
}

static rl_status label_tile(rl_mosaic *mosaic, const char *work, int32_t tile, rl_options *options,
                            rl_error *error) {
    rl_unpacker from;
    surroundings there;
    const char *path = NULL;
    RL_TRY(rl_print(&mosaic->arena, &mosaic->folder, RL_WORK_FOLDER, work));
    RL_TRY(rl_mosaic_path(mosaic, &mosaic->arena, "plan", 0, &path));
    RL_TRY(rl_unpack_saved(&mosaic->arena, path, &from, error));
    RL_TRY(unpack_plan(&from, mosaic, options, &there, error));
    if (tile < 0 || (size_t)tile >= mosaic->boxes.count)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "there is no tile %d among the %zu in %s",
                       (int)tile, mosaic->boxes.count, work);
    if (is_finished(mosaic, tile))
        return RL_OK;
    RL_TRY(check_surroundings(options, there, &mosaic->arena, error));
    return rl_tile_solve(mosaic, tile, options, error);
}

rl_status rl_ogr_label_tile(const char *work, int32_t tile, rl_error *error) {
    if (!work || !*work)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_ogr_label_tile needs the work folder");
    rl_mosaic mosaic = {0};
    rl_options *options = rl_options_create();
    rl_status status = options ? rl_options_set(options, "threads", "1", error) : RL_ERROR_MEMORY;
    if (status == RL_OK)
        status = label_tile(&mosaic, work, tile, options, error);
    rl_options_free(options);
    rl_arena_free(&mosaic.arena);
    return rl_error_finish(error, status);
}
