/* Takes geometries apart, without recursion: collections may nest. */
#include "ogr_adapter/read/lines.h"

#include <math.h>
#include <string.h>

#define ARC_STEP_DEGREES 2.0

rl_status rl_points_append(rl_arena *arena, rl_numbers *xy, OGRGeometryH geometry) {
    size_t count = (size_t)OGR_G_GetPointCount(geometry);
    if (count == 0)
        return RL_OK;
    RL_TRY(RL_RESERVE(arena, *xy, xy->count + 2 * count));
    double *points = xy->items + xy->count;
    OGR_G_GetPoints(geometry, points, 2 * sizeof *points, points + 1, 2 * sizeof *points, NULL, 0);
    xy->count += 2 * count;
    return RL_OK;
}

bool rl_points_are_finite(const double *xy, size_t point_count) {
    for (size_t i = 0; i < 2 * point_count; i++)
        if (!isfinite(xy[i]))
            return false;
    return true;
}

rl_status rl_read_lines_end(rl_read_lines *lines, rl_read_line line) {
    RL_TRY(RL_PUSH(&lines->arena, lines->ends, lines->xy.count / 2));
    return RL_PUSH(&lines->arena, lines->all, line);
}

rl_status rl_read_lines_copy(rl_read_lines *lines, const rl_read_lines *source, size_t index) {
    size_t count = 0;
    const double *xy = rl_read_line_at(source, index, &count);
    for (size_t i = 0; i < 2 * count; i++)
        RL_TRY(RL_PUSH(&lines->arena, lines->xy, xy[i]));
    return rl_read_lines_end(lines, source->all.items[index]);
}

void rl_read_lines_drop_infinite(rl_read_lines *lines) {
    size_t start = 0;
    size_t line_count = lines->all.count;
    lines->xy.count = lines->all.count = 0;
    for (size_t i = 0; i < line_count; i++) {
        rl_read_line line = lines->all.items[i];
        const double *xy = lines->xy.items + start;
        size_t size = 2 * lines->ends.items[i] - start;
        start += size;
        if (!rl_points_are_finite(xy, size / 2))
            continue;
        memmove(lines->xy.items + lines->xy.count, xy, size * sizeof *xy);
        lines->xy.count += size;
        lines->ends.items[lines->all.count] = lines->xy.count / 2;
        lines->all.items[lines->all.count++] = line;
    }
    lines->ends.count = lines->all.count;
}

static bool is_collection(OGRwkbGeometryType type) {
    return OGR_GT_IsSubClassOf(type, wkbGeometryCollection) ||
           OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface);
}

static rl_status visit_part(OGRGeometryH part, rl_part_fn visit, void *data) {
    if (OGR_G_IsEmpty(part))
        return RL_OK;
    if (!OGR_GT_IsNonLinear(OGR_G_GetGeometryType(part)))
        return visit(data, part);
    OGRGeometryH straight = OGR_G_GetLinearGeometry(part, ARC_STEP_DEGREES, NULL);
    rl_status status = straight ? visit(data, straight) : RL_ERROR_MEMORY;
    OGR_G_DestroyGeometry(straight);
    return status;
}

rl_status rl_geometry_visit(OGRGeometryH geometry, rl_part_fn visit, void *data) {
    rl_arena arena = {0};
    RL_ARRAY(OGRGeometryH) waiting = {0}; /* stays empty unless collections nest */
    rl_status status = RL_OK;
    if (!is_collection(wkbFlatten(OGR_G_GetGeometryType(geometry))))
        return visit_part(geometry, visit, data);
    while (status == RL_OK && geometry) {
        for (int i = 0; status == RL_OK && i < OGR_G_GetGeometryCount(geometry); i++) {
            OGRGeometryH part = OGR_G_GetGeometryRef(geometry, i);
            status = is_collection(wkbFlatten(OGR_G_GetGeometryType(part)))
                         ? RL_PUSH(&arena, waiting, part)
                         : visit_part(part, visit, data);
        }
        geometry = waiting.count > 0 ? waiting.items[--waiting.count] : NULL;
    }
    rl_arena_free(&arena);
    return status;
}
