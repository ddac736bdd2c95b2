/* Searches a finished network. */
#include "core/placement/roads/network.h"

#include <string.h>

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
                      : network->segments.items[network->segment_start.items[street]].line;
    return RL_OK;
}

rl_status rl_network_street_near(rl_scene *scene, const rl_network *network, const char *name,
                                 rl_point point, double reach, int32_t *street, double *distance) {
    const rl_indices *hits = &scene->workers->hits;
    RL_TRY(rl_worker_search(scene->workers, &network->segment_index,
                            rl_box_around(point, point, reach)));
    *street = -1;
    *distance = reach;
    for (size_t i = 0; i < hits->count; i++) {
        const rl_segment *segment = &network->segments.items[hits->items[i]];
        if (segment->street == RL_UNNAMED ||
            strcmp(network->streets.items[segment->street]->road_name, name) != 0)
            continue;
        const rl_point *ends = rl_segment_ends(scene->map, segment);
        double own = rl_distance_to_segment(ends[0], ends[1], point);
        if (own < *distance || (own == *distance && segment->street < *street)) {
            *street = segment->street;
            *distance = own;
        }
    }
    return RL_OK;
}
