/* Of two tracks of one street that lie on the same line, such as the halves of a dual carriageway
 * once they have moved to its middle, one is enough. */
#include "core/placement/tracks/layout.h"

#define SAME_TRACK 0.3 /* em */

static bool outranks(const rl_track *a, const rl_track *b) {
    double longer = rl_interval_length(a->open) - rl_interval_length(b->open);
    return longer > 0 || (longer == 0 && a < b);
}

/* Finds where a longer track runs on the same line. */
static rl_status find_doubled(rl_layout *layout, const rl_track_index *index, const rl_track *track,
                              rl_intervals *doubled) {
    const rl_indices *hits = &layout->worker->hits;
    for (int32_t i = 0; i + 1 < track->path.count; i++) {
        rl_strip strip = rl_strip_between(track->path.stations[i], track->path.stations[i + 1],
                                          SAME_TRACK * track->em);
        RL_TRY(rl_scene_search(layout->scene, layout->worker, &index->index, rl_strip_box(&strip)));
        for (size_t k = 0; k < hits->count; k++) {
            rl_track_segment hit = index->segments.items[hits->items[k]];
            const rl_track *other = &index->tracks[hit.track];
            const rl_station *ends = &other->path.stations[hit.segment];
            rl_interval stretch;
            if (outranks(other, track) && other->upright == track->upright &&
                fabs(rl_dot(strip.direction, rl_direction(ends[0].point, ends[1].point))) >=
                    RL_TWIN_COSINE &&
                rl_strip_holds_segment(&strip, ends[0].point, ends[1].point, &stretch))
                RL_TRY(RL_PUSH(layout->arena, *doubled, stretch));
        }
    }
    rl_intervals_merge(doubled, SAME_TRACK * track->em);
    return RL_OK;
}

/* A label may still reach into a doubled stretch from where the track is alone. */
static void leave_room_for_label(const rl_track *track, double width, rl_intervals *doubled) {
    size_t kept = 0;
    double slack = SAME_TRACK * track->em;
    for (size_t i = 0; i < doubled->count; i++) {
        rl_interval stretch = doubled->items[i];
        stretch.from = stretch.from > track->open.from + slack ? stretch.from + width : -INFINITY;
        stretch.to = stretch.to < track->open.to - slack ? stretch.to - width : INFINITY;
        if (stretch.from < stretch.to)
            doubled->items[kept++] = stretch;
    }
    doubled->count = kept;
}

rl_status rl_layout_drop_doubles(rl_layout *layout, const rl_track_list *tracks,
                                 rl_track_list *kept) {
    rl_track_index index = {0};
    rl_intervals doubled = {0};
    if (tracks->count > 1)
        RL_TRY(rl_track_index_build(layout->arena, tracks, &index));
    for (size_t i = 0; i < tracks->count; i++) {
        const rl_track *track = &tracks->items[i];
        if (tracks->count > 1)
            RL_TRY(find_doubled(layout, &index, track, &doubled));
        leave_room_for_label(track, layout->street->texts[0].width * track->em, &doubled);
        RL_TRY(rl_track_split(layout->arena, track, &doubled, 0, &layout->worker->kept, kept));
    }
    return RL_OK;
}
