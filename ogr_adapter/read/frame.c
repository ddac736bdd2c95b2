/* The frame's own projections go straight to PROJ as a definition, which needs no search of its
 * database. Only a `map-crs` needs that. */
#include "ogr_adapter/read/frame.h"

#include <math.h>

#include "ogr_adapter/read/cause.h"

enum {
    POINTS_PER_TASK = 1 << 14,
    POINTS_PER_BATCH = 256
};

/* Beyond this a coordinate is a stand-in for no data, in any unit. */
#define FARTHEST 1e12

static rl_status projector_create(rl_projector *projector, const rl_projection *projection,
                                  rl_error *error) {
    projector->context = proj_context_create();
    if (!projector->context)
        return RL_ERROR_MEMORY;
    proj_log_level(projector->context, PJ_LOG_NONE);
    projector->operation = proj_create(projector->context, projection->definition);
    if (!projector->operation)
        return RL_FAIL(error, RL_ERROR_INPUT, "PROJ cannot set up \"%s\"; --map-crs sets another",
                       projection->definition);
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

static void project_with(const rl_frame *frame, const rl_projector *projector, double *xy,
                         size_t count) {
    if (projector->operation) {
        for (size_t i = 0; i < 2 * count; i++) {
            double degrees = xy[i] * frame->degrees;
            xy[i] = fabs(degrees) <= 360 ? degrees * RL_RADIANS_PER_DEGREE : HUGE_VAL;
        }
        run_projector(projector, PJ_FWD, xy, count);
    }
    if (frame->to_map)
        rl_points_transform(frame->to_map, xy, count);
    for (size_t i = 0; i < 2 * count; i++)
        if (!(fabs(xy[i]) <= FARTHEST))
            xy[i] = HUGE_VAL;
}

void rl_points_transform(OGRCoordinateTransformationH transformation, double *xy,
                         size_t point_count) {
    double x[POINTS_PER_BATCH];
    double y[POINTS_PER_BATCH];
    CPLPushErrorHandler(CPLQuietErrorHandler);
    for (size_t done = 0; done < point_count; done += POINTS_PER_BATCH) {
        size_t count =
            point_count - done < POINTS_PER_BATCH ? point_count - done : POINTS_PER_BATCH;
        double *batch = xy + 2 * done;
        int succeeded[POINTS_PER_BATCH] = {0};
        for (size_t i = 0; i < count; i++) {
            x[i] = batch[2 * i];
            y[i] = batch[2 * i + 1];
        }
        OCTTransformEx(transformation, (int)count, x, y, NULL, succeeded);
        for (size_t i = 0; i < count; i++) {
            batch[2 * i] = succeeded[i] ? x[i] : HUGE_VAL;
            batch[2 * i + 1] = succeeded[i] ? y[i] : HUGE_VAL;
        }
    }
    CPLPopErrorHandler();
    CPLErrorReset();
}

void rl_frame_project(const rl_frame *frame, double *xy, size_t point_count) {
    project_with(frame, &frame->projector, xy, point_count);
}

/* A line's middle goes into the input's range of longitudes, and the rest stays beside it. */
static void join_longitudes(const rl_frame *frame, double *xy, size_t count) {
    double turn = 360 / frame->degrees;
    double middle = xy[count / 2 * 2];
    middle -= turn * floor((middle - frame->projection.west / frame->degrees) / turn);
    for (size_t i = 0; i < count; i++)
        xy[2 * i] -= turn * round((xy[2 * i] - middle) / turn);
}

void rl_frame_unproject(const rl_frame *frame, double *xy, size_t point_count) {
    if (point_count == 0)
        return;
    if (frame->projector.operation) {
        run_projector(&frame->projector, PJ_INV, xy, point_count);
        for (size_t i = 0; i < 2 * point_count; i++)
            xy[i] /= RL_RADIANS_PER_DEGREE * frame->degrees;
    }
    if (frame->from_map)
        rl_points_transform(frame->from_map, xy, point_count);
    if (frame->degrees > 0)
        join_longitudes(frame, xy, point_count);
}

OGRSpatialReferenceH rl_frame_source(const rl_frame *frame) {
    return frame->crs ? frame->crs : frame->assumed;
}

rl_status rl_frame_start(rl_frame *frame, OGRLayerH layer, const rl_options *options,
                         rl_error *error) {
    frame->units_per_metre = 1;
    RL_TRY(rl_crs_of_option(options, "map-crs", &frame->map_crs, error));
    if (frame->map_crs && !OSRIsProjected(frame->map_crs) && !OSRIsLocal(frame->map_crs))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--map-crs: %s is not projected; without the option, longitude and "
                       "latitude get a local projection",
                       rl_crs_name(frame->map_crs));
    RL_TRY(rl_crs_of_option(options, "input-crs", &frame->crs, error));
    if (!frame->crs)
        frame->crs = rl_crs_of_layer(layer, &frame->swapped);
    return RL_OK;
}

