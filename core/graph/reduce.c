/* Keeps the edges that useful labels can lie on, splits the long sections, and sorts the connected
 * parts that remain into trees and parts with cycles. */
#include "core/graph/reduce.h"

#include "core/base/groups.h"
#include "core/graph/useful.h"

typedef struct reducer {
    rl_arena scratch;
    const rl_graph *graph;
    rl_reduction *reduction;
    rl_error *error;
    bool *useful;
    int32_t *sets;      /* of vertices: the parts */
    bool *is_cyclic;    /* for each set */
    int32_t *parts;     /* for each set: its number among the trees or the others, plus one */
    int32_t *new_names; /* for each vertex: its number in their graph, plus one */
} reducer;

/* How far a useful label can reach into a section from one of its vertices; -1 if not at all. */
static rl_length reach_from(const reducer *r, const rl_edge *section, int32_t vertex) {
    int32_t e = r->graph->vertices.items[vertex].junction_edges[0];
    if (e < 0 || !r->useful[e])
        return -1;
    return rl_edge_label_length(r->graph, section) - r->graph->edges.items[e].length;
}

/* Whether the edge is kept whole, so that it joins its two vertices. */
static bool couples_its_ends(const reducer *r, size_t e) {
    const rl_edge *edge = &r->graph->edges.items[e];
    if (!edge->is_section)
        return r->useful[e];
    rl_length from = reach_from(r, edge, edge->from);
    rl_length to = reach_from(r, edge, edge->to);
    if (from < 0 || to < 0 || edge->from == edge->to)
        return false;
    return (edge->weight > 0 && !rl_edge_holds_label(r->graph, edge)) || from + to > edge->length;
}

static rl_status find_parts(reducer *r) {
    size_t vertex_count = (size_t)r->graph->vertex_count;
    rl_indices on_cycles = {0};
    RL_TRY(rl_sets_create(&r->scratch, vertex_count, &r->sets));
    for (size_t e = 0; e < r->graph->edges.count; e++) {
        const rl_edge *edge = &r->graph->edges.items[e];
        if (couples_its_ends(r, e) && !rl_sets_join(r->sets, edge->from, edge->to))
            RL_TRY(RL_PUSH(&r->scratch, on_cycles, edge->from));
    }
    int32_t count = rl_sets_number(r->sets, vertex_count);
    RL_TRY(RL_ALLOC(&r->scratch, r->is_cyclic, count));
    RL_TRY(RL_ALLOC(&r->scratch, r->parts, count));
    for (size_t i = 0; i < on_cycles.count; i++)
        r->is_cyclic[r->sets[on_cycles.items[i]]] = true;
    return RL_ALLOC(&r->scratch, r->new_names, vertex_count);
}

/* Adds edge `e`, or a stub of it, to its part. A vertex of -1 stands for a new leaf. */
static rl_status add_to_part(reducer *r, size_t e, rl_edge edge, rl_length offset) {
    int32_t set = r->sets[edge.from >= 0 ? edge.from : edge.to];
    rl_parts *parts = r->is_cyclic[set] ? &r->reduction->cyclic : &r->reduction->trees;
    if (r->parts[set] == 0)
        r->parts[set] = ++parts->count;
    int32_t vertex_count = parts->graph.vertex_count;
    int32_t *ends[2] = {&edge.from, &edge.to};
    for (int side = 0; side < 2; side++) {
        int32_t leaf = 0;
        int32_t *name = *ends[side] >= 0 ? &r->new_names[*ends[side]] : &leaf;
        if (*name == 0)
            *name = ++vertex_count;
        *ends[side] = *name - 1;
    }
    RL_TRY(rl_graph_add_edge(&parts->graph, edge, r->error));
    rl_edge_source origin = {(int32_t)e, r->parts[set] - 1, offset};
    return RL_PUSH(&parts->graph.arena, parts->origins, origin);
}

/* Adds what labels can reach of a section from one of its ends. */
static rl_status add_stub(reducer *r, size_t e, rl_edge section, bool at_from) {
    rl_length reach = reach_from(r, &section, at_from ? section.from : section.to);
    if (reach < 0)
        return RL_OK;
    rl_edge stub = section;
    if (reach < section.length)
        stub.length = reach > 0 ? reach : 1;
    *(at_from ? &stub.to : &stub.from) = -1;
    return add_to_part(r, e, stub, at_from ? 0 : section.length - stub.length);
}

static rl_status add_edge(reducer *r, size_t e) {
    rl_edge edge = r->graph->edges.items[e];
    if (rl_edge_holds_label(r->graph, &edge)) {
        r->reduction->certain_weight += edge.weight;
        edge.weight = 0;
    }
    if (couples_its_ends(r, e))
        return add_to_part(r, e, edge, 0);
    if (!edge.is_section)
        return RL_OK;
    RL_TRY(add_stub(r, e, edge, true));
    return edge.from == edge.to ? RL_OK : add_stub(r, e, edge, false);
}

static rl_status reduce(reducer *r) {
    const rl_graph *graph = r->graph;
    RL_TRY(RL_ALLOC(&r->scratch, r->useful, graph->edges.count));
    RL_TRY(rl_find_useful_edges(graph, r->useful));
    RL_TRY(find_parts(r));
    RL_TRY(rl_graph_add_roads_of(&r->reduction->trees.graph, graph, r->error));
    RL_TRY(rl_graph_add_roads_of(&r->reduction->cyclic.graph, graph, r->error));
    for (size_t e = 0; e < graph->edges.count; e++)
        RL_TRY(add_edge(r, e));
    return RL_OK;
}

rl_status rl_reduce(const rl_graph *graph, rl_reduction *reduction, rl_error *error) {
    reducer r = {.graph = graph, .reduction = reduction, .error = error};
    rl_status status = reduce(&r);
    rl_arena_free(&r.scratch);
    return status;
}

void rl_reduction_free(rl_reduction *reduction) {
    rl_graph_free(&reduction->trees.graph);
    rl_graph_free(&reduction->cyclic.graph);
    *reduction = (rl_reduction){0};
}

rl_status rl_parts_lift(const rl_parts *parts, const rl_labelling *labelling, rl_labelling *whole) {
    const rl_edge_source *origins = parts->origins.items;
    for (size_t i = 0; i < labelling->labels.count; i++) {
        rl_graph_label label = labelling->labels.items[i];
        const int32_t *edges = rl_label_edges(labelling, i);
        label.head += origins[edges[0]].offset;
        label.tail += origins[edges[label.edge_count - 1]].offset;
        RL_TRY(rl_labelling_add(whole, label, edges));
        for (size_t k = whole->edges.count - label.edge_count; k < whole->edges.count; k++)
            whole->edges.items[k] = origins[whole->edges.items[k]].edge;
    }
    return RL_OK;
}
