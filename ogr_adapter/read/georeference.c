/* The plane's own projections go straight to PROJ as a definition, which needs no search of its
 * database. Only a `map-crs` needs that. */
#include "ogr_adapter/read/georeference.h"

#include <math.h>

#include "core/geometry/point.h"
#include "ogr_adapter/read/cause.h"

enum {
    POINTS_PER_TASK = 1 << 14
};

/* Beyond this a coordinate is a stand-in for no data, in any unit. */
#define FARTHEST 1e12

static rl_status projector_create(rl_projector *projector, const rl_plane *plane, rl_error *error) {
    projector->context = proj_context_create();
    if (!projector->context)
        return RL_ERROR_MEMORY;
    proj_log_level(projector->context, PJ_LOG_NONE);
    projector->operation = proj_create(projector->context, plane->projection);
    if (!projector->operation)
        return RL_FAIL(error, RL_ERROR_INPUT, "PROJ cannot set up \"%s\"; --map-crs sets another",
                       plane->projection);
    return RL_OK;
}

static void projector_free(rl_projector *projector) {
    if (projector->operation)
        proj_destroy(projector->operation);
    if (projector->context)
        proj_context_destroy(projector->context);
}

static void run_projector(const rl_projector *projector, PJ_DIRECTION direction, double *xy,
                          size_t count) {
    proj_trans_generic(projector->operation, direction, xy, 2 * sizeof *xy, count, xy + 1,
                       2 * sizeof *xy, count, NULL, 0, 0, NULL, 0, 0);
}

static void project_with(const rl_georeference *geo, const rl_projector *projector, double *xy,
                         size_t count) {
    if (projector->operation) {
        for (size_t i = 0; i < 2 * count; i++) {
            double degrees = xy[i] * geo->plane.crs.unit;
            xy[i] = fabs(degrees) <= 360 ? degrees * RL_DEGREE : HUGE_VAL;
        }
        run_projector(projector, PJ_FWD, xy, count);
    }
    if (geo->to_map)
        rl_points_transform(geo->to_map, xy, count);
    for (size_t i = 0; i < 2 * count; i++)
        if (!(fabs(xy[i]) <= FARTHEST))
            xy[i] = HUGE_VAL;
}

void rl_georeference_project(const rl_georeference *geo, double *xy, size_t point_count) {
    project_with(geo, &geo->projector, xy, point_count);
}

void rl_georeference_unproject(const rl_georeference *geo, double *xy, size_t point_count) {
    if (point_count == 0)
        return;
    if (geo->projector.operation) {
        run_projector(&geo->projector, PJ_INV, xy, point_count);
        for (size_t i = 0; i < 2 * point_count; i++)
            xy[i] /= RL_DEGREE * geo->plane.crs.unit;
    }
    if (geo->from_map)
        rl_points_transform(geo->from_map, xy, point_count);
    rl_join_longitudes(&geo->plane, xy, point_count);
}

OGRSpatialReferenceH rl_georeference_source(const rl_georeference *geo) {
    return geo->crs ? geo->crs : geo->assumed;
}

rl_status rl_georeference_start(rl_georeference *geo, const rl_input_layer *layer,
                                const rl_options *options, rl_error *error) {
    geo->plane.units_per_metre = 1;
    RL_TRY(rl_crs_of_option(options, "map-crs", &geo->map_crs, error));
    if (geo->map_crs && !OSRIsProjected(geo->map_crs) && !OSRIsLocal(geo->map_crs))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--map-crs: %s is not projected; without the option, longitude and "
                       "latitude get a local projection",
                       rl_crs_name(geo->map_crs));
    RL_TRY(rl_crs_of_option(options, "input-crs", &geo->crs, error));
    if (!geo->crs)
        geo->crs = rl_crs_of_layer(layer, &(bool){false});
    return RL_OK;
}

static rl_status choose(rl_georeference *geo, const rl_read_lines *lines, const rl_options *options,
                        rl_error *error) {
    if (geo->crs && OSRIsGeocentric(geo->crs))
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the input's CRS (%s) is geocentric; --input-crs sets another",
                       rl_crs_name(geo->crs));
    rl_crs_info crs = rl_crs_describe(geo->crs);
    rl_line_set set = rl_read_line_set(lines);
    double map_unit = geo->map_crs ? OSRGetLinearUnits(geo->map_crs, NULL) : 0;
    RL_TRY(rl_choose_plane(options, &crs, map_unit, &set, &geo->plane, error));
    if (!geo->crs && geo->plane.crs.kind == RL_CRS_GEOGRAPHIC) {
        geo->assumed = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
        OSRSetAxisMappingStrategy(geo->assumed, OAMS_TRADITIONAL_GIS_ORDER);
    }
    if (geo->plane.projection[0])
        return projector_create(&geo->projector, &geo->plane, error);
    OGRSpatialReferenceH source = rl_georeference_source(geo);
    if (!geo->map_crs || !source || OSRIsSame(source, geo->map_crs))
        return RL_OK;
    CPLErrorReset();
    geo->to_map = OCTNewCoordinateTransformation(source, geo->map_crs);
    geo->from_map = geo->to_map ? OCTGetInverse(geo->to_map) : NULL;
    if (!geo->from_map)
        return RL_FAIL(error, RL_ERROR_INPUT, "--map-crs: there is no way from %s to %s and back",
                       rl_crs_name(source), rl_crs_name(geo->map_crs));
    return RL_OK;
}

