/* Builds graphs edge by edge, at random, and in shapes that strain the tree solver. */
#include "tests/core/graph/graphs.h"

#include <stdio.h>
#include <stdlib.h>

static void require(rl_status status, const rl_error *error) {
    if (status == RL_OK)
        return;
    (void)fprintf(stderr, "cannot build the graph: %s\n", error->message);
    abort();
}

int32_t add_road(rl_graph *graph, rl_length label_length) {
    rl_error error;
    error.message[0] = '\0';
    require(rl_graph_add_road(graph, label_length, &error), &error);
    return (int32_t)graph->label_lengths.count - 1;
}

static int32_t add_edge(rl_graph *graph, rl_edge edge) {
    rl_error error;
    error.message[0] = '\0';
    if (edge.from == NEW)
        edge.from = graph->vertex_count;
    if (edge.to == NEW)
        edge.to = edge.from < graph->vertex_count ? graph->vertex_count : edge.from + 1;
    require(rl_graph_add_edge(graph, edge, &error), &error);
    return edge.to;
}

int32_t add_section(rl_graph *graph, int32_t road, int32_t from, rl_length length,
                    rl_weight weight) {
    return add_edge(graph, (rl_edge){from, NEW, road, true, length, weight});
}

int32_t add_junction_edge(rl_graph *graph, int32_t road, int32_t from, int32_t to,
                          rl_length length) {
    return add_edge(graph, (rl_edge){from, to, road, false, length, 0});
}

/* A junction vertex, and a road that meets it. */
typedef struct opening {
    int32_t vertex, road;
} opening;

typedef struct grower {
    rl_graph graph;
    graph_shape shape;
    uint64_t state;
    RL_ARRAY(opening) openings;
} grower;

static int below(grower *g, int limit) {
    g->state = g->state * 6364136223846793005U + 1442695040888963407U;
    return (int)((g->state >> 32U) * (uint64_t)limit >> 32U);
}

static int32_t new_road(grower *g) {
    return add_road(&g->graph, (3 + below(g, g->shape.longest - 2)) * g->shape.unit);
}

static opening recent_opening(grower *g) {
    int count = (int)g->openings.count;
    return g->openings
        .items[count - 1 - below(g, count < g->shape.spread ? count : g->shape.spread)];
}

static void open_junction(grower *g, int32_t vertex, int32_t road) {
    require(RL_PUSH(&g->graph.arena, g->openings, (opening){vertex, road}), &(rl_error){""});
}

static int32_t grow_edge(grower *g, rl_edge edge) {
    int longest = !edge.is_section ? 2 : below(g, 4) ? g->shape.longest / 3 : g->shape.longest + 2;
    edge.length = (1 + below(g, longest)) * g->shape.unit;
    edge.weight = g->shape.has_weights ? below(g, 5) : 1;
    int32_t end = edge.to == NEW ? g->graph.vertex_count + (edge.from == NEW) : edge.to;
    edge.to = end;
    if (edge.from != NEW && below(g, 2)) {
        edge.to = edge.from;
        edge.from = end;
    }
    add_edge(&g->graph, edge);
    return end;
}

static int32_t grow_link(grower *g, int32_t road, int32_t from, int32_t to) {
    return grow_edge(g, (rl_edge){.from = from, .to = to, .road = road});
}

static int32_t grow_section(grower *g, int32_t road, int32_t from, int32_t to) {
    return grow_edge(g, (rl_edge){.from = from, .to = to, .road = road, .is_section = true});
}

static void close_cycle(grower *g, opening start) {
    int kind = below(g, 12);
    if (kind == 0) { /* a section and a junction edge between the same two vertices */
        int32_t end = grow_section(g, start.road, NEW, NEW);
        grow_link(g, start.road, end, end - 1);
        return;
    }
    int32_t first = grow_link(g, start.road, start.vertex, NEW);
    int32_t last = grow_section(g, start.road, first, kind == 1 ? first : NEW);
    if (kind != 1)
        grow_link(g, start.road, last, kind == 2 ? start.vertex : recent_opening(g).vertex);
    if (kind == 3)
        grow_link(g, start.road, start.vertex, recent_opening(g).vertex);
}

/* Adds up to `most` sections in a row, and gives their number. */
static int grow_branch(grower *g, opening start, int most) {
    int32_t end = grow_link(g, start.road, start.vertex, NEW);
    if (below(g, 8) == 0) {
        open_junction(g, end, start.road);
        end = grow_link(g, start.road, end, NEW);
    }
    end = grow_section(g, start.road, end, NEW);
    int count = 1;
    if (most > 1 && below(g, 8) == 0) {
        end = grow_section(g, start.road, grow_link(g, start.road, end, NEW), NEW);
        count++;
    }
    if (below(g, g->shape.spread == 1 ? 8 : 3) < 2) {
        int32_t road = below(g, 16) ? start.road : new_road(g);
        open_junction(g, grow_link(g, road, end, NEW), road);
    }
    return count;
}

rl_graph random_graph(uint64_t seed, graph_shape shape) {
    grower g = {.shape = shape, .state = seed * 0x9E3779B97F4A7C15U};
    open_junction(&g, 0, new_road(&g));
    grow_link(&g, 0, 0, 1);
    grow_section(&g, 0, 1, NEW);
    for (int left = shape.sections - 1, cycles = shape.cycles; left > 0;) {
        opening start = recent_opening(&g);
        if (below(&g, 5) == 0) {
            start.road = below(&g, 2) ? new_road(&g) : recent_opening(&g).road;
            open_junction(&g, start.vertex, start.road);
        }
        if (below(&g, left) < cycles) {
            close_cycle(&g, start);
            cycles--;
            left--;
        } else {
            left -= grow_branch(&g, start, left);
        }
    }
    return g.graph;
}

/* Two junction edges from `from`, with a junction vertex between them. */
static int32_t cross(rl_graph *graph, int32_t road, int32_t from) {
    return add_junction_edge(graph, road, add_junction_edge(graph, road, from, NEW, 1), NEW, 1);
}

rl_graph path_graph(int count, rl_length section_length, rl_length label_length) {
    rl_graph graph = {0};
    int32_t road = add_road(&graph, label_length);
    int32_t end = add_section(&graph, road, NEW, section_length, 1);
    for (int i = 1; i < count; i++)
        end = add_section(&graph, road, cross(&graph, road, end), section_length, 1);
    return graph;
}

rl_graph broom_graph(int count) {
    rl_graph graph = {0};
    rl_length label_length = 4 * (rl_length)count + 20;
    int32_t road = add_road(&graph, label_length);
    /* Each heavy section of the handle needs a label of its own, and is worth more than any choice
     * of bristle. Those labels share the long sections, and have hardly any room to spare. */
    int32_t end = add_section(&graph, road, NEW, label_length - 3, 1);
    for (int i = 0; i < count; i++) {
        end = add_section(&graph, road, cross(&graph, road, end), 1, count);
        end = add_section(&graph, road, cross(&graph, road, end), label_length - 3, 1);
    }
    /* A shorter bristle weighs more, and pushes the chain above it higher. */
    int32_t head = add_junction_edge(&graph, road, end, NEW, 1);
    for (int i = 0; i < count; i++)
        add_section(&graph, road, add_junction_edge(&graph, road, head, NEW, 1), 4 + count - i,
                    1 + i);
    return graph;
}

rl_weight broom_weight(int count) {
    return (rl_weight)count * count + count + 1 + count;
}