static void assume_crs(rl_frame *frame, const rl_read_lines *lines, const rl_options *options) {
    const char *guess = frame->map_crs ? "in the map's CRS" : "metres";
    if (rl_lines_look_like_degrees(lines)) {
        guess = "longitude and latitude in degrees (WGS 84)";
        frame->assumed = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
        OSRSetAxisMappingStrategy(frame->assumed, OAMS_TRADITIONAL_GIS_ORDER);
    }
    rl_notify(options,
              "the input has no CRS: its coordinates are assumed to be %s; --input-crs sets the "
              "true one",
              guess);
}

static rl_status choose(rl_frame *frame, const rl_read_lines *lines, const rl_options *options,
                        rl_error *error) {
    if (frame->crs)
        RL_TRY(rl_crs_check(frame->crs, lines, options, error));
    else
        assume_crs(frame, lines, options);
    OGRSpatialReferenceH source = rl_frame_source(frame);
    bool is_geographic = source && OSRIsGeographic(source);
    if (is_geographic) {
        frame->degrees = rl_crs_degrees(source);
        frame->projection = rl_projection_choose(source, lines);
    }
    if (is_geographic && !frame->map_crs)
        return projector_create(&frame->projector, &frame->projection, error);
    if (frame->map_crs || source)
        frame->units_per_metre =
            1 / OSRGetLinearUnits(frame->map_crs ? frame->map_crs : source, NULL);
    if (!frame->map_crs || !source || OSRIsSame(source, frame->map_crs))
        return RL_OK;
    CPLErrorReset();
    frame->to_map = OCTNewCoordinateTransformation(source, frame->map_crs);
    frame->from_map = frame->to_map ? OCTGetInverse(frame->to_map) : NULL;
    if (!frame->from_map)
        return RL_FAIL(error, RL_ERROR_INPUT, "--map-crs: there is no way from %s to %s and back",
                       rl_crs_name(source), rl_crs_name(frame->map_crs));
    return RL_OK;
}

typedef struct projecting {
    const rl_frame *frame;
    rl_numbers *xy;
    rl_projector *projectors; /* of each worker but the first, which has the frame's */
} projecting;

static rl_status project_part(void *data, size_t index, int worker, rl_error *error) {
    projecting *work = data;
    const rl_frame *frame = work->frame;
    if (worker > 0 && !work->projectors[worker].context)
        RL_TRY(projector_create(&work->projectors[worker], &frame->projection, error));
    size_t first = index * POINTS_PER_TASK;
    size_t left = work->xy->count / 2 - first;
    project_with(frame, worker > 0 ? &work->projectors[worker] : &frame->projector,
                 work->xy->items + 2 * first, left < POINTS_PER_TASK ? left : POINTS_PER_TASK);
    return RL_OK;
}

rl_status rl_frame_fit(rl_frame *frame, rl_read_lines *lines, const rl_options *options,
                       rl_job *job) {
    if (lines->all.count == 0)
        return RL_OK;
    if (frame->swapped)
        rl_points_swap_axes(lines->xy.items, lines->xy.count / 2);
    RL_TRY(choose(frame, lines, options, job->error));
    projecting work = {frame, &lines->xy, NULL};
    size_t tasks = (lines->xy.count / 2 + POINTS_PER_TASK - 1) / POINTS_PER_TASK;
    if (!frame->projector.operation) {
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

void rl_frame_free(rl_frame *frame) {
    projector_free(&frame->projector);
    OCTDestroyCoordinateTransformation(frame->to_map);
    OCTDestroyCoordinateTransformation(frame->from_map);
    OGRSpatialReferenceH owned[] = {frame->crs, frame->assumed, frame->map_crs};
    for (size_t i = 0; i < RL_COUNT_OF(owned); i++)
        if (owned[i])
            OSRRelease(owned[i]);
}
