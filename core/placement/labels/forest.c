/* Puts the tracks into the paper's plain model, for the tree solvers. Each track is a road. Zones
 * that touch on a track become one junction, in which no label may end. A zone at a track's end,
 * and a long stretch shared with a longer track, are given away up front. */
#include "core/placement/labels/plan.h"

#define UNITS_PER_EM 1e4

/* In em. A label in the graph includes half of its gap at each end, and a junction reaches so far
 * beyond its zones that a label that passes it runs along the next section. */
#define HALF_GAP (RL_LABEL_GAP / 2)
#define JUNCTION_MARGIN (HALF_GAP + RL_JUNCTION_RADIUS + RL_COVER - RL_HALF_HEIGHT - RL_END_MARGIN)

/* A run of zones that touch on one track. */
typedef struct {
    rl_interval place;
    rl_marks zones;
    int32_t track;
    bool closed;
} junction;

/* Where a section of the graph lies. It runs with its track. */
typedef struct {
    double start;
    int32_t track, form;
} edge_place;

typedef struct {
    rl_plan *plan;
    rl_arena *arena;
    rl_graph graph;
    RL_ARRAY(junction) junctions; /* track by track */
    int32_t *junction_of;         /* each side of a zone */
    int32_t *same;                /* disjoint sets of the junctions that share a vertex */
    int32_t *vertices;            /* of each set, plus 1 */
    int32_t *last_track;          /* that passed each set, plus 1 */
    RL_ARRAY(edge_place) places;  /* of each edge */
    int32_t vertex_count;
} forest;

static bool is_contested(const forest *f, const rl_mark *zone) {
    int32_t other = f->junction_of[rl_other_of_pair(zone->number)];
    return !f->junctions.items[other].closed;
}

static rl_status add_junctions(forest *f, int32_t number) {
    const rl_track *track = rl_plan_track(f->plan, number);
    double margin = JUNCTION_MARGIN * track->em;
    for (const rl_mark *zone = track->zones.first; zone < track->zones.end; zone++) {
        rl_interval place = {zone->place.from - margin, zone->place.to + margin};
        if (zone == track->zones.first ||
            place.from > RL_LAST(f->junctions).place.to + 0.01 * track->em)
            RL_TRY(RL_PUSH(f->arena, f->junctions, (junction){place, {zone, zone}, number, false}));
        junction *last = &RL_LAST(f->junctions);
        last->place = rl_interval_hull(last->place, place);
        last->zones.end = zone + 1;
        f->junction_of[zone->number] = (int32_t)f->junctions.count - 1;
    }
    return RL_OK;
}

/* No label can pass a junction that is longer than itself, or that its track ends in. Of two such
 * that face each other, the one on the shorter track closes, which frees the other. */
static bool should_close(const forest *f, const junction *own) {
    const rl_track *track = rl_plan_track(f->plan, own->track);
    double width = rl_track_street(f->plan->tracks, track)->texts[0].width * track->em;
    if (rl_interval_length(own->place) < width)
        return own->place.from <= track->open.from || own->place.to >= track->open.to;
    for (const rl_mark *zone = own->zones.first; zone < own->zones.end; zone++) {
        const junction *other = &f->junctions.items[f->junction_of[rl_other_of_pair(zone->number)]];
        if (!zone->crossing && !other->closed &&
            rl_interval_length(rl_plan_track(f->plan, other->track)->open) >=
                rl_interval_length(track->open))
            return true;
    }
    return false;
}

typedef struct {
    rl_edge edge; /* the road, and in `to` the vertex reached so far or -1 */
    double at;    /* along the track */
    int32_t track, form;
} road_walk;

