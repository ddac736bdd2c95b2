/* What a figure has to keep clear of, whatever its kind: obstacles, the frame, and the figures
 * that are settled. It also tells which stretches of track a figure takes. */
#ifndef RL_FREE_SITE_H
#define RL_FREE_SITE_H

#include "core/geometry/ring.h"
#include "core/placement/labels/plan.h"

/* Where a figure lies on a track: no label there may reach `place`. */
typedef struct rl_closure {
    rl_interval place;
    int32_t track;
} rl_closure;

typedef RL_ARRAY(rl_closure) rl_closures;

/* Its memory is the first worker's kept memory. Threads may ask it at once. */
typedef struct rl_site {
    rl_scene *scene;
    rl_plan *plan;
    rl_tracks *tracks;
    const rl_network *network;
    rl_lexicon *lexicon;
    rl_track_index track_index;
    rl_index edge_index;                /* of the map's obstacle edges */
    rl_index area_index, outline_index; /* of its obstacle areas, and of `outlines` */
    RL_ARRAY(struct rl_outline) outlines;
    RL_ARRAY(rl_obstacle_edge) square_edges;
    rl_index square_index; /* of those */
    rl_index figure_index; /* of the plan's figures, as of the last rl_site_settle */
} rl_site;

rl_status rl_site_create(rl_plan *plan, rl_tracks *tracks, rl_lexicon *lexicon, rl_site *site);

/* Whether the figure is on the page, and touches no obstacle and no settled figure. */
rl_status rl_site_is_clear(const rl_site *site, rl_worker *worker, const rl_figure *figure,
                           bool *clear);

/* Appends the figure's closures, by track. Those on its own street include the gap between labels.
 */
rl_status rl_site_closures(const rl_site *site, rl_worker *worker, const rl_figure *figure,
                           rl_arena *arena, rl_closures *closures);

/* Whether a label on a track reaches one of the closures. */
bool rl_closures_bar(const rl_closures *closures, const rl_placement *label);

/* Closes the tracks under all the plan's figures, and makes later figures keep clear of them. */
rl_status rl_site_settle(rl_site *site);

#endif
