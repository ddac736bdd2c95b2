/* The inside of rl_result, and how a region's plan is added to it. */
#ifndef RL_PLACEMENT_RESULT_H
#define RL_PLACEMENT_RESULT_H

#include "core/placement/labels/plan.h"
#include "core/placement/sheet/grid.h"

struct rl_result {
    rl_arena arena; /* also holds the texts and the points */
    rl_lexicon lexicon;
    int64_t last_label_id;
    RL_ARRAY(rl_label) labels;
    RL_ARRAY(rl_section) sections;
    RL_ARRAY(rl_summary) summaries;
    RL_ARRAY(rl_street_entry) streets;
    RL_ARRAY(rl_area) pages, cells;
};

/* Adds the figure's rows, and gives it a label_id if it has none. */
rl_status rl_result_add_figure(rl_result *result, const rl_options *options, rl_figure *figure,
                               double scale, int32_t page);

/* Adds the figures of a plan that has been drawn, its streets, its sections if they are kept, and
 * the counts to `summary`. */
rl_status rl_result_add(rl_result *result, rl_plan *plan, const rl_streets *streets,
                        const rl_grid *grid, rl_summary *summary);

/* Adds the scene's frame, if it has one, and the grid's cells if there is to be an index. */
rl_status rl_result_add_page(rl_result *result, const rl_scene *scene, const rl_grid *grid);

#endif