typedef struct projecting {
    const rl_georeference *geo;
    rl_numbers *xy;
    rl_projector *projectors; /* of each worker but the first, which has the georeference's */
} projecting;

static rl_status project_part(void *data, size_t index, int worker, rl_error *error) {
    projecting *work = data;
    const rl_georeference *geo = work->geo;
    if (worker > 0 && !work->projectors[worker].context)
        RL_TRY(projector_create(&work->projectors[worker], &geo->plane, error));
    size_t first = index * POINTS_PER_TASK;
    size_t left = work->xy->count / 2 - first;
    project_with(geo, worker > 0 ? &work->projectors[worker] : &geo->projector,
                 work->xy->items + 2 * first, left < POINTS_PER_TASK ? left : POINTS_PER_TASK);
    return RL_OK;
}

rl_status rl_georeference_fit(rl_georeference *geo, rl_read_lines *lines, const rl_options *options,
                              rl_job *job) {
    if (lines->all.count == 0)
        return RL_OK;
    RL_TRY(choose(geo, lines, options, job->error));
    return rl_georeference_project_lines(geo, lines, job);
}

rl_status rl_georeference_project_lines(const rl_georeference *geo, rl_read_lines *lines,
                                        rl_job *job) {
    projecting work = {geo, &lines->xy, NULL};
    size_t tasks = (lines->xy.count / 2 + POINTS_PER_TASK - 1) / POINTS_PER_TASK;
    if (!geo->projector.operation) {
        for (size_t i = 0; i < tasks; i++) {
            RL_TRY(rl_job_poll(job, 0, (double)i / (double)tasks));
            RL_TRY(project_part(&work, i, 0, job->error));
        }
        return RL_OK;
    }
    RL_TRY(RL_ALLOC(&lines->arena, work.projectors, job->threads));
    rl_status status = rl_job_run(job, tasks, project_part, &work);
    for (int worker = 1; worker < job->threads; worker++)
        projector_free(&work.projectors[worker]);
    return status;
}

/* The way from the plane to longitude and latitude. */
typedef struct globe_way {
    const rl_georeference *geo;
    OGRCoordinateTransformationH from_projected;
    double degrees; /* in a unit of the angles */
} globe_way;

static void to_globe(double *xy, size_t point_count, void *user) {
    const globe_way *way = user;
    if (way->from_projected)
        rl_points_transform(way->from_projected, xy, point_count);
    else
        rl_georeference_unproject(way->geo, xy, point_count);
    for (size_t i = 0; i < 2 * point_count; i++)
        xy[i] *= way->degrees;
}

rl_status rl_georeference_measure(const rl_georeference *geo, const rl_read_lines *lines,
                                  const rl_options *options, double *units_per_metre, double *usual,
                                  rl_error *error) {
    rl_plane plane = geo->plane;
    globe_way way = {.geo = geo, .degrees = plane.crs.unit};
    OGRSpatialReferenceH globe = NULL;
    if (!plane.is_nominal && geo->crs && OSRIsProjected(geo->crs))
        globe = OSRCloneGeogCS(geo->crs);
    if (globe) {
        OSRSetAxisMappingStrategy(globe, OAMS_TRADITIONAL_GIS_ORDER);
        way.degrees = rl_crs_describe(globe).unit;
        CPLPushErrorHandler(CPLQuietErrorHandler); /* without it, the nominal scale must do */
        way.from_projected = OCTNewCoordinateTransformation(geo->crs, globe);
        CPLPopErrorHandler();
        CPLErrorReset();
        OSRRelease(globe);
    }
    plane.is_nominal = !way.from_projected && !geo->projector.operation;
    rl_line_set set = rl_read_line_set(lines);
    rl_status status =
        rl_measure_ground(options, &plane, &set, to_globe, &way, units_per_metre, usual, error);
    OCTDestroyCoordinateTransformation(way.from_projected);
    return status;
}

void rl_georeference_free(rl_georeference *geo) {
    projector_free(&geo->projector);
    OCTDestroyCoordinateTransformation(geo->to_map);
    OCTDestroyCoordinateTransformation(geo->from_map);
    OGRSpatialReferenceH owned[] = {geo->crs, geo->assumed, geo->map_crs};
    for (size_t i = 0; i < RL_COUNT_OF(owned); i++)
        if (owned[i])
            OSRRelease(owned[i]);
}
