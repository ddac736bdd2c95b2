/* On a calm map a street has one spelling and one size, which is chosen before its labels are. */
#include "core/placement/labels/plan.h"

/* How many centres the form can keep on a track, plus 1; or 0 if it fits nowhere there. */
static rl_status rate(const rl_plan *plan, const rl_settings *settings, int32_t number, int form,
                      rl_intervals *starts, int *rating) {
    const rl_track *track = rl_plan_track(plan, number);
    rl_form shown = rl_plan_form(plan, number, form);
    RL_TRY(rl_track_starts(&plan->scene->workers->scratch, settings, track, shown, starts));
    *rating = starts->count > 0;
    for (const rl_mark *cover = track->covers.first; cover < track->covers.end; cover++) {
        rl_interval keeping = rl_mark_starts(cover, shown.width * track->em);
        bool is_kept = false;
        for (size_t i = 0; cover->number >= rl_centre_target(plan->tracks, 0) && i < starts->count;
             i++)
            is_kept |= rl_interval_length(rl_interval_common(keeping, starts->items[i])) >= 0;
        *rating += is_kept;
    }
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
