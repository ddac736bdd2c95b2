/* Cuts a track into short cells. Each cell gets a zone with whatever of its street lies within the
 * spacing of it. */
#include "core/placement/tracks/spacing.h"

#define CELLS_PER_GAP 3

/* Over a stretch that bends less, rl_label_gap keeps labels far enough apart. */
#define SLIGHT_BEND (25 * RL_DEGREE)

typedef struct {
    rl_interval place;
    int32_t track;
} stretch;

typedef RL_ARRAY(stretch) stretches;

static int by_track(const void *first, const void *second) {
    const stretch *a = first;
    const stretch *b = second;
    return a->track != b->track ? RL_ORDER(a->track, b->track)
                                : RL_ORDER(a->place.from, b->place.from);
}

/* The part of a segment within `radius` of a point. Its length is negative if there is none. */
static rl_interval part_within(const rl_station *ends, rl_point centre, double radius) {
    rl_strip segment = rl_strip_between(ends[0], ends[1], 0);
    rl_point local = rl_strip_local(&segment, centre);
    if (fabs(local.y) > radius)
        return (rl_interval){1, 0};
    double half = sqrt(radius * radius - local.y * local.y);
    return rl_interval_common(segment.along, (rl_interval){local.x - half, local.x + half});
}

static rl_status find_near(const rl_scene *scene, rl_worker *worker, const rl_track_index *index,
                           stretch cell, stretches *near) {
    const rl_track *track = &index->tracks[cell.track];
    rl_point centre = rl_path_point_at(track->path, (cell.place.from + cell.place.to) / 2);
    double radius = (scene->settings.spacing / track->font_size + 2 * RL_HALF_HEIGHT) * track->em +
                    rl_interval_length(cell.place) / 2;
    near->count = 0;
    RL_TRY(rl_worker_search(worker, &index->index, rl_box_around(centre, centre, radius)));
    for (size_t i = 0; i < worker->hits.count; i++) {
        rl_track_segment hit = index->segments.items[worker->hits.items[i]];
        const rl_track *other = &index->tracks[hit.track];
        if (hit.track < cell.track || other->street != track->street)
            continue;
        rl_interval place = rl_interval_common(
            part_within(&other->path.stations[hit.segment], centre, radius), other->open);
        if (other == track) {
            place.from = rl_max(place.from, cell.place.from + track->gap * track->em);
            if (rl_track_bending(track, (rl_interval){cell.place.from, place.to}) <= SLIGHT_BEND)
                continue;
        }
        if (place.from <= place.to)
            RL_TRY(RL_PUSH(&worker->scratch, *near, (stretch){place, hit.track}));
    }
    RL_SORT(*near, by_track);
    return RL_OK;
}

/* No side of a zone is longer than the gap, or it would keep that track's labels further apart. */
static rl_status add_zones(rl_arena *arena, const rl_track *tracks, stretch cell, stretch other,
                           rl_zones *zones) {
    const rl_track *track = &tracks[other.track];
    double length = rl_interval_length(other.place);
    int count = 1 + (int)(length / ((track->gap - 3 * RL_END_MARGIN) * track->em));
    for (int i = 0; i < count; i++) {
        rl_interval side = {other.place.from + length * i / count,
                            other.place.from + length * (i + 1) / count};
        RL_TRY(RL_PUSH(arena, *zones,
                       (rl_zone){{cell.place, side}, {cell.track, other.track}, false}));
    }
    return RL_OK;
}

rl_status rl_spacing_zones(const rl_scene *scene, rl_worker *worker, const rl_track_list *tracks,
                           const rl_track_index *index, int32_t number, rl_zones *zones) {
    const rl_track *track = &tracks->items[number];
    bool is_last = (size_t)number + 1 == tracks->count || track[1].street != track->street;
    if (is_last && rl_track_bending(track, track->open) <= SLIGHT_BEND)
        return RL_OK;
    double length = rl_interval_length(track->open);
    int count = 1 + (int)(length / (rl_max(1, track->gap / CELLS_PER_GAP) * track->em));
    stretches near = {0};
    for (int i = 0; i < count; i++) {
        stretch cell = {
            {track->open.from + length * i / count, track->open.from + length * (i + 1) / count},
            number};
        RL_TRY(find_near(scene, worker, index, cell, &near));
        for (size_t k = 0; k < near.count;) {
            stretch run = near.items[k++];
            for (; k < near.count && near.items[k].track == run.track &&
                   near.items[k].place.from <= run.place.to + track->em;
                 k++)
                run.place = rl_interval_hull(run.place, near.items[k].place);
            RL_TRY(add_zones(&worker->kept, tracks->items, cell, run, zones));
        }
    }
    return RL_OK;
}
