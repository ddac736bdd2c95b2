/* Finds lines that lie near each other, by the cells of a grid that they pass. */
#include "core/placement/roads/cluster.h"

#include <string.h>

typedef struct {
    rl_arena *arena;
    double cell_size, margin;
    rl_table cells;
    rl_indices first_visitors;
    int32_t *sets;
} grid;

typedef struct {
    int64_t west, south, east, north;
} cell_range;

static int64_t cell_of(const grid *g, double coordinate) {
    return (int64_t)floor(rl_clamp(coordinate / g->cell_size, -1e18, 1e18));
}

static rl_status visit(grid *g, cell_range range, int32_t visitor) {
    for (int64_t x = range.west; x <= range.east; x++) {
        for (int64_t y = range.south; y <= range.north; y++) {
            /* Cells that share a key only join lines needlessly. */
            uint32_t key[] = {(uint32_t)x, (uint32_t)y};
            int32_t cell = 0;
            RL_TRY(rl_table_add(g->arena, &g->cells, key, sizeof key, &cell));
            if ((size_t)cell < g->first_visitors.count)
                rl_sets_join(g->sets, g->first_visitors.items[cell], visitor);
            else
                RL_TRY(RL_PUSH(g->arena, g->first_visitors, visitor));
        }
    }
    return RL_OK;
}

static rl_status walk(grid *g, const rl_point *points, int32_t point_count, int32_t visitor) {
    cell_range last = {1, 1, 0, 0};
    for (int32_t i = 0; i + 1 < point_count; i++) {
        int steps = 1 + (int)(rl_distance(points[i], points[i + 1]) / g->cell_size);
        rl_point from = points[i];
        for (int step = 1; step <= steps; step++) {
            rl_point to = rl_between(points[i], points[i + 1], (double)step / steps);
            rl_box box = rl_box_around(from, to, g->margin);
            cell_range range = {cell_of(g, box.west), cell_of(g, box.south), cell_of(g, box.east),
                                cell_of(g, box.north)};
            if (memcmp(&range, &last, sizeof range) != 0)
                RL_TRY(visit(g, range, visitor));
            last = range;
            from = to;
        }
    }
    return RL_OK;
}

rl_status rl_lines_cluster(const rl_scene *scene, rl_worker *worker, const int32_t *lines,
                           size_t count, double reach, int32_t *sets) {
    const rl_map *map = scene->map;
    double em = 0;
    for (size_t i = 0; i < count; i++)
        em = rl_max(em, rl_line_em(scene, &map->lines.items[lines[i]]));
    grid g = {.arena = &worker->scratch, .cell_size = 2 * reach * em, .margin = reach * em / 2};
    g.sets = sets;
    for (size_t i = 0; count > 1 && i < count; i++) {
        const rl_line *line = &map->lines.items[lines[i]];
        RL_TRY(walk(&g, rl_line_points(map, line), line->point_count, (int32_t)i));
        if (i % 16384 == 16383)
            RL_TRY(rl_job_poll(scene->job, worker->number, (double)i / (double)count));
    }
    return RL_OK;
}
