/* The options as placement needs them, for one scale and one page. */
#ifndef RL_PLACEMENT_SETTINGS_H
#define RL_PLACEMENT_SETTINGS_H

#include "core/graph/solve.h"
#include "core/placement/map/map.h"

typedef struct rl_settings {
    double scale;
    double metres_per_point;                 /* on the ground */
    double max_angle, max_corner, max_sweep; /* in radians */
    double repeat;                           /* in metres on the ground; 0 for never */
    double spacing;                          /* in points on paper; 0 for none */
    double min_font_size;                    /* 0 for a share of each road's size */
    bool abbreviate, shrink, overrun;
    bool stack, beside, leader, key;
    bool calm;        /* a street has one form, and no overrun crosses a road */
    bool names_first; /* a street's first label outranks any number of sections */
    bool has_figures; /* some labels may lie off the tracks */
    bool upright, steady;
    bool keep_sections;
    rl_solve_settings solve;

    rl_numbers sizes;      /* on a calm map, the roads' font sizes in rising order */
    const rl_frame *frame; /* or NULL */
    int32_t page;          /* 0 without a frame */
    const bool
        *bounded; /* the sections of the region that the solver's bound is on; NULL for all */
    int32_t part, part_count; /* of a map in tiles: see rl_unique_number. Else 0 and 1 */
    rl_point across;          /* the unit vector along which horizontal text reads */
} rl_settings;

/* The settings for a map without a frame. `arena` takes the sizes. */
rl_status rl_settings_read(const rl_map *map, double scale, rl_arena *arena, rl_settings *settings,
                           rl_error *error);

#define RL_CALM_SPACING 15.0 /* mm */

/* The least gap between two labels of one street, in mm on paper. */
static inline double rl_spacing_of(const rl_options *options) {
    bool is_given = rl_span_of(rl_options_get(options, "spacing")).length > 0;
    return !is_given && rl_options_flag(options, "every-street")
               ? RL_CALM_SPACING
               : rl_options_number(options, "spacing");
}

static inline bool rl_allows_outside(const rl_settings *settings) {
    return settings->stack || settings->beside || settings->leader || settings->key;
}

static inline bool rl_uses_tree_solver(const rl_settings *settings) {
    return settings->solve.solver == RL_SOLVER_TREE ||
           settings->solve.solver == RL_SOLVER_TREE_BASIC;
}

/* The `n`th number from 1 that this part of the map may give out. The parts take turns. */
static inline int64_t rl_unique_number(const rl_settings *settings, int64_t n) {
    return (n - 1) * settings->part_count + settings->part + 1;
}

/* A vector as the page shows it: x to the right, and y upwards. */
static inline rl_point rl_on_page(const rl_settings *settings, rl_point vector) {
    return (rl_point){rl_dot(settings->across, vector), rl_cross(settings->across, vector)};
}

/* The least gap between two labels that follow each other along a street, in em. */
double rl_label_gap(const rl_settings *settings, double font_size);

#endif
