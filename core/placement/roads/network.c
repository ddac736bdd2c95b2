/* Searches a finished network. */
#include "core/placement/roads/network.h"

rl_status rl_network_line_near(rl_scene *scene, rl_worker *worker, const rl_network *network,
                               int32_t street, rl_point point, double reach, int32_t *line) {
    RL_TRY(rl_scene_search(scene, worker, &network->segment_index,
                           rl_box_around(point, point, reach)));
    int32_t best = -1;
    double best_distance = INFINITY;
    for (size_t i = 0; i < worker->hits.count; i++) {
        int32_t hit = worker->hits.items[i];
        if (network->segments.items[hit].street != street)
            continue;
        const rl_point *ends = rl_segment_ends(scene->map, &network->segments.items[hit]);
        double distance = rl_distance_to_segment(ends[0], ends[1], point);
        if (distance < best_distance || (distance == best_distance && hit < best)) {
            best = hit;
            best_distance = distance;
        }
    }
    *line = best >= 0 ? network->segments.items[best].line
                      : network->sections.items[network->street_start[street]].line;
    return RL_OK;
}
