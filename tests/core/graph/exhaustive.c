/* Lists every label of a small graph, and searches the sets of them that do not overlap. */
#include "tests/core/graph/exhaustive.h"

#include "tests/support/test.h"

/* A label, or a set of labels. Bit i of an entry in `cells` is that section from i to i + 1. */
typedef struct footprint {
    uint64_t sections, vertices;
    uint64_t cells[64];
    int64_t crossings;
} footprint;

typedef struct search {
    const rl_graph *graph;
    rl_arena arena;
    RL_ARRAY(footprint) labels;
    rl_score best;
} search;

static uint64_t bit(int64_t place) {
    return (uint64_t)1 << (uint64_t)place;
}

static uint64_t cells_between(rl_length low, rl_length high) {
    uint64_t cells = 0;
    for (rl_length at = 0; at < 64 && at < high; at++)
        cells |= at >= low ? bit(at) : 0;
    return cells;
}

static uint64_t cells_from(const rl_edge *edge, bool at_from, rl_length length) {
    return at_from ? cells_between(0, length) : cells_between(edge->length - length, edge->length);
}

static void keep(search *s, const footprint *label) {
    if (RL_PUSH(&s->arena, s->labels, *label) != RL_OK)
        ck_abort_msg("out of memory");
}

/* Goes on from `vertex`, reached by edge `last`, with `rest` of a label that starts on `first`. */
static void extend(search *s, footprint label, int32_t first, int32_t last, int32_t vertex,
                   rl_length rest) {
    const rl_edge *all = s->graph->edges.items;
    if (rest < 0 || label.vertices & bit(vertex))
        return;
    label.vertices |= bit(vertex);
    for (int32_t e = 0; (size_t)e < s->graph->edges.count; e++) {
        const rl_edge *edge = &all[e];
        if (e == last || edge->road != all[first].road ||
            (edge->from != vertex && edge->to != vertex))
            continue;
        footprint next = label;
        if (edge->is_section) {
            next.sections |= bit(e);
            next.crossings++;
            rl_length taken = 0;
            for (uint64_t cells = label.cells[e]; cells; cells &= cells - 1)
                taken++;
            next.cells[e] |=
                cells_from(edge, edge->from == vertex, rest < edge->length ? rest : edge->length);
            if (e == first ? taken + rest < edge->length : rest <= edge->length && first < e)
                keep(s, &next);
        }
        extend(s, next, first, e, rl_edge_far_end(edge, vertex), rest - edge->length);
    }
}

static void list_labels(search *s, int32_t e) {
    const rl_edge *edge = &s->graph->edges.items[e];
    rl_length label_length = rl_edge_label_length(s->graph, edge);
    footprint label = {.sections = bit(e)};
    for (rl_length at = 0; at <= edge->length; at++) {
        label.cells[e] = cells_from(edge, true, at);
        extend(s, label, e, e, edge->from, label_length - at);
        label.cells[e] = cells_from(edge, false, at);
        if (edge->to != edge->from)
            extend(s, label, e, e, edge->to, label_length - at);
        if (at + label_length <= edge->length) {
            label.cells[e] = cells_between(at, at + label_length);
            keep(s, &label);
        }
    }
}

static bool overlap(const footprint *a, const footprint *b, size_t edge_count) {
    bool found = a->vertices & b->vertices;
    for (size_t e = 0; !found && e < edge_count; e++)
        found = a->cells[e] & b->cells[e];
    return found;
}

/* Takes the first section that is neither labelled nor given up, and tries each fate for it. */
static void decide(search *s, const footprint *placed, uint64_t given_up) {
    size_t count = s->graph->edges.count;
    rl_score hope = {0, placed->crossings};
    int64_t open = -1;
    for (int64_t e = (int64_t)count - 1; e >= 0; e--) {
        rl_weight weight = given_up & bit(e) ? 0 : s->graph->edges.items[e].weight;
        hope.weight += weight;
        open = weight > 0 && !(placed->sections & bit(e)) ? e : open;
    }
    if (!rl_score_beats(hope, s->best))
        return;
    if (open < 0) {
        s->best = hope;
        return;
    }
    for (size_t i = 0; i < s->labels.count; i++) {
        const footprint *label = &s->labels.items[i];
        if (!(label->sections & bit(open)) || overlap(label, placed, count))
            continue;
        footprint next = *placed;
        next.sections |= label->sections;
        next.vertices |= label->vertices;
        next.crossings += label->crossings;
        for (size_t e = 0; e < count; e++)
            next.cells[e] |= label->cells[e];
        decide(s, &next, given_up);
    }
    decide(s, placed, given_up | bit(open));
}

rl_score exhaustive_optimum(const rl_graph *graph) {
    ck_assert(graph->edges.count <= 64 && graph->vertex_count <= 64);
    search s = {.graph = graph};
    for (int32_t e = 0; (size_t)e < graph->edges.count; e++)
        if (graph->edges.items[e].is_section)
            list_labels(&s, e);
    decide(&s, &(footprint){0}, 0);
    rl_arena_free(&s.arena);
    return s.best;
}
