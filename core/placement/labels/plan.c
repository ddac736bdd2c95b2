/* The weights of the targets, and the tally. */
#include "core/placement/labels/plan.h"

/* At priority 1. A street's first label outweighs what its neighbours can gain by the junctions it
 * takes, and a repeated label gives way to any section. */
#define SECTION_WEIGHT 1000.0
#define NAME_WEIGHT 3000.0
#define REPEAT_WEIGHT 250.0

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

rl_status rl_plan_create(rl_scene *scene, const rl_tracks *tracks, rl_plan *plan) {
    rl_arena *arena = &scene->workers->kept;
    const rl_network *network = tracks->network;
    *plan = (rl_plan){.scene = scene, .tracks = tracks};
    RL_TRY(RL_ALLOC(arena, plan->weights, rl_target_count(tracks)));
    RL_TRY(RL_ALLOC(arena, plan->covering, rl_target_count(tracks)));
    RL_TRY(RL_ALLOC(arena, plan->target_numbers, rl_target_count(tracks)));
    RL_TRY(RL_ALLOC(arena, plan->claiming, 2 * (size_t)tracks->zone_count));
    RL_TRY(RL_ALLOC(arena, plan->zone_numbers, tracks->zone_count));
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
    return RL_OK;
}

rl_form rl_plan_form(const rl_plan *plan, int32_t track, int form) {
    const rl_track *own = rl_plan_track(plan, track);
    return rl_form_of(&plan->scene->settings, rl_track_street(plan->tracks, own), own->font_size,
                      form);
}

double rl_plan_overrun(const rl_plan *plan, const rl_placement *label) {
    const rl_track *track = rl_plan_track(plan, label->track);
    double length = rl_max(0, track->road.from - label->start) +
                    rl_max(0, label->start + label->width - track->road.to);
    return length > RL_NUDGE * track->em ? length : 0;
}

rl_status rl_plan_follow_shape(const rl_plan *plan, const rl_placement *label, rl_intervals *starts,
                               rl_interval *room) {
    rl_track nearby = *rl_plan_track(plan, label->track); /* spares a walk along all of it */
    nearby.open = rl_interval_common(
        nearby.open, (rl_interval){room->from - nearby.em, room->to + label->width + nearby.em});
    RL_TRY(rl_track_starts(&plan->scene->workers->scratch, &plan->scene->settings, &nearby,
                           rl_plan_form(plan, label->track, label->form), starts));
    rl_interval allowed = {INFINITY, -INFINITY};
    for (size_t i = 0; i < starts->count; i++)
        if (rl_interval_holds(starts->items[i], label->start))
            allowed = starts->items[i];
    *room = rl_interval_common(*room, allowed);
    return RL_OK;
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
    rl_marks zones = rl_marks_near(track->zones, rl_placement_stretch(label));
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
