/* Where a street's own segments lie, which the steps of a layout all ask. */
#include "core/placement/tracks/layout.h"

#define BESIDE_LEEWAY 0.25 /* em, by which smoothing may move a name beside its road */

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

rl_status rl_layout_is_beside_road(rl_layout *layout, rl_point point, rl_point direction,
                                   double offset, double em, bool *beside) {
    const rl_network *network = layout->tracks->network;
    const rl_indices *hits = &layout->worker->hits;
    double reach = offset + BESIDE_LEEWAY * em;
    double own = INFINITY;
    double other = INFINITY;
    RL_TRY(rl_scene_search(layout->scene, layout->worker, &network->segment_index,
                           rl_box_around(point, point, reach)));
    for (size_t i = 0; i < hits->count; i++) {
        const rl_segment *segment = &network->segments.items[hits->items[i]];
        const rl_point *ends = rl_segment_ends(layout->scene->map, segment);
        double distance = rl_distance_to_segment(ends[0], ends[1], point);
        if (segment->street == RL_UNNAMED ||
            fabs(rl_dot(direction, rl_direction(ends[0], ends[1]))) < RL_MISLEADING_COSINE)
            continue;
        if (segment->street == layout->number)
            own = rl_min(own, distance);
        else
            other = rl_min(other, distance);
    }
    *beside = fabs(own - offset) <= BESIDE_LEEWAY * em && other > reach;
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
