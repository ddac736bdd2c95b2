/* Breaks the cycles of a graph by Kruskal's method, dropping junction edges or detaching roads. */
#include "core/graph/spanning_forest.h"

#include "core/base/groups.h"
#include "core/graph/ports.h"

typedef struct spanner {
    const rl_graph *graph;
    int32_t *trees; /* disjoint sets of vertices */
    bool *kept;
} spanner;

static void keep_if_acyclic(spanner *s, int32_t e) {
    const rl_edge *edge = &s->graph->edges.items[e];
    s->kept[e] = s->kept[e] || rl_sets_join(s->trees, edge->from, edge->to);
}

/* Keeps the junction edges of one road at a vertex, if at least two of them can be kept. A single
 * one lets no label pass, and could close a cycle with edges that would. */
static void keep_passage(spanner *s, int32_t vertex, const int32_t *ends, int32_t count) {
    int32_t own_tree = rl_sets_find(s->trees, vertex);
    int32_t other_tree = -1;
    int32_t arms = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t e = ends[i] / 2;
        int32_t tree = rl_sets_find(s->trees, rl_edge_far_end(&s->graph->edges.items[e], vertex));
        if (s->kept[e]) {
            arms++;
        } else if (tree != own_tree && tree != other_tree) {
            other_tree = tree;
            arms++;
        }
    }
    for (int32_t i = 0; arms >= 2 && i < count; i++)
        keep_if_acyclic(s, ends[i] / 2);
}

static rl_status span(rl_arena *scratch, spanner *s, const rl_labelling *known) {
    const rl_graph *graph = s->graph;
    rl_ports ports;
    rl_groups ends; /* at each port: an edge times two, plus the side */
    RL_TRY(rl_sets_create(scratch, (size_t)graph->vertex_count, &s->trees));
    RL_TRY(rl_ports_create(scratch, graph, &ports));
    RL_TRY(rl_groups_create(scratch, (const int32_t *)ports.of_edge, sizeof(int32_t),
                            2 * graph->edges.count, (int32_t)ports.vertices.count, &ends));
    for (int32_t e = 0; (size_t)e < graph->edges.count; e++)
        if (graph->edges.items[e].is_section)
            keep_if_acyclic(s, e);
    for (size_t i = 0; i < known->edges.count; i++)
        keep_if_acyclic(s, known->edges.items[i]);
    for (int32_t port = 0; port < ends.count; port++) {
        int32_t vertex = ports.vertices.items[port];
        if (graph->vertices.items[vertex].section < 0)
            keep_passage(s, vertex, ends.items + ends.start[port],
                         ends.start[port + 1] - ends.start[port]);
    }
    for (int32_t e = 0; (size_t)e < graph->edges.count; e++)
        keep_if_acyclic(s, e);
    return RL_OK;
}

rl_status rl_spanning_forest(rl_arena *arena, const rl_graph *graph, const rl_labelling *known,
                             bool **kept) {
    RL_TRY(RL_ALLOC(arena, *kept, graph->edges.count));
    rl_arena scratch = {0};
    spanner s = {.graph = graph, .kept = *kept};
    rl_status status = span(&scratch, &s, known);
    rl_arena_free(&scratch);
    return status;
}

/* Joins the ports of each road into connected sets, and keeps the edges of the sets that are
 * trees. */
static rl_status keep_acyclic_roads(rl_arena *arena, const rl_graph *graph, const rl_ports *ports,
                                    int32_t *sets, bool *kept) {
    bool *is_cyclic = NULL;
    RL_TRY(RL_ALLOC(arena, is_cyclic, ports->vertices.count));
    for (size_t e = 0; e < graph->edges.count; e++)
        kept[e] = rl_sets_join(sets, ports->of_edge[e].from, ports->of_edge[e].to);
    for (size_t e = 0; e < graph->edges.count; e++)
        if (!kept[e])
            is_cyclic[rl_sets_find(sets, ports->of_edge[e].from)] = true;
    for (size_t e = 0; e < graph->edges.count; e++)
        kept[e] = !is_cyclic[rl_sets_find(sets, ports->of_edge[e].from)];
    return RL_OK;
}

rl_status rl_relaxed_forest(rl_arena *arena, const rl_graph *graph, rl_graph *relaxed, bool **kept,
                            rl_error *error) {
    rl_ports ports;
    int32_t *sets = NULL;       /* of ports */
    int32_t *first_port = NULL; /* of each vertex, plus one */
    int32_t *vertices = NULL;   /* of each port, in the copy */
    RL_TRY(rl_ports_create(arena, graph, &ports));
    RL_TRY(rl_sets_create(arena, ports.vertices.count, &sets));
    RL_TRY(RL_ALLOC(arena, first_port, graph->vertex_count));
    RL_TRY(RL_ALLOC(arena, vertices, ports.vertices.count));
    RL_TRY(RL_ALLOC(arena, *kept, graph->edges.count));
    RL_TRY(keep_acyclic_roads(arena, graph, &ports, sets, *kept));
    for (int32_t port = 0; (size_t)port < ports.vertices.count; port++) {
        int32_t *first = &first_port[ports.vertices.items[port]];
        if (*first == 0)
            *first = port + 1;
        vertices[port] = rl_sets_join(sets, port, *first - 1) ? *first - 1 : port;
    }
    RL_TRY(rl_graph_add_roads_of(relaxed, graph, error));
    for (size_t e = 0; e < graph->edges.count; e++) {
        rl_edge edge = graph->edges.items[e];
        edge.from = vertices[ports.of_edge[e].from];
        edge.to = vertices[ports.of_edge[e].to];
        RL_TRY(rl_graph_add_edge(relaxed, edge, error));
    }
    return RL_OK;
}
