/* Finds where the text of two tracks would meet. A crossing gives one zone, as long as the two
 * bodies really overlap. Where tracks run together, a row of short zones lets them share the
 * stretch. */
#include "core/placement/tracks/spacing.h"

/* In em. */
#define LONGEST_ZONE 1.6
#define SELF_DISTANCE 3.0 /* nearer along one track, the gap between labels keeps them apart */

#define CROSSING_SINE 0.34 /* 20 degrees */

enum {
    TRACKS_PER_TASK = 16,
    WORK_PER_ZONE = 32
};

typedef struct {
    rl_scene *scene;
    rl_tracks *tracks;
    rl_track_index index;
    rl_zones *of_task;
} zoning;

static int by_other_track(const void *first, const void *second) {
    const rl_zone *a = first;
    const rl_zone *b = second;
    if (a->tracks[1] != b->tracks[1])
        return RL_ORDER(a->tracks[1], b->tracks[1]);
    return a->places[0].from != b->places[0].from ? RL_ORDER(a->places[0].from, b->places[0].from)
                                                  : RL_ORDER(a->places[1].from, b->places[1].from);
}

static rl_status add_overlap(rl_arena *arena, rl_strip own, const rl_strip *other, double longest,
                             rl_zone made, rl_zones *found) {
    rl_strip wider = rl_strip_grown(own, 1e-6 * longest); /* the quick test must miss nothing */
    if (!rl_strips_touch(&wider, other) ||
        !rl_strips_meet(&own, other, &made.places[0], &made.places[1]))
        return RL_OK;
    made.crossing = fabs(rl_cross(own.direction, other->direction)) > CROSSING_SINE;
    rl_interval whole = made.places[0];
    int count = (int)ceil(rl_interval_length(whole) / longest);
    if (count <= 1)
        return RL_PUSH(arena, *found, made);
    for (int i = 0; i < count; i++) {
        own.along.from = whole.from + rl_interval_length(whole) * i / count;
        own.along.to = whole.from + rl_interval_length(whole) * (i + 1) / count;
        if (rl_strips_meet(&own, other, &made.places[0], &made.places[1]))
            RL_TRY(RL_PUSH(arena, *found, made));
    }
    return RL_OK;
}

/* Finds the overlaps of one track with itself and with those after it. */
static rl_status find_overlaps(zoning *z, rl_worker *worker, int32_t number, rl_zones *found) {
    const rl_track *tracks = z->tracks->list.items;
    const rl_track *track = &tracks[number];
    int32_t segment = 0;
    int32_t end = 0;
    for (rl_track_segments(track, &segment, &end); segment < end; segment++) {
        rl_strip own = rl_track_strip(track, segment);
        size_t before = found->count;
        RL_TRY(rl_scene_search(z->scene, worker, &z->index.index, rl_strip_box(&own)));
        for (size_t i = 0; i < worker->hits.count; i++) {
            rl_track_segment hit = z->index.segments.items[worker->hits.items[i]];
            if (hit.track < number ||
                (hit.track == number && track->path.stations[hit.segment].along <
                                            own.along.to + SELF_DISTANCE * track->em))
                continue;
            rl_strip other = rl_track_strip(&tracks[hit.track], hit.segment);
            RL_TRY(add_overlap(&worker->scratch, own, &other, LONGEST_ZONE * track->em,
                               (rl_zone){.tracks = {number, hit.track}}, found));
        }
        if (found->count - before > 8)
            RL_TRY(rl_scene_spend(z->scene, worker, (found->count - before) * WORK_PER_ZONE));
    }
    return RL_OK;
}

/* Overlaps of neighbouring segments become one zone while that stays short. */
static bool absorb(rl_zone *kept, const rl_zone *next, double longest) {
    rl_zone both = *kept;
    for (int side = 0; side < 2; side++) {
        both.places[side] = rl_interval_hull(kept->places[side], next->places[side]);
        if (rl_interval_length(both.places[side]) >
            rl_max(longest, rl_interval_length(kept->places[side])))
            return false;
    }
    both.crossing |= next->crossing;
    *kept = both;
    return true;
}

