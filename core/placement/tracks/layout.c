/* The index of one street's segments, which the steps of a layout share. */
#include "core/placement/tracks/layout.h"

rl_status rl_layout_is_on_road(rl_layout *layout, rl_point point, double em, bool *on_road) {
    const rl_indices *hits = &layout->worker->hits;
    RL_TRY(rl_scene_search(layout->scene, layout->worker, &layout->segment_index,
                           rl_box_around(point, point, RL_OFF_ROAD * em)));
    *on_road = false;
    for (size_t i = 0; i < hits->count && !*on_road; i++) {
        const rl_station *ends = layout->segments.items[hits->items[i]].ends;
        double share = rl_nearest_share(ends[0].point, ends[1].point, point);
        *on_road = rl_distance(rl_between(ends[0].point, ends[1].point, share), point) <=
                   (share > 0 && share < 1 ? RL_OFF_ROAD : RL_PAST_END) * em;
    }
    return RL_OK;
}

static rl_box segment_box(const void *segments, size_t item) {
    const rl_station *ends = ((const rl_section_segment *)segments)[item].ends;
    return rl_box_around(ends[0].point, ends[1].point, 0);
}

rl_status rl_layout_index(rl_layout *layout) {
    for (int32_t section = 0; section < layout->section_count; section++) {
        rl_path path = rl_layout_path(layout, section);
        for (int32_t i = 0; i + 1 < path.count; i++)
            if (path.stations[i + 1].along > path.stations[i].along)
                RL_TRY(RL_PUSH(layout->arena, layout->segments,
                               (rl_section_segment){path.stations + i, section}));
    }
    return rl_index_build(layout->arena, layout->segments.items, layout->segments.count,
                          segment_box, &layout->segment_index);
}
