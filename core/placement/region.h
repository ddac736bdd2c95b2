/* The stages from one region's lines to its labels in the result. */
#ifndef RL_PLACEMENT_REGION_H
#define RL_PLACEMENT_REGION_H

#include "core/placement/result.h"
#include "core/placement/roads/regions.h"
#include "core/placement/sheet/centres.h"
#include "core/placement/sheet/previous.h"

/* What the regions of a page share. */
typedef struct rl_page_work {
    rl_scene *scene;
    rl_result *result;
    rl_summary *summary; /* of the scale */
    rl_earlier_labels *previous;
    rl_centre_list *next_centres; /* for a finer scale; in the result's arena */

    rl_streets streets;
    rl_regions regions;
    rl_centres centres;
    rl_grid grid;
} rl_page_work;

/* Leaves its working memory with the workers. */
rl_status rl_region_label(rl_page_work *page, int32_t region, rl_interval share);

#endif
