/* Drops idle labels, gives the long sections theirs, and centres them all. */
#include "core/graph/tidy.h"

/* Labels that push on each other settle slowly in a long row; this bounds the work. */
#define MOVES_FOR_EACH_LABEL 256

/* What a label takes of a section, from one of its vertices. Side 0 of section e is 2 * e, at its
 * `from` vertex, and side 1 is the next. */
typedef struct side {
    rl_length taken;
    int32_t label_plus_one;
} side;

/* A label that crosses a junction: the sides that its head and its tail lie on. */
typedef struct slider {
    int32_t head, tail;
    bool waiting;
} slider;

typedef struct centring {
    const rl_graph *graph;
    side *sides;
    slider *sliders;
} centring;

/* Adds `change` to the count of labels on each section of a label. */
static void count_cover(const rl_labelling *labelling, size_t label, int change, int32_t *covers) {
    const int32_t *edges = rl_label_edges(labelling, label);
    for (size_t k = 0; k < labelling->labels.items[label].edge_count; k++)
        covers[edges[k]] += change;
}

/* Whether the label has a section that needs it, given the counts without it. */
static bool adds_something(const rl_graph *graph, const rl_labelling *labelling, size_t label,
                           const int32_t *covers) {
    const int32_t *edges = rl_label_edges(labelling, label);
    for (size_t k = 0; k < labelling->labels.items[label].edge_count; k++) {
        const rl_edge *edge = &graph->edges.items[edges[k]];
        if (edge->weight > 0 && covers[edges[k]] == 0 && !rl_edge_holds_label(graph, edge))
            return true;
    }
    return false;
}

static rl_status keep_needed_labels(const rl_graph *graph, const rl_labelling *rough,
                                    int32_t *covers, rl_labelling *tidy) {
    for (size_t i = 0; i < rough->labels.count; i++)
        count_cover(rough, i, 1, covers);
    for (size_t i = 0; i < rough->labels.count; i++) {
        count_cover(rough, i, -1, covers);
        if (!adds_something(graph, rough, i, covers))
            continue;
        count_cover(rough, i, 1, covers);
        RL_TRY(rl_labelling_add(tidy, rough->labels.items[i], rl_label_edges(rough, i)));
    }
    return RL_OK;
}

/* A position on a section from what is taken of one side, and the other way round. */
static rl_length mirrored(const rl_graph *graph, int32_t at, rl_length distance) {
    return at % 2 ? graph->edges.items[at / 2].length - distance : distance;
}

static void add_slider(centring *c, const rl_labelling *labelling, size_t i) {
    const rl_edge *all = c->graph->edges.items;
    rl_graph_label label = labelling->labels.items[i];
    const int32_t *edges = rl_label_edges(labelling, i);
    int32_t last = edges[label.edge_count - 1];
    int32_t vertex = rl_label_first_vertex(&all[edges[0]], &all[edges[1]]);
    int32_t head = 2 * edges[0] + (vertex != all[edges[0]].from);
    for (size_t k = 1; k + 1 < label.edge_count; k++)
        vertex = rl_edge_far_end(&all[edges[k]], vertex);
    int32_t tail = 2 * last + (vertex != all[last].from);
    c->sides[head] = (side){mirrored(c->graph, head, label.head), (int32_t)i + 1};
    c->sides[tail] = (side){mirrored(c->graph, tail, label.tail), (int32_t)i + 1};
    c->sliders[i] = (slider){head, tail, true};
}

/* How far a label can slide towards its end on side `ahead`, keeping all its sections. */
static rl_length room_towards(const centring *c, int32_t ahead, int32_t behind) {
    rl_length room = c->sides[behind].taken;
    if (ahead / 2 == behind / 2) /* on a ring, the label follows its own other end */
        return room;
    rl_length gap = c->graph->edges.items[ahead / 2].length - c->sides[ahead].taken -
                    c->sides[rl_other_of_pair(ahead)].taken;
    return gap < room ? gap : room;
}

/* Moves one label to the middle of its room. False if the move is too small for others to care. */
static bool centre(centring *c, slider label) {
    rl_length move =
        (room_towards(c, label.head, label.tail) - room_towards(c, label.tail, label.head)) / 2;
    c->sides[label.head].taken += move;
    c->sides[label.tail].taken -= move;
    rl_length small = rl_edge_label_length(c->graph, &c->graph->edges.items[label.head / 2]) >> 30;
    return move > small || move < -small;
}

/* A label that moves changes the room of its neighbours, which then take another turn. */
static void centre_all(centring *c, int32_t *queue, size_t count) {
    size_t end = count;
    for (size_t i = 0; i < count; i++)
        queue[i] = (int32_t)i;
    for (size_t turn = 0; turn < end && turn < MOVES_FOR_EACH_LABEL * (count + 4096); turn++) {
        slider *label = &c->sliders[queue[turn % count]];
        label->waiting = false;
        if (!centre(c, *label))
            continue;
        int32_t neighbours[2] = {c->sides[rl_other_of_pair(label->head)].label_plus_one - 1,
                                 c->sides[rl_other_of_pair(label->tail)].label_plus_one - 1};
        for (int k = 0; k < 2; k++) {
            if (neighbours[k] < 0 || c->sliders[neighbours[k]].waiting)
                continue;
            c->sliders[neighbours[k]].waiting = true;
            queue[end++ % count] = neighbours[k];
        }
    }
}

/* Every label of the labelling must cross a junction. */
static rl_status centre_labels(rl_arena *scratch, const rl_graph *graph, rl_labelling *labelling) {
    centring c = {.graph = graph};
    size_t count = labelling->labels.count;
    int32_t *queue = NULL;
    RL_TRY(RL_ALLOC(scratch, c.sides, 2 * graph->edges.count));
    RL_TRY(RL_ALLOC(scratch, c.sliders, count));
    RL_TRY(RL_ALLOC(scratch, queue, count));
    for (size_t i = 0; i < count; i++)
        add_slider(&c, labelling, i);
    centre_all(&c, queue, count);
    for (size_t i = 0; i < count; i++) {
        slider label = c.sliders[i];
        labelling->labels.items[i].head = mirrored(graph, label.head, c.sides[label.head].taken);
        labelling->labels.items[i].tail = mirrored(graph, label.tail, c.sides[label.tail].taken);
    }
    return RL_OK;
}

static rl_status tidy_up(rl_arena *scratch, const rl_graph *graph, const rl_labelling *rough,
                         rl_labelling *tidy) {
    int32_t *covers = NULL;
    RL_TRY(RL_ALLOC(scratch, covers, graph->edges.count));
    RL_TRY(keep_needed_labels(graph, rough, covers, tidy));
    RL_TRY(centre_labels(scratch, graph, tidy));
    tidy->weight = 0;
    for (int32_t e = 0; (size_t)e < graph->edges.count; e++) {
        const rl_edge *edge = &graph->edges.items[e];
        if (covers[e] == 0 && edge->weight > 0 && rl_edge_holds_label(graph, edge)) {
            rl_length length = rl_edge_label_length(graph, edge);
            rl_length head = (edge->length - length) / 2;
            rl_graph_label label = {edge->road, 0, 1, head, head + length};
            RL_TRY(rl_labelling_add(tidy, label, &e));
            covers[e]++;
        }
        tidy->weight += covers[e] > 0 ? edge->weight : 0;
    }
    return RL_OK;
}

rl_status rl_tidy(const rl_graph *graph, const rl_labelling *rough, rl_labelling *tidy) {
    rl_arena scratch = {0};
    rl_status status = tidy_up(&scratch, graph, rough, tidy);
    rl_arena_free(&scratch);
    return status;
}
