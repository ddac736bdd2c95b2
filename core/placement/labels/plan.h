/* The labels of one region as places on tracks and as figures, with a tally of what they cover
 * and claim. */
#ifndef RL_LABELS_PLAN_H
#define RL_LABELS_PLAN_H

#include "core/placement/labels/figure.h"
#include "core/placement/roads/lexicon.h"
#include "core/placement/tracks/tracks.h"

/* In em. Labels are placed this far inside any bound, so that rounding never decides. */
#define RL_NUDGE 1e-6

typedef struct rl_placement {
    double start, width;
    int32_t track;
    int32_t form;
} rl_placement;

typedef RL_ARRAY(rl_placement) rl_placements;

/* In place of the one form that a street's labels on tracks have. */
enum {
    RL_ANY_FORM = -1,
    RL_NO_FORM = -2
};

typedef struct rl_plan {
    rl_scene *scene;
    const rl_tracks *tracks;
    rl_placements labels; /* by rl_placement_order, in the first worker's kept memory */
    rl_figures figures;   /* in the same memory */
    int32_t *forms;       /* of each street */
    bool *stays_within;   /* whether each street's labels do without overrun */
    bool *offered;        /* whether any candidate of the last round identified each section */
    bool *solved;         /* ... and whether one that the solver chose did */
    int64_t *weights;     /* of each target */
    int32_t *covering;    /* how many labels cover each target */
    int32_t *claiming;    /* how many labels reach each side of a zone */
    int32_t *target_numbers, *zone_numbers; /* lent to rl_candidates; 0 between its uses */
} rl_plan;

static inline rl_interval rl_placement_stretch(const rl_placement *label) {
    return (rl_interval){label->start, label->start + label->width};
}

static inline const rl_track *rl_plan_track(const rl_plan *plan, int32_t track) {
    return &plan->tracks->list.items[track];
}

static inline bool rl_reaches(const rl_placement *label, const rl_mark *mark) {
    return rl_interval_holds(rl_mark_starts(mark, label->width), label->start);
}

/* A run that holds all the zones that a label reaches. */
static inline rl_marks rl_plan_zones_near(const rl_plan *plan, const rl_placement *label) {
    return rl_marks_near(rl_plan_track(plan, label->track)->zones, rl_placement_stretch(label));
}

/* Whether a label on the zone's other side has taken it. */
static inline bool rl_plan_is_taken(const rl_plan *plan, const rl_mark *zone) {
    return plan->claiming[rl_other_of_pair(zone->number)] > 0;
}

/* Whether no tallied label has taken a zone that this one reaches. */
bool rl_plan_is_free(const rl_plan *plan, const rl_placement *label);

/* The cover of a centre that the label keeps, or NULL. */
const rl_mark *rl_plan_centre_of(const rl_plan *plan, const rl_placement *label);

/* By track, and then along it. */
int rl_placement_order(const void *first, const void *second);

/* A plan without labels. */
rl_status rl_plan_create(rl_scene *scene, const rl_tracks *tracks, rl_plan *plan);

rl_form rl_plan_form(const rl_plan *plan, int32_t track, int form);

/* How far the label sticks out of its road, at both ends together. */
double rl_plan_overrun(const rl_plan *plan, const rl_placement *label);

/* Narrows `room`, a range of starts, to what the track's bends and ends allow around the label. If
 * they do not allow the label itself, its length becomes negative. `starts` is a buffer in
 * `scratch`. */
rl_status rl_plan_follow_shape(const rl_plan *plan, const rl_placement *label, rl_arena *scratch,
                               rl_intervals *starts, rl_interval *room);

/* Adds a label to the tally, or with a `change` of -1 takes it off. Gives by how much the weight
 * of the covered targets changes. */
int64_t rl_plan_tally(rl_plan *plan, const rl_placement *label, int change);

/* Likewise for several labels. */
int64_t rl_plan_tally_all(rl_plan *plan, const rl_placement *labels, size_t count, int change);

/* What a label costs among those that cover the same weight. */
int32_t rl_plan_cost(const rl_plan *plan, const rl_placement *label, int crossings);

/* Counts a target as covered for good, so that no other label gains by it. */
void rl_plan_settle(rl_plan *plan, int32_t target);

/* Adds a figure, which settles its street's name and the sections that it runs along. */
rl_status rl_plan_add_figure(rl_plan *plan, rl_figure figure);

/* Likewise for a label that is kept. On a calm map its street's other labels take its form. */
rl_status rl_plan_keep_figure(rl_plan *plan, rl_figure figure);

/* ---- The stages ---- */

/* Gives each street that may still have any form the mildest that fits on one of its tracks, and
 * that keeps most of its centres. */
rl_status rl_plan_choose_forms(rl_plan *plan);

/* Chooses labels for the names and the centres alone. They are not tallied. */
rl_status rl_plan_choose_names(rl_plan *plan);

/* Chooses the labels with the solver of the settings, starting from those in the plan, and adds the
 * parts to the summary. Gives a bound on the sections that the figures and any choice among the
 * candidates identify. */
rl_status rl_plan_choose(rl_plan *plan, rl_summary *summary, int64_t *bound);

/* Chooses the labels with a tree solver, on the paper's plain graph. They are not tallied. */
rl_status rl_plan_choose_on_forest(rl_plan *plan, rl_summary *summary);

/* Gives each street the mildest single fallback that serves it as well as the ones it has. */
rl_status rl_plan_soften(rl_plan *plan);

/* Drops labels that add nothing, and slides each other one to a straight place near the middle of
 * its room. */
rl_status rl_plan_centre(rl_plan *plan);

/* Checks the finished curves against each other, and drops the later of two that overlap. */
rl_status rl_plan_check(rl_plan *plan);

/* Turns the labels on tracks into figures without bodies, and puts them before the others. */
rl_status rl_plan_draw(rl_plan *plan, rl_lexicon *lexicon);

#endif
