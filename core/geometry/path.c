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
