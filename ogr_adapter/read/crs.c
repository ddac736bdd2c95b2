/* Reads a CRS from an option or a layer, and holds it against the coordinates. */
#include "ogr_adapter/read/crs.h"

#include <cpl_port.h>
#include <math.h>
#include <stdlib.h>

#include "ogr_adapter/read/cause.h"

#define LONGEST_USUAL_ROAD_DEGREES 0.5

const char *rl_crs_name(OGRSpatialReferenceH crs) {
    const char *name = OSRGetName(crs);
    return name ? name : "unnamed";
}

double rl_crs_degrees(OGRSpatialReferenceH crs) {
    double degrees = OSRGetAngularUnits(crs, NULL) / RL_RADIANS_PER_DEGREE;
    return fabs(degrees - 1) < 1e-9 ? 1 : degrees;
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

OGRSpatialReferenceH rl_crs_of_layer(OGRLayerH layer, bool *swapped) {
    OGRSpatialReferenceH own = OGR_L_GetSpatialRef(layer);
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

static size_t count_on_globe(const rl_read_lines *lines, double degrees) {
    size_t count = 0;
    for (size_t i = 0; i < lines->all.count; i++) {
        const double *point = rl_read_line_anchor(lines, i);
        count += fabs(point[0]) * degrees <= 360 && fabs(point[1]) * degrees <= 90;
    }
    return count;
}

bool rl_lines_look_like_degrees(const rl_read_lines *lines) {
    size_t count = lines->all.count;
    if (count == 0 || count_on_globe(lines, 1) < count - count / 10)
        return false;
    size_t short_lines = 0;
    for (size_t i = 0; i < count; i++) {
        size_t points = 0;
        const double *xy = rl_read_line_at(lines, i, &points);
        double span = 0;
        for (size_t k = 2; k < 2 * points; k += 2)
            span += fabs(remainder(xy[k] - xy[k - 2], 360)) + fabs(xy[k + 1] - xy[k - 1]);
        short_lines += span < LONGEST_USUAL_ROAD_DEGREES;
    }
    return 2 * short_lines >= count;
}

rl_status rl_crs_check(OGRSpatialReferenceH crs, const rl_read_lines *lines,
                       const rl_options *options, rl_error *error) {
    if (OSRIsGeocentric(crs))
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the input's CRS (%s) is geocentric; --input-crs sets another",
                       rl_crs_name(crs));
    if (!OSRIsGeographic(crs)) {
        if (rl_lines_look_like_degrees(lines))
            rl_notify(options,
                      "the coordinates look like degrees, but the CRS (%s) is projected; if it is "
                      "wrong, give --input-crs EPSG:4326",
                      rl_crs_name(crs));
        return RL_OK;
    }
    double degrees = rl_crs_degrees(crs);
    if (2 * count_on_globe(lines, degrees) >= lines->all.count)
        return RL_OK;
    const double *point = rl_read_line_anchor(lines, 0);
    for (size_t i = 1; fabs(point[0]) * degrees <= 360 && fabs(point[1]) * degrees <= 90; i++)
        point = rl_read_line_anchor(lines, i);
    bool is_swapped = fabs(point[0]) <= 90 && fabs(point[1]) <= 180;
    return RL_FAIL(error, RL_ERROR_INPUT,
                   "the input's CRS (%s) is geographic, but %s, %s is not a longitude and a "
                   "latitude: %sgive the true CRS with --input-crs",
                   rl_crs_name(crs), rl_format_number(point[0]).text,
                   rl_format_number(point[1]).text, is_swapped ? "swap x and y, or " : "");
}
