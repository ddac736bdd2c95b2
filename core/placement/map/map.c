/* Creates a map and takes its lines and squares. */
#include "core/placement/map/map.h"

#include <stdlib.h>

#include "core/names/nested.h"
#include "core/placement/map/attributes.h"
#include "core/placement/map/stretches.h"
#include "roadlabel_fields.h"

#define SNAP_METRES 0.5 /* the shares of Overture's rules are rounded */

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

/* Puts the points after the map's, where they stay only if its count of points is raised. */
static rl_status stage_points(rl_map *map, const double *xy, size_t point_count, rl_line *line,
                              rl_error *error) {
    if (point_count >= INT32_MAX - map->points.count)
        return RL_FAIL(error, RL_ERROR_LIMIT, "a map holds at most %d points", INT32_MAX);
    RL_TRY(RL_RESERVE(&map->arena, map->points, map->points.count + point_count + 1));
    line->units = map->units;
    line->first_point = (int32_t)map->points.count;
    line->point_count =
        copy_distinct(xy, point_count, map->units, map->points.items + map->points.count);
    return RL_OK;
}

static rl_status add_line(rl_map *map, int64_t id, const double *xy, size_t point_count,
                          const char *const *values, rl_error *error) {
    rl_line line = {.id = id};
    RL_TRY(stage_points(map, xy, point_count, &line, error));
    if (line.point_count < 2) {
        map->counts.lines_zero_length++;
        return RL_OK;
    }
    direct(map->points.items + line.first_point, line.point_count);
    RL_TRY(rl_attributes_read(map, values, &line, error));
    RL_TRY(RL_PUSH(&map->arena, map->lines, line));
    map->points.count += (size_t)line.point_count;
    map->counts.lines++;
    map->counts.lines_unnamed += line.name == RL_UNNAMED;
    return RL_OK;
}

/* A line whose name changes on the way becomes several. */
static rl_status add_stretches(rl_map *map, rl_arena *scratch, int64_t id, const double *xy,
                               size_t point_count, const char **values, rl_error *error) {
    rl_span names = rl_span_of(values[RL_ATTRIBUTE_NAME]);
    rl_stretches stretches = {0};
    rl_numbers part = {0};
    if (point_count > 1 && rl_is_nested(names))
        RL_TRY(rl_stretches_find(scratch, names, &stretches));
    if (stretches.count == 0)
        return add_line(map, id, xy, point_count, values, error);
    for (size_t i = 0; i < stretches.count; i++) {
        RL_TRY(rl_stretch_cut(scratch, xy, point_count, stretches.items[i].shares,
                              SNAP_METRES * map->units, &part));
        values[RL_ATTRIBUTE_NAME] = stretches.items[i].name;
        RL_TRY(add_line(map, id, part.items, part.count / 2, values, error));
    }
    return RL_OK;
}

static void fill_values(const char *const *attributes, size_t count, const char **values) {
    for (size_t i = 0; i < RL_ATTRIBUTE_COUNT; i++)
        values[i] = i < count && attributes[i] ? attributes[i] : "";
}

rl_status rl_map_add_line(rl_map *map, int64_t id, const double *xy, size_t point_count,
                          const char *const *attributes, size_t attribute_count, rl_error *error) {
    if (!map || (!xy && point_count > 0) || (!attributes && attribute_count > 0))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_map_add_line was given a null pointer");
    if (point_count > INT32_MAX - map->points.count)
        return RL_FAIL(error, RL_ERROR_LIMIT, "a map holds at most %d points", INT32_MAX);
    if (!rl_all_finite(xy, point_count)) {
        map->counts.lines_not_finite++;
        return RL_OK;
    }
    const char *values[RL_ATTRIBUTE_COUNT];
    fill_values(attributes, attribute_count, values);
    rl_arena scratch = {0};
    rl_status status = add_stretches(map, &scratch, id, xy, point_count, values, error);
    rl_arena_free(&scratch);
    return rl_error_finish(error, status);
}

static bool has_area(const rl_point *ring, int32_t count) {
    double area = 0;
    for (int32_t i = 2; i < count; i++)
        area += rl_cross(rl_minus(ring[i - 1], ring[0]), rl_minus(ring[i], ring[0]));
    return area != 0;
}

/* Closes the ring, and passes it over if it has no area. */
static rl_status add_ring(rl_map *map, const double *xy, size_t point_count, rl_line ring,
                          rl_error *error) {
    RL_TRY(stage_points(map, xy, point_count, &ring, error));
    rl_point *points = map->points.items + ring.first_point;
    if (!rl_all_finite(xy, point_count) || !has_area(points, ring.point_count))
        return RL_OK;
    if (rl_point_order(points[0], points[ring.point_count - 1]) != 0)
        points[ring.point_count++] = points[0];
    direct(points, ring.point_count);
    RL_TRY(RL_PUSH(&map->arena, map->rings, ring));
    map->points.count += (size_t)ring.point_count;
    return RL_OK;
}

static rl_status add_square(rl_map *map, int64_t id, const double *xy, const size_t *ends,
                            size_t ring_count, const char *const *values, rl_error *error) {
    rl_line ring = {.id = id};
    RL_TRY(rl_attributes_read(map, values, &ring, error));
    size_t first = map->rings.count;
    for (size_t i = 0; i < ring_count && ring.name != RL_UNNAMED; i++) {
        size_t start = i > 0 ? ends[i - 1] : 0;
        if (ends[i] < start)
            return RL_FAIL(error, RL_ERROR_ARGUMENT, "the ends of a square's rings must rise");
        RL_TRY(add_ring(map, xy + 2 * start, ends[i] - start, ring, error));
        if (map->rings.count == first)
            break;
    }
    rl_square square = {(int32_t)first, (int32_t)(map->rings.count - first)};
    return square.ring_count > 0 ? RL_PUSH(&map->arena, map->squares, square) : RL_OK;
}

rl_status rl_map_add_square(rl_map *map, int64_t id, const double *xy, const size_t *ends,
                            size_t ring_count, const char *const *attributes,
                            size_t attribute_count, rl_error *error) {
    if (!map || (ring_count > 0 && (!xy || !ends)) || (!attributes && attribute_count > 0))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_map_add_square was given a null pointer");
    const char *values[RL_ATTRIBUTE_COUNT];
    fill_values(attributes, attribute_count, values);
    return rl_error_finish(error, add_square(map, id, xy, ends, ring_count, values, error));
}
