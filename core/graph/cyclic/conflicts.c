/* The resources are the vertices, and spans of sections. A crossing has one candidate for each
 * minimal set of spans that a label on it can claim. */
#include "core/graph/cyclic/conflicts.h"

#include "core/base/groups.h"

typedef struct span {
    int32_t section;
    rl_length from, to;
} span;

typedef struct builder {
    rl_arena *arena, *scratch;
    const rl_crossings *crossings;
    const rl_graph *graph;
    RL_ARRAY(span) spans; /* in order along each section */
    rl_groups section_spans;
    const rl_checkpoints *checkpoints;
    rl_groups ring_members; /* of each crossing; member m has the resource first_ring + m */
    size_t member_count;
    int32_t first_ring;
    RL_ARRAY(int64_t) weights;
    rl_indices claim_start, claims, cover_start, covers, costs;
    rl_conflicts *conflicts;
} builder;

static int compare_spans(const void *left, const void *right) {
    const span *a = left, *b = right;
    return a->section != b->section ? RL_ORDER(a->section, b->section) : RL_ORDER(a->from, b->from);
}

/* A lenient span is the last unit of length before a checkpoint. A strict one runs to the next
 * checkpoint. */
static rl_status make_spans(builder *build, const rl_checkpoints *checkpoints,
                            rl_strictness strictness) {
    const rl_graph *graph = build->graph;
    for (size_t i = 0; i < checkpoints->list.count; i++) {
        rl_checkpoint checkpoint = checkpoints->list.items[i];
        const rl_edge *section = rl_gate_section(graph, checkpoint.gate);
        rl_length from = rl_gate_offset(graph, checkpoint.gate, checkpoint.reach);
        from -= strictness == RL_LENIENT && checkpoint.gate == section->from;
        if (from < section->length)
            RL_TRY(RL_PUSH(build->scratch, build->spans,
                           (span){graph->vertices.items[checkpoint.gate].section, from, from + 1}));
    }
    for (size_t e = 0; strictness == RL_STRICT && e < graph->edges.count; e++)
        if (graph->edges.items[e].is_section)
            RL_TRY(RL_PUSH(build->scratch, build->spans, (span){(int32_t)e, 0, 1}));
    RL_SORT(build->spans, compare_spans);
    span *spans = build->spans.items;
    size_t kept = 0;
    for (size_t i = 0; i < build->spans.count; i++)
        if (kept == 0 || compare_spans(&spans[kept - 1], &spans[i]) != 0)
            spans[kept++] = spans[i];
    build->spans.count = kept;
    for (size_t i = 0; strictness == RL_STRICT && i < kept; i++) {
        bool is_last = i + 1 == kept || spans[i + 1].section != spans[i].section;
        spans[i].to = is_last ? graph->edges.items[spans[i].section].length : spans[i + 1].from;
    }
    return RL_GROUP_BY(build->scratch, build->spans, section, graph->edges.count,
                       &build->section_spans);
}

/* The number of the span that comes after `skipped` others, as seen from a gate; or -1. */
static int32_t span_from_gate(const builder *build, int32_t gate, int32_t skipped) {
    const int32_t *start = &build->section_spans.start[build->graph->vertices.items[gate].section];
    if (skipped >= start[1] - start[0])
        return -1;
    bool forward = gate == rl_gate_section(build->graph, gate)->from;
    return forward ? start[0] + skipped : start[1] - 1 - skipped;
}

/* How far a label can reach from a gate and enter no more than `entered` spans. */
static rl_length reach_within(const builder *build, int32_t gate, int32_t entered) {
    const rl_edge *section = rl_gate_section(build->graph, gate);
    int32_t next = span_from_gate(build, gate, entered);
    if (next < 0)
        return section->length;
    const span *limit = &build->spans.items[next];
    return gate == section->from ? limit->from : section->length - limit->to;
}

static int32_t spans_entered(const builder *build, int32_t gate, rl_length reach) {
    int32_t count = 0;
    while (reach_within(build, gate, count) < reach)
        count++;
    return count;
}

