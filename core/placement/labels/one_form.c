/* On a calm map a street has one spelling and one size, which is chosen before its labels are. */
#include "core/placement/labels/plan.h"

#include <string.h>

/* How many centres the form can keep on a track, plus 1; or 0 if it fits nowhere there. */
static rl_status rate(const rl_plan *plan, const rl_settings *settings, int32_t number, int form,
                      rl_intervals *starts, int *rating) {
    const rl_track *track = rl_plan_track(plan, number);
    rl_form shown = rl_plan_form(plan, number, form);
    RL_TRY(rl_track_starts(&plan->scene->workers->scratch, settings, track, shown, starts));
    *rating = starts->count > 0;
    for (const rl_mark *cover = track->covers.first; cover < track->covers.end; cover++)
        *rating += cover->number >= rl_centre_target(plan->tracks, 0) &&
                   rl_intervals_meet(starts, rl_mark_starts(cover, shown.width * track->em));
    return RL_OK;
}

/* How many centres the form can keep on the street, or -1 if it fits nowhere. */
static rl_status rate_street(const rl_plan *plan, int32_t street, int form, bool overrun,
                             rl_intervals *starts, int *centres) {
    rl_settings settings = plan->scene->settings;
    const int32_t *start = &plan->tracks->street_start[street];
    settings.overrun &= overrun;
    *centres = -1;
    for (int32_t track = start[0]; track < start[1]; track++) {
        int rating = 0;
        RL_TRY(rate(plan, &settings, track, form, starts, &rating));
        if (rating > 0)
            *centres = (*centres < 0 ? 0 : *centres) + rating - 1;
    }
    return RL_OK;
}

/* At each size, every text is tried within the road before any may stick out of it. */
static rl_status choose_form(rl_plan *plan, int32_t street, rl_intervals *starts) {
    enum {
        TEXTS = 1 + RL_MAX_ABBREVIATIONS
    };
    int most = -1;
    for (int trial = 0; trial < 2 * RL_FORM_COUNT && (most < 0 || plan->tracks->centre_count > 0);
         trial++) {
        int form = trial / (2 * TEXTS) * TEXTS + trial % TEXTS;
        bool overrun = trial / TEXTS % 2;
        int centres = 0;
        RL_TRY(rate_street(plan, street, form, overrun, starts, &centres));
        if (centres > most) {
            most = centres;
            plan->forms[street] = form;
            plan->stays_within[street] = !overrun;
        }
    }
    return RL_OK;
}

rl_status rl_plan_choose_forms(rl_plan *plan) {
    const rl_tracks *tracks = plan->tracks;
    rl_intervals starts = {0};
    for (size_t i = 0; i < tracks->network->streets.count; i++) {
        if (plan->forms[i] != RL_ANY_FORM)
            continue;
        plan->forms[i] = RL_NO_FORM;
        RL_TRY(choose_form(plan, (int32_t)i, &starts));
    }
    rl_arena_free(&plan->scene->workers->scratch);
    return RL_OK;
}

rl_status rl_plan_keep_figure(rl_plan *plan, rl_figure figure) {
    const rl_tracks *tracks = plan->tracks;
    int32_t street = figure.street;
    if (plan->scene->settings.calm && figure.kind == RL_KIND_STREET && street >= 0 &&
        plan->forms[street] == RL_ANY_FORM) {
        plan->forms[street] = RL_NO_FORM;
        plan->stays_within[street] = true;
        for (int form = 0; tracks->street_start[street] < tracks->street_start[street + 1] &&
                           form < RL_FORM_COUNT;
             form++) {
            rl_form shown = rl_plan_form(plan, tracks->street_start[street], form);
            if (shown.text && strcmp(shown.text, figure.rows->text) == 0 &&
                fabs(shown.font_size - figure.font_size) < 0.01)
                plan->forms[street] = form;
        }
    }
    return rl_plan_add_figure(plan, figure);
}
