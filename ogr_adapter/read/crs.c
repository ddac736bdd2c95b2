/* Reads a CRS from an option or a layer. */
#include "ogr_adapter/read/crs.h"

#include <cpl_port.h>
#include <stdlib.h>

#include "core/geometry/point.h"
#include "ogr_adapter/read/cause.h"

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