static rl_status claim_spans(builder *build, int32_t gate, int32_t count) {
    for (int32_t i = 0, number; i < count && (number = span_from_gate(build, gate, i)) >= 0; i++)
        RL_TRY(RL_PUSH(build->arena, build->claims, build->graph->vertex_count + number));
    return RL_OK;
}

/* A label that passes a regular vertex passes both ends of its junction edge. So it need only
 * claim junction vertices, and one end of a junction edge that has none. */
static rl_status claim_path(builder *build, const rl_crossing *crossing, int32_t *junctions) {
    const rl_graph *graph = build->graph;
    const int32_t *path = build->crossings->edges.items + crossing->first_edge;
    int32_t vertex = crossing->gates[0];
    for (int32_t i = 1; i < crossing->edge_count - 1; i++) {
        const rl_edge *edge = &graph->edges.items[path[i]];
        bool after_section = graph->edges.items[path[i - 1]].is_section;
        vertex = rl_edge_far_end(edge, vertex);
        *junctions += after_section;
        if (edge->is_section)
            RL_TRY(claim_spans(build, vertex, INT32_MAX));
        else if (graph->vertices.items[vertex].section < 0)
            RL_TRY(RL_PUSH(build->arena, build->claims, vertex));
        else if (after_section)
            RL_TRY(RL_PUSH(build->arena, build->claims, edge->from));
    }
    return RL_OK;
}

static rl_status close_candidate(builder *build, int32_t cost) {
    if (build->claims.count > INT32_MAX || build->covers.count > INT32_MAX)
        return RL_ERROR_MEMORY;
    RL_TRY(RL_PUSH(build->arena, build->claim_start, (int32_t)build->claims.count));
    RL_TRY(RL_PUSH(build->arena, build->cover_start, (int32_t)build->covers.count));
    RL_TRY(RL_PUSH(build->arena, build->costs, cost));
    return RL_PUSH(build->arena, build->conflicts->chosen, false);
}

static rl_status add_candidate(builder *build, rl_position position, const int32_t entered[2]) {
    const rl_crossing *crossing = &build->crossings->list.items[position.crossing];
    const int32_t *path = build->crossings->edges.items + crossing->first_edge;
    int32_t last = crossing->edge_count - 1, junctions = 0;
    RL_TRY(claim_spans(build, crossing->gates[0], entered[0]));
    RL_TRY(claim_path(build, crossing, &junctions));
    RL_TRY(claim_spans(build, crossing->gates[1], entered[1]));
    for (int32_t i = path[0] == path[last]; i <= last; i++)
        if (build->graph->edges.items[path[i]].weight > 0)
            RL_TRY(RL_PUSH(build->arena, build->covers, path[i]));
    const int32_t *start = &build->ring_members.start[position.crossing];
    for (int32_t i = start[0]; i < start[1]; i++)
        RL_TRY(
            RL_PUSH(build->arena, build->claims, build->first_ring + build->ring_members.items[i]));
    RL_TRY(close_candidate(build, junctions));
    return RL_PUSH(build->arena, build->conflicts->positions, position);
}

/* Slides the label towards its head, one span at a time, and adds a candidate wherever that frees a
 * span at the tail. `given` is NULL or a label on this crossing; a candidate that claims no more
 * than it is marked as chosen. */
static rl_status add_crossing(builder *build, int32_t number, const rl_position *given) {
    const rl_crossing *crossing = &build->crossings->list.items[number];
    rl_length least = rl_crossing_least_reach(build->graph, crossing, 0);
    rl_length most = crossing->rest - rl_crossing_least_reach(build->graph, crossing, 1);
    int32_t entered[2] = {spans_entered(build, crossing->gates[0], least), INT32_MAX};
    for (rl_length reach = -1; reach < most; entered[0]++) {
        reach = reach_within(build, crossing->gates[0], entered[0]);
        reach = reach < most ? reach : most;
        int32_t at_tail = spans_entered(build, crossing->gates[1], crossing->rest - reach);
        if (at_tail < entered[1]) {
            entered[1] = at_tail;
            RL_TRY(add_candidate(build, (rl_position){number, {reach, crossing->rest - reach}},
                                 entered));
        }
        if (given && given->reach[0] <= reach) {
            RL_LAST(build->conflicts->chosen) = true;
            given = NULL;
        }
    }
    return RL_OK;
}

