/* What a single track allows. */
#include "core/placement/tracks/track.h"

#define CORNER_LENGTH 2.5 /* em; a bend within this is a corner */

/* In em. On a road that leans, the corners of upright characters stick out. */
#define UPRIGHT_HALF_WIDTH 0.68

rl_strip rl_track_strip(const rl_track *track, int32_t segment) {
    const rl_station *at = &track->path.stations[segment];
    double half_height = track->upright ? UPRIGHT_HALF_WIDTH : RL_HALF_HEIGHT;
    rl_strip strip = rl_strip_between(at[0], at[1], (half_height + RL_SIDE_MARGIN) * track->em);
    strip.along = rl_interval_common(strip.along, track->open);
    /* The margin also fills the wedge that opens between two strips at a turn. */
    strip.along.from -= RL_END_MARGIN * track->em;
    strip.along.to += RL_END_MARGIN * track->em;
    return strip;
}

void rl_track_segments(const rl_track *track, int32_t *first, int32_t *end) {
    *first = rl_path_segment_at(track->path, track->open.from);
    *end = rl_path_segment_at(track->path, track->open.to) + 1;
}

double rl_track_bending(const rl_track *track, rl_interval stretch) {
    return track->courses[rl_path_segment_at(track->path, stretch.to)].bending -
           track->courses[rl_path_segment_at(track->path, stretch.from)].bending;
}

/* Appends the starts of labels that would reach two segments of too different direction. */
static rl_status close_sweeps(rl_arena *arena, const rl_track *track, double width,
                              const rl_settings *settings, rl_intervals *closed) {
    const rl_station *stations = track->path.stations;
    const rl_course *courses = track->courses;
    int32_t first = 0;
    int32_t end = 0;
    rl_track_segments(track, &first, &end);
    for (int32_t i = first;
         i < end && courses[end - 1].bending - courses[i].bending > settings->max_corner; i++) {
        double leaves = stations[i + 1].along;
        for (int32_t k = i + 1; k < end && stations[k].along - width < leaves; k++) {
            bool near = stations[k].along - leaves < CORNER_LENGTH * track->em;
            if (fabsf(courses[k].heading - courses[i].heading) >
                (near ? settings->max_corner : settings->max_sweep)) {
                RL_TRY(RL_PUSH(arena, *closed, (rl_interval){stations[k].along - width, leaves}));
                break;
            }
        }
    }
    return RL_OK;
}

rl_status rl_track_starts(rl_arena *arena, const rl_settings *settings, const rl_track *track,
                          rl_form form, rl_intervals *starts) {
    starts->count = 0;
    if (!form.text)
        return RL_OK;
    double width = form.width * track->em;
    double overrun = rl_form_overrun(settings, form, track->font_size) * track->em;
    rl_interval all = rl_interval_common(
        track->open, (rl_interval){track->road.from - overrun, track->road.to + overrun});
    all.to -= width;
    if (all.to < all.from ||
        rl_interval_length(track->road) <
            rl_form_shortest_road(settings, form, track->font_size) * track->em)
        return RL_OK;
    RL_TRY(close_sweeps(arena, track, width, settings, starts));
    rl_marks closed = rl_marks_near(track->closed, (rl_interval){all.from, all.to + width});
    for (const rl_mark *mark = closed.first; mark < closed.end; mark++)
        RL_TRY(RL_PUSH(arena, *starts, rl_mark_starts(mark, width)));
    return starts->count ? rl_intervals_invert(arena, starts, all) : RL_PUSH(arena, *starts, all);
}

rl_status rl_track_split(rl_arena *scratch, const rl_track *track, rl_intervals *closed,
                         double shortest, rl_arena *arena, rl_track_list *parts) {
    RL_TRY(rl_intervals_invert(scratch, closed, track->open));
    for (size_t i = 0; i < closed->count; i++) {
        rl_track part = *track;
        part.open = closed->items[i];
        if (rl_interval_length(part.open) >= shortest)
            RL_TRY(RL_PUSH(arena, *parts, part));
    }
    closed->count = 0;
    return RL_OK;
}

static rl_box segment_box(const void *items, size_t item) {
    const rl_track_index *index = items;
    rl_track_segment segment = index->segments.items[item];
    rl_strip strip = rl_track_strip(&index->tracks[segment.track], segment.segment);
    return rl_strip_box(&strip);
}

rl_status rl_track_index_build(rl_arena *arena, const rl_track_list *tracks,
                               rl_track_index *index) {
    *index = (rl_track_index){.tracks = tracks->items};
    for (size_t track = 0; track < tracks->count; track++) {
        int32_t segment = 0;
        int32_t end = 0;
        rl_track_segments(&tracks->items[track], &segment, &end);
        for (; segment < end; segment++)
            RL_TRY(RL_PUSH(arena, index->segments, (rl_track_segment){(int32_t)track, segment}));
    }
    return rl_index_build(arena, index, index->segments.count, segment_box, &index->index);
}
