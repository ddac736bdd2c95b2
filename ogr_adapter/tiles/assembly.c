/* Sums the tiles' figures, and adds those of the streets and sections that they share. */
#include "ogr_adapter/tiles/assembly.h"

#include "core/placement/advice.h"
#include "ogr_adapter/tiles/notices.h"
#include "ogr_adapter/tiles/stitching.h"

static rl_status open_tile(rl_assembly *assembly, int32_t tile, rl_error *error) {
    if (assembly->open_tile == tile)
        return RL_OK;
    assembly->open_tile = -1;
    RL_TRY(rl_outcome_load(assembly->mosaic, tile, &assembly->open, error));
    assembly->open_tile = tile;
    return RL_OK;
}

static void add_figures(rl_summary *sum, const rl_summary *part) {
#define ADD(member) (sum->member += part->member)
    ADD(sections), ADD(identified), ADD(upper_bound), ADD(labels), ADD(parts), ADD(parts_optimal);
    ADD(lines), ADD(lines_unnamed), ADD(lines_zero_length), ADD(shields), ADD(squares);
    ADD(streets), ADD(streets_named), ADD(streets_on_road), ADD(streets_stacked);
    ADD(streets_beside), ADD(streets_by_leader), ADD(streets_by_key);
#undef ADD
}

static rl_status add_tile(rl_stitching *stitching, const rl_result *part, rl_result *whole) {
    for (size_t i = 0; i < part->summaries.count; i++) {
        if (i == whole->summaries.count)
            RL_TRY(RL_PUSH(&whole->arena, whole->summaries,
                           (rl_summary){.scale = part->summaries.items[i].scale}));
        add_figures(&whole->summaries.items[i], &part->summaries.items[i]);
    }
    for (size_t i = 0; i < part->streets.count; i++)
        RL_TRY(rl_stitching_list(stitching, part->streets.items[i], whole));
    return rl_stitching_add(stitching, &part->pieces);
}

static rl_status assemble(rl_assembly *assembly, rl_job *job, rl_stitching *stitching,
                          rl_tile_notices *notices, rl_result *result) {
    size_t count = assembly->mosaic->boxes.count;
    const rl_outcome *open = &assembly->open;
    RL_TRY(RL_ALLOC(&result->arena, assembly->first_rows, count + 1));
    for (size_t tile = 0; tile < count; tile++) {
        RL_TRY(rl_job_poll(job, 0, 0));
        RL_TRY(open_tile(assembly, (int32_t)tile, job->error));
        assembly->first_rows[tile + 1] = assembly->first_rows[tile] + open->result.labels.count;
        RL_TRY(add_tile(stitching, &open->result, result));
        for (size_t i = 0; i < open->notices.count; i++)
            RL_TRY(rl_tile_notices_add(notices, open->notices.items[i]));
    }
    return rl_stitching_count(stitching, result);
}

rl_status rl_assemble(rl_assembly *assembly, const rl_spill *spill, const rl_options *options,
                      rl_job *job, rl_result *result) {
    const rl_mosaic *mosaic = &spill->mosaic;
    rl_stitching stitching = {
        .nameless_left = *rl_options_get(options, "report") ? SIZE_MAX : spill->tile_lines};
    rl_tile_notices notices = {0};
    *assembly = (rl_assembly){.mosaic = mosaic, .open_tile = -1};
    rl_status status = assemble(assembly, job, &stitching, &notices, result);
    if (status == RL_OK)
        rl_tile_notices_tell(&notices, options, mosaic->boxes.count);
    const rl_summary *whole = result->summaries.items; /* no single tile can tell this */
    if (status == RL_OK && whole->lines > 0 && whole->streets == 0 && whole->labels == 0)
        rl_notify(options, RL_NO_NAMES);
    rl_arena_free(&stitching.arena);
    rl_arena_free(&notices.arena);
    return status;
}

rl_status rl_assembly_open_row(rl_assembly *assembly, size_t row, size_t *place, rl_error *error) {
    const size_t *first = assembly->first_rows;
    int32_t tile = assembly->open_tile;
    if (tile < 0 || row < first[tile])
        tile = 0;
    while (row >= first[tile + 1])
        tile++;
    *place = row - first[tile];
    return open_tile(assembly, tile, error);
}

static rl_status visit_road(const rl_road *road, bool is_named, rl_line_fn visit, void *data) {
    if (road->ring_count == 0)
        return visit(data, road->xy, road->point_count, is_named);
    for (size_t i = 0, start = 0; i < road->ring_count; start = road->ring_ends[i++])
        RL_TRY(visit(data, road->xy + 2 * start, road->ring_ends[i] - start, is_named));
    return RL_OK;
}

rl_status rl_assembly_visit_lines(rl_assembly *assembly, rl_line_fn visit, void *data,
                                  rl_error *error) {
    for (int32_t tile = 0; (size_t)tile < assembly->mosaic->boxes.count; tile++) {
        rl_unpacker roads;
        RL_TRY(open_tile(assembly, tile, error));
        RL_TRY(rl_spill_load(assembly->mosaic, tile, &assembly->open.result.arena, &roads, error));
        const char *named = assembly->open.named.items;
        for (rl_road road; rl_road_unpack(&roads, &road); named++)
            if (road.is_home)
                RL_TRY(visit_road(&road, *named, visit, data));
    }
    return RL_OK;
}

void rl_assembly_free(rl_assembly *assembly) {
    rl_arena_free(&assembly->open.result.arena);
}
