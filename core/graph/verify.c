/* Follows each label along its edges, and then looks for two that overlap. */
#include "core/graph/verify.h"

#include "core/base/groups.h"

/* What one label covers of one section. */
typedef struct span {
    rl_length low, high;
    int32_t edge, label;
} span;

typedef struct verifier {
    rl_arena scratch;
    const rl_graph *graph;
    const rl_labelling *labelling;
    rl_error *error;
    int32_t *passed_by; /* for each vertex: a label, plus one */
    RL_ARRAY(span) spans;
} verifier;

static rl_status fault(const verifier *v, int32_t label, const char *what) {
    return RL_FAIL(v->error, RL_ERROR_INTERNAL, "label %d %s", label, what);
}

/* All that can be told without following the label. */
static rl_status check_edges(const verifier *v, int32_t i) {
    rl_graph_label label = v->labelling->labels.items[i];
    size_t stored = v->labelling->edges.count;
    if (label.edge_count == 0 || label.first_edge > stored ||
        label.edge_count > stored - label.first_edge)
        return fault(v, i, "has no list of edges");
    const int32_t *edges = rl_label_edges(v->labelling, (size_t)i);
    for (size_t k = 0; k < label.edge_count; k++) {
        if (edges[k] < 0 || (size_t)edges[k] >= v->graph->edges.count)
            return fault(v, i, "names an edge that does not exist");
        if (v->graph->edges.items[edges[k]].road != label.road)
            return fault(v, i, "leaves its road");
        if (k > 0 && edges[k] == edges[k - 1])
            return fault(v, i, "turns back on itself");
    }
    const rl_edge *first = &v->graph->edges.items[edges[0]];
    const rl_edge *last = &v->graph->edges.items[edges[label.edge_count - 1]];
    if (!first->is_section || !last->is_section)
        return fault(v, i, "ends in a junction");
    if (label.head < 0 || label.head > first->length || label.tail < 0 || label.tail > last->length)
        return fault(v, i, "runs off the end of a section");
    if (first == last && label.head == label.tail)
        return fault(v, i, "ends where it starts");
    return RL_OK;
}

static rl_status pass_vertex(verifier *v, int32_t label, int32_t vertex) {
    if (v->passed_by[vertex] == label + 1)
        return fault(v, label, "passes a vertex twice");
    if (v->passed_by[vertex] != 0)
        return RL_FAIL(v->error, RL_ERROR_INTERNAL, "labels %d and %d both pass vertex %d",
                       v->passed_by[vertex] - 1, label, vertex);
    v->passed_by[vertex] = label + 1;
    return RL_OK;
}

static rl_status follow(verifier *v, int32_t i) {
    rl_graph_label label = v->labelling->labels.items[i];
    const int32_t *edges = rl_label_edges(v->labelling, (size_t)i);
    const rl_edge *all = v->graph->edges.items;
    rl_length rest = v->graph->label_lengths.items[label.road];
    int32_t vertex = -1; /* between this edge and the one before */
    for (size_t k = 0; k < label.edge_count && rest >= 0; k++) {
        const rl_edge *edge = &all[edges[k]];
        rl_length entry = label.head;
        if (k > 0) {
            if (vertex != edge->from && vertex != edge->to)
                return fault(v, i, "is not a path");
            RL_TRY(pass_vertex(v, i, vertex));
            entry = vertex == edge->from ? 0 : edge->length;
        }
        rl_length leave = label.tail;
        if (k + 1 < label.edge_count) {
            vertex =
                k ? rl_edge_far_end(edge, vertex) : rl_label_first_vertex(edge, &all[edges[1]]);
            leave = vertex == edge->from ? 0 : edge->length;
        }
        span part = {entry < leave ? entry : leave, entry < leave ? leave : entry, edges[k], i};
        rest -= part.high - part.low;
        if (edge->is_section)
            RL_TRY(RL_PUSH(&v->scratch, v->spans, part));
    }
    return rest == 0 ? RL_OK : fault(v, i, "has the wrong length");
}

static int compare_spans(const void *left, const void *right) {
    const span *a = left;
    const span *b = right;
    if (a->low != b->low)
        return RL_ORDER(a->low, b->low);
    return a->high != b->high ? RL_ORDER(a->high, b->high) : RL_ORDER(a->label, b->label);
}

/* Labels that overlap on a junction edge have both passed its vertices, so only sections are left.
 */
static rl_status check_sections(verifier *v, rl_weight *weight) {
    rl_groups by_edge;
    RL_ARRAY(span) row = {0};
    RL_TRY(RL_GROUP_BY(&v->scratch, v->spans, edge, v->graph->edges.count, &by_edge));
    for (int32_t e = 0; v->spans.count > 0 && e < by_edge.count; e++) {
        row.count = 0;
        for (int32_t i = by_edge.start[e]; i < by_edge.start[e + 1]; i++)
            RL_TRY(RL_PUSH(&v->scratch, row, v->spans.items[by_edge.items[i]]));
        RL_SORT(row, compare_spans);
        for (size_t i = 1; i < row.count; i++)
            if (row.items[i].low < row.items[i - 1].high)
                return RL_FAIL(v->error, RL_ERROR_INTERNAL, "labels %d and %d overlap on edge %d",
                               row.items[i - 1].label, row.items[i].label, e);
        *weight += row.count > 0 ? v->graph->edges.items[e].weight : 0;
    }
    return RL_OK;
}

static rl_status verify(verifier *v) {
    RL_TRY(RL_ALLOC(&v->scratch, v->passed_by, v->graph->vertex_count));
    for (int32_t i = 0; (size_t)i < v->labelling->labels.count; i++) {
        RL_TRY(check_edges(v, i));
        RL_TRY(follow(v, i));
    }
    rl_weight weight = 0;
    RL_TRY(check_sections(v, &weight));
    if (weight != v->labelling->weight)
        return RL_FAIL(v->error, RL_ERROR_INTERNAL, "a labelling of weight %lld claims %lld",
                       (long long)weight, (long long)v->labelling->weight);
    if (weight > v->labelling->upper_bound)
        return RL_FAIL(v->error, RL_ERROR_INTERNAL, "a labelling weighs more than its upper bound");
    return RL_OK;
}

rl_status rl_verify(const rl_graph *graph, const rl_labelling *labelling, rl_error *error) {
    verifier v = {.graph = graph, .labelling = labelling, .error = error};
    rl_status status = verify(&v);
    rl_arena_free(&v.scratch);
    return status;
}
