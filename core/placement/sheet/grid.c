/* Lays the grid, and names its cells. */
#include "core/placement/sheet/grid.h"

#include <stdio.h>
#include <string.h>

/* In cells. A sheet that is a whole number of them wide has no sliver of one more, and a street
 * that ends on a grid line is not in the cell beyond it. */
#define SLIVER 0.01

/* Widens a box on the page by some points, as seen from the grid's corner. */
static rl_box widened(const rl_grid *grid, rl_box box, const rl_point *points, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        rl_point place = rl_grid_place(grid, points[i]);
        box = rl_box_union(box, rl_box_around(place, place, 0));
    }
    return box;
}

static rl_point point_at(const rl_grid *grid, rl_point place) {
    return rl_step(rl_step(grid->corner, grid->across, place.x * grid->side),
                   rl_left_of(grid->across), -place.y * grid->side);
}

rl_grid rl_grid_of(const rl_scene *scene) {
    const rl_map *map = scene->map;
    const rl_frame *frame = scene->settings.frame;
    rl_interval units = {INFINITY, -INFINITY};
    for (size_t i = 0; i < map->lines.count; i++)
        units = (rl_interval){rl_min(units.from, map->lines.items[i].units),
                              rl_max(units.to, map->lines.items[i].units)};
    rl_grid grid = {.across = scene->settings.across,
                    .side = rl_options_number(map->options, "grid-size") / 1000 *
                            scene->settings.scale *
                            (map->lines.count > 0 ? (units.from + units.to) / 2 : map->units)};
    rl_box box =
        frame ? widened(&grid, RL_EMPTY_BOX, frame->ring.points, frame->ring.count) : RL_EMPTY_BOX;
    for (size_t i = 0; !frame && i < map->lines.count; i++)
        box = widened(&grid, box, rl_line_points(map, &map->lines.items[i]),
                      map->lines.items[i].point_count);
    if (box.west > box.east)
        return grid;
    grid.corner = point_at(&grid, (rl_point){box.west, box.south});
    grid.size = (rl_point){rl_max(box.east - box.west, 2 * SLIVER),
                           rl_max(box.north - box.south, 2 * SLIVER)};
    if (!frame)
        grid.size = (rl_point){ceil(grid.size.x - SLIVER), ceil(grid.size.y - SLIVER)};
    if (grid.size.x - floor(grid.size.x) < SLIVER)
        grid.size.x = floor(grid.size.x);
    if (grid.size.y - floor(grid.size.y) < SLIVER)
        grid.size.y = floor(grid.size.y);
    return grid;
}

rl_point rl_grid_place(const rl_grid *grid, rl_point point) {
    rl_point apart = rl_minus(point, grid->corner);
    return (rl_point){rl_dot(grid->across, apart) / grid->side,
                      -rl_cross(grid->across, apart) / grid->side};
}

/* After Z come AA, AB and so on. */
static void append_cell(rl_cell_name *name, int32_t column, int32_t row) {
    char letters[8] = "";
    size_t first = sizeof letters - 1;
    for (int32_t rest = column; rest >= 0; rest = rest / 26 - 1)
        letters[--first] = (char)('A' + rest % 26);
    size_t length = strlen(name->text);
    (void)snprintf(name->text + length, sizeof name->text - length, "%s%s%d", length > 0 ? "-" : "",
                   letters + first, row + 1);
}

rl_cell_name rl_grid_cell(const rl_grid *grid, int32_t column, int32_t row, rl_point *ring) {
    rl_point last = {rl_min(column + 1, grid->size.x), rl_min(row + 1, grid->size.y)};
    rl_point places[] = {{column, row}, {column, last.y}, last, {last.x, row}, {column, row}};
    for (size_t i = 0; i < RL_COUNT_OF(places); i++)
        ring[i] = point_at(grid, places[i]);
    rl_cell_name name = {""};
    append_cell(&name, column, row);
    return name;
}

/* The first and the last of `count` cells that a range lies in. */
static rl_interval cells_of(double from, double to, double count) {
    double inset = rl_min(SLIVER, (to - from) / 2);
    double first = rl_clamp(floor(from + inset), 0, ceil(count) - 1);
    return (rl_interval){first, rl_clamp(floor(to - inset), first, ceil(count) - 1)};
}

rl_box rl_grid_locate(const rl_grid *grid, const rl_map *map, const rl_streets *streets,
                      const rl_street *street) {
    rl_box box = RL_EMPTY_BOX;
    for (int32_t i = 0; i < street->line_count; i++) {
        const rl_line *line = rl_street_line(map, streets, street, i);
        box = widened(grid, box, rl_line_points(map, line), line->point_count);
    }
    rl_interval columns = cells_of(box.west, box.east, grid->size.x);
    rl_interval rows = cells_of(box.south, box.north, grid->size.y);
    return (rl_box){columns.from, rows.from, columns.to, rows.to};
}

rl_cell_name rl_cells_name(rl_box cells) {
    rl_cell_name name = {""};
    append_cell(&name, (int32_t)cells.west, (int32_t)cells.south);
    if (cells.east > cells.west || cells.north > cells.south)
        append_cell(&name, (int32_t)cells.east, (int32_t)cells.north);
    return name;
}
