/* Finds the centres on the tracks of the finer scale. All lengths are in its em. */
#include "core/placement/sheet/centres.h"

#include <string.h>

#define SAME_CENTRE 0.95  /* a label keeps a centre that is this near to its own */
#define LEAST_FREEDOM 0.3 /* along a track that passes a centre at more than that */
#define SIDE_REACH 3.0    /* a label on the road may have been this far from the finer track */
#define OFF_ROAD_REACH 12.0
#define HEIR_REACH 40.0 /* a label that has had to move further is a new one */

typedef struct {
    double distance;
    int32_t centre, figure;
} match;

rl_centre rl_centre_of(const rl_figure *figure, int32_t page, size_t first_row) {
    rl_point middle = rl_figure_middle(figure);
    return (rl_centre){.middle = middle,
                       .on_street = figure->fit & RL_FIT_LEADER ? figure->leader[1] : middle,
                       .name = figure->name,
                       .kind = figure->kind,
                       .label_id = figure->label_id,
                       .page = page,
                       .fit = figure->fit,
                       .first_row = first_row,
                       .street = -1};
}

static double reach_of(const rl_centre *centre) {
    return centre->fit & RL_FIT_OUTSIDE ? OFF_ROAD_REACH : SIDE_REACH;
}

static rl_box centre_box(const void *centres, size_t item) {
    rl_point middle = ((const rl_centre *)centres)[item].middle;
    return rl_box_around(middle, middle, 0);
}

rl_status rl_centres_of_page(rl_arena *arena, const rl_centre_list *all, int32_t page,
                             rl_centres *centres) {
    *centres = (rl_centres){0};
    for (size_t i = 0; i < all->count; i++)
        if (all->items[i].page == page)
            RL_TRY(RL_PUSH(arena, centres->list, all->items[i]));
    return rl_index_build(arena, centres->list.items, centres->list.count, centre_box,
                          &centres->index);
}

rl_status rl_centres_nearest(const rl_centres *centres, rl_worker *worker, rl_kind kind,
                             const char *name, rl_box box, const rl_centre **nearest) {
    double least = INFINITY;
    RL_TRY(rl_worker_search(worker, &centres->index, box));
    *nearest = NULL;
    for (size_t i = 0; i < worker->hits.count; i++) {
        const rl_centre *centre = &centres->list.items[worker->hits.items[i]];
        double distance = rl_distance(centre->middle, rl_box_middle(box));
        if (centre->kind == kind && distance < least && strcmp(centre->name, name) == 0) {
            least = distance;
            *nearest = centre;
        }
    }
    return RL_OK;
}

/* Gives the distance from a point to the track, and sets `along` to where it is nearest. */
static double project(const rl_track *track, rl_point point, double *along) {
    double least = INFINITY;
    int32_t segment = 0;
    int32_t end = 0;
    for (rl_track_segments(track, &segment, &end); segment < end; segment++) {
        const rl_station *at = &track->path.stations[segment];
        double share = rl_nearest_share(at[0].point, at[1].point, point);
        double distance = rl_distance(rl_between(at[0].point, at[1].point, share), point);
        if (distance < least) {
            least = distance;
            *along = at[0].along + share * (at[1].along - at[0].along);
        }
    }
    return least;
}

/* Marks the tracks of the centre's street that are about as near to it as any. */
static rl_status mark_centre(rl_arena *arena, const rl_tracks *tracks, const rl_centre *centre,
                             int32_t target, rl_mark_list *added) {
    const int32_t *start = &tracks->street_start[centre->street];
    double least = INFINITY;
    double along = 0;
    for (int32_t i = start[0]; i < start[1]; i++)
        least = rl_min(least, project(&tracks->list.items[i], centre->on_street, &along));
    for (int32_t i = start[0]; i < start[1]; i++) {
        const rl_track *track = &tracks->list.items[i];
        double side = project(track, centre->on_street, &along) / track->em;
        if (side > least / track->em + LEAST_FREEDOM || side > reach_of(centre))
            continue;
        double freedom =
            sqrt(rl_max(SAME_CENTRE * SAME_CENTRE - side * side, LEAST_FREEDOM * LEAST_FREEDOM)) *
            track->em;
        RL_TRY(RL_PUSH(arena, added[i],
                       (rl_mark){.place = {along - freedom, along + freedom},
                                 .number = target,
                                 .by_middle = true}));
    }
    return RL_OK;
}

