/* Notes which sections a label could reach, so that the others can say why they have none. */
#include "core/placement/tracks/tracks.h"

static void note_covered(rl_tracks *tracks, const rl_track *track, rl_interval starts, double width,
                         rl_reason reason) {
    rl_marks near = rl_marks_near(track->covers, (rl_interval){starts.from, starts.to + width});
    for (const rl_mark *mark = near.first; mark < near.end; mark++)
        if (!mark->by_middle &&
            rl_interval_length(rl_interval_common(rl_mark_starts(mark, width), starts)) >= 0)
            tracks->reasons[mark->number] = reason;
}

rl_status rl_tracks_note_reasons(rl_scene *scene, rl_tracks *tracks, rl_reason reason) {
    const rl_settings *settings = &scene->settings;
    rl_intervals starts = {0};
    for (size_t i = 0; i < tracks->list.count; i++) {
        const rl_track *track = &tracks->list.items[i];
        const rl_street *street = rl_track_street(tracks, track);
        rl_form form = rl_track_form(track, rl_narrowest_form(settings, street, track->font_size));
        RL_TRY(rl_track_starts(&scene->workers->kept, settings, track, form, &starts));
        for (size_t k = 0; k < starts.count; k++)
            note_covered(tracks, track, starts.items[k], form.width * track->em, reason);
    }
    return RL_OK;
}
