/* The steps from one street's sections to its tracks, and what they share. All memory is the
 * worker's scratch unless it says otherwise. */
#ifndef RL_TRACKS_LAYOUT_H
#define RL_TRACKS_LAYOUT_H

#include "core/placement/tracks/tracks.h"

/* A segment of one of the street's sections. */
typedef struct rl_section_segment {
    const rl_station *ends;
    int32_t section; /* counted from the street's first */
} rl_section_segment;

/* A section's ends are numbered 2 * section and 2 * section + 1, from the street's first. */
typedef struct rl_layout {
    rl_scene *scene;
    rl_worker *worker;
    rl_arena *arena;
    rl_tracks *tracks;
    int32_t number; /* of the street in its region */
    const rl_street *street;
    const rl_road_section *sections;
    int32_t first_section, section_count;

    RL_ARRAY(rl_section_segment) segments;
    rl_index segment_index;

    int32_t *partner; /* the end that each end goes on into, or -1 */
    int32_t *branch;  /* for an end without a partner, one that it could go on into, or -1 */
    int32_t *chain;   /* of each section: the first section of its chain of partners */
    bool has_gaps;    /* whether any partners lie apart */
    bool *reversed;   /* whether each section runs against its chain */
} rl_layout;

/* A line through the street's junctions that has no corner, still unsmoothed. */
typedef struct rl_stroke {
    rl_path path;
    double font_size, em;
    int32_t chain;
    bool road_ends[2]; /* the road itself ends at its start, at its end */
} rl_stroke;

typedef RL_ARRAY(rl_stroke) rl_strokes;

/* Lines run together if they differ by less than about 16 degrees. */
#define RL_TWIN_COSINE 0.96

/* A stroke as points at even steps. */
typedef struct rl_samples {
    rl_point *points;
    int32_t count;
    double step;
} rl_samples;

static inline const rl_line *rl_section_line(const rl_layout *layout, int32_t section) {
    return &layout->scene->map->lines.items[layout->sections[section].line];
}

static inline rl_path rl_layout_path(const rl_layout *layout, int32_t section) {
    return rl_section_path(layout->tracks->network, &layout->sections[section]);
}

/* Sets `segments` and their index. */
rl_status rl_layout_index(rl_layout *layout);

/* Whether a label may pass this point. */
rl_status rl_layout_is_on_road(rl_layout *layout, rl_point point, double em, bool *on_road);

/* Whether a label may pass this point at `offset` beside a thin road: clear of the road, still near
 * it, and nearer to it than to any other that runs in `direction`. */
rl_status rl_layout_is_beside_road(rl_layout *layout, rl_point point, rl_point direction,
                                   double offset, double em, bool *beside);

/* Sets `partner` and `branch`, and joins the connected sections in `sets`. */
rl_status rl_layout_pair_ends(rl_layout *layout, int32_t *sets);

/* Sets `chain` and `reversed`, and the reasons of the sections as far as length decides. */
rl_status rl_layout_strokes(rl_layout *layout, rl_strokes *strokes);

/* Sets, for each sample, how far to its left the middle of a dual carriageway lies. */
rl_status rl_layout_find_middle(rl_layout *layout, const rl_stroke *stroke, rl_samples samples,
                                double *offsets);

/* Appends the tracks of a stroke, without covers. Their paths are in the worker's kept memory. */
rl_status rl_layout_shape(rl_layout *layout, const rl_stroke *stroke, rl_track_list *tracks);

/* Lengthens the stations of a new track, at each of its two ends that `road_ends` marks, by what a
 * label may stick out there. */
rl_status rl_layout_stick_out(rl_layout *layout, const rl_track *track, const bool *road_ends,
                              rl_stations *stations);

/* Sets the track's covers, in the worker's kept memory. */
rl_status rl_layout_covers(rl_layout *layout, rl_track *track);

/* Appends to `kept`, in the worker's kept memory, the tracks less what longer ones make needless.
 */
rl_status rl_layout_drop_doubles(rl_layout *layout, const rl_track_list *tracks,
                                 rl_track_list *kept);

#endif
