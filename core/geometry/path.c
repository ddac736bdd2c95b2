/* Linear referencing along a path. */
#include "core/geometry/path.h"

rl_status rl_stations_add(rl_arena *arena, rl_stations *stations, rl_point point) {
    double along = 0;
    if (stations->count > 0) {
        along = RL_LAST(*stations).along + rl_distance(RL_LAST(*stations).point, point);
        if (along == RL_LAST(*stations).along)
            return RL_OK;
    }
    return RL_PUSH(arena, *stations, (rl_station){point, along});
}

/* A bisection in a form that needs no branch. */
int32_t rl_path_segment_at(rl_path path, double along) {
    int32_t low = 0;
    for (int32_t left = path.count - 1; left > 1; left -= left / 2)
        low += path.stations[low + left / 2].along <= along ? left / 2 : 0;
    return low;
}

rl_point rl_path_point_at(rl_path path, double along) {
    const rl_station *at = &path.stations[rl_path_segment_at(path, along)];
    if (along <= at[0].along)
        return at[0].point;
    if (along >= at[1].along)
        return at[1].point;
    return rl_between(at[0].point, at[1].point,
                      (along - at[0].along) / (at[1].along - at[0].along));
}

rl_status rl_path_cut(rl_arena *arena, rl_path path, rl_interval stretch, rl_points *points) {
    /* A station next to an end would leave a segment too short to have a direction. */
    double margin = 1e-4 * (stretch.to - stretch.from);
    RL_TRY(RL_PUSH(arena, *points, rl_path_point_at(path, stretch.from)));
    for (int32_t i = rl_path_segment_at(path, stretch.from + margin) + 1;
         i < path.count - 1 && path.stations[i].along < stretch.to - margin; i++)
        RL_TRY(RL_PUSH(arena, *points, path.stations[i].point));
    return RL_PUSH(arena, *points, rl_path_point_at(path, stretch.to));
}

double rl_path_turn_at(rl_path path, int32_t station) {
    if (station <= 0 || station >= path.count - 1)
        return 0;
    const rl_station *at = &path.stations[station];
    return rl_turn(rl_minus(at->point, at[-1].point), rl_minus(at[1].point, at->point));
}
