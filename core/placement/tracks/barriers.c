/* Closes the tracks where text may not be drawn: on obstacles, at the frame, and across a road
 * above. */
#include "core/placement/tracks/tracks.h"

/* In em. */
#define UPPER_ROAD_HALF_WIDTH 0.3
#define UPPER_ROAD_REACH 2.5 /* along the upper road, from the crossing */

typedef struct {
    rl_scene *scene;
    rl_worker *worker;
    rl_arena *arena;
    const rl_track_list *tracks;
    rl_track_index index;
    rl_intervals *closed; /* of each track */
} closing;

/* Closes the tracks of one street, or of all, where they meet a strip that is given in em. */
static rl_status close_along(closing *c, rl_strip barrier, double half_width, double lengthening,
                             int32_t street, double largest_em) {
    const rl_indices *hits = &c->worker->hits;
    rl_box box = rl_strip_box(&barrier);
    double margin = (half_width + lengthening) * largest_em;
    box = rl_box_around((rl_point){box.west, box.south}, (rl_point){box.east, box.north}, margin);
    RL_TRY(rl_scene_search(c->scene, c->worker, &c->index.index, box));
    for (size_t i = 0; i < hits->count; i++) {
        rl_track_segment hit = c->index.segments.items[hits->items[i]];
        const rl_track *track = &c->tracks->items[hit.track];
        if (street >= 0 && track->street != street)
            continue;
        rl_strip own = rl_track_strip(track, hit.segment);
        rl_strip other = barrier;
        other.half_width = half_width * track->em;
        other.along.from -= lengthening * track->em;
        other.along.to += lengthening * track->em;
        rl_interval on_track;
        rl_interval on_barrier;
        if (rl_strips_meet(&own, &other, &on_track, &on_barrier))
            RL_TRY(RL_PUSH(c->arena, c->closed[hit.track],
                           (rl_interval){on_track.from - RL_END_MARGIN * track->em,
                                         on_track.to + RL_END_MARGIN * track->em}));
    }
    return RL_OK;
}

static rl_status close_at_edges(closing *c, const rl_network *network) {
    const rl_map *map = c->scene->map;
    double em = 0;
    for (size_t i = 0; i < c->tracks->count; i++)
        em = rl_max(em, c->tracks->items[i].em);
    for (size_t i = 0; i < network->underpasses.count; i++) {
        const rl_underpass *under = &network->underpasses.items[i];
        rl_strip upper = {under->point, under->upper_direction, {0, 0}, 0};
        RL_TRY(close_along(c, upper, UPPER_ROAD_HALF_WIDTH, UPPER_ROAD_REACH, under->street, em));
    }
    const rl_frame *frame = c->scene->settings.frame;
    for (int32_t i = 1; frame && i < frame->ring.count; i++) {
        rl_strip edge = rl_strip_from(frame->ring.points[i - 1], frame->ring.points[i], 0);
        RL_TRY(close_along(c, edge, RL_FRAME_MARGIN, RL_FRAME_MARGIN, -1, em));
    }
    for (size_t i = 0; i < map->obstacle_edges.count; i++) {
        rl_strip edge =
            rl_strip_from(map->obstacle_edges.items[i].a, map->obstacle_edges.items[i].b, 0);
        RL_TRY(close_along(c, edge, RL_CLEARANCE, RL_CLEARANCE, -1, em));
        if (i % 65536 == 0)
            RL_TRY(rl_job_poll(c->scene->job, 0, 0));
    }
    return RL_OK;
}

static rl_point middle_of(const rl_track *track) {
    return rl_path_point_at(track->path, (track->open.from + track->open.to) / 2);
}

static rl_box middle_box(const void *tracks, size_t item) {
    rl_point middle = middle_of((const rl_track *)tracks + item);
    return rl_box_around(middle, middle, 0);
}

