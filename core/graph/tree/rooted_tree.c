/* Roots a forest by depth-first search, and walks between the points of a rooted tree. */
#include "core/graph/tree/rooted_tree.h"

#include "core/base/groups.h"

/* An edge that waits to become a node. */
typedef struct pending {
    int32_t edge, parent, upper_vertex;
} pending;

typedef struct rooting {
    const rl_graph *graph;
    const int32_t *by_road; /* the edges, ordered by road */
    rl_groups ends;         /* at each vertex: places in `by_road`, times two, plus the side */
    bool *rooted;           /* for each edge */
    pending *stack;
} rooting;

static rl_status list_edges_at_vertices(rooting *r, rl_arena *scratch, const bool *kept) {
    const rl_graph *graph = r->graph;
    rl_groups by_road;
    int32_t *vertices = NULL;
    RL_TRY(RL_GROUP_BY(scratch, graph->edges, road, graph->label_lengths.count, &by_road));
    RL_TRY(RL_ALLOC(scratch, vertices, 2 * graph->edges.count));
    for (size_t i = 0; i < graph->edges.count; i++) {
        int32_t e = by_road.items[i];
        vertices[2 * i] = !kept || kept[e] ? graph->edges.items[e].from : -1;
        vertices[2 * i + 1] = !kept || kept[e] ? graph->edges.items[e].to : -1;
    }
    r->by_road = by_road.items;
    return rl_groups_create(scratch, vertices, sizeof *vertices, 2 * graph->edges.count,
                            graph->vertex_count, &r->ends);
}

static rl_tree root_tree(rooting *r, pending first, rl_node *nodes) {
    int32_t count = 0;
    size_t waiting = 0;
    r->stack[waiting++] = first;
    while (waiting > 0) {
        pending next = r->stack[--waiting];
        const rl_edge *edge = &r->graph->edges.items[next.edge];
        int32_t lower = rl_edge_far_end(edge, next.upper_vertex);
        r->rooted[next.edge] = true;
        nodes[count] = (rl_node){.edge = next.edge,
                                 .road = edge->road,
                                 .parent = next.parent,
                                 .child_count = r->ends.start[lower + 1] - r->ends.start[lower] - 1,
                                 .length = edge->length,
                                 .label_length = rl_edge_label_length(r->graph, edge),
                                 .weight = edge->weight,
                                 .is_section = edge->is_section,
                                 .points_down = edge->from == next.upper_vertex};
        for (int32_t i = r->ends.start[lower]; i < r->ends.start[lower + 1]; i++) {
            int32_t child = r->by_road[r->ends.items[i] / 2];
            if (child != next.edge)
                r->stack[waiting++] = (pending){child, count, lower};
        }
        count++;
    }
    return (rl_tree){nodes, count};
}

static rl_status root_forest(rl_arena *arena, rl_arena *scratch, const rl_graph *graph,
                             const bool *kept, rl_forest *forest) {
    rooting r = {.graph = graph};
    rl_node *nodes = NULL;
    RL_TRY(list_edges_at_vertices(&r, scratch, kept));
    RL_TRY(RL_ALLOC(scratch, r.rooted, graph->edges.count));
    RL_TRY(RL_ALLOC(scratch, r.stack, graph->edges.count));
    RL_TRY(RL_ALLOC(arena, nodes, graph->edges.count));
    for (int32_t v = 0; v < graph->vertex_count; v++) {
        if (r.ends.start[v + 1] - r.ends.start[v] != 1)
            continue;
        int32_t edge = r.by_road[r.ends.items[r.ends.start[v]] / 2];
        if (r.rooted[edge])
            continue;
        rl_tree tree = root_tree(&r, (pending){edge, -1, v}, nodes);
        RL_TRY(RL_PUSH(arena, forest->trees, tree));
        nodes += tree.count;
    }
    return RL_OK;
}

rl_status rl_forest_root(rl_arena *arena, const rl_graph *graph, const bool *kept,
                         rl_forest *forest) {
    rl_arena scratch = {0};
    rl_status status = root_forest(arena, &scratch, graph, kept, forest);
    rl_arena_free(&scratch);
    return status;
}

rl_tree_point rl_tree_tail_above(rl_tree_task *task, rl_tree_point head) {
    rl_tree tree = task->tree;
    const rl_node *start = &tree.nodes[head.node];
    rl_length rest = start->label_length - head.depth;
    for (int32_t n = start->parent; n >= 0 && rest >= 0; n = tree.nodes[n].parent) {
        const rl_node *node = &tree.nodes[n];
        if (node->road != start->road)
            break;
        if (node->is_section && rest <= node->length)
            return (rl_tree_point){n, node->length - rest};
        rest -= node->length;
        task->steps++;
    }
    return (rl_tree_point){-1, 0};
}

static rl_length position_on_edge(rl_tree tree, rl_tree_point point) {
    const rl_node *node = &tree.nodes[point.node];
    return node->points_down ? point.depth : node->length - point.depth;
}

rl_status rl_tree_place_label(rl_tree_task *task, rl_tree_point head, rl_tree_point tail) {
    /* Both ends climb until they meet. The head's edges fill `path` from the front, and the
     * tail's from the back. */
    const rl_node *nodes = task->tree.nodes;
    int32_t ends[2] = {head.node, tail.node};
    size_t count = 0;
    int32_t back = task->tree.count;
    while (ends[0] != ends[1]) {
        int side = ends[1] > ends[0];
        int32_t n = ends[side];
        if (side == 0)
            task->path[count++] = nodes[n].edge;
        else
            task->path[--back] = nodes[n].edge;
        task->covered[n] = true;
        task->passed[nodes[n].parent] = true;
        ends[side] = nodes[n].parent;
    }
    if (ends[0] == tail.node) {
        task->path[count++] = nodes[tail.node].edge;
        task->covered[tail.node] = true;
    }
    while (back < task->tree.count)
        task->path[count++] = task->path[back++];
    rl_graph_label label = {.road = nodes[head.node].road,
                            .edge_count = count,
                            .head = position_on_edge(task->tree, head),
                            .tail = position_on_edge(task->tree, tail)};
    return rl_labelling_add(task->labelling, label, task->path);
}

rl_status rl_tree_place_alone(rl_tree_task *task, int32_t section) {
    rl_tree_point head = {section, task->tree.nodes[section].label_length};
    return rl_tree_place_label(task, head, (rl_tree_point){section, 0});
}