static rl_status add_edge(forest *f, road_walk *w, double until, int32_t to, bool is_section) {
    const rl_track *track = rl_plan_track(f->plan, w->track);
    w->edge.from = w->edge.to >= 0 ? w->edge.to : f->vertex_count++;
    w->edge.to = to >= 0 ? to : f->vertex_count++;
    w->edge.is_section = is_section;
    w->edge.length = (rl_length)rl_max(1, round(until / track->em * UNITS_PER_EM) -
                                              round(w->at / track->em * UNITS_PER_EM));
    w->edge.weight = 0;
    if (is_section) {
        rl_marks covers = rl_marks_near(track->covers, (rl_interval){w->at, until});
        for (const rl_mark *cover = covers.first; cover < covers.end; cover++)
            if (!cover->by_middle && cover->place.to >= w->at)
                w->edge.weight += f->plan->weights[cover->number];
    }
    RL_TRY(RL_PUSH(f->arena, f->places, (edge_place){w->at, w->track, w->form}));
    w->at = until;
    return rl_graph_add_edge(&f->graph, w->edge, f->plan->scene->job->error);
}

/* Adds the section up to `place`, and the way through it by `vertex`. Without a vertex, or a
 * section on each side, the road breaks off there. */
static rl_status pass(forest *f, road_walk *w, rl_interval place, int32_t vertex, double end) {
    bool approached = place.from > w->at && w->at < end;
    if (approached)
        RL_TRY(add_edge(f, w, rl_min(place.from, end), -1, true));
    if (approached && vertex >= 0 && place.to < end) {
        RL_TRY(add_edge(f, w, (place.from + place.to) / 2, vertex, false));
        return add_edge(f, w, place.to, -1, false);
    }
    w->edge.to = -1;
    w->at = rl_max(w->at, place.to);
    return RL_OK;
}

/* The junction's vertex, or -1 if this road has been there: it must not turn off into itself. */
static int32_t vertex_of(forest *f, int32_t number, int32_t track) {
    int32_t set = rl_sets_find(f->same, number);
    if (f->last_track[set] == track + 1)
        return -1;
    f->last_track[set] = track + 1;
    if (f->vertices[set] == 0)
        f->vertices[set] = ++f->vertex_count;
    return f->vertices[set] - 1;
}

/* The mildest form that the track can hold, or else form 0. */
static int form_for(const rl_plan *plan, int32_t track) {
    const rl_track *own = rl_plan_track(plan, track);
    double length = rl_interval_length(rl_interval_common(own->open, own->road));
    for (int form = 0; form < RL_FORM_COUNT; form++) {
        rl_form shown = rl_plan_form(plan, track, form);
        if (shown.text && shown.width * own->em <= length)
            return form;
    }
    return 0;
}

static rl_status add_road(forest *f, int32_t number, size_t *next_junction) {
    const rl_track *track = rl_plan_track(f->plan, number);
    rl_interval whole = rl_interval_common(track->open, track->road);
    road_walk w = {{.to = -1, .road = number},
                   whole.from - HALF_GAP * track->em,
                   number,
                   form_for(f->plan, number)};
    double end = whole.to + HALF_GAP * track->em;
    double width = rl_plan_form(f->plan, number, w.form).width;
    /* The label is a hair too long, so that rounding never brings two too near. */
    RL_TRY(rl_graph_add_road(&f->graph, (rl_length)ceil((width + RL_LABEL_GAP) * UNITS_PER_EM) + 4,
                             f->plan->scene->job->error));
    for (;
         *next_junction < f->junctions.count && f->junctions.items[*next_junction].track == number;
         ++*next_junction) {
        const junction *own = &f->junctions.items[*next_junction];
        rl_interval place = {INFINITY, -INFINITY};
        for (const rl_mark *zone = own->zones.first; zone < own->zones.end; zone++)
            if (own->closed || is_contested(f, zone))
                place = rl_interval_hull(place, zone->place);
        double margin = (own->closed ? 0.01 - HALF_GAP : JUNCTION_MARGIN) * track->em;
        if (place.from > place.to) {
            if (rl_interval_length(own->place) > 3 * JUNCTION_MARGIN * track->em + 2 * track->em)
                continue; /* a shared stretch that this road has won */
            place = own->place;
            margin = 0;
        }
        double middle = (place.from + place.to) / 2;
        place =
            (rl_interval){rl_min(place.from - margin, middle), rl_max(place.to + margin, middle)};
        RL_TRY(pass(f, &w, place, own->closed ? -1 : vertex_of(f, (int32_t)*next_junction, number),
                    end));
    }
    return pass(f, &w, (rl_interval){end, end}, -1, end);
}

