/* Finds the crossings by a depth-first walk from each end of each section. */
#include "core/graph/cyclic/crossings.h"

#include "core/base/groups.h"

/* The budget of a walk: its own steps, and some of those that earlier walks left unused. */
#define STEPS_PER_WALK 500
#define STEPS_TO_START_WITH 2e6
#define SHARE_OF_SPARE_STEPS 0.02

/* A vertex on the path of the walk. */
typedef struct stop {
    int32_t vertex;
    int32_t edge;     /* that led here */
    int32_t next_end; /* in walk.ends.items: the next way on */
    bool has_weight;  /* on the path so far */
    rl_length rest;
} stop;

typedef struct walk {
    rl_arena *arena, *scratch;
    rl_crossings *crossings;
    rl_groups ends; /* at each vertex: 2e for the `from` of edge e, 2e + 1 for its `to` */
    bool *on_path;
    RL_ARRAY(stop) path;
    double effort, spare_steps;
} walk;

static rl_status index_ends(walk *walker, const rl_graph *graph) {
    int32_t *vertices;
    size_t count = 2 * graph->edges.count;
    RL_TRY(RL_ALLOC(walker->scratch, vertices, count));
    for (size_t i = 0; i < count; i++)
        vertices[i] = i % 2 ? graph->edges.items[i / 2].to : graph->edges.items[i / 2].from;
    RL_TRY(rl_groups_create(walker->scratch, vertices, sizeof *vertices, count, graph->vertex_count,
                            &walker->ends));
    rl_arena_release(walker->scratch, vertices);
    return RL_ALLOC(walker->scratch, walker->on_path, graph->vertex_count);
}

static rl_status advance(walk *walker, stop next) {
    next.next_end = walker->ends.start[next.vertex];
    walker->on_path[next.vertex] = true;
    return RL_PUSH(walker->scratch, walker->path, next);
}

/* Each crossing is met from both its ends. It is kept from the section with the lower number, and
 * on a ring from the section's `from`. */
static rl_status end_on_section(walk *walker, int32_t section) {
    rl_crossings *crossings = walker->crossings;
    stop first = walker->path.items[0], last = RL_LAST(walker->path);
    const rl_edge *head = &crossings->graph->edges.items[first.edge];
    const rl_edge *tail = &crossings->graph->edges.items[section];
    bool fits = section == first.edge
                    ? first.vertex == head->from && last.rest < head->length
                    : first.edge < section && last.rest <= head->length + tail->length;
    if (!fits || !(last.has_weight || tail->weight > 0))
        return RL_OK;
    rl_crossing crossing = {crossings->edges.count,
                            (int32_t)walker->path.count + 1,
                            {first.vertex, last.vertex},
                            last.rest};
    for (size_t i = 0; i < walker->path.count; i++)
        RL_TRY(RL_PUSH(walker->arena, crossings->edges, walker->path.items[i].edge));
    RL_TRY(RL_PUSH(walker->arena, crossings->edges, section));
    return RL_PUSH(walker->arena, crossings->list, crossing);
}

static rl_status follow_edge(walk *walker, int32_t number) {
    const rl_edge *edges = walker->crossings->graph->edges.items, *edge = &edges[number];
    stop here = RL_LAST(walker->path);
    if (number == here.edge || edge->road != edges[here.edge].road)
        return RL_OK;
    if (edge->is_section)
        RL_TRY(end_on_section(walker, number));
    int32_t beyond = rl_edge_far_end(edge, here.vertex);
    if (edge->length > here.rest || walker->on_path[beyond])
        return RL_OK;
    return advance(walker, (stop){.vertex = beyond,
                                  .edge = number,
                                  .has_weight = here.has_weight || edge->weight > 0,
                                  .rest = here.rest - edge->length});
}

