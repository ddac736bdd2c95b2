/* On a calm map a street has one spelling and one size, which is chosen before its labels are. */
#include "core/placement/labels/plan.h"

/* How many centres the form can keep on a track, plus 1; or 0 if it fits nowhere there. */
static rl_status rate(const rl_plan *plan, int32_t number, int form, rl_intervals *starts,
                      int *rating) {
    const rl_track *track = rl_plan_track(plan, number);
    rl_form shown = rl_plan_form(plan, number, form);
    RL_TRY(rl_track_starts(&plan->scene->workers->scratch, &plan->scene->settings, track, shown,
                           starts));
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

/* The street's tracks are those from `first` up to `end`. */
static rl_status choose_form(rl_plan *plan, int32_t first, int32_t end, rl_intervals *starts,
                             int32_t *chosen) {
    int most = -1;
    for (int form = 0; form < RL_FORM_COUNT; form++) {
        int centres = 0;
        bool fits = false;
        for (int32_t track = first; track < end; track++) {
            int rating = 0;
            RL_TRY(rate(plan, track, form, starts, &rating));
            fits |= rating > 0;
            centres += rating > 0 ? rating - 1 : 0;
        }
        if (fits && centres > most) {
            most = centres;
            *chosen = form;
        }
        if (fits && plan->tracks->centre_count == 0)
            break;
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
        RL_TRY(choose_form(plan, tracks->street_start[i], tracks->street_start[i + 1], &starts,
                           &plan->forms[i]));
    }
    rl_arena_free(&plan->scene->workers->scratch);
    return RL_OK;
}
