/* Creates a map and takes its lines. */
#include "core/placement/map/map.h"

#include <stdlib.h>

#include "core/placement/map/attributes.h"

rl_status rl_map_create(const rl_options *options, rl_map **map, rl_error *error) {
    if (!map)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_map_create needs a place for the map");
    rl_map *made = calloc(1, sizeof *made);
    rl_status status = RL_ERROR_MEMORY;
    if (made) {
        made->units = 1;
        made->options = rl_options_copy(options);
        if (made->options)
            status = rl_attributes_prepare(made, error);
    }
    if (status != RL_OK)
        rl_map_free(made);
    *map = status == RL_OK ? made : NULL;
    return rl_error_finish(error, status);
}

void rl_map_free(rl_map *map) {
    if (!map)
        return;
    for (size_t i = 0; i < map->obstacle_areas.count; i++)
        GEOSGeom_destroy_r(map->geos.context, map->obstacle_areas.items[i].polygon);
    rl_geos_close(&map->geos);
    rl_options_free(map->options);
    rl_arena_free(&map->arena);
    free(map);
}

rl_status rl_map_set_units(rl_map *map, double units_per_metre, rl_error *error) {
    if (!map || !(units_per_metre >= 1e-9 && units_per_metre <= 1e9))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "rl_map_set_units needs a map, and from 1e-9 to 1e9 units in a metre");
    map->units = units_per_metre;
    return RL_OK;
}

static bool all_finite(const double *xy, size_t point_count) {
    for (size_t i = 0; i < 2 * point_count; i++)
        if (!(fabs(xy[i]) <= RL_MAX_COORDINATE))
            return false;
    return true;
}

/* Gives how many points are left once repeated ones are gone. */
static int32_t copy_distinct(const double *xy, size_t point_count, double units, rl_point *points) {
    int32_t count = 0;
    for (size_t i = 0; i < point_count; i++) {
        rl_point point = {xy[2 * i] + 0.0, xy[2 * i + 1] + 0.0}; /* -0 becomes 0 */
        if (count == 0 || rl_distance(points[count - 1], point) > 1e-12 * units)
            points[count++] = point;
    }
    return count;
}

/* Of the line's two directions, takes the one that sorts first. */
static void direct(rl_point *points, int32_t count) {
    int order = 0;
    for (int32_t i = 0; order == 0 && i < count / 2; i++)
        order = rl_point_order(points[i], points[count - 1 - i]);
    for (int32_t i = 0; order > 0 && i < count / 2; i++) {
        rl_point swapped = points[i];
        points[i] = points[count - 1 - i];
        points[count - 1 - i] = swapped;
    }
}

static rl_status add_line(rl_map *map, int64_t id, const double *xy, size_t point_count,
                          const char *const *attributes, size_t attribute_count, rl_error *error) {
    if (point_count > INT32_MAX - map->points.count)
        return RL_FAIL(error, RL_ERROR_LIMIT, "a map holds at most %d points", INT32_MAX);
    if (!all_finite(xy, point_count)) {
        map->counts.lines_not_finite++;
        return RL_OK;
    }
    RL_TRY(RL_RESERVE(&map->arena, map->points, map->points.count + point_count + 1));
    rl_point *points = map->points.items + map->points.count;
    rl_line line = {.id = id,
                    .units = map->units,
                    .first_point = (int32_t)map->points.count,
                    .point_count = copy_distinct(xy, point_count, map->units, points)};
    if (line.point_count < 2) {
        map->counts.lines_zero_length++;
        return RL_OK;
    }
    direct(points, line.point_count);
    RL_TRY(rl_attributes_read(map, attributes, attribute_count, &line, error));
    RL_TRY(RL_PUSH(&map->arena, map->lines, line));
    map->points.count += (size_t)line.point_count;
    map->counts.lines++;
    map->counts.lines_unnamed += line.name == RL_UNNAMED;
    return RL_OK;
}

rl_status rl_map_add_line(rl_map *map, int64_t id, const double *xy, size_t point_count,
                          const char *const *attributes, size_t attribute_count, rl_error *error) {
    if (!map || (!xy && point_count > 0) || (!attributes && attribute_count > 0))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_map_add_line was given a null pointer");
    return rl_error_finish(error,
                           add_line(map, id, xy, point_count, attributes, attribute_count, error));
}
