/* Collects and indexes the segments of a region. */
#include "core/placement/roads/network.h"

typedef struct {
    const rl_map *map;
    const rl_segment *segments;
} segment_list;

static rl_status add_line(const rl_scene *scene, rl_network *network, int32_t number,
                          int32_t street) {
    const rl_line *line = &scene->map->lines.items[number];
    for (int32_t i = 0; i + 1 < line->point_count; i++)
        RL_TRY(RL_PUSH(&scene->workers->kept, network->segments,
                       (rl_segment){line->first_point + i, number, street}));
    return RL_OK;
}

rl_status rl_network_add_street(const rl_scene *scene, rl_network *network,
                                const rl_streets *streets, int32_t street) {
    const rl_street *added = &streets->list.items[street];
    for (int32_t i = 0; i < added->line_count; i++)
        RL_TRY(add_line(scene, network, streets->lines.items[added->first_line + i],
                        (int32_t)network->streets.count));
    network->named_segment_count = network->segments.count;
    return RL_PUSH(&scene->workers->kept, network->streets, added);
}

rl_status rl_network_add_unnamed(const rl_scene *scene, rl_network *network, int32_t line) {
    return add_line(scene, network, line, RL_UNNAMED);
}

static rl_box segment_box(const void *items, size_t item) {
    const segment_list *list = items;
    const rl_point *ends = rl_segment_ends(list->map, &list->segments[item]);
    return rl_box_around(ends[0], ends[1], 0);
}

rl_status rl_network_finish(rl_scene *scene, rl_network *network) {
    segment_list list = {scene->map, network->segments.items};
    RL_TRY(rl_index_build(&scene->workers->kept, &list, network->segments.count, segment_box,
                          &network->segment_index));
    rl_arena scratch = {0};
    rl_noded noded = {0};
    rl_status status = rl_node_segments(scene, &scratch, network, &noded);
    if (status == RL_OK)
        status = rl_find_sections(scene, &scratch, &noded, network);
    rl_arena_free(&scratch);
    return status;
}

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
