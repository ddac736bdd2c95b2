/* Makes the sliding of a label finite. As it slides forward it gains (a section comes into reach, a
 * zone is left behind) and it loses (a section is left behind, a zone is entered). Only the place
 * just after a gain, or just before a loss, is worth trying: any other label can be pushed to such
 * a place, unless other labels of its track press on it from both sides. */
#include "core/placement/labels/positions.h"

/* As a share of the gap between labels. Of places nearer to each other than this in a run of gains
 * or of losses, one is enough. */
#define FINEST_STEP 0.3

/* Likewise for a form that is offered beside a narrower one. Which sections can be identified hangs
 * on that one, which takes the place of this where room is tight. */
#define COARSE_STEP 2.0

typedef struct {
    double start;
    bool is_loss;
} event;

typedef struct {
    rl_arena *arena;
    const rl_track *track;
    rl_interval starts;
    rl_placement label;
    RL_ARRAY(event) events;
    int32_t first_target; /* that matters */
    double step;
} slide;

static int by_start(const void *first, const void *second) {
    const event *a = first;
    const event *b = second;
    return a->start != b->start ? RL_ORDER(a->start, b->start) : RL_ORDER(a->is_loss, b->is_loss);
}

static rl_status add_event(slide *s, double start, bool is_loss) {
    start += (is_loss ? -RL_NUDGE : RL_NUDGE) * s->track->em;
    if (start <= s->starts.from || start >= s->starts.to)
        return RL_OK;
    return RL_PUSH(s->arena, s->events, (event){start, is_loss});
}

static rl_status add_marks(slide *s, rl_marks marks, bool are_zones) {
    marks = rl_marks_near(marks, (rl_interval){s->starts.from, s->starts.to + s->label.width});
    for (const rl_mark *mark = marks.first; mark < marks.end; mark++) {
        rl_interval starts = rl_mark_starts(mark, s->label.width);
        if (!are_zones && mark->number < s->first_target)
            continue;
        RL_TRY(add_event(s, starts.from, are_zones));
        RL_TRY(add_event(s, starts.to, !are_zones));
    }
    return RL_OK;
}

static rl_status find_events(slide *s) {
    s->events.count = 0;
    RL_TRY(RL_PUSH(s->arena, s->events, (event){s->starts.from, false}));
    RL_TRY(RL_PUSH(s->arena, s->events, (event){s->starts.to, true}));
    RL_TRY(add_event(s, s->track->road.from, false));
    RL_TRY(add_event(s, s->track->road.to - s->label.width, true));
    RL_TRY(add_marks(s, s->track->covers, false));
    RL_TRY(add_marks(s, s->track->zones, true));
    RL_SORT(s->events, by_start);
    return RL_OK;
}

/* Between a gain and a loss lies a peak. Short of it, or past it, a label is only worth trying if
 * that makes room for a neighbour, which takes at least `neighbour`. */
static rl_status add_worthwhile(slide *s, double neighbour, rl_placements *labels) {
    const event *events = s->events.items;
    const rl_track *track = s->track;
    double last = -INFINITY;
    for (size_t i = 0; i < s->events.count; i++) {
        double start = events[i].start;
        bool room_before = start - neighbour >= track->open.from;
        bool room_after = start + s->label.width + neighbour <= track->open.to;
        bool apart = start - last >= s->step;
        bool worthwhile = events[i].is_loss ? room_before && apart
                                            : events[i + 1].is_loss || (room_after && apart);
        if (!worthwhile)
            continue;
        s->label.start = last = start;
        RL_TRY(RL_PUSH(s->arena, *labels, s->label));
    }
    return RL_OK;
}

rl_status rl_positions_add(const rl_plan *plan, const rl_offer *offer, int32_t track, int form,
                           bool is_narrowest, rl_candidates *made) {
    rl_arena *arena = made->arena;
    rl_settings settings = plan->scene->settings;
    slide s = {.arena = arena, .track = rl_plan_track(plan, track)};
    s.first_target = offer->names_only ? rl_centre_target(plan->tracks, 0) : 0;
    s.step = (is_narrowest ? FINEST_STEP : COARSE_STEP) * s.track->gap * s.track->em;
    rl_form shown = rl_plan_form(plan, track, form);
    s.label = (rl_placement){0, shown.width * s.track->em, track, form};
    rl_form narrowest =
        rl_narrowest_form(&settings, rl_track_street(plan->tracks, s.track), s.track->font_size);
    /* For its name a street needs one label, so none has to make room for another on its track. */
    double neighbour = offer->names_only && plan->tracks->centre_count == 0
                           ? INFINITY
                           : (narrowest.width + s.track->gap) * s.track->em;
    rl_intervals starts = {0};
    settings.overrun = offer->overrun && !plan->stays_within[s.track->street];
    RL_TRY(rl_track_starts(arena, &settings, s.track, shown, &starts));
    for (size_t i = 0; i < starts.count; i++) {
        s.starts = starts.items[i];
        RL_TRY(find_events(&s));
        RL_TRY(add_worthwhile(&s, neighbour, &made->labels));
    }
    rl_arena_release(arena, starts.items);
    rl_arena_release(arena, s.events.items);
    return RL_OK;
}
