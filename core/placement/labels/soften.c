/* The solver chose among each street's full name, its shortest text and its narrowest form. Here
 * each street with a fallback is solved again, with all others in place, for ever harsher forms
 * until one does as well. So beside its full name it shows one short text and one smaller size.
 *
 * On a calm map a street has one form, which may have become harsher to make room for others'
 * names. It takes the mildest that now keeps its name and its centres, even at the cost of a
 * section. */
#include "core/placement/labels/candidates.h"

typedef struct {
    rl_plan *plan;
    rl_offer offer;
    const rl_placement *labels; /* the street's, so far */
    size_t label_count;
    int64_t weight; /* that other labels in their place must cover */
} street_work;

/* Appends the street's best labels with this fallback to `labels`, if they do as well. */
static rl_status solve_form(street_work *s, rl_arena *arena, int form, rl_placements *labels,
                            bool *done) {
    rl_plan *plan = s->plan;
    rl_worker *worker = plan->scene->workers;
    rl_candidates candidates = {.arena = arena};
    rl_placements seeds = {0};
    for (size_t i = 0; i < s->label_count; i++)
        if (!plan->scene->settings.calm &&
            (s->labels[i].form == 0 || s->labels[i].form == rl_unshrunk(form) ||
             s->labels[i].form == form))
            RL_TRY(RL_PUSH(candidates.arena, seeds, s->labels[i]));
    s->offer.fallback = form;
    s->offer.seeds = seeds.items;
    s->offer.seed_count = seeds.count;
    RL_TRY(rl_candidates_create(plan, s->offer, &candidates));
    int64_t reachable = 0;
    for (size_t i = 0; i < candidates.weights.count; i++)
        reachable += candidates.weights.items[i];
    if (reachable >= s->weight && candidates.labels.count > 0) {
        rl_packing_problem problem = rl_candidates_problem(&candidates);
        rl_job job = {.threads = 1, .error = worker->error};
        rl_packing_outcome outcome = {0};
        RL_TRY(rl_packing_solve(&problem, (rl_packing_settings){.effort = 1}, &job,
                                candidates.chosen.items, &outcome));
        *done = outcome.weight >= s->weight;
    }
    if (*done)
        RL_TRY(rl_candidates_take(&candidates, &worker->kept, labels));
    return RL_OK;
}

static rl_status try_form(street_work *s, int form, rl_placements *labels, bool *done) {
    rl_arena arena = {0};
    rl_status status = solve_form(s, &arena, form, labels, done);
    rl_arena_free(&arena);
    return status;
}

/* The weight of the street's name, and of the centres that its labels keep. */
static int64_t essential_weight(const street_work *s, int32_t street) {
    const rl_plan *plan = s->plan;
    int64_t weight = plan->weights[rl_name_target(plan->tracks, street)];
    for (size_t i = 0; i < s->label_count; i++) {
        const rl_mark *centre = rl_plan_centre_of(plan, &s->labels[i]);
        weight += centre ? plan->weights[centre->number] : 0;
    }
    return weight;
}

static rl_status calm_street(street_work *s, int32_t street, rl_placements *labels, bool *done) {
    rl_plan *plan = s->plan;
    int32_t own = plan->forms[street];
    s->weight = essential_weight(s, street);
    s->offer.overrun = false;
    /* Without a weight, the name is that of a kept label, whose form the others must have. */
    for (int form = 0;
         form < own && !*done && plan->weights[rl_name_target(plan->tracks, street)] > 0; form++) {
        if (!rl_plan_form(plan, s->labels->track, form).text)
            continue;
        plan->forms[street] = form;
        RL_TRY(try_form(s, form, labels, done));
    }
    plan->forms[street] = *done ? plan->forms[street] : own;
    return RL_OK;
}

static rl_status soften_street(street_work *s, rl_placements *labels) {
    rl_plan *plan = s->plan;
    const rl_placement *harshest = s->labels;
    for (size_t i = 1; i < s->label_count; i++)
        harshest = s->labels[i].form > harshest->form ? &s->labels[i] : harshest;
    size_t first = labels->count;
    bool done = false;
    s->weight = -rl_plan_tally_all(plan, s->labels, s->label_count, -1);
    bool is_calm = plan->scene->settings.calm;
    if (is_calm)
        RL_TRY(calm_street(s, rl_plan_track(plan, harshest->track)->street, labels, &done));
    for (int form = 0; !is_calm && form <= harshest->form && harshest->form > 0 && !done; form++)
        if (rl_plan_form(plan, harshest->track, form).text)
            RL_TRY(try_form(s, form, labels, &done));
    for (size_t i = 0; i < s->label_count && !done; i++)
        RL_TRY(RL_PUSH(&plan->scene->workers->kept, *labels, s->labels[i]));
    rl_plan_tally_all(plan, labels->items + first, labels->count - first, 1);
    return RL_OK;
}

rl_status rl_plan_soften(rl_plan *plan) {
    rl_scene *scene = plan->scene;
    if (!scene->settings.abbreviate && !scene->settings.shrink)
        return RL_OK;
    const rl_tracks *tracks = plan->tracks;
    rl_placements labels = {0};
    size_t label = 0;
    for (size_t street = 0; street < tracks->network->streets.count; street++) {
        int32_t first = tracks->street_start[street];
        int32_t end = tracks->street_start[street + 1];
        size_t first_label = label;
        while (label < plan->labels.count && plan->labels.items[label].track < end)
            label++;
        if (label == first_label)
            continue;
        street_work s = {
            plan,
            {.first_track = first, .end_track = end, .overrun = scene->settings.overrun},
            plan->labels.items + first_label,
            label - first_label,
            0};
        RL_TRY(soften_street(&s, &labels));
    }
    rl_arena_release(&scene->workers->kept, plan->labels.items);
    plan->labels = labels;
    return RL_OK;
}
