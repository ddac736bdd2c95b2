/* Makes the positions of the crossings finite, as the paper's Lemma 1 does for trees.
 *
 * A label has two ends and a section holds at most two of them, so the labels of a labelling form
 * rows and rings. Turn a ring until one label can slide no further; then push each label of a row
 * or ring back as far as it goes. It now stands at the limit of its crossing or tight against the
 * label behind it. Following such chains from every limit finds all these positions. */
#include "core/base/groups.h"
#include "core/base/table.h"
#include "core/packing/crossings.h"

/* The front of a chain: it has entered a section by `gate`, and reaches so far into it. */
typedef struct front {
    int64_t gate;
    rl_length reach;
} front;

typedef struct chains {
    rl_arena *arena, *scratch;
    rl_crossings *crossings;
    rl_groups departures; /* by gate: 2k + e for a crossing k whose end e is behind */
    rl_table seen;
    RL_ARRAY(front) fronts;
    int32_t *front_counts; /* by gate */
    int32_t most_fronts;
    rl_positions *positions;
} chains;

static int32_t opposite(const rl_graph *graph, int32_t gate) {
    return rl_edge_far_end(rl_gate_section(graph, gate), gate);
}

/* Unites the gates that one chain can enter by. Where a road has no branch or turning loop, its
 * two directions stay apart, and pushing one way is enough. */
static rl_status index_departures(chains *all) {
    const rl_graph *graph = all->crossings->graph;
    const rl_crossing *list = all->crossings->list.items;
    size_t count = 2 * all->crossings->list.count;
    int32_t *directions, *gates;
    RL_TRY(rl_sets_create(all->scratch, (size_t)graph->vertex_count, &directions));
    RL_TRY(RL_ALLOC(all->scratch, gates, count));
    for (size_t i = 0; i < count; i++)
        rl_sets_join(directions, opposite(graph, list[i / 2].gates[i % 2]),
                     list[i / 2].gates[!(i % 2)]);
    for (size_t i = 0; i < count; i++) {
        int32_t behind = list[i / 2].gates[i % 2], ahead = list[i / 2].gates[!(i % 2)];
        gates[i] = rl_sets_find(directions, ahead) <= rl_sets_find(directions, behind) ? behind : -1;
    }
    return rl_groups_create(all->scratch, gates, sizeof *gates, count, graph->vertex_count,
                            &all->departures);
}

/* Adds the position of a departure that reaches `reach` ahead, and the front that it makes. */
static rl_status place(chains *all, int32_t departure, rl_length reach) {
    const rl_crossing *crossing = &all->crossings->list.items[departure / 2];
    int ahead = !(departure % 2);
    rl_position position = {.crossing = departure / 2};
    position.reach[ahead] = reach;
    position.reach[!ahead] = crossing->rest - reach;
    RL_TRY(RL_PUSH(all->arena, *all->positions, position));

    int32_t gate = crossing->gates[ahead], number;
    front next = {gate, reach};
    if (rl_table_find(&all->seen, &next, sizeof next) >= 0)
        return RL_OK;
    if (all->front_counts[gate] == all->most_fronts) {
        rl_listing *listing =
            &all->crossings->listings[rl_gate_section(all->crossings->graph, gate)->road];
        if (*listing == RL_LISTED_ALL)
            *listing = RL_LISTED_CROSSINGS;
        return RL_OK;
    }
    all->front_counts[gate]++;
    RL_TRY(rl_table_add(all->scratch, &all->seen, &next, sizeof next, &number));
    return RL_PUSH(all->scratch, all->fronts, next);
}

static rl_status extend(chains *all, front chain, rl_budget *budget) {
    const rl_graph *graph = all->crossings->graph;
    int32_t gate = opposite(graph, (int32_t)chain.gate);
    rl_length room = rl_gate_section(graph, gate)->length - chain.reach;
    const int32_t *start = &all->departures.start[gate];
    for (int32_t i = start[0]; i < start[1]; i++) {
        int32_t departure = all->departures.items[i];
        const rl_crossing *crossing = &all->crossings->list.items[departure / 2];
        int behind = departure % 2;
        rl_length reach = crossing->rest - room;
        if (room >= rl_crossing_least_reach(graph, crossing, behind) &&
            reach > rl_crossing_least_reach(graph, crossing, !behind))
            RL_TRY(place(all, departure, reach));
    }
    return rl_budget_spend(budget, 16 * (int64_t)(1 + start[1] - start[0]));
}

static rl_status follow_chains(chains *all, rl_budget *budget) {
    const rl_graph *graph = all->crossings->graph;
    RL_TRY(index_departures(all));
    RL_TRY(RL_ALLOC(all->scratch, all->front_counts, graph->vertex_count));
    for (int32_t i = 0; i < all->departures.start[graph->vertex_count]; i++) {
        int32_t departure = all->departures.items[i];
        const rl_crossing *crossing = &all->crossings->list.items[departure / 2];
        RL_TRY(place(all, departure, rl_crossing_least_reach(graph, crossing, !(departure % 2))));
    }
    for (size_t i = 0; i < all->fronts.count; i++)
        RL_TRY(extend(all, all->fronts.items[i], budget));
    return RL_OK;
}

static int compare_positions(const void *left, const void *right) {
    const rl_position *a = left, *b = right;
    return a->crossing != b->crossing ? RL_ORDER(a->crossing, b->crossing)
                                      : RL_ORDER(b->reach[0], a->reach[0]);
}

rl_status rl_crossings_place(rl_arena *arena, rl_crossings *crossings, int32_t most_chains,
                             rl_budget *budget, rl_positions *positions) {
    rl_arena scratch = {0};
    chains all = {.arena = arena,
                  .scratch = &scratch,
                  .crossings = crossings,
                  .most_fronts = most_chains,
                  .positions = positions};
    rl_status status = follow_chains(&all, budget);
    rl_arena_free(&scratch);
    RL_TRY(status);
    RL_SORT(*positions, compare_positions);
    size_t kept = 0;
    for (size_t i = 0; i < positions->count; i++)
        if (kept == 0 || compare_positions(&positions->items[kept - 1], &positions->items[i]) != 0)
            positions->items[kept++] = positions->items[i];
    positions->count = kept;
    return RL_OK;
}
