/* Limits how far a label sticks out of its road, so that it never seems to name another. On a
 * calm map it also crosses no road, which would make a T-junction read as a crossroads. */
#include "core/placement/tracks/layout.h"

/* A reader ties text to a line that runs this near to it, in em. */
#define MISLEADING_DISTANCE 0.8

rl_status rl_layout_overrun(rl_layout *layout, rl_point point, rl_point direction, double em,
                            double *length) {
    const rl_network *network = layout->tracks->network;
    const rl_indices *hits = &layout->worker->hits;
    *length = RL_OVERRUN * em;
    rl_strip strip =
        rl_strip_from(point, rl_step(point, direction, *length), MISLEADING_DISTANCE * em);
    strip.along.from = RL_END_MARGIN * em; /* what ends where this road ends is behind the text */
    rl_strip text = rl_strip_grown(rl_strip_from(point, rl_step(point, direction, *length), 0),
                                   RL_END_MARGIN * em);
    RL_TRY(rl_scene_search(layout->scene, layout->worker, &network->segment_index,
                           rl_strip_box(&strip)));
    for (size_t i = 0; i < hits->count; i++) {
        const rl_segment *segment = &network->segments.items[hits->items[i]];
        const rl_point *ends = rl_segment_ends(layout->scene->map, segment);
        rl_interval stretch;
        if (segment->street != layout->number &&
            fabs(rl_dot(direction, rl_direction(ends[0], ends[1]))) >= RL_MISLEADING_COSINE &&
            rl_strip_holds_segment(&strip, ends[0], ends[1], &stretch))
            *length = rl_min(*length, stretch.from - strip.along.from);
        if (layout->scene->settings.calm && segment->street != layout->number &&
            segment->street != RL_UNNAMED &&
            rl_strip_holds_segment(&text, ends[0], ends[1], &stretch))
            *length = rl_clamp(stretch.from - RL_HALF_HEIGHT * em, 0, *length);
    }
    return RL_OK;
}
