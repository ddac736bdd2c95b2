/* The solver leaves each label pushed against a junction or a section's end. This slides it back,
 * keeping all that it alone covers and crossing no further road. */
#include "core/placement/labels/waves.h"

/* A label moves this share of the way from the middle to the edge of its room, or of its own
 * length if that is more, to bend by one degree less. */
#define MOVE_PER_DEGREE 0.1

enum {
    TRIALS = 24 /* on each side of the middle */
};

typedef struct {
    rl_plan *plan;
    rl_arena *scratch;
    rl_street_labels *labels;
    rl_intervals starts;
} centring;

/* Narrows the room to keep the targets that no other label covers. */
static rl_interval keep_covers(const rl_plan *plan, const rl_placement *label, rl_interval room) {
    const rl_track *track = rl_plan_track(plan, label->track);
    rl_marks covers = rl_marks_near(track->covers, rl_placement_stretch(label));
    for (const rl_mark *cover = covers.first; cover < covers.end; cover++)
        if (plan->covering[cover->number] == 0 && rl_reaches(label, cover))
            room = rl_interval_common(room, rl_mark_starts(cover, label->width));
    return room;
}

/* Narrows the room to the start nearest to a centre that the label keeps, if there is one. */
static rl_interval keep_centre(const rl_plan *plan, const rl_placement *label, rl_interval room) {
    const rl_mark *centre = rl_plan_centre_of(plan, label);
    if (centre) {
        rl_interval starts = rl_mark_starts(centre, label->width);
        room.from = room.to = rl_clamp((starts.from + starts.to) / 2, room.from, room.to);
    }
    return room;
}

static rl_interval avoid_zones(const rl_plan *plan, const rl_placement *label, rl_interval room) {
    const rl_track *track = rl_plan_track(plan, label->track);
    rl_marks zones = rl_marks_near(track->zones, (rl_interval){room.from, room.to + label->width});
    for (const rl_mark *zone = zones.first; zone < zones.end; zone++) {
        rl_interval starts = rl_mark_starts(zone, label->width);
        if (!zone->crossing && !rl_plan_is_taken(plan, zone))
            continue;
        if (starts.to < label->start)
            room.from = rl_max(room.from, starts.to);
        else if (starts.from > label->start)
            room.to = rl_min(room.to, starts.from);
    }
    return room;
}

/* Stays on the road if it is on it, and otherwise sticks out as little as it can. */
static rl_interval stay_on_road(const rl_track *track, double width, rl_interval room) {
    double first = track->road.from;
    double last = track->road.to - width;
    if (last < first)
        first = last = (first + last) / 2;
    return (rl_interval){rl_clamp(first, room.from, room.to), rl_clamp(last, room.from, room.to)};
}

/* The starts open to the label at `place`, which is off the tally. */
static rl_status find_room(centring *c, size_t place, rl_interval *room) {
    const rl_plan *plan = c->plan;
    const rl_placement *label = &c->labels->items[place];
    const rl_track *track = rl_plan_track(plan, label->track);
    double gap = track->gap * track->em;
    *room = track->open;
    if (place > 0 && label[-1].track == label->track)
        room->from = label[-1].start + label[-1].width + gap;
    if (place + 1 < c->labels->count && label[1].track == label->track)
        room->to = label[1].start - gap - label->width;
    *room = avoid_zones(plan, label, keep_covers(plan, label, *room));
    RL_TRY(rl_plan_follow_shape(plan, label, c->scratch, &c->starts, room));
    room->from = rl_min(room->from + RL_NUDGE * track->em, label->start);
    room->to = rl_max(room->to - RL_NUDGE * track->em, label->start);
    *room = keep_centre(plan, label, stay_on_road(track, label->width, *room));
    return RL_OK;
}

static double best_start(const rl_track *track, double width, rl_interval room) {
    double middle = (room.from + room.to) / 2;
    double half = rl_interval_length(room) / 2;
    double degrees_per_step = half / TRIALS / (MOVE_PER_DEGREE * rl_max(half, width));
    double best = middle;
    double least = rl_track_bending(track, (rl_interval){middle, middle + width}) / RL_DEGREE;
    for (int step = 1; step <= TRIALS && step * degrees_per_step < least; step++) {
        for (int side = -1; side <= 1; side += 2) {
            double start = rl_clamp(middle + side * half * step / TRIALS, room.from, room.to);
            double badness =
                step * degrees_per_step +
                rl_track_bending(track, (rl_interval){start, start + width}) / RL_DEGREE;
            if (badness < least) {
                least = badness;
                best = start;
            }
        }
    }
    return best;
}

/* A street's only label has its name to itself, unless a figure has settled that. */
static void drop_needless(rl_plan *plan, rl_street_labels *labels) {
    if (labels->count == 1 && plan->weights[rl_name_target(plan->tracks, labels->street)] > 0)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < labels->count; i++) {
        rl_placement label = labels->items[i];
        if (rl_plan_tally(plan, &label, -1) == 0)
            continue;
        rl_plan_tally(plan, &label, 1);
        labels->items[kept++] = label;
    }
    labels->count = kept;
}

static rl_status slide_all(centring *c) {
    for (size_t i = 0; i < c->labels->count; i++) {
        rl_placement *label = &c->labels->items[i];
        rl_interval room;
        rl_plan_tally(c->plan, label, -1);
        RL_TRY(find_room(c, i, &room));
        label->start = best_start(rl_plan_track(c->plan, label->track), label->width, room);
        rl_plan_tally(c->plan, label, 1);
    }
    drop_needless(c->plan, c->labels);
    return RL_OK;
}

/* The labels of one street make room for each other. */
static rl_status slide_twice(rl_plan *plan, rl_worker *worker, rl_street_labels *labels) {
    centring c = {plan, &worker->scratch, labels, {0}};
    drop_needless(plan, labels);
    RL_TRY(slide_all(&c));
    return labels->count > 1 ? slide_all(&c) : RL_OK;
}

/* So do those of neighbouring streets. */
static rl_status slide_again(rl_plan *plan, rl_worker *worker, rl_street_labels *labels) {
    return slide_all(&(centring){plan, &worker->scratch, labels, {0}});
}

rl_status rl_plan_centre(rl_plan *plan) {
    rl_scene *scene = plan->scene;
    rl_interval share = {scene->job->stage_from, scene->job->stage_to};
    rl_waves waves;
    RL_TRY(rl_waves_create(plan, 0, &waves));
    RL_TRY(rl_stage(scene, scene->job->stage, share, 0, 0.6));
    RL_TRY(rl_waves_run(&waves, slide_twice));
    RL_TRY(rl_stage(scene, scene->job->stage, share, 0.6, 1));
    RL_TRY(rl_waves_run(&waves, slide_again));
    return rl_waves_finish(&waves);
}
