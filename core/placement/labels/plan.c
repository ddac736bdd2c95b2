/* The weights of the targets, the costs of labels, and the tally. */
#include "core/placement/labels/plan.h"

/* At priority 1. A street's first label outweighs what its neighbours can gain by the junctions it
 * takes, and a repeated label gives way to any section. */
#define SECTION_WEIGHT 1000.0
#define NAME_WEIGHT 3000.0
#define REPEAT_WEIGHT 250.0

/* Where names come first, in sections of the highest priority: more than one label can displace. */
#define FIRST_NAME_SECTIONS 40.0
#define CENTRE_SECTIONS 100.0 /* a label that was shown does not jump for a name that was not */

/* Costs only decide between labellings that cover the same weight. */
#define LABEL_COST 1000.0
#define CROSSING_COST 30.0
#define COST_PER_DEGREE 6.0
#define MOST_BENDING_COST 700.0
#define BELOW_COST 900.0 /* beside a thin road, where it could be above */
#define OVERRUN_COST 2500.0
#define OVERRUN_COST_PER_EM 200.0
#define ABBREVIATION_COST 4000.0
#define SHRINKING_COST 10000.0

int rl_placement_order(const void *first, const void *second) {
    const rl_placement *a = first;
    const rl_placement *b = second;
    if (a->track != b->track)
        return RL_ORDER(a->track, b->track);
    return a->start != b->start ? RL_ORDER(a->start, b->start) : RL_ORDER(a->form, b->form);
}

/* Even at priority 0, a road is labelled where that costs the others nothing. */
static int64_t weigh(double weight, double priority) {
    return (int64_t)rl_max(1, round(weight * priority));
}

static void put_names_first(rl_plan *plan) {
    const rl_tracks *tracks = plan->tracks;
    double section = SECTION_WEIGHT;
    for (size_t i = 0; i < tracks->network->sections.count; i++)
        section = rl_max(section, (double)plan->weights[i]);
    for (size_t i = 0; i < tracks->network->streets.count; i++)
        plan->weights[rl_name_target(tracks, (int32_t)i)] += weigh(section, FIRST_NAME_SECTIONS);
    for (int32_t i = 0; i < tracks->centre_count; i++)
        plan->weights[rl_centre_target(tracks, i)] = weigh(section, CENTRE_SECTIONS);
}

rl_status rl_plan_create(rl_scene *scene, const rl_tracks *tracks, rl_plan *plan) {
    rl_arena *arena = &scene->workers->kept;
    const rl_network *network = tracks->network;
    *plan = (rl_plan){.scene = scene, .tracks = tracks};
    RL_TRY(RL_ALLOC(arena, plan->weights, rl_target_count(tracks)));
    RL_TRY(RL_ALLOC(arena, plan->covering, rl_target_count(tracks)));
    RL_TRY(RL_ALLOC(arena, plan->target_numbers, rl_target_count(tracks)));
    RL_TRY(RL_ALLOC(arena, plan->claiming, 2 * (size_t)tracks->zone_count));
    RL_TRY(RL_ALLOC(arena, plan->zone_numbers, tracks->zone_count));
    RL_TRY(RL_ALLOC(arena, plan->offered, network->sections.count));
    RL_TRY(RL_ALLOC(arena, plan->solved, network->sections.count));
    RL_TRY(RL_ALLOC(arena, plan->stays_within, network->streets.count));
    RL_TRY(RL_ALLOC(arena, plan->forms, network->streets.count));
    for (size_t i = 0; i < network->streets.count; i++)
        plan->forms[i] = RL_ANY_FORM;
    for (size_t i = 0; i < network->sections.count; i++) {
        const rl_road_section *section = &network->sections.items[i];
        double priority = scene->map->lines.items[section->line].priority;
        int64_t *name = &plan->weights[rl_name_target(tracks, section->street)];
        if (weigh(NAME_WEIGHT, priority) > *name)
            *name = weigh(NAME_WEIGHT, priority);
        plan->weights[i] = weigh(SECTION_WEIGHT, priority);
        for (int32_t k = tracks->repeat_start[i]; k < tracks->repeat_start[i + 1]; k++)
            plan->weights[k] = weigh(REPEAT_WEIGHT, priority);
    }
    if (scene->settings.names_first)
        put_names_first(plan);
    return RL_OK;
}

rl_form rl_plan_form(const rl_plan *plan, int32_t track, int form) {
    const rl_track *own = rl_plan_track(plan, track);
    return rl_track_form(own, rl_form_of(&plan->scene->settings, rl_track_street(plan->tracks, own),
                                         own->font_size, form));
}

