/* Steady labels: where those of a coarser scale were centred. At the finer scale each centre is a
 * target, and the label nearest to it takes over its label_id. */
#ifndef RL_SHEET_CENTRES_H
#define RL_SHEET_CENTRES_H

#include "core/placement/labels/plan.h"

typedef struct rl_centre {
    rl_point middle;
    rl_point on_street; /* the tip of its leader, or else the middle */
    const char *name;
    rl_kind kind;
    int64_t label_id;
    int32_t page;
    int fit;
    size_t first_row; /* in the result */
    int32_t street;   /* in the present region, or -1 */
    bool is_taken;
} rl_centre;

typedef RL_ARRAY(rl_centre) rl_centre_list;

/* Those of one page. */
typedef struct rl_centres {
    rl_centre_list list;
    rl_index index;
} rl_centres;

rl_centre rl_centre_of(const rl_figure *figure, int32_t page, size_t first_row);

rl_status rl_centres_of_page(rl_arena *arena, const rl_centre_list *all, int32_t page,
                             rl_centres *centres);

/* Of the centres of that kind and name in the box, the one nearest to its middle, or NULL. */
rl_status rl_centres_nearest(const rl_centres *centres, rl_worker *worker, rl_kind kind,
                             const char *name, rl_box box, const rl_centre **nearest);

/* Finds each centre's street, and gives the tracks near it a cover for it. */
rl_status rl_centres_mark(rl_scene *scene, rl_centres *centres, rl_tracks *tracks);

/* Gives the figures that have no label_id those of the centres, the nearest pairs first. */
rl_status rl_centres_hand_on(rl_scene *scene, rl_centres *centres, rl_figures *figures);

#endif
