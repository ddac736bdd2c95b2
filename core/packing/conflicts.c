/* The resources are the vertices, and the points of a section at which labels that enter it from
 * opposite ends overlap. One point serves each largest set of labels that all overlap there. */
#include "core/packing/conflicts.h"

#include "core/base/groups.h"

/* The end of a label, as a distance from its section's `from`. */
typedef struct tip {
    int32_t section;
    bool enters_by_to;
    rl_length offset;
} tip;

typedef struct builder {
    rl_arena *arena;
    const rl_crossings *crossings;
    RL_ARRAY(tip) points; /* each lies just before its offset; sorted along each section */
    rl_groups section_points;
    rl_indices claims, covers;
} builder;

static tip tip_of(const rl_crossings *crossings, const rl_position *position, int end) {
    int32_t gate = crossings->list.items[position->crossing].gates[end];
    const rl_edge *section = rl_gate_section(crossings->graph, gate);
    bool by_to = gate != section->from;
    return (tip){crossings->graph->vertices.items[gate].section, by_to,
                 by_to ? section->length - position->reach[end] : position->reach[end]};
}

/* At one offset, the labels that stop come before those that start: they may touch. */
static int compare_tips(const void *left, const void *right) {
    const tip *a = left, *b = right;
    if (a->section != b->section)
        return RL_ORDER(a->section, b->section);
    return a->offset != b->offset ? RL_ORDER(a->offset, b->offset)
                                  : RL_ORDER(a->enters_by_to, b->enters_by_to);
}

static rl_status find_points(builder *build, const rl_positions *positions) {
    tip *tips;
    size_t count = 2 * positions->count;
    RL_TRY(RL_ALLOC(build->arena, tips, count));
    for (size_t i = 0; i < count; i++)
        tips[i] = tip_of(build->crossings, &positions->items[i / 2], (int)(i % 2));
    rl_sort(tips, count, sizeof *tips, compare_tips);
    for (size_t i = 1; i < count; i++)
        if (tips[i - 1].section == tips[i].section && tips[i - 1].enters_by_to &&
            !tips[i].enters_by_to)
            RL_TRY(RL_PUSH(build->arena, build->points, tips[i]));
    rl_arena_release(build->arena, tips);
    return RL_GROUP_BY(build->arena, build->points, section, build->crossings->graph->edges.count,
                       &build->section_points);
}

/* Claims the points between a tip and the end of the section that its label enters by. */
static rl_status claim_points(builder *build, tip end) {
    const int32_t *start = &build->section_points.start[end.section];
    for (int32_t point = start[0]; point < start[1]; point++)
        if ((build->points.items[point].offset > end.offset) == end.enters_by_to)
            RL_TRY(RL_PUSH(build->arena, build->claims,
                           build->crossings->graph->vertex_count + point));
    return RL_OK;
}

/* A label that passes a regular vertex passes both ends of its junction edge. So it need only
 * claim junction vertices, and one end of a junction edge that has none. */
static rl_status add_candidate(builder *build, const rl_position *position, const int64_t *weights,
                               int32_t *junctions) {
    const rl_graph *graph = build->crossings->graph;
    const rl_crossing *crossing = &build->crossings->list.items[position->crossing];
    const int32_t *path = build->crossings->edges.items + crossing->first_edge;
    int32_t last = crossing->edge_count - 1, vertex = crossing->gates[0];
    RL_TRY(claim_points(build, tip_of(build->crossings, position, 0)));
    for (int32_t i = 1; i < last; i++) {
        const rl_edge *edge = &graph->edges.items[path[i]];
        bool from_section = graph->edges.items[path[i - 1]].is_section;
        vertex = rl_edge_far_end(edge, vertex);
        *junctions += from_section;
        if (edge->is_section)
            RL_TRY(claim_points(build, (tip){path[i], false, edge->length}));
        else if (graph->vertices.items[vertex].section < 0)
            RL_TRY(RL_PUSH(build->arena, build->claims, vertex));
        else if (from_section)
            RL_TRY(RL_PUSH(build->arena, build->claims, edge->from));
    }
    RL_TRY(claim_points(build, tip_of(build->crossings, position, 1)));
    for (int32_t i = path[0] == path[last]; i <= last; i++)
        if (weights[path[i]] > 0)
            RL_TRY(RL_PUSH(build->arena, build->covers, path[i]));
    return RL_OK;
}

rl_status rl_conflicts_problem(rl_arena *arena, const rl_crossings *crossings,
                               const rl_positions *positions, const int64_t *weights,
                               rl_packing_problem *problem) {
    builder build = {.arena = arena, .crossings = crossings};
    int32_t *claim_start, *cover_start, *costs;
    RL_TRY(find_points(&build, positions));
    RL_TRY(RL_ALLOC(arena, claim_start, positions->count + 1));
    RL_TRY(RL_ALLOC(arena, cover_start, positions->count + 1));
    RL_TRY(RL_ALLOC(arena, costs, positions->count));
    for (size_t i = 0; i < positions->count; i++) {
        RL_TRY(add_candidate(&build, &positions->items[i], weights, &costs[i]));
        if (build.claims.count > INT32_MAX || build.covers.count > INT32_MAX)
            return RL_ERROR_MEMORY;
        claim_start[i + 1] = (int32_t)build.claims.count;
        cover_start[i + 1] = (int32_t)build.covers.count;
    }
    *problem = (rl_packing_problem){
        .candidate_count = (int32_t)positions->count,
        .resource_count = crossings->graph->vertex_count + (int32_t)build.points.count,
        .target_count = (int32_t)crossings->graph->edges.count,
        .claim_start = claim_start,
        .claims = build.claims.items,
        .cover_start = cover_start,
        .covers = build.covers.items,
        .costs = costs,
        .weights = weights,
    };
    return RL_OK;
}
