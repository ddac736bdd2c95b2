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
    rl_pieces pieces; /* of a tile */
};

/* The ways in which a street can be named, from the mildest on. */
#define RL_MEANS_NAMES "road,stack,beside,leader,key"

/* Counts a street. `means` is one of those, or "". */
static inline void rl_summary_add_street(rl_summary *summary, const char *means) {
    int64_t *const counts[] = {&summary->streets_on_road, &summary->streets_stacked,
                               &summary->streets_beside, &summary->streets_by_leader,
                               &summary->streets_by_key};
    int place = rl_span_index(rl_span_of(means), RL_MEANS_NAMES);
    summary->streets++;
    summary->streets_named += place >= 0;
    if (place >= 0)
        ++*counts[place];
}

/* Adds the figure's rows, and gives it a label_id if it has none. */
rl_status rl_result_add_figure(rl_result *result, const rl_options *options, rl_figure *figure,
                               double scale, int32_t page);

/* Adds the figures of a plan that has been drawn, its streets, its sections if they are kept, and
 * the counts to `summary`. A tile's streets and sections are left to rl_seams_count. */
rl_status rl_result_add(rl_result *result, rl_plan *plan, const rl_streets *streets,
                        const rl_grid *grid, rl_summary *summary);

/* Adds the scene's frame, if it has one, and the grid's cells if there is to be an index. */
rl_status rl_result_add_page(rl_result *result, const rl_scene *scene, const rl_grid *grid);

#endif