static rl_status build_graph(forest *f) {
    const rl_tracks *tracks = f->plan->tracks;
    RL_TRY(RL_ALLOC(f->arena, f->junction_of, 2 * (size_t)tracks->zone_count));
    for (size_t i = 0; i < tracks->list.count; i++)
        RL_TRY(add_junctions(f, (int32_t)i));
    for (size_t i = 0; i < f->junctions.count; i++)
        f->junctions.items[i].closed = should_close(f, &f->junctions.items[i]);
    RL_TRY(rl_sets_create(f->arena, f->junctions.count, &f->same));
    RL_TRY(RL_ALLOC(f->arena, f->vertices, f->junctions.count));
    RL_TRY(RL_ALLOC(f->arena, f->last_track, f->junctions.count));
    for (size_t side = 0; side < 2 * (size_t)tracks->zone_count; side += 2) {
        const int32_t *both = &f->junction_of[side];
        if (!f->junctions.items[both[0]].closed && !f->junctions.items[both[1]].closed)
            rl_sets_join(f->same, both[0], both[1]);
    }
    size_t next_junction = 0;
    for (size_t i = 0; i < tracks->list.count; i++)
        RL_TRY(add_road(f, (int32_t)i, &next_junction));
    return RL_OK;
}

/* The plain model knows nothing of bends, so a label that sweeps too far is left out. */
static rl_status take_label(forest *f, const rl_labelling *labelling, const rl_graph_label *found,
                            rl_intervals *starts) {
    rl_plan *plan = f->plan;
    const edge_place *head = &f->places.items[labelling->edges.items[found->first_edge]];
    const edge_place *tail =
        &f->places.items[labelling->edges.items[found->first_edge + found->edge_count - 1]];
    const rl_track *track = rl_plan_track(plan, head->track);
    rl_form form = rl_plan_form(plan, head->track, head->form);
    double middle = (head->start + tail->start +
                     (double)(found->head + found->tail) / UNITS_PER_EM * track->em) /
                    2;
    rl_placement label = {middle - form.width * track->em / 2, form.width * track->em, head->track,
                          head->form};
    rl_interval room = {label.start, label.start};
    RL_TRY(rl_plan_follow_shape(plan, &label, &plan->scene->workers->scratch, starts, &room));
    if (rl_interval_length(room) < 0)
        return RL_OK;
    return RL_PUSH(&plan->scene->workers->kept, plan->labels, label);
}

static rl_status choose(forest *f, rl_labelling *labelling, rl_summary *summary) {
    rl_scene *scene = f->plan->scene;
    rl_intervals starts = {0};
    RL_TRY(build_graph(f));
    RL_TRY(rl_solve(&f->graph, scene->settings.solve, scene->job, labelling));
    for (size_t i = 0; i < labelling->labels.count; i++)
        RL_TRY(take_label(f, labelling, &labelling->labels.items[i], &starts));
    RL_SORT(f->plan->labels, rl_placement_order);
    summary->parts += (int64_t)labelling->parts;
    summary->parts_optimal += (int64_t)labelling->parts_optimal;
    return RL_OK;
}

rl_status rl_plan_choose_on_forest(rl_plan *plan, rl_summary *summary) {
    forest f = {.plan = plan, .arena = &plan->scene->workers->scratch};
    rl_labelling labelling = {0};
    rl_status status = choose(&f, &labelling, summary);
    rl_arena_free(&labelling.arena);
    rl_graph_free(&f.graph);
    rl_arena_free(f.arena);
    return status;
}
