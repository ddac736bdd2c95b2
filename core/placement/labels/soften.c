/* The solver chose among each street's full name, its shortest text and its narrowest form. Here
 * each street with a fallback is solved again, with all others in place, for ever harsher forms
 * until one does as well. So beside its full name it shows one short text and one smaller size.
 *
 * On a calm map a street has one form, which may have become harsher to make room for others'
 * names. It takes the mildest that now keeps its name and its centres, even at the cost of a
 * section. */
#include "core/placement/labels/candidates.h"
#include "core/placement/labels/waves.h"

typedef struct {
    rl_plan *plan;
    rl_worker *worker;
    int32_t street;
    const rl_placement *labels; /* the street's, so far */
    size_t label_count;
    int64_t weight;       /* that other labels in their place must cover */
    rl_placements milder; /* those, in the worker's kept memory, once they are found */
    bool is_done;
} street_work;

/* Finds the street's best labels with this fallback, if they do as well. */
static rl_status solve_form(street_work *s, rl_arena *arena, int form) {
    rl_plan *plan = s->plan;
    const rl_settings *settings = &plan->scene->settings;
    rl_candidates candidates = {.arena = arena};
    rl_placements seeds = {0};
    for (size_t i = 0; i < s->label_count && !settings->calm; i++)
        if (s->labels[i].form == 0 || s->labels[i].form == rl_unshrunk(form) ||
            s->labels[i].form == form)
            RL_TRY(RL_PUSH(arena, seeds, s->labels[i]));
    if (!settings->calm &&
        seeds.count == s->label_count) /* the solver has chosen from these forms */
        return RL_OK;
    rl_offer offer = {.first_track = plan->tracks->street_start[s->street],
                      .end_track = plan->tracks->street_start[s->street + 1],
                      .fallback = form,
                      .overrun = settings->overrun && !settings->calm,
                      .seeds = seeds.items,
                      .seed_count = seeds.count};
    RL_TRY(rl_candidates_create(plan, s->worker, offer, &candidates));
    int64_t reachable = 0;
    for (size_t i = 0; i < candidates.weights.count; i++)
        reachable += candidates.weights.items[i];
    if (reachable < s->weight || candidates.labels.count == 0)
        return RL_OK;
    rl_packing_problem problem = rl_candidates_problem(&candidates);
    rl_job job = {.threads = 1, .error = s->worker->error};
    rl_packing_outcome outcome = {0};
    RL_TRY(rl_packing_solve(&problem, (rl_packing_settings){.effort = 1}, &job,
                            candidates.chosen.items, &outcome));
    s->is_done = outcome.weight >= s->weight;
    return s->is_done ? rl_candidates_take(&candidates, &s->worker->kept, &s->milder) : RL_OK;
}

static rl_status try_form(street_work *s, int form) {
    rl_arena arena = {0};
    rl_status status = solve_form(s, &arena, form);
    rl_arena_free(&arena);
    return status;
}

/* Only the street's name, and the centres that its labels keep, have to stay covered. */
static rl_status soften_calmly(street_work *s) {
    rl_plan *plan = s->plan;
    int32_t own = plan->forms[s->street];
    s->weight = plan->weights[rl_name_target(plan->tracks, s->street)];
    if (s->weight == 0) /* a kept label names it, whose form the others must have */
        return RL_OK;
    for (size_t i = 0; i < s->label_count; i++) {
        const rl_mark *centre = rl_plan_centre_of(plan, &s->labels[i]);
        s->weight += centre ? plan->weights[centre->number] : 0;
    }
    for (int form = 0; form < own && !s->is_done; form++) {
        plan->forms[s->street] = form;
        if (rl_plan_form(plan, s->labels->track, form).text)
            RL_TRY(try_form(s, form));
    }
    if (!s->is_done)
        plan->forms[s->street] = own;
    return RL_OK;
}

static const rl_placement *harshest_of(const street_work *s) {
    const rl_placement *harshest = s->labels;
    for (size_t i = 1; i < s->label_count; i++)
        harshest = s->labels[i].form > harshest->form ? &s->labels[i] : harshest;
    return harshest;
}

/* A form that is wider than one that has failed is not worth trying. */
static rl_status soften_freely(street_work *s) {
    const rl_placement *harshest = harshest_of(s);
    double failed_width = INFINITY;
    for (int form = 0; form <= harshest->form && !s->is_done; form++) {
        rl_form shown = rl_plan_form(s->plan, harshest->track, form);
        if (!shown.text || (shown.width >= failed_width && form < harshest->form))
            continue;
        RL_TRY(try_form(s, form));
        failed_width = shown.width;
    }
    return RL_OK;
}

static rl_status soften_street(rl_plan *plan, rl_worker *worker, rl_street_labels *labels) {
    street_work *s = &(street_work){.plan = plan,
                                    .worker = worker,
                                    .street = labels->street,
                                    .labels = labels->items,
                                    .label_count = labels->count};
    s->weight = -rl_plan_tally_all(plan, s->labels, s->label_count, -1);
    RL_TRY(plan->scene->settings.calm ? soften_calmly(s) : soften_freely(s));
    if (s->is_done) {
        labels->items = s->milder.items;
        labels->count = s->milder.count;
    }
    rl_plan_tally_all(plan, labels->items, labels->count, 1);
    return RL_OK;
}

rl_status rl_plan_soften(rl_plan *plan) {
    const rl_settings *settings = &plan->scene->settings;
    if (!settings->abbreviate && !settings->shrink)
        return RL_OK;
    rl_waves waves;
    RL_TRY(rl_waves_create(plan, 1, &waves));
    RL_TRY(rl_waves_run(&waves, soften_street));
    return rl_waves_finish(&waves);
}
