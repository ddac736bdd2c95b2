/* A polyline that knows how far along it each point lies. */
#ifndef RL_GEOMETRY_PATH_H
#define RL_GEOMETRY_PATH_H

#include "core/geometry/point.h"

typedef struct rl_station {
    rl_point point;
    double along;
} rl_station;

typedef RL_ARRAY(rl_station) rl_stations;

/* Two or more stations that something else owns. `along` need not start at 0. */
typedef struct rl_path {
    const rl_station *stations;
    int32_t count;
} rl_path;

static inline rl_path rl_path_of(const rl_stations *stations) {
    return (rl_path){stations->items, (int32_t)stations->count};
}

static inline rl_interval rl_path_extent(rl_path path) {
    return (rl_interval){path.stations[0].along, path.stations[path.count - 1].along};
}

/* Appends a point, unless it repeats the last one. */
rl_status rl_stations_add(rl_arena *arena, rl_stations *stations, rl_point point);

/* The segment that holds `along`; the first or the last one if that is off the path. The bisection
 * has a form that needs no branch. */
static inline int32_t rl_path_segment_at(rl_path path, double along) {
    int32_t low = 0;
    for (int32_t left = path.count - 1; left > 1; left -= left / 2)
        low += path.stations[low + left / 2].along <= along ? left / 2 : 0;
    return low;
}

/* Stops at the ends of the path. */
static inline rl_point rl_path_point_at(rl_path path, double along) {
    const rl_station *at = &path.stations[rl_path_segment_at(path, along)];
    if (along <= at[0].along)
        return at[0].point;
    if (along >= at[1].along)
        return at[1].point;
    return rl_between(at[0].point, at[1].point,
                      (along - at[0].along) / (at[1].along - at[0].along));
}

/* Appends the points of a stretch of the path. */
rl_status rl_path_cut(rl_arena *arena, rl_path path, rl_interval stretch, rl_points *points);

/* The angle by which the path turns at a station; 0 at its ends. */
double rl_path_turn_at(rl_path path, int32_t station);

#endif
