/* The scale is measured once in each cell of a fixed grid, from the area on the ellipsoid of a
 * small square of the frame. That serves any projection, also at a pole or the antimeridian. */
#include "ogr_adapter/read/ground_scale.h"

#include <cpl_error.h>
#include <math.h>

#define CELL_METRES 10000.0
#define SQUARE_METRES 100.0
#define NOMINAL_WITHIN 0.01 /* a projected CRS this true is taken at its word */
#define USUAL_WITHIN 0.002  /* and places this close to the usual scale get just that */

static void to_space(const rl_ground_scale *scale, const double *angles, double space[3]) {
    double longitude = angles[0] * scale->radians;
    double latitude = angles[1] * scale->radians;
    double squash = scale->minor * scale->minor / (scale->major * scale->major);
    double normal = scale->major / sqrt(1 - (1 - squash) * sin(latitude) * sin(latitude));
    space[0] = normal * cos(latitude) * cos(longitude);
    space[1] = normal * cos(latitude) * sin(longitude);
    space[2] = normal * squash * sin(latitude);
}

static double measure_at(const rl_ground_scale *scale, double x, double y) {
    double side = SQUARE_METRES * scale->frame->units_per_metre;
    double corners[6] = {x, y, x + side, y, x, y + side};
    if (scale->to_globe)
        rl_points_transform(scale->to_globe, corners, 3);
    else
        rl_frame_unproject(scale->frame, corners, 3);
    double space[3][3];
    for (size_t i = 0; i < 3; i++)
        to_space(scale, corners + 2 * i, space[i]);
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
    double stretch = units / scale->frame->units_per_metre;
    return stretch > 1e-2 && stretch < 1e4 ? units : 0;
}

static rl_status find_cell(rl_ground_scale *scale, const double *point, rl_scale_cell **cell) {
    double size = CELL_METRES * scale->frame->units_per_metre;
    double place[2] = {floor(point[0] / size + 0.5), floor(point[1] / size + 0.5)};
    int32_t number = 0;
    RL_TRY(rl_table_add(&scale->arena, &scale->places, place, sizeof place, &number));
    if ((size_t)number == scale->cells.count)
        RL_TRY(RL_PUSH(&scale->arena, scale->cells,
                       (rl_scale_cell){measure_at(scale, place[0] * size, place[1] * size), 0}));
    *cell = &scale->cells.items[number];
    return RL_OK;
}

static int compare_cells(const void *a, const void *b) {
    return RL_ORDER(((const rl_scale_cell *)a)->units_per_metre,
                    ((const rl_scale_cell *)b)->units_per_metre);
}

/* Sets the usual scale, and counts the lines where the nominal one is too far off. */
static rl_status survey(rl_ground_scale *scale, const rl_read_lines *lines, size_t *off) {
    size_t known = 0;
    for (size_t i = 0; i < lines->all.count; i++) {
        const double *point = rl_read_line_anchor(lines, i);
        rl_scale_cell *cell = NULL;
        if (!rl_points_are_finite(point, 1))
            continue;
        RL_TRY(find_cell(scale, point, &cell));
        if (cell->units_per_metre == 0)
            continue;
        cell->lines++;
        known++;
        *off += fabs(cell->units_per_metre / scale->frame->units_per_metre - 1) > NOMINAL_WITHIN;
    }
    rl_scale_cell *sorted = NULL;
    RL_TRY(RL_ALLOC(&scale->arena, sorted, scale->cells.count));
    for (size_t i = 0; i < scale->cells.count; i++)
        sorted[i] = scale->cells.items[i];
    rl_sort(sorted, scale->cells.count, sizeof *sorted, compare_cells);
    for (size_t i = 0, seen = 0; 2 * seen < known; seen += sorted[i++].lines)
        scale->usual = sorted[i].units_per_metre;
    return RL_OK;
}

rl_status rl_ground_scale_measure(rl_ground_scale *scale, const rl_frame *frame,
                                  const rl_read_lines *lines, const rl_options *options) {
    scale->frame = frame;
    scale->usual = frame->units_per_metre;
    OGRSpatialReferenceH source = rl_frame_source(frame);
    if (lines->all.count == 0 || frame->map_crs || !source)
        return RL_OK;
    if (OSRIsProjected(source) && (scale->globe = OSRCloneGeogCS(source)) != NULL) {
        OSRSetAxisMappingStrategy(scale->globe, OAMS_TRADITIONAL_GIS_ORDER);
        CPLPushErrorHandler(CPLQuietErrorHandler); /* without it, the nominal scale must do */
        scale->to_globe = OCTNewCoordinateTransformation(source, scale->globe);
        CPLPopErrorHandler();
        CPLErrorReset();
    }
    if (!scale->to_globe && !frame->projector.operation)
        return RL_OK;
    scale->major = OSRGetSemiMajor(source, NULL);
    scale->minor = OSRGetSemiMinor(source, NULL);
    scale->radians = OSRGetAngularUnits(scale->globe ? scale->globe : source, NULL);
    size_t off = 0;
    RL_TRY(survey(scale, lines, &off));
    scale->varies = !scale->to_globe || off > rl_stray_allowance(lines->all.count);
    if (!scale->varies)
        scale->usual = frame->units_per_metre;
    else if (scale->to_globe)
        rl_notify(options,
                  "%s is not true to scale here (a factor of %s at the middle): labels are sized "
                  "for the true scale on the ground; give it as --map-crs to use its nominal units",
                  rl_crs_name(source),
                  rl_format_number(round(scale->usual / frame->units_per_metre * 100) / 100).text);
    return RL_OK;
}

rl_status rl_ground_scale_at(rl_ground_scale *scale, const double *point, double *units_per_metre) {
    *units_per_metre = scale->usual;
    if (!scale->varies)
        return RL_OK;
    rl_scale_cell *cell = NULL;
    RL_TRY(find_cell(scale, point, &cell));
    if (cell->units_per_metre > 0 && fabs(cell->units_per_metre / scale->usual - 1) > USUAL_WITHIN)
        *units_per_metre = cell->units_per_metre;
    return RL_OK;
}

void rl_ground_scale_free(rl_ground_scale *scale) {
    OCTDestroyCoordinateTransformation(scale->to_globe);
    if (scale->globe)
        OSRRelease(scale->globe);
    rl_arena_free(&scale->arena);
}
