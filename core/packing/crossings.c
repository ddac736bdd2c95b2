/* Finds the crossings by a depth-first walk from each end of each section. */
#include "core/packing/crossings.h"

#include "core/base/groups.h"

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

static rl_status walk_from(walk *walker, int32_t gate, int64_t most_steps, rl_budget *budget) {
    const rl_graph *graph = walker->crossings->graph;
    const rl_edge *section = rl_gate_section(graph, gate);
    RL_TRY(advance(walker, (stop){.vertex = gate,
                                  .edge = graph->vertices.items[gate].section,
                                  .has_weight = section->weight > 0,
                                  .rest = rl_edge_label_length(graph, section)}));
    int64_t steps = 0;
    size_t edges_before = walker->crossings->edges.count;
    while (walker->path.count > 0) {
        stop *here = &RL_LAST(walker->path);
        bool too_long = steps + (int64_t)(walker->crossings->edges.count - edges_before) > most_steps;
        if (too_long || budget->timed_out)
            walker->crossings->listings[section->road] = RL_LISTED_SOME;
        if (too_long || budget->timed_out ||
            here->next_end == walker->ends.start[here->vertex + 1]) {
            walker->on_path[here->vertex] = false;
            walker->path.count--;
        } else {
            RL_TRY(follow_edge(walker, walker->ends.items[here->next_end++] / 2));
            steps++;
        }
    }
    return rl_budget_spend(budget, 4 * steps);
}

static rl_status walk_all(walk *walker, int64_t most_steps, rl_budget *budget) {
    const rl_graph *graph = walker->crossings->graph;
    RL_TRY(index_ends(walker, graph));
    for (size_t e = 0; e < graph->edges.count; e++) {
        const rl_edge *edge = &graph->edges.items[e];
        if (edge->is_section) {
            RL_TRY(walk_from(walker, edge->from, most_steps, budget));
            RL_TRY(walk_from(walker, edge->to, most_steps, budget));
        }
    }
    return RL_OK;
}

rl_status rl_crossings_list(rl_arena *arena, const rl_graph *graph, int64_t most_steps,
                            rl_budget *budget, rl_crossings *crossings) {
    *crossings = (rl_crossings){.graph = graph};
    RL_TRY(RL_ALLOC(arena, crossings->listings, graph->label_lengths.count));
    rl_arena scratch = {0};
    walk walker = {.arena = arena, .scratch = &scratch, .crossings = crossings};
    rl_status status = walk_all(&walker, most_steps, budget);
    rl_arena_free(&scratch);
    return status;
}

rl_status rl_crossings_add_label(rl_arena *arena, rl_crossings *crossings,
                                 const rl_labelling *labelling, size_t label,
                                 rl_position *position) {
    const rl_graph_label *given = &labelling->labels.items[label];
    const int32_t *path = labelling->edges.items + given->first_edge;
    const rl_edge *edges = crossings->graph->edges.items;
    const rl_edge *head = &edges[path[0]], *tail = &edges[path[given->edge_count - 1]];
    rl_crossing crossing = {.first_edge = crossings->edges.count,
                            .edge_count = (int32_t)given->edge_count};
    crossing.gates[0] = crossing.gates[1] = rl_label_first_vertex(head, &edges[path[1]]);
    for (size_t i = 1; i + 1 < given->edge_count; i++)
        crossing.gates[1] = rl_edge_far_end(&edges[path[i]], crossing.gates[1]);
    *position = (rl_position){
        (int32_t)crossings->list.count,
        {crossing.gates[0] == head->from ? given->head : head->length - given->head,
         crossing.gates[1] == tail->from ? given->tail : tail->length - given->tail}};
    crossing.rest = position->reach[0] + position->reach[1];
    for (size_t i = 0; i < given->edge_count; i++)
        RL_TRY(RL_PUSH(arena, crossings->edges, path[i]));
    return RL_PUSH(arena, crossings->list, crossing);
}
