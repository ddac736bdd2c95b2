/* The inside of rl_result, and how a region's plan is added to it. */
#ifndef RL_PLACEMENT_RESULT_H
#define RL_PLACEMENT_RESULT_H

#include "core/placement/labels/plan.h"

struct rl_result {
    rl_arena arena; /* also holds the texts and the points */
    RL_ARRAY(rl_label) labels;
    RL_ARRAY(rl_section) sections;
    RL_ARRAY(rl_summary) summaries;
    RL_ARRAY(rl_street_entry) streets;
    RL_ARRAY(rl_area) pages, cells;
};

/* Adds the labels as curves, the sections if they are kept, and the counts to `summary`. */
rl_status rl_result_add(rl_result *result, rl_plan *plan, rl_summary *summary);

#endif
