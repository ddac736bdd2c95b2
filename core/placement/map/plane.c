/* Holds a layer's CRS against its coordinates, and chooses the plane. */
#include "core/geometry/line_set.h"
#include "core/geometry/projection.h"
#include "core/options/options.h"

#define LONGEST_USUAL_ROAD_DEGREES 0.5

static const rl_crs_info WGS_84 = {"WGS 84", RL_CRS_GEOGRAPHIC, 1, 6378137,
                                   6378137 * (1 - 1 / 298.257223563)};

static size_t count_on_globe(const rl_line_set *lines, double degrees) {
    size_t count = 0;
    for (size_t i = 0; i < lines->count; i++)
        count += rl_is_on_globe(rl_set_anchor(lines, i), degrees);
    return count;
}

/* Whether nearly all lines lie where degrees can, and most are as short as roads are in degrees. */
static bool look_like_degrees(const rl_line_set *lines) {
    if (count_on_globe(lines, 1) < lines->count - lines->count / 10)
        return false;
    size_t short_lines = 0;
    for (size_t i = 0; i < lines->count; i++) {
        size_t points = 0;
        const double *xy = rl_set_line(lines, i, &points);
        double span = 0;
        for (size_t k = 2; k < 2 * points; k += 2)
            span += fabs(remainder(xy[k] - xy[k - 2], 360)) + fabs(xy[k + 1] - xy[k - 1]);
        short_lines += span < LONGEST_USUAL_ROAD_DEGREES;
    }
    return 2 * short_lines >= lines->count;
}

static void assume_crs(const rl_options *options, const rl_line_set *lines, bool has_map_crs,
                       rl_crs_info *crs) {
    const char *guess = has_map_crs ? "in the map's CRS" : "metres";
    if (look_like_degrees(lines)) {
        guess = "longitude and latitude in degrees (WGS 84)";
        *crs = WGS_84;
    }
    rl_notify(options,
              "the input has no CRS: its coordinates are assumed to be %s; --input-crs sets the "
              "true one",
              guess);
}

static rl_status check_degrees(const rl_line_set *lines, const rl_crs_info *crs, rl_error *error) {
    if (2 * count_on_globe(lines, crs->unit) >= lines->count)
        return RL_OK;
    const double *point = rl_set_anchor(lines, 0);
    for (size_t i = 1; rl_is_on_globe(point, crs->unit); i++)
        point = rl_set_anchor(lines, i);
    bool is_swapped = fabs(point[0]) <= 90 && fabs(point[1]) <= 180;
    return RL_FAIL(error, RL_ERROR_INPUT,
                   "the input's CRS (%s) is geographic, but %s, %s is not a longitude and a "
                   "latitude: %sgive the true CRS with --input-crs",
                   crs->name, rl_format_number(point[0]).text, rl_format_number(point[1]).text,
                   is_swapped ? "swap x and y, or " : "");
}

static bool is_valid_crs(const rl_crs_info *crs) {
    if (crs->kind == RL_CRS_GEOGRAPHIC)
        return crs->unit > 0 && crs->major > 0 && crs->minor > 0;
    return crs->kind == RL_CRS_NONE || (crs->kind == RL_CRS_PROJECTED && crs->unit > 0);
}

rl_status rl_choose_plane(const rl_options *options, const rl_crs_info *crs, double map_unit,
                          const rl_line_set *lines, rl_plane *plane, rl_error *error) {
    if (!options || !crs || !plane || !rl_set_is_valid(lines) || !is_valid_crs(crs) ||
        !(map_unit >= 0))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "rl_choose_plane needs options, a CRS with its unit, and lines with points");
    *plane = (rl_plane){.crs = *crs, .west = -180, .units_per_metre = 1, .is_nominal = true};
    rl_crs_info *own = &plane->crs;
    own->name = own->name ? own->name : "unnamed";
    if (own->kind == RL_CRS_GEOGRAPHIC && fabs(own->unit - 1) < 1e-9)
        own->unit = 1; /* it comes from radians, rounded */
    if (lines->count == 0)
        return RL_OK;
    if (own->kind == RL_CRS_NONE)
        assume_crs(options, lines, map_unit > 0, own);
    else if (own->kind == RL_CRS_GEOGRAPHIC)
        RL_TRY(check_degrees(lines, own, error));
    else if (look_like_degrees(lines))
        rl_notify(options,
                  "the coordinates look like degrees, but the CRS (%s) is projected; if it is "
                  "wrong, give --input-crs EPSG:4326",
                  own->name);
    if (own->kind == RL_CRS_GEOGRAPHIC)
        rl_projection_choose(lines, plane);
    if (map_unit > 0)
        plane->projection[0] = '\0';
    if (map_unit > 0 || own->kind == RL_CRS_PROJECTED)
        plane->units_per_metre = 1 / (map_unit > 0 ? map_unit : own->unit);
    plane->is_nominal = map_unit > 0 || own->kind == RL_CRS_NONE;
    return RL_OK;
}

void rl_join_longitudes(const rl_plane *plane, double *xy, size_t point_count) {
    if (!plane || !xy || point_count == 0 || plane->crs.kind != RL_CRS_GEOGRAPHIC)
        return;
    double turn = 360 / plane->crs.unit;
    double middle = xy[point_count / 2 * 2];
    middle -= turn * floor((middle - plane->west / plane->crs.unit) / turn);
    for (size_t i = 0; i < point_count; i++)
        xy[2 * i] -= turn * round((xy[2 * i] - middle) / turn);
}
