/* A track is a smooth line along a street on which its labels slide. It has no corners, and knows
 * which sections run beside it and where other tracks come too near. */
#ifndef RL_TRACKS_TRACK_H
#define RL_TRACKS_TRACK_H

#include "core/geometry/strip.h"
#include "core/placement/roads/forms.h"
#include "core/placement/tracks/marks.h"

/* Of the segment that starts at a station, in radians since the first segment. */
typedef struct rl_course {
    float heading; /* left and right turns cancel */
    float bending; /* they add up */
} rl_course;

typedef struct rl_track {
    rl_path path;
    const rl_course *courses;
    rl_interval open; /* where labels may lie; tracks cut from one path differ in this alone */
    rl_interval road; /* beyond it the path sticks out of the road */
    double font_size, em;
    double gap;    /* the least between two of its labels, in em */
    double offset; /* how far to the left of a thin road it runs; 0 on the road */
    bool upright;  /* its labels are columns of upright characters */
    rl_marks covers, zones;
    rl_marks closed; /* where figures lie: no label may reach these */
    int32_t street;  /* in the region */
} rl_track;

typedef RL_ARRAY(rl_track) rl_track_list;

/* The form as it lies on the track: a column of upright characters is as long as it is high. */
static inline rl_form rl_track_form(const rl_track *track, rl_form form) {
    if (track->upright)
        form.width = form.height;
    if (form.width == 0)
        form.text = NULL;
    return form;
}

/* The room of the text over the open part of one segment, with its margins. */
rl_strip rl_track_strip(const rl_track *track, int32_t segment);

/* The segments of the open part, from `*first` up to but without `*end`. */
void rl_track_segments(const rl_track *track, int32_t *first, int32_t *end);

/* How much a stretch of the track bends in all, in radians. */
double rl_track_bending(const rl_track *track, rl_interval stretch);

/* Replaces `starts` by the intervals, in rising order, where a label of this form can start. */
rl_status rl_track_starts(rl_arena *arena, const rl_settings *settings, const rl_track *track,
                          rl_form form, rl_intervals *starts);

/* Appends the parts of `track` outside `closed` that are at least `shortest` long. It uses up
 * `closed`, which lives in `scratch`. */
rl_status rl_track_split(rl_arena *scratch, const rl_track *track, rl_intervals *closed,
                         double shortest, rl_arena *arena, rl_track_list *parts);

/* An index of the open segments of some tracks. */
typedef struct rl_track_segment {
    int32_t track, segment;
} rl_track_segment;

typedef struct rl_track_index {
    const rl_track *tracks;
    RL_ARRAY(rl_track_segment) segments;
    rl_index index;
} rl_track_index;

rl_status rl_track_index_build(rl_arena *arena, const rl_track_list *tracks, rl_track_index *index);

#endif
