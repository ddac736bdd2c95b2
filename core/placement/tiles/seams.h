/* What a tile does besides the stages of any region: it leaves its neighbours' work alone, and
 * hands out and counts only its own. */
#ifndef RL_TILES_SEAMS_H
#define RL_TILES_SEAMS_H

#include "core/placement/result.h"
#include "core/placement/tiles/borders.h"

/* Its memory is the first worker's kept memory. */
typedef struct rl_seams {
    rl_borders borders;
    bool *is_own_street;           /* it meets the tile's box */
    bool *street_done, *done;      /* by a tile before: each street, and each section */
    bool *bounded;                 /* the sections that the solver's bound holds for */
    bool *identified, *identifies; /* each section: by any label, and by one of this tile */
    rl_stitch_keys keys;           /* scratch */
} rl_seams;

/* The frame of a tile at this scale. `ring` takes its points. */
rl_frame rl_seams_frame(const rl_map *map, double scale, rl_point ring[5]);

/* Once the plan holds the neighbours' labels: takes away the gain from what they have done beyond
 * this tile's sight, and from what is theirs alone. */
rl_status rl_seams_open(rl_plan *plan, rl_seams *seams);

/* Once the plan is drawn: leaves among its figures only those that this tile hands out. */
rl_status rl_seams_choose(rl_seams *seams, rl_plan *plan);

/* Once those are in the result: counts what is this tile's alone, and makes pieces of the rest. */
rl_status rl_seams_count(rl_seams *seams, const rl_plan *plan, rl_result *result,
                         rl_summary *summary);

#endif