rl_status rl_centres_mark(rl_scene *scene, rl_centres *centres, rl_tracks *tracks) {
    rl_arena *arena = &scene->workers->kept;
    rl_mark_list *added = NULL; /* to each track */
    double em = 0;
    if (centres->list.count == 0)
        return RL_OK;
    RL_TRY(RL_ALLOC(arena, added, tracks->list.count));
    for (size_t i = 0; i < tracks->network->streets.count; i++)
        em = rl_max(
            em, rl_line_em(scene,
                           &scene->map->lines.items[tracks->network->streets.items[i]->main_line]));
    tracks->centre_count = (int32_t)centres->list.count;
    for (int32_t i = 0; i < tracks->centre_count; i++) {
        rl_centre *centre = &centres->list.items[i];
        double distance = 0;
        if (centre->kind != RL_KIND_STREET)
            continue;
        RL_TRY(rl_network_street_near(scene, tracks->network, centre->name, centre->on_street,
                                      reach_of(centre) * em, &centre->street, &distance));
        if (centre->street >= 0)
            RL_TRY(mark_centre(arena, tracks, centre, rl_centre_target(tracks, i), added));
    }
    for (size_t i = 0; i < tracks->list.count; i++) {
        rl_track *track = &tracks->list.items[i];
        if (added[i].count == 0)
            continue;
        for (const rl_mark *cover = track->covers.first; cover < track->covers.end; cover++)
            RL_TRY(RL_PUSH(arena, added[i], *cover));
        track->covers = rl_marks_arrange(added[i].items, added[i].count);
    }
    return RL_OK;
}

static int by_distance(const void *first, const void *second) {
    const match *a = first;
    const match *b = second;
    if (a->distance != b->distance)
        return RL_ORDER(a->distance, b->distance);
    return a->centre != b->centre ? RL_ORDER(a->centre, b->centre) : RL_ORDER(a->figure, b->figure);
}

rl_status rl_centres_hand_on(rl_scene *scene, rl_centres *centres, rl_figures *figures) {
    rl_worker *worker = scene->workers;
    RL_ARRAY(match) matches = {0};
    rl_table kept = {0}; /* the label_ids that figures have already */
    for (size_t i = 0; i < figures->count && centres->list.count > 0; i++) {
        const rl_figure *figure = &figures->items[i];
        rl_point middle = rl_figure_middle(figure);
        if (figure->label_id != 0)
            RL_TRY(rl_table_add(&worker->scratch, &kept, &figure->label_id, sizeof figure->label_id,
                                &(int32_t){0}));
        RL_TRY(rl_worker_search(worker, &centres->index,
                                rl_box_around(middle, middle, HEIR_REACH * figure->em)));
        for (size_t k = 0; k < worker->hits.count; k++) {
            const rl_centre *centre = &centres->list.items[worker->hits.items[k]];
            if (centre->kind == figure->kind && strcmp(centre->name, figure->name) == 0)
                RL_TRY(RL_PUSH(&worker->scratch, matches,
                               (match){rl_distance(middle, centre->middle), worker->hits.items[k],
                                       (int32_t)i}));
        }
    }
    RL_SORT(matches, by_distance);
    for (size_t i = 0; i < matches.count; i++) {
        rl_centre *centre = &centres->list.items[matches.items[i].centre];
        rl_figure *figure = &figures->items[matches.items[i].figure];
        if (!centre->is_taken && figure->label_id == 0 &&
            rl_table_find(&kept, &centre->label_id, sizeof centre->label_id) < 0) {
            figure->label_id = centre->label_id;
            centre->is_taken = true;
        }
    }
    rl_arena_free(&worker->scratch);
    return RL_OK;
}