static rl_status find_zones(void *data, size_t task, rl_worker *worker) {
    zoning *z = data;
    rl_zones *zones = &z->of_task[task];
    rl_zones found = {0};
    for (size_t number = task * TRACKS_PER_TASK;
         number < (task + 1) * TRACKS_PER_TASK && number < z->tracks->list.count; number++) {
        found.count = 0;
        RL_TRY(find_overlaps(z, worker, (int32_t)number, &found));
        RL_SORT(found, by_other_track);
        double longest = LONGEST_ZONE * z->tracks->list.items[number].em;
        for (size_t i = 0; i < found.count; i++)
            if (i == 0 || RL_LAST(*zones).tracks[1] != found.items[i].tracks[1] ||
                !absorb(&RL_LAST(*zones), &found.items[i], longest))
                RL_TRY(RL_PUSH(&worker->kept, *zones, found.items[i]));
        if (z->scene->settings.spacing > 0)
            RL_TRY(rl_spacing_zones(z->scene, worker, &z->tracks->list, &z->index, (int32_t)number,
                                    zones));
    }
    return RL_OK;
}

/* Gives each track the marks of its sides of the zones. */
static rl_status hand_out(zoning *z, rl_arena *scratch, size_t task_count) {
    rl_track_list *tracks = &z->tracks->list;
    size_t *next = NULL; /* for each track, the place of its next mark */
    RL_TRY(RL_ALLOC(scratch, next, tracks->count + 1));
    for (size_t task = 0; task < task_count; task++)
        for (size_t i = 0; i < 2 * z->of_task[task].count; i++)
            next[z->of_task[task].items[i / 2].tracks[i % 2] + 1]++;
    for (size_t i = 0; i < tracks->count; i++)
        next[i + 1] += next[i];
    if (next[tracks->count] > INT32_MAX)
        return RL_ERROR_MEMORY;
    rl_mark *marks = NULL;
    RL_TRY(RL_ALLOC(&z->scene->workers->kept, marks, next[tracks->count]));
    RL_TRY(RL_ALLOC(&z->scene->workers->kept, z->tracks->side_tracks, next[tracks->count]));
    int32_t side = 0;
    for (size_t task = 0; task < task_count; task++) {
        for (size_t i = 0; i < 2 * z->of_task[task].count; i++) {
            const rl_zone *own = &z->of_task[task].items[i / 2];
            double margin = RL_END_MARGIN * tracks->items[own->tracks[i % 2]].em;
            rl_interval place = {own->places[i % 2].from - margin, own->places[i % 2].to + margin};
            z->tracks->side_tracks[side] = own->tracks[i % 2];
            marks[next[own->tracks[i % 2]]++] =
                (rl_mark){.place = place, .number = side++, .crossing = own->crossing};
        }
    }
    z->tracks->zone_count = side / 2;
    for (size_t i = 0, first = 0; i < tracks->count; first = next[i++])
        tracks->items[i].zones = rl_marks_arrange(marks + first, next[i] - first);
    return RL_OK;
}

static rl_status find_all(zoning *z, rl_arena *scratch) {
    size_t task_count = (z->tracks->list.count + TRACKS_PER_TASK - 1) / TRACKS_PER_TASK;
    RL_TRY(rl_track_index_build(scratch, &z->tracks->list, &z->index));
    RL_TRY(RL_ALLOC(scratch, z->of_task, task_count));
    RL_TRY(rl_scene_run(z->scene, task_count, find_zones, z));
    return hand_out(z, scratch, task_count);
}

static rl_status find_street_starts(rl_arena *arena, rl_tracks *tracks) {
    size_t street_count = tracks->network->streets.count;
    RL_TRY(RL_ALLOC(arena, tracks->street_start, street_count + 1));
    for (size_t i = 0; i < tracks->list.count; i++)
        tracks->street_start[tracks->list.items[i].street + 1]++;
    for (size_t i = 0; i < street_count; i++)
        tracks->street_start[i + 1] += tracks->street_start[i];
    return RL_OK;
}

rl_status rl_tracks_find_zones(rl_scene *scene, rl_tracks *tracks) {
    zoning z = {.scene = scene, .tracks = tracks};
    rl_arena scratch = {0};
    RL_TRY(find_street_starts(&scene->workers->kept, tracks));
    rl_status status = find_all(&z, &scratch);
    rl_arena_free(&scratch);
    return status;
}
