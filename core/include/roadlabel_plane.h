/* The plane in which labels are placed, and its scale on the ground. Every interface asks here, so
 * that all choose alike. The caller knows coordinate systems, and only has to transform points. */
#ifndef ROADLABEL_PLANE_H
#define ROADLABEL_PLANE_H

#include "roadlabel.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Lines of at least one point each, one after the other. */
typedef struct rl_line_set {
    const double *xy;   /* x and y of each point */
    const size_t *ends; /* of each line: how many points there are up to its end */
    size_t count;
} rl_line_set;

typedef enum rl_crs_kind {
    RL_CRS_NONE = 0,
    RL_CRS_PROJECTED = 1, /* or any other plane */
    RL_CRS_GEOGRAPHIC = 2
} rl_crs_kind;

typedef struct rl_crs_info {
    const char *name; /* for messages */
    rl_crs_kind kind;
    double unit;         /* in metres, or in degrees if geographic */
    double major, minor; /* the ellipsoid's semi-axes, in metres */
} rl_crs_info;

typedef struct rl_plane {
    rl_crs_info crs;      /* the input's. If none was given it may be geographic now: WGS 84 */
    char projection[256]; /* PROJ's definition of the plane; "" for the map's or the input's CRS */
    double west;          /* the input's longitudes run from here for 360 degrees */
    double width; /* of the world in metres: a line across the projection's cut jumps so far */
    double units_per_metre; /* nominal */
    int32_t is_nominal;     /* that holds everywhere, and rl_measure_ground transforms nothing */
} rl_plane;

/* Chooses the plane for lines in the input's CRS. `map_unit` is the unit of the map's CRS in
 * metres, or 0 if there is no such CRS. Refuses coordinates that cannot be in `crs`, and gives a
 * notice of what is assumed. The order and direction of the lines do not matter. */
RL_API rl_status rl_choose_plane(const rl_options *options, const rl_crs_info *crs, double map_unit,
                                 const rl_line_set *lines, rl_plane *plane, rl_error *error);

/* Takes points of the plane to longitude and latitude in degrees, on the input's ellipsoid, in
 * place. A point that has none becomes infinite. */
typedef void (*rl_to_globe_fn)(double *xy, size_t point_count, void *user);

/* Writes to `units_per_metre` the value for rl_map_set_units of each of the lines, which are now in
 * the plane, and to `usual` that of the median line. Lines may have infinite points. */
RL_API rl_status rl_measure_ground(const rl_options *options, const rl_plane *plane,
                                   const rl_line_set *lines, rl_to_globe_fn to_globe, void *user,
                                   double *units_per_metre, double *usual, rl_error *error);

/* For a line that is back in the input's CRS: if that is geographic, moves the line into the
 * input's range of longitudes, and keeps it in one piece across the antimeridian. */
RL_API void rl_join_longitudes(const rl_plane *plane, double *xy, size_t point_count);

#ifdef __cplusplus
}
#endif

#endif