/* Following an edge is a step, and so is storing one. */
static rl_status walk_from(walk *walker, int32_t gate, rl_budget *budget) {
    rl_crossings *crossings = walker->crossings;
    const rl_edge *section = rl_gate_section(crossings->graph, gate);
    RL_TRY(advance(walker, (stop){.vertex = gate,
                                  .edge = crossings->graph->vertices.items[gate].section,
                                  .has_weight = section->weight > 0,
                                  .rest = rl_edge_label_length(crossings->graph, section)}));
    double own_steps = STEPS_PER_WALK * walker->effort;
    int64_t start = budget->spent;
    int64_t limit = rl_budget_after(budget, own_steps + SHARE_OF_SPARE_STEPS * walker->spare_steps);
    while (walker->path.count > 0) {
        stop *here = &RL_LAST(walker->path);
        bool is_done = here->next_end == walker->ends.start[here->vertex + 1];
        if (is_done || !rl_budget_lasts(budget, limit)) {
            crossings->truncated[section->road] |= !is_done;
            walker->on_path[here->vertex] = false;
            walker->path.count--;
            continue;
        }
        size_t stored = crossings->edges.count;
        RL_TRY(follow_edge(walker, walker->ends.items[here->next_end++] / 2));
        RL_TRY(rl_budget_spend(budget, (int64_t)(1 + crossings->edges.count - stored)));
    }
    walker->spare_steps += own_steps - (double)(budget->spent - start);
    return crossings->list.count < INT32_MAX / 2 ? RL_OK : RL_ERROR_MEMORY;
}

static rl_status walk_all(walk *walker, rl_budget *budget) {
    const rl_graph *graph = walker->crossings->graph;
    RL_TRY(index_ends(walker, graph));
    for (size_t e = 0; e < graph->edges.count; e++) {
        const rl_edge *edge = &graph->edges.items[e];
        if (edge->is_section) {
            RL_TRY(walk_from(walker, edge->from, budget));
            RL_TRY(walk_from(walker, edge->to, budget));
        }
    }
    return RL_OK;
}

rl_status rl_crossings_list(rl_arena *arena, const rl_graph *graph, double effort,
                            rl_budget *budget, rl_crossings *crossings) {
    *crossings = (rl_crossings){.graph = graph};
    RL_TRY(RL_ALLOC(arena, crossings->truncated, graph->label_lengths.count));
    rl_arena scratch = {0};
    walk walker = {.arena = arena,
                   .scratch = &scratch,
                   .crossings = crossings,
                   .effort = effort,
                   .spare_steps = STEPS_TO_START_WITH * effort};
    rl_status status = walk_all(&walker, budget);
    rl_arena_free(&scratch);
    return status;
}

rl_status rl_crossings_adopt(rl_arena *arena, rl_crossings *crossings,
                             const rl_labelling *labelling, rl_positions *labels) {
    const rl_graph *graph = crossings->graph;
    const rl_edge *edges = graph->edges.items;
    for (size_t i = 0; i < labelling->labels.count; i++) {
        const rl_graph_label *label = &labelling->labels.items[i];
        const int32_t *path = labelling->edges.items + label->first_edge;
        if (label->edge_count == 1)
            continue;
        int32_t head = rl_label_first_vertex(&edges[path[0]], &edges[path[1]]), tail = head;
        for (size_t k = 1; k + 1 < label->edge_count; k++)
            tail = rl_edge_far_end(&edges[path[k]], tail);
        rl_position position = {
            (int32_t)crossings->list.count,
            {rl_gate_offset(graph, head, label->head), rl_gate_offset(graph, tail, label->tail)}};
        rl_crossing crossing = {crossings->edges.count,
                                (int32_t)label->edge_count,
                                {head, tail},
                                position.reach[0] + position.reach[1]};
        for (size_t k = 0; k < label->edge_count; k++)
            RL_TRY(RL_PUSH(arena, crossings->edges, path[k]));
        RL_TRY(RL_PUSH(arena, crossings->list, crossing));
        RL_TRY(RL_PUSH(arena, *labels, position));
    }
    return RL_OK;
}

rl_status rl_crossings_export(const rl_crossings *crossings, const rl_positions *labels,
                              rl_labelling *labelling) {
    const rl_graph *graph = crossings->graph;
    labelling->labels.count = labelling->edges.count = 0;
    for (size_t i = 0; i < labels->count; i++) {
        const rl_position *position = &labels->items[i];
        const rl_crossing *crossing = &crossings->list.items[position->crossing];
        rl_graph_label label = {
            .road = rl_gate_section(graph, crossing->gates[0])->road,
            .edge_count = (size_t)crossing->edge_count,
            .head = rl_gate_offset(graph, crossing->gates[0], position->reach[0]),
            .tail = rl_gate_offset(graph, crossing->gates[1], position->reach[1])};
        RL_TRY(rl_labelling_add(labelling, label, crossings->edges.items + crossing->first_edge));
    }
    return RL_OK;
}
