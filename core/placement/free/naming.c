/* Sets up the subjects, runs the rounds, and hands their labels to the plan. */
#include "core/placement/free/naming.h"

#include <string.h>

#include "core/placement/free/gather.h"
#include "core/placement/free/keys.h"
#include "core/placement/free/round.h"
#include "core/placement/free/shields.h"
#include "core/placement/free/squares.h"

/* Each asks more of the neighbours, for fewer subjects. The last is repeated if keys need it. */
static const rl_round ROUNDS[] = {
    {.wanted = RL_RANK_KEY, .depth = RL_SHALLOW},
    {.wanted = RL_RANK_ATTACHED, .depth = RL_DEEP, .has_keys = true},
    {.wanted = RL_RANK_LEADER, .depth = RL_DEEP, .has_keys = true, .loose_get_keys = true},
    {.wanted = RL_RANK_KEY,
     .depth = RL_DEEP,
     .has_keys = true,
     .loose_get_keys = true,
     .loose_leave_road = true},
    {.wanted = RL_RANK_KEY, .depth = RL_DEEP, .has_keys = true}};

static rl_status add_streets(rl_naming *naming, const rl_centres *centres) {
    const rl_site *site = naming->site;
    rl_scene *scene = site->scene;
    for (size_t i = 0; i < site->network->streets.count; i++) {
        const rl_street *street = site->network->streets.items[i];
        const rl_line *line = &scene->map->lines.items[street->main_line];
        rl_subject subject = {.model =
                                  rl_figure_model(scene, line, street->road_name, RL_KIND_STREET),
                              .priority = line->priority};
        subject.model.street = (int32_t)i;
        RL_TRY(RL_PUSH(&scene->workers->kept, naming->subjects, subject));
    }
    for (size_t i = 0; i < centres->list.count; i++) {
        const rl_centre *centre = &centres->list.items[i];
        if (centre->kind != RL_KIND_STREET || centre->street < 0)
            continue;
        naming->subjects.items[centre->street].has_centre = true;
        naming->subjects.items[centre->street].centre = centre->middle;
    }
    return RL_OK;
}

/* Labels that keep a centre are locked. Any other is its street's only one. */
static rl_status take_labels(rl_naming *naming) {
    rl_plan *plan = naming->site->plan;
    for (size_t i = 0; i < plan->labels.count; i++) {
        rl_placement label = plan->labels.items[i];
        rl_subject *subject = &naming->subjects.items[rl_plan_track(plan, label.track)->street];
        if (rl_plan_centre_of(plan, &label)) {
            RL_TRY(RL_PUSH(&plan->scene->workers->kept, naming->locked, label));
            continue;
        }
        subject->is_labelled = true;
        subject->label = rl_candidate_on_track(plan, label);
    }
    rl_plan_tally_all(plan, naming->locked.items, naming->locked.count, 1);
    return RL_OK;
}

static rl_status give_labels(rl_naming *naming) {
    rl_plan *plan = naming->site->plan;
    rl_plan_tally_all(plan, naming->locked.items, naming->locked.count, -1);
    plan->labels = naming->locked;
    for (size_t i = 0; i < naming->subjects.count; i++) {
        const rl_subject *subject = &naming->subjects.items[i];
        if (!subject->is_labelled)
            continue;
        if (subject->label.figure)
            RL_TRY(rl_plan_add_figure(plan, *subject->label.figure));
        else
            RL_TRY(RL_PUSH(&plan->scene->workers->kept, plan->labels, subject->label.placement));
        if (subject->model.kind == RL_KIND_STREET && subject->label.figure)
            plan->forms[i] = RL_NO_FORM;
        else if (subject->model.kind == RL_KIND_STREET && plan->scene->settings.calm) {
            plan->forms[i] = subject->label.placement.form;
            plan->stays_within[i] = rl_plan_overrun(plan, &subject->label.placement) == 0;
        }
    }
    RL_SORT(plan->labels, rl_placement_order);
    return rl_site_settle(naming->site);
}

static bool has_key(const rl_subject *subject) {
    return subject->is_labelled && subject->label.figure &&
           (subject->label.figure->fit & RL_FIT_KEY);
}

