/* Builds a road graph, and refuses whatever would break the model of the paper's section 2. */
#include "core/graph/graph.h"

#include <string.h>

rl_status rl_graph_add_road(rl_graph *graph, rl_length label_length, rl_error *error) {
    size_t number = graph->label_lengths.count;
    if (label_length <= 0)
        return RL_FAIL(error, RL_ERROR_INPUT, "road %zu: its label length is not positive", number);
    if (label_length > RL_MAX_LABEL_LENGTH)
        return RL_FAIL(error, RL_ERROR_LIMIT, "road %zu: its label length is too large", number);
    if (number >= RL_MAX_GRAPH_SIZE)
        return RL_FAIL(error, RL_ERROR_LIMIT, "a graph may have %d roads", RL_MAX_GRAPH_SIZE);
    return RL_PUSH(&graph->arena, graph->label_lengths, label_length);
}

rl_status rl_graph_add_roads_of(rl_graph *graph, const rl_graph *other, rl_error *error) {
    for (size_t road = 0; road < other->label_lengths.count; road++)
        RL_TRY(rl_graph_add_road(graph, other->label_lengths.items[road], error));
    return RL_OK;
}

static rl_status check_values(const rl_graph *graph, rl_edge edge, rl_error *error) {
    size_t number = graph->edges.count;
    if (edge.road < 0 || (size_t)edge.road >= graph->label_lengths.count)
        return RL_FAIL(error, RL_ERROR_INPUT, "edge %zu: there is no road %d", number, edge.road);
    if (edge.from < 0 || edge.to < 0)
        return RL_FAIL(error, RL_ERROR_INPUT, "edge %zu: a vertex number is negative", number);
    if (edge.length <= 0)
        return RL_FAIL(error, RL_ERROR_INPUT, "edge %zu: its length is not positive", number);
    if (edge.weight < 0)
        return RL_FAIL(error, RL_ERROR_INPUT, "edge %zu: its weight is negative", number);
    if (edge.length > RL_MAX_LENGTH)
        return RL_FAIL(error, RL_ERROR_LIMIT, "edge %zu: its length is too large", number);
    if (edge.weight > RL_MAX_TOTAL_WEIGHT - graph->total_weight)
        return RL_FAIL(error, RL_ERROR_LIMIT, "edge %zu: the weights add up to too much", number);
    if (number >= RL_MAX_GRAPH_SIZE || edge.from >= RL_MAX_GRAPH_SIZE ||
        edge.to >= RL_MAX_GRAPH_SIZE)
        return RL_FAIL(error, RL_ERROR_LIMIT,
                       "edge %zu: a graph may have %d edges, and as many vertices", number,
                       RL_MAX_GRAPH_SIZE);
    return RL_OK;
}

static rl_status check_end(const rl_graph *graph, rl_edge edge, int32_t end, rl_error *error) {
    if (end >= graph->vertex_count)
        return RL_OK;
    size_t number = graph->edges.count;
    rl_vertex vertex = graph->vertices.items[end];
    if (edge.is_section && vertex.section >= 0)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "edge %zu: two sections meet at one vertex, this and edge %d", number,
                       vertex.section);
    if (edge.is_section && vertex.junction_edges[1] >= 0)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "edge %zu: a section may meet one junction edge at each end, but this meets "
                       "edges %d and %d at one",
                       number, vertex.junction_edges[0], vertex.junction_edges[1]);
    if (vertex.section >= 0 && vertex.junction_edges[0] >= 0)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "edge %zu: a section may meet one junction edge at each end, but edge %d "
                       "meets this and edge %d at one",
                       number, vertex.section, vertex.junction_edges[0]);
    return RL_OK;
}

static void attach(rl_graph *graph, int32_t number, int32_t end) {
    while (graph->vertex_count <= end)
        graph->vertices.items[graph->vertex_count++] = (rl_vertex){-1, {-1, -1}};
    graph->vertices.count = (size_t)graph->vertex_count;
    rl_vertex *vertex = &graph->vertices.items[end];
    if (graph->edges.items[number].is_section)
        vertex->section = number;
    else if (vertex->junction_edges[0] < 0)
        vertex->junction_edges[0] = number;
    else if (vertex->junction_edges[1] < 0)
        vertex->junction_edges[1] = number;
}

rl_status rl_graph_add_edge(rl_graph *graph, rl_edge edge, rl_error *error) {
    if (!edge.is_section)
        edge.weight = 0;
    RL_TRY(check_values(graph, edge, error));
    RL_TRY(check_end(graph, edge, edge.from, error));
    RL_TRY(check_end(graph, edge, edge.to, error));
    int32_t number = (int32_t)graph->edges.count;
    int32_t higher_end = edge.from > edge.to ? edge.from : edge.to;
    RL_TRY(RL_RESERVE(&graph->arena, graph->vertices, (size_t)higher_end + 1));
    RL_TRY(RL_PUSH(&graph->arena, graph->edges, edge));
    attach(graph, number, edge.from);
    if (edge.to != edge.from)
        attach(graph, number, edge.to);
    graph->total_weight += edge.weight;
    return RL_OK;
}

void rl_graph_free(rl_graph *graph) {
    rl_arena_free(&graph->arena);
    *graph = (rl_graph){0};
}

rl_status rl_labelling_add(rl_labelling *labelling, rl_graph_label label, const int32_t *edges) {
    label.first_edge = labelling->edges.count;
    RL_TRY(RL_RESERVE(&labelling->arena, labelling->edges, label.first_edge + label.edge_count));
    RL_TRY(RL_PUSH(&labelling->arena, labelling->labels, label));
    if (label.edge_count > 0)
        memcpy(labelling->edges.items + label.first_edge, edges, label.edge_count * sizeof *edges);
    labelling->edges.count += label.edge_count;
    return RL_OK;
}

int32_t rl_label_first_vertex(const rl_edge *first, const rl_edge *second) {
    return first->from == second->from || first->from == second->to ? first->from : first->to;
}
