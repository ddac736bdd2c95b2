/* Collects and indexes the segments of a region, nodes them and finds the sections. */
#include "core/placement/roads/build.h"

#include "core/placement/roads/sections.h"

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

static rl_status add_street(const rl_scene *scene, rl_network *network, const rl_streets *streets,
                            int32_t street) {
    const rl_street *added = &streets->list.items[street];
    for (int32_t i = 0; i < added->line_count; i++)
        RL_TRY(add_line(scene, network, streets->lines.items[added->first_line + i],
                        (int32_t)network->streets.count));
    network->named_segment_count = network->segments.count;
    RL_TRY(
        RL_PUSH(&scene->workers->kept, network->segment_start, (int32_t)network->segments.count));
    return RL_PUSH(&scene->workers->kept, network->streets, added);
}

static rl_box segment_box(const void *items, size_t item) {
    const segment_list *list = items;
    const rl_point *ends = rl_segment_ends(list->map, &list->segments[item]);
    return rl_box_around(ends[0], ends[1], 0);
}

static rl_status finish(rl_scene *scene, rl_network *network) {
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

rl_status rl_network_build(rl_scene *scene, const rl_streets *streets, const rl_regions *regions,
                           int32_t region, rl_network *network) {
    const rl_groups *named = &regions->streets;
    const rl_groups *unnamed = &regions->unnamed;
    RL_TRY(RL_PUSH(&scene->workers->kept, network->segment_start, 0));
    for (int32_t i = named->start[region]; i < named->start[region + 1]; i++)
        RL_TRY(add_street(scene, network, streets, named->items[i]));
    for (int32_t i = unnamed->start[region]; i < unnamed->start[region + 1]; i++) {
        size_t place = streets->named_line_count + (size_t)unnamed->items[i];
        RL_TRY(add_line(scene, network, streets->lines.items[place], RL_UNNAMED));
    }
    return finish(scene, network);
}
