/* Numbers the pairs of a vertex and a road. */
#include "core/graph/ports.h"

#include "core/base/groups.h"

static int32_t new_port(rl_ports *ports, int32_t vertex) {
    ports->vertices.items[ports->vertices.count] = vertex;
    return (int32_t)ports->vertices.count++;
}

rl_status rl_ports_create(rl_arena *arena, const rl_graph *graph, rl_ports *ports) {
    rl_groups by_road;
    int32_t *latest = NULL; /* port of each vertex, plus one */
    *ports = (rl_ports){0};
    RL_TRY(RL_GROUP_BY(arena, graph->edges, road, graph->label_lengths.count, &by_road));
    RL_TRY(RL_ALLOC(arena, latest, graph->vertex_count));
    RL_TRY(RL_ALLOC(arena, ports->of_edge, graph->edges.count));
    RL_TRY(RL_RESERVE(arena, ports->vertices, 2 * graph->edges.count + 1));
    for (int32_t road = 0; road < by_road.count; road++) {
        int32_t first_port = (int32_t)ports->vertices.count;
        for (int32_t i = by_road.start[road]; i < by_road.start[road + 1]; i++) {
            const rl_edge *edge = &graph->edges.items[by_road.items[i]];
            if (latest[edge->from] <= first_port)
                latest[edge->from] = new_port(ports, edge->from) + 1;
            if (latest[edge->to] <= first_port)
                latest[edge->to] = new_port(ports, edge->to) + 1;
            int32_t to = edge->to == edge->from ? new_port(ports, edge->to) : latest[edge->to] - 1;
            ports->of_edge[by_road.items[i]] = (rl_port_pair){latest[edge->from] - 1, to};
        }
    }
    rl_arena_release(arena, latest);
    rl_arena_release(arena, by_road.items);
    rl_arena_release(arena, by_road.start);
    return RL_OK;
}
