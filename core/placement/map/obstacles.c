/* Takes obstacles into a map: their outlines as edges, and their polygons for what lies inside. */
#include "core/placement/map/map.h"

typedef RL_ARRAY(const GEOSGeometry *) geometries;

/* Adds the edges of a point, a line or a ring, and widens `box` by them. */
static rl_status add_edges(rl_map *map, const GEOSGeometry *line, rl_box *box, rl_error *error) {
    GEOSContextHandle_t context = map->geos.context;
    const GEOSCoordSequence *points = line ? GEOSGeom_getCoordSeq_r(context, line) : NULL;
    unsigned count = 0;
    if (!points || !GEOSCoordSeq_getSize_r(context, points, &count))
        return rl_geos_failure(&map->geos, error);
    rl_obstacle_edge edge = {0};
    for (unsigned i = 0; i < count; i++) {
        edge.a = edge.b;
        if (!GEOSCoordSeq_getXY_r(context, points, i, &edge.b.x, &edge.b.y))
            return rl_geos_failure(&map->geos, error);
        if (!(fabs(edge.b.x) <= RL_MAX_COORDINATE && fabs(edge.b.y) <= RL_MAX_COORDINATE))
            return RL_FAIL(error, RL_ERROR_INPUT,
                           "an obstacle has a coordinate that is not finite");
        if (i == 0)
            edge.a = edge.b;
        *box = rl_box_union(*box, rl_box_around(edge.a, edge.b, 0));
        if (i > 0 || count == 1)
            RL_TRY(RL_PUSH(&map->arena, map->obstacle_edges, edge));
    }
    return RL_OK;
}

static rl_status add_shape(rl_map *map, const GEOSGeometry *shape, rl_error *error) {
    GEOSContextHandle_t context = map->geos.context;
    rl_obstacle_area area = {.box = {INFINITY, INFINITY, -INFINITY, -INFINITY}};
    if (GEOSGeomTypeId_r(context, shape) != GEOS_POLYGON)
        return add_edges(map, shape, &area.box, error);
    RL_TRY(add_edges(map, GEOSGetExteriorRing_r(context, shape), &area.box, error));
    for (int i = 0; i < GEOSGetNumInteriorRings_r(context, shape); i++)
        RL_TRY(add_edges(map, GEOSGetInteriorRingN_r(context, shape, i), &area.box, error));
    RL_TRY(RL_RESERVE(&map->arena, map->obstacle_areas, map->obstacle_areas.count + 1));
    area.polygon = GEOSGeom_clone_r(context, shape);
    if (!area.polygon)
        return rl_geos_failure(&map->geos, error);
    return RL_PUSH(&map->arena, map->obstacle_areas, area);
}

static rl_status add_parts(rl_map *map, rl_arena *scratch, const GEOSGeometry *whole,
                           rl_error *error) {
    GEOSContextHandle_t context = map->geos.context;
    geometries pending = {0};
    RL_TRY(RL_PUSH(scratch, pending, whole));
    while (pending.count > 0) {
        const GEOSGeometry *next = pending.items[--pending.count];
        if (GEOSisEmpty_r(context, next))
            continue;
        if (GEOSGeomTypeId_r(context, next) <= GEOS_POLYGON) {
            RL_TRY(add_shape(map, next, error));
            continue;
        }
        int type = GEOSGeomTypeId_r(context, next);
        if (type > GEOS_GEOMETRYCOLLECTION)
            return RL_FAIL(error, RL_ERROR_INPUT, "an obstacle has arcs: turn them into lines");
        for (int i = 0; i < GEOSGetNumGeometries_r(context, next); i++)
            RL_TRY(RL_PUSH(scratch, pending, GEOSGetGeometryN_r(context, next, i)));
    }
    return RL_OK;
}

static rl_status add_obstacle(rl_map *map, const unsigned char *wkb, size_t size, rl_error *error) {
    RL_TRY(rl_geos_open(&map->geos));
    GEOSGeometry *whole = GEOSGeomFromWKB_buf_r(map->geos.context, wkb, size);
    if (!whole)
        return RL_FAIL(error, RL_ERROR_INPUT, "an obstacle cannot be read: %s",
                       map->geos.last_error.message);
    rl_arena scratch = {0};
    rl_status status = add_parts(map, &scratch, whole, error);
    rl_arena_free(&scratch);
    GEOSGeom_destroy_r(map->geos.context, whole);
    return status;
}

rl_status rl_map_add_obstacle(rl_map *map, const unsigned char *wkb, size_t size, rl_error *error) {
    if (!map || !wkb)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_map_add_obstacle was given a null pointer");
    return rl_error_finish(error, add_obstacle(map, wkb, size, error));
}