static rl_status mark_inside(closing *c, const GEOSPreparedGeometry *area, const rl_track *tracks,
                             bool *inside) {
    rl_geos *geos = &c->worker->geos;
    for (size_t i = 0; i < c->worker->hits.count; i++) {
        int32_t track = c->worker->hits.items[i];
        rl_point middle = middle_of(&tracks[track]);
        GEOSGeometry *point = GEOSGeom_createPointFromXY_r(geos->context, middle.x, middle.y);
        if (!point)
            return rl_geos_failure(geos, c->worker->error);
        char answer = GEOSPreparedIntersects_r(geos->context, area, point);
        GEOSGeom_destroy_r(geos->context, point);
        if (answer == 2)
            return rl_geos_failure(geos, c->worker->error);
        inside[track] |= answer == 1;
    }
    return RL_OK;
}

/* No track meets an outline any more, so one point tells whether it lies in a polygon. */
static rl_status drop_inside_areas(closing *c, rl_track_list *tracks) {
    const rl_map *map = c->scene->map;
    rl_geos *geos = &c->worker->geos;
    rl_index middles;
    bool *inside = NULL;
    RL_TRY(rl_geos_open(geos));
    RL_TRY(RL_ALLOC(c->arena, inside, tracks->count));
    RL_TRY(rl_index_build(c->arena, tracks->items, tracks->count, middle_box, &middles));
    for (size_t i = 0; i < map->obstacle_areas.count; i++) {
        const rl_obstacle_area *area = &map->obstacle_areas.items[i];
        RL_TRY(rl_scene_search(c->scene, c->worker, &middles, area->box));
        if (c->worker->hits.count == 0)
            continue;
        const GEOSPreparedGeometry *prepared = GEOSPrepare_r(geos->context, area->polygon);
        if (!prepared)
            return rl_geos_failure(geos, c->worker->error);
        rl_status status = mark_inside(c, prepared, tracks->items, inside);
        GEOSPreparedGeom_destroy_r(geos->context, prepared);
        RL_TRY(status);
    }
    size_t kept = 0;
    for (size_t i = 0; i < tracks->count; i++)
        if (!inside[i])
            tracks->items[kept++] = tracks->items[i];
    tracks->count = kept;
    return RL_OK;
}

/* The roads end at the frame, but a track beside one may run outside it. */
static void drop_outside(const rl_frame *frame, rl_track_list *tracks) {
    size_t kept = 0;
    for (size_t i = 0; i < tracks->count; i++)
        if (rl_ring_holds(frame->ring, middle_of(&tracks->items[i])))
            tracks->items[kept++] = tracks->items[i];
    tracks->count = kept;
}

rl_status rl_tracks_avoid_barriers(rl_scene *scene, rl_tracks *tracks) {
    if (tracks->network->underpasses.count == 0 && scene->map->obstacle_edges.count == 0 &&
        !scene->settings.frame)
        return RL_OK;
    rl_worker *worker = scene->workers;
    closing c = {
        .scene = scene, .worker = worker, .arena = &worker->scratch, .tracks = &tracks->list};
    RL_TRY(rl_track_index_build(c.arena, c.tracks, &c.index));
    RL_TRY(RL_ALLOC(c.arena, c.closed, c.tracks->count));
    RL_TRY(close_at_edges(&c, tracks->network));
    rl_track_list parts = {0};
    for (size_t i = 0; i < c.tracks->count; i++) {
        const rl_track *track = &c.tracks->items[i];
        double shortest =
            rl_shortest_road(&scene->settings, rl_track_street(tracks, track), track->font_size);
        RL_TRY(rl_track_split(c.arena, track, &c.closed[i], shortest * track->em, &worker->kept,
                              &parts));
    }
    if (parts.count > 0 && scene->map->obstacle_areas.count > 0)
        RL_TRY(drop_inside_areas(&c, &parts));
    if (scene->settings.frame)
        drop_outside(scene->settings.frame, &parts);
    rl_arena_release(&worker->kept, tracks->list.items);
    tracks->list = parts;
    rl_arena_free(c.arena);
    return RL_OK;
}
