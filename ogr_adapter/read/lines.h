/* The lines of a layer in flat arrays, and the way from OGR's geometries to them. */
#ifndef RL_READ_LINES_H
#define RL_READ_LINES_H

#include <ogr_api.h>
#include <stdbool.h>

#include "core/base/array.h"
#include "roadlabel_plane.h"

typedef enum rl_line_role {
    RL_ROLE_LINE,
    RL_ROLE_OUTER_RING, /* of a square */
    RL_ROLE_INNER_RING
} rl_line_role;

typedef struct rl_read_line {
    int32_t feature;    /* counted from 0 as they are read */
    int32_t layer, row; /* of its attributes */
    rl_line_role role;
} rl_read_line;

/* Starts as {0}. Every line has at least one point. */
typedef struct rl_read_lines {
    rl_arena arena;
    rl_numbers xy;
    RL_ARRAY(size_t) ends; /* see rl_line_set */
    RL_ARRAY(rl_read_line) all;
} rl_read_lines;

static inline rl_line_set rl_read_line_set(const rl_read_lines *lines) {
    return (rl_line_set){lines->xy.items, lines->ends.items, lines->ends.count};
}

static inline double *rl_read_line_at(const rl_read_lines *lines, size_t index,
                                      size_t *point_count) {
    size_t start = index > 0 ? lines->ends.items[index - 1] : 0;
    *point_count = lines->ends.items[index] - start;
    return lines->xy.items + 2 * start;
}

/* Makes a line of the points that were appended since the last. */
rl_status rl_read_lines_end(rl_read_lines *lines, rl_read_line line);

rl_status rl_read_lines_copy(rl_read_lines *lines, const rl_read_lines *source, size_t index);

/* Removes the lines that have no place in the plane. */
void rl_read_lines_drop_infinite(rl_read_lines *lines);

/* Appends x and y of the points of a point, line or ring. */
rl_status rl_points_append(rl_arena *arena, rl_numbers *xy, OGRGeometryH geometry);

bool rl_points_are_finite(const double *xy, size_t point_count);

typedef rl_status (*rl_part_fn)(void *data, OGRGeometryH part);

/* Calls `visit` for each part that is neither a collection nor empty, with arcs made straight. */
rl_status rl_geometry_visit(OGRGeometryH geometry, rl_part_fn visit, void *data);

#endif
