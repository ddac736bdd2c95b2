/* Push each label back along its road as far as it goes, as the paper's Lemma 1 does. It then
 * stands at the limit of its crossing, or tight against the label behind it. The tips of such
 * chains are all the checkpoints that a road needs. Where a road branches much there are too many,
 * and the middle of the section stands in for them. */
#include "core/graph/cyclic/checkpoints.h"

#include "core/base/groups.h"
#include "core/base/table.h"

#define MOST_CHAINS 8   /* that are followed through one gate */
#define BUSY_SECTION 12 /* has more crossings than this end on it */

typedef struct chains {
    rl_arena *scratch;
    rl_checkpoints *checkpoints;
    const rl_crossings *crossings;
    rl_groups departures;       /* by gate: 2k + e for a crossing k whose end e is behind */
    int32_t *end_counts;        /* of each section */
    int32_t *checkpoint_counts; /* of each gate */
    rl_table seen;
} chains;

/* Lists, for each gate, the crossings by which a chain can leave it. Where a road cannot turn
 * round, its gates fall into two sets, one for each direction, and only one direction is listed. */
static rl_status index_departures(chains *all) {
    const rl_graph *graph = all->crossings->graph;
    const rl_crossing *list = all->crossings->list.items;
    size_t count = 2 * all->crossings->list.count;
    int32_t *directions, *gates;
    RL_TRY(rl_sets_create(all->scratch, (size_t)graph->vertex_count, &directions));
    RL_TRY(RL_ALLOC(all->scratch, gates, count));
    for (size_t i = 0; i < count; i++) {
        int32_t behind = list[i / 2].gates[i % 2], ahead = list[i / 2].gates[!(i % 2)];
        rl_sets_join(directions, rl_gate_opposite(graph, behind), ahead);
        all->end_counts[graph->vertices.items[behind].section]++;
    }
    for (size_t i = 0; i < count; i++) {
        int32_t behind = list[i / 2].gates[i % 2], ahead = list[i / 2].gates[!(i % 2)];
        bool is_forward = rl_sets_find(directions, ahead) <= rl_sets_find(directions, behind);
        gates[i] = is_forward ? behind : -1;
    }
    return rl_groups_create(all->scratch, gates, sizeof *gates, count, graph->vertex_count,
                            &all->departures);
}

static rl_status add_tip(chains *all, int32_t gate, rl_length reach) {
    const rl_graph *graph = all->crossings->graph;
    const int32_t *onward = &all->departures.start[rl_gate_opposite(graph, gate)];
    if (reach == 0 || onward[0] == onward[1] || all->checkpoint_counts[gate] >= MOST_CHAINS ||
        all->end_counts[graph->vertices.items[gate].section] > BUSY_SECTION)
        return RL_OK;
    int64_t key[2] = {gate, reach};
    int32_t known = rl_table_count(&all->seen), number;
    RL_TRY(rl_table_add(all->scratch, &all->seen, key, sizeof key, &number));
    if (number < known)
        return RL_OK;
    all->checkpoint_counts[gate]++;
    return rl_checkpoints_add(all->checkpoints, gate, reach);
}

static rl_status extend(chains *all, rl_checkpoint tip) {
    const rl_graph *graph = all->crossings->graph;
    int32_t gate = rl_gate_opposite(graph, tip.gate);
    rl_length room = rl_gate_section(graph, gate)->length - tip.reach;
    for (int32_t i = all->departures.start[gate]; i < all->departures.start[gate + 1]; i++) {
        const rl_crossing *crossing = &all->crossings->list.items[all->departures.items[i] / 2];
        int behind = all->departures.items[i] % 2;
        if (room >= rl_crossing_least_reach(graph, crossing, behind) && room < crossing->rest)
            RL_TRY(add_tip(all, crossing->gates[!behind], crossing->rest - room));
    }
    return RL_OK;
}

static rl_status guess(chains *all, rl_budget *budget) {
    const rl_graph *graph = all->crossings->graph;
    RL_TRY(RL_ALLOC(all->scratch, all->checkpoint_counts, graph->vertex_count));
    RL_TRY(RL_ALLOC(all->scratch, all->end_counts, graph->edges.count));
    RL_TRY(index_departures(all));
    size_t first = all->checkpoints->list.count;
    for (int32_t i = 0; i < all->departures.start[graph->vertex_count]; i++) {
        const rl_crossing *crossing = &all->crossings->list.items[all->departures.items[i] / 2];
        int ahead = !(all->departures.items[i] % 2);
        RL_TRY(
            add_tip(all, crossing->gates[ahead], rl_crossing_least_reach(graph, crossing, ahead)));
    }
    for (size_t e = 0; e < graph->edges.count; e++) {
        const rl_edge *edge = &graph->edges.items[e];
        if (all->end_counts[e] > BUSY_SECTION)
            RL_TRY(rl_checkpoints_add(all->checkpoints, edge->from, edge->length / 2));
    }
    for (size_t i = first; i < all->checkpoints->list.count; i++) {
        RL_TRY(extend(all, all->checkpoints->list.items[i]));
        RL_TRY(rl_budget_spend(budget, 100));
    }
    return RL_OK;
}

rl_status rl_checkpoints_guess(rl_checkpoints *checkpoints, const rl_crossings *crossings,
                               rl_budget *budget) {
    rl_arena scratch = {0};
    chains all = {.scratch = &scratch, .checkpoints = checkpoints, .crossings = crossings};
    rl_status status = guess(&all, budget);
    rl_arena_free(&scratch);
    return status;
}
