/* Rules out junction edges by three tests, in linear time: an edge longer than its label, an edge
 * that leads to no section, and a stretch of road with too little length or nothing to gain. */
#include "core/graph/useful.h"

#include "core/base/groups.h"
#include "core/graph/ports.h"

/* The edges still at a port. When one is left, the exclusive or of their numbers names it. */
typedef struct port_edges {
    int32_t count, mixed;
} port_edges;

/* The edges of a road that labels can run along without passing a section that holds one. */
typedef struct stretch {
    rl_length length; /* counted up to one label's */
    bool has_weight;
} stretch;

static void toggle(port_edges *at, rl_port_pair ports, int32_t edge, int32_t change) {
    at[ports.from].count += change;
    at[ports.from].mixed ^= edge;
    at[ports.to].count += change;
    at[ports.to].mixed ^= edge;
}

static rl_status drop_dead_ends(rl_arena *scratch, const rl_graph *graph, const rl_ports *ports,
                                bool *useful) {
    port_edges *at = NULL;
    RL_TRY(RL_ALLOC(scratch, at, ports->vertices.count));
    for (int32_t e = 0; (size_t)e < graph->edges.count; e++)
        if (useful[e] || graph->edges.items[e].is_section)
            toggle(at, ports->of_edge[e], e, 1);
    for (int32_t first = 0; (size_t)first < ports->vertices.count; first++) {
        for (int32_t port = first; at[port].count == 1 && useful[at[port].mixed];) {
            int32_t e = at[port].mixed;
            useful[e] = false;
            toggle(at, ports->of_edge[e], e, -1);
            port = ports->of_edge[e].from == port ? ports->of_edge[e].to : ports->of_edge[e].from;
        }
    }
    rl_arena_release(scratch, at);
    return RL_OK;
}

static rl_status drop_useless_stretches(rl_arena *scratch, const rl_graph *graph,
                                        const rl_ports *ports, bool *useful) {
    int32_t *sets = NULL;
    RL_TRY(rl_sets_create(scratch, ports->vertices.count, &sets));
    for (size_t e = 0; e < graph->edges.count; e++) {
        const rl_edge *edge = &graph->edges.items[e];
        if (useful[e] || (edge->is_section && !rl_edge_holds_label(graph, edge)))
            rl_sets_join(sets, ports->of_edge[e].from, ports->of_edge[e].to);
    }
    int32_t count = rl_sets_number(sets, ports->vertices.count);
    stretch *stretches = NULL;
    RL_TRY(RL_ALLOC(scratch, stretches, count));
    for (size_t e = 0; e < graph->edges.count; e++) {
        const rl_edge *edge = &graph->edges.items[e];
        stretch *own = &stretches[sets[ports->of_edge[e].from]];
        if (rl_edge_holds_label(graph, edge)) {
            own->length = stretches[sets[ports->of_edge[e].to]].length = edge->length;
        } else if (useful[e] || edge->is_section) {
            own->length += own->length < rl_edge_label_length(graph, edge) ? edge->length : 0;
            own->has_weight = own->has_weight || edge->weight > 0;
        }
    }
    for (size_t e = 0; e < graph->edges.count; e++) {
        stretch own = stretches[sets[ports->of_edge[e].from]];
        if (!own.has_weight || own.length < rl_edge_label_length(graph, &graph->edges.items[e]))
            useful[e] = false;
    }
    return RL_OK;
}

static rl_status find(rl_arena *scratch, const rl_graph *graph, bool *useful) {
    for (size_t e = 0; e < graph->edges.count; e++) {
        const rl_edge *edge = &graph->edges.items[e];
        useful[e] = !edge->is_section && edge->length <= rl_edge_label_length(graph, edge);
    }
    rl_ports ports;
    RL_TRY(rl_ports_create(scratch, graph, &ports));
    RL_TRY(drop_dead_ends(scratch, graph, &ports, useful));
    return drop_useless_stretches(scratch, graph, &ports, useful);
}

rl_status rl_find_useful_edges(const rl_graph *graph, bool *useful) {
    rl_arena scratch = {0};
    rl_status status = find(&scratch, graph, useful);
    rl_arena_free(&scratch);
    return status;
}
