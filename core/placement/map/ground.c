/* Measures how many units of the plane make a metre on the ground. That is done once in each cell
 * of a fixed grid, from the area on the ellipsoid of a small square of the plane. It serves any
 * projection, also at a pole or the antimeridian. */
#include "core/base/table.h"
#include "core/geometry/line_set.h"
#include "core/geometry/point.h"
#include "core/options/options.h"

#define CELL_METRES 10000.0
#define SQUARE_METRES 100.0
#define NOMINAL_WITHIN 0.01 /* a projected CRS this true is taken at its word */
#define USUAL_WITHIN 0.002  /* and places this close to the usual scale get just that */

typedef struct scale_cell {
    double units_per_metre; /* 0 where the projection cannot tell */
    size_t lines;
} scale_cell;

typedef struct ground {
    rl_arena arena;
    const rl_plane *plane;
    rl_to_globe_fn to_globe;
    void *user;
    rl_table places;
    RL_ARRAY(scale_cell) cells;
} ground;

static void to_space(const rl_crs_info *crs, const double *degrees, double space[3]) {
    double longitude = degrees[0] * RL_DEGREE;
    double latitude = degrees[1] * RL_DEGREE;
    double squash = crs->minor * crs->minor / (crs->major * crs->major);
    double normal = crs->major / sqrt(1 - (1 - squash) * sin(latitude) * sin(latitude));
    space[0] = normal * cos(latitude) * cos(longitude);
    space[1] = normal * cos(latitude) * sin(longitude);
    space[2] = normal * squash * sin(latitude);
}

static double measure_at(const ground *g, double x, double y) {
    double side = SQUARE_METRES * g->plane->units_per_metre;
    double corners[6] = {x, y, x + side, y, x, y + side};
    g->to_globe(corners, 3, g->user);
    double space[3][3];
    for (size_t i = 0; i < 3; i++)
        to_space(&g->plane->crs, corners + 2 * i, space[i]);
    double across = 0;
    double up = 0;
    double shared = 0;
    for (int axis = 0; axis < 3; axis++) {
        double a = space[1][axis] - space[0][axis];
        double b = space[2][axis] - space[0][axis];
        across += a * a;
        up += b * b;
        shared += a * b;
    }
    double units = side / sqrt(sqrt(across * up - shared * shared));
    double stretch = units / g->plane->units_per_metre;
    return stretch > 1e-2 && stretch < 1e4 ? units : 0;
}

/* Gives the scale at a line's anchor, or 0, and counts the line in its cell. */
static rl_status measure_line(ground *g, const double *anchor, double *units_per_metre) {
    *units_per_metre = 0;
    if (!isfinite(anchor[0]) || !isfinite(anchor[1]))
        return RL_OK;
    double size = CELL_METRES * g->plane->units_per_metre;
    double place[2] = {floor(anchor[0] / size + 0.5), floor(anchor[1] / size + 0.5)};
    int32_t number = 0;
    RL_TRY(rl_table_add(&g->arena, &g->places, place, sizeof place, &number));
    if ((size_t)number == g->cells.count)
        RL_TRY(RL_PUSH(&g->arena, g->cells,
                       (scale_cell){measure_at(g, place[0] * size, place[1] * size), 0}));
    scale_cell *cell = &g->cells.items[number];
    cell->lines += cell->units_per_metre > 0;
    *units_per_metre = cell->units_per_metre;
    return RL_OK;
}

static int compare_cells(const void *a, const void *b) {
    return RL_ORDER(((const scale_cell *)a)->units_per_metre,
                    ((const scale_cell *)b)->units_per_metre);
}

/* Leaves `median` as it is if no line could be measured. */
static void find_median(ground *g, double *median) {
    size_t known = 0;
    for (size_t i = 0; i < g->cells.count; i++)
        known += g->cells.items[i].lines;
    RL_SORT(g->cells, compare_cells);
    for (size_t i = 0, seen = 0; 2 * seen < known; seen += g->cells.items[i++].lines)
        *median = g->cells.items[i].units_per_metre;
}

static rl_status measure(ground *g, const rl_options *options, const rl_line_set *lines,
                         double *units, double *usual) {
    const rl_plane *plane = g->plane;
    size_t off = 0;
    for (size_t i = 0; !plane->is_nominal && i < lines->count; i++) {
        RL_TRY(measure_line(g, rl_set_anchor(lines, i), &units[i]));
        off += units[i] > 0 && fabs(units[i] / plane->units_per_metre - 1) > NOMINAL_WITHIN;
    }
    bool varies = !plane->is_nominal && (plane->projection[0] || off > rl_stray_allowance(lines));
    *usual = plane->units_per_metre;
    if (varies)
        find_median(g, usual);
    for (size_t i = 0; i < lines->count; i++)
        if (!varies || units[i] == 0 || fabs(units[i] / *usual - 1) <= USUAL_WITHIN)
            units[i] = *usual;
    if (varies && !plane->projection[0])
        rl_notify(options,
                  "%s is not true to scale here (a factor of %s at the middle): labels are sized "
                  "for the true scale on the ground; give it as --map-crs to use its nominal units",
                  plane->crs.name,
                  rl_format_number(round(*usual / plane->units_per_metre * 100) / 100).text);
    return RL_OK;
}

rl_status rl_measure_ground(const rl_options *options, const rl_plane *plane,
                            const rl_line_set *lines, rl_to_globe_fn to_globe, void *user,
                            double *units_per_metre, double *usual, rl_error *error) {
    if (!options || !plane || !rl_set_is_valid(lines) || (!to_globe && !plane->is_nominal) ||
        (!units_per_metre && lines->count > 0) || !usual)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "rl_measure_ground was given a null pointer, or a line without points");
    ground g = {.plane = plane, .to_globe = to_globe, .user = user};
    rl_status status = measure(&g, options, lines, units_per_metre, usual);
    rl_arena_free(&g.arena);
    return rl_error_finish(error, status);
}