/* Forbids the rings that do not fit. Each gets an extra target that outweighs one of its labels,
 * and each member a dummy candidate that conflicts with it and covers that target. A packing with
 * all the members is then never optimal. */
static rl_status add_rings(builder *build) {
    const rl_ring_member *members = build->checkpoints->rings.items;
    for (size_t m = 0; m < build->member_count; m++) {
        if (m == 0 || members[m].ring != members[m - 1].ring) {
            const rl_crossing *crossing = &build->crossings->list.items[members[m].crossing];
            const int32_t *path = build->crossings->edges.items + crossing->first_edge;
            int64_t weight = 0;
            for (int32_t i = 0; i < crossing->edge_count; i++)
                weight += 2 * build->weights.items[path[i]];
            RL_TRY(RL_PUSH(build->arena, build->weights, weight > 0 ? weight : 1));
            build->conflicts->ring_weight += RL_LAST(build->weights);
            if (build->conflicts->ring_weight > INT64_MAX / 2)
                return RL_ERROR_MEMORY;
        }
        RL_TRY(RL_PUSH(build->arena, build->claims, build->first_ring + (int32_t)m));
        RL_TRY(RL_PUSH(build->arena, build->covers, (int32_t)build->weights.count - 1));
        RL_TRY(close_candidate(build, 1));
    }
    return RL_OK;
}

static rl_status add_crossings(builder *build, const bool *wanted, const rl_positions *labels) {
    const rl_position **given;
    const rl_ring_member *members = build->checkpoints->rings.items;
    build->first_ring = build->graph->vertex_count + (int32_t)build->spans.count;
    RL_TRY(rl_groups_create(build->scratch, members ? &members->crossing : NULL, sizeof *members,
                            build->member_count, (int32_t)build->crossings->list.count,
                            &build->ring_members));
    RL_TRY(RL_ALLOC(build->scratch, given, build->crossings->list.count));
    for (size_t i = 0; i < labels->count; i++)
        given[labels->items[i].crossing] = &labels->items[i];
    RL_TRY(RL_PUSH(build->arena, build->claim_start, 0));
    RL_TRY(RL_PUSH(build->arena, build->cover_start, 0));
    for (size_t k = 0; k < build->crossings->list.count; k++)
        if (!wanted || wanted[k] || given[k])
            RL_TRY(add_crossing(build, (int32_t)k, given[k]));
    for (size_t e = 0; e < build->graph->edges.count; e++)
        RL_TRY(RL_PUSH(build->arena, build->weights, build->graph->edges.items[e].weight));
    RL_TRY(add_rings(build));
    build->conflicts->problem = (rl_packing_problem){
        .candidate_count = (int32_t)build->costs.count,
        .resource_count = build->first_ring + (int32_t)build->member_count,
        .target_count = (int32_t)build->weights.count,
        .claim_start = build->claim_start.items,
        .claims = build->claims.items,
        .cover_start = build->cover_start.items,
        .covers = build->covers.items,
        .costs = build->costs.items,
        .weights = build->weights.items,
    };
    return RL_OK;
}

rl_status rl_conflicts_create(rl_arena *arena, const rl_crossings *crossings,
                              const rl_checkpoints *checkpoints, rl_strictness strictness,
                              const bool *wanted, const rl_positions *labels,
                              rl_conflicts *conflicts) {
    rl_arena scratch = {0};
    builder build = {.arena = arena,
                     .scratch = &scratch,
                     .crossings = crossings,
                     .graph = crossings->graph,
                     .checkpoints = checkpoints,
                     .member_count = strictness == RL_LENIENT ? checkpoints->rings.count : 0,
                     .conflicts = conflicts};
    *conflicts = (rl_conflicts){0};
    rl_status status = make_spans(&build, checkpoints, strictness);
    if (status == RL_OK)
        status = add_crossings(&build, wanted, labels);
    rl_arena_free(&scratch);
    return status;
}