double rl_plan_overrun(const rl_plan *plan, const rl_placement *label) {
    const rl_track *track = rl_plan_track(plan, label->track);
    double length = rl_max(0, track->road.from - label->start) +
                    rl_max(0, label->start + label->width - track->road.to);
    return length > RL_NUDGE * track->em ? length : 0;
}

rl_status rl_plan_follow_shape(const rl_plan *plan, const rl_placement *label, rl_arena *scratch,
                               rl_intervals *starts, rl_interval *room) {
    rl_track nearby = *rl_plan_track(plan, label->track); /* spares a walk along all of it */
    nearby.open = rl_interval_common(
        nearby.open, (rl_interval){room->from - nearby.em, room->to + label->width + nearby.em});
    RL_TRY(rl_track_starts(scratch, &plan->scene->settings, &nearby,
                           rl_plan_form(plan, label->track, label->form), starts));
    rl_interval allowed = {INFINITY, -INFINITY};
    for (size_t i = 0; i < starts->count; i++)
        if (rl_interval_holds(starts->items[i], label->start))
            allowed = starts->items[i];
    *room = rl_interval_common(*room, allowed);
    return RL_OK;
}

bool rl_plan_is_free(const rl_plan *plan, const rl_placement *label) {
    rl_marks zones = rl_plan_zones_near(plan, label);
    for (const rl_mark *zone = zones.first; zone < zones.end; zone++)
        if (rl_plan_is_taken(plan, zone) && rl_reaches(label, zone))
            return false;
    return true;
}

const rl_mark *rl_plan_centre_of(const rl_plan *plan, const rl_placement *label) {
    rl_marks covers =
        rl_marks_near(rl_plan_track(plan, label->track)->covers, rl_placement_stretch(label));
    for (const rl_mark *cover = covers.first; cover < covers.end; cover++)
        if (cover->number >= rl_centre_target(plan->tracks, 0) && rl_reaches(label, cover))
            return cover;
    return NULL;
}

static bool is_below(const rl_plan *plan, const rl_track *track, const rl_placement *label) {
    rl_point way = rl_direction(rl_path_point_at(track->path, label->start),
                                rl_path_point_at(track->path, label->start + label->width));
    return rl_dot(way, rl_reading_direction(&plan->scene->settings, way)) * track->offset < 0;
}

int32_t rl_plan_cost(const rl_plan *plan, const rl_placement *label, int crossings) {
    const rl_track *track = rl_plan_track(plan, label->track);
    double bending = rl_track_bending(track, rl_placement_stretch(label)) / RL_DEGREE;
    double overrun = rl_plan_overrun(plan, label) / track->em;
    double cost = LABEL_COST + CROSSING_COST * crossings +
                  rl_min(COST_PER_DEGREE * bending, MOST_BENDING_COST);
    if (track->offset != 0 && is_below(plan, track, label))
        cost += BELOW_COST;
    if (overrun > 0)
        cost += OVERRUN_COST + OVERRUN_COST_PER_EM * overrun;
    if (rl_unshrunk(label->form) > 0)
        cost += ABBREVIATION_COST;
    return (int32_t)(label->form > rl_unshrunk(label->form) ? cost + SHRINKING_COST : cost);
}

void rl_plan_settle(rl_plan *plan, int32_t target) {
    plan->covering[target] += plan->weights[target] > 0;
    plan->weights[target] = 0;
}

static int64_t tally_target(rl_plan *plan, int32_t target, int change) {
    int was_covered = plan->covering[target] > 0;
    plan->covering[target] += change;
    return plan->weights[target] * ((plan->covering[target] > 0) - was_covered);
}

int64_t rl_plan_tally(rl_plan *plan, const rl_placement *label, int change) {
    const rl_track *track = rl_plan_track(plan, label->track);
    int64_t gain = tally_target(plan, rl_name_target(plan->tracks, track->street), change);
    rl_marks covers = rl_marks_near(track->covers, rl_placement_stretch(label));
    for (const rl_mark *mark = covers.first; mark < covers.end; mark++)
        if (rl_reaches(label, mark))
            gain += tally_target(plan, mark->number, change);
    rl_marks zones = rl_plan_zones_near(plan, label);
    for (const rl_mark *mark = zones.first; mark < zones.end; mark++)
        if (rl_reaches(label, mark))
            plan->claiming[mark->number] += change;
    return gain;
}

int64_t rl_plan_tally_all(rl_plan *plan, const rl_placement *labels, size_t count, int change) {
    int64_t gain = 0;
    for (size_t i = 0; i < count; i++)
        gain += rl_plan_tally(plan, &labels[i], change);
    return gain;
}