/* The digits of the highest key, if the streets in need all got one. */
static size_t count_digits(const rl_naming *naming, bool with_nameless) {
    const rl_plan *plan = naming->site->plan;
    size_t keys = 0;
    for (size_t i = 0; i < plan->figures.count; i++)
        keys += (plan->figures.items[i].fit & RL_FIT_KEY) != 0;
    for (size_t i = 0; i < naming->site->network->streets.count; i++)
        keys += has_key(&naming->subjects.items[i]) ||
                (with_nameless && !naming->subjects.items[i].is_labelled &&
                 plan->covering[rl_name_target(plan->tracks, (int32_t)i)] == 0);
    return strlen(rl_format_number((double)rl_unique_number(&plan->scene->settings,
                                                            keys > 0 ? (int64_t)keys : 1))
                      .text);
}

/* Takes away the keys that have no room for as many digits, and tells whether there were any. */
static bool drop_narrow_keys(rl_naming *naming, size_t digits) {
    bool any = false;
    for (size_t i = 0; i < naming->subjects.count; i++) {
        rl_subject *subject = &naming->subjects.items[i];
        if (has_key(subject) && strlen(subject->label.figure->rows->text) < digits) {
            subject->is_labelled = false;
            any = true;
        }
    }
    return any;
}

/* Keys are numbered at the very end, so each takes the room of the widest number. */
static rl_status run_rounds(rl_naming *naming, rl_interval progress) {
    const rl_site *site = naming->site;
    const size_t count = RL_COUNT_OF(ROUNDS);
    size_t digits = 0;
    for (size_t i = 0; i < count || drop_narrow_keys(naming, count_digits(naming, false)); i++) {
        rl_round round = ROUNDS[i < count ? i : count - 1];
        double each = rl_interval_length(progress) / (double)count;
        double done = rl_min(progress.from + each * (double)i, progress.to - each);
        RL_TRY(rl_job_stage(site->scene->job, "names", done, done + each));
        rl_stack key = {0};
        bool has_keys = round.has_keys && site->scene->settings.key;
        if (has_keys) {
            size_t needed = count_digits(naming, true);
            digits = i < count || needed > digits ? needed : digits;
            drop_narrow_keys(naming, digits);
            RL_TRY(rl_key_stack(site->scene, site->lexicon, digits, &key));
        }
        RL_TRY(rl_round_run(naming, round, has_keys ? &key : NULL));
    }
    return RL_OK;
}

/* Squares go first, since one may be the label of a street of its name. */
static rl_status name_squares(rl_naming naming, const rl_centres *centres) {
    RL_TRY(rl_squares_add(naming.site, centres, &naming.subjects));
    RL_TRY(rl_round_run(&naming, ROUNDS[0], NULL));
    RL_TRY(rl_round_run(&naming, ROUNDS[1], NULL));
    return give_labels(&naming);
}

rl_status rl_name_everything(rl_site *site, const rl_centres *centres) {
    rl_scene *scene = site->scene;
    rl_interval progress = {scene->job->stage_from, scene->job->stage_to};
    rl_naming naming;
    rl_routes routes = {0};
    RL_TRY(rl_naming_create(site, &naming));
    if (scene->map->squares.count > 0)
        RL_TRY(name_squares(naming, centres));
    RL_TRY(rl_routes_find(site, centres, &routes));
    if (!scene->settings.calm && !rl_allows_outside(&scene->settings) &&
        routes.numberings.count == 0)
        return RL_OK;
    progress.from = scene->job->stage_to = progress.from + rl_interval_length(progress) / 5;
    if (scene->settings.calm)
        RL_TRY(rl_plan_choose_forms(site->plan));
    RL_TRY(rl_plan_choose_names(site->plan));
    RL_TRY(add_streets(&naming, centres));
    RL_TRY(take_labels(&naming));
    RL_TRY(rl_routes_add(site, &routes, &naming.subjects));
    RL_TRY(run_rounds(&naming, progress));
    RL_TRY(give_labels(&naming));
    return rl_routes_repeat(site, &routes);
}
