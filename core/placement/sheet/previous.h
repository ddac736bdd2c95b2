/* The labels of an earlier result. Those that stay become figures before anything else is placed:
 * they hold their room, identify their sections and name their street. */
#ifndef RL_SHEET_PREVIOUS_H
#define RL_SHEET_PREVIOUS_H

#include "core/placement/free/site.h"

typedef struct rl_earlier_label {
    const rl_label *const *rows;
    int32_t row_count;
    bool pinned; /* as any of its rows is */
    bool is_kept;
} rl_earlier_label;

typedef RL_ARRAY(rl_earlier_label) rl_earlier_labels;

/* Gathers the map's previous rows into labels, the pinned ones first. */
rl_status rl_previous_gather(rl_arena *arena, const rl_map *map, rl_earlier_labels *labels);

/* The label as a figure, without bodies, a street or a size on the ground. */
rl_status rl_previous_figure(rl_arena *arena, const rl_earlier_label *label, rl_figure *figure);

/* Adds those that stay at this scale and on this page to the plan, settles them and counts them. */
rl_status rl_previous_keep(rl_site *site, rl_earlier_labels *labels, rl_summary *summary);

#endif
