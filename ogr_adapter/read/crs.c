/* Reads a CRS from an option or a layer, and leads points from one to another. */
#include "ogr_adapter/read/crs.h"

#include <cpl_port.h>
#include <stdlib.h>

#include "core/geometry/point.h"
#include "ogr_adapter/read/cause.h"

enum {
    POINTS_PER_BATCH = 256
};

const char *rl_crs_name(OGRSpatialReferenceH crs) {
    const char *name = OSRGetName(crs);
    return name ? name : "unnamed";
}

rl_crs_info rl_crs_describe(OGRSpatialReferenceH crs) {
    if (!crs)
        return (rl_crs_info){.kind = RL_CRS_NONE};
    bool is_geographic = OSRIsGeographic(crs);
    rl_crs_info info = {.name = rl_crs_name(crs),
                        .kind = is_geographic ? RL_CRS_GEOGRAPHIC : RL_CRS_PROJECTED,
                        .unit = is_geographic ? OSRGetAngularUnits(crs, NULL) / RL_DEGREE
                                              : OSRGetLinearUnits(crs, NULL)};
    if (is_geographic || OSRIsProjected(crs)) {
        info.major = OSRGetSemiMajor(crs, NULL);
        info.minor = OSRGetSemiMinor(crs, NULL);
    }
    return info;
}

rl_status rl_crs_of_option(const rl_options *options, const char *option, OGRSpatialReferenceH *crs,
                           rl_error *error) {
    const char *text = rl_options_get(options, option);
    *crs = NULL;
    if (!text[0])
        return RL_OK;
    *crs = OSRNewSpatialReference(NULL);
    OSRSetAxisMappingStrategy(*crs, OAMS_TRADITIONAL_GIS_ORDER);
    CPLErrorReset();
    if (OSRSetFromUserInput(*crs, text) == OGRERR_NONE)
        return RL_OK;
    return RL_FAIL(error, RL_ERROR_ARGUMENT, "--%s: \"%s\" is not a CRS: %s", option, text,
                   rl_read_cause("give a code such as EPSG:4326, WKT or a PROJ string"));
}

static int first_axis(OGRSpatialReferenceH crs) {
    int count = 0;
    const int *mapping = OSRGetDataAxisToSRSAxisMapping(crs, &count);
    return count > 0 ? abs(mapping[0]) : 1;
}

OGRSpatialReferenceH rl_crs_of_layer(const rl_input_layer *layer, bool *swapped) {
    OGRSpatialReferenceH own = layer->geometry == 0
                                   ? OGR_L_GetSpatialRef(layer->layer)
                                   : OGR_GFld_GetSpatialRef(OGR_FD_GetGeomFieldDefn(
                                         OGR_L_GetLayerDefn(layer->layer), layer->geometry));
    *swapped = false;
    /* A GeoPackage has a stand-in where other formats have no CRS. */
    if (!own || !OSRGetName(own) || STARTS_WITH_CI(OSRGetName(own), "Undefined") ||
        STARTS_WITH_CI(OSRGetName(own), "GCS_Undefined"))
        return NULL;
    OGRSpatialReferenceH crs = OSRClone(own);
    OSRSetAxisMappingStrategy(crs, OAMS_TRADITIONAL_GIS_ORDER);
    *swapped = first_axis(own) != first_axis(crs);
    return crs;
}

rl_status rl_way_find(rl_way *way, const rl_input_layer *layer, OGRSpatialReferenceH target,
                      const char *option, const rl_options *options, rl_error *error) {
    OGRSpatialReferenceH own = rl_crs_of_layer(layer, &way->swapped);
    rl_status status = RL_OK;
    if (own && target && !OSRIsSame(own, target)) {
        way->transformation = OCTNewCoordinateTransformation(own, target);
        if (!way->transformation)
            status = RL_FAIL(error, RL_ERROR_INPUT,
                             "--%s: there is no way from %s to the input's CRS, %s", option,
                             rl_crs_name(own), rl_crs_name(target));
    } else if (!own != !target) {
        rl_notify(options, "--%s: %s no CRS, so \"%s\" is assumed to share the roads' coordinates",
                  option, own ? "the roads have" : "a layer has", OGR_L_GetName(layer->layer));
    }
    if (own)
        OSRRelease(own);
    return status;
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

void rl_way_follow(const rl_way *way, double *xy, size_t point_count) {
    for (size_t i = 0; way->swapped && i < point_count; i++) {
        double first = xy[2 * i];
        xy[2 * i] = xy[2 * i + 1];
        xy[2 * i + 1] = first;
    }
    if (way->transformation)
        rl_points_transform(way->transformation, xy, point_count);
}
