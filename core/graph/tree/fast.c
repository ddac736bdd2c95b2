/* The tree algorithm in its fast form (the paper's sections 4.2 and 4.3).
 *
 * The nodes are visited from the leaves up. Each turns the linearizations of its children into its
 * own, and keeps only its optimal candidate. The subdivision vertices of a section are made when it
 * is visited, and live on as the ends of docks for as long as a label can reach them.
 *
 * Scores are gains over the best labelling of the subtree, so no total is ever needed. */
#include "core/graph/tree/forest.h"
#include "core/graph/tree/linearization.h"

/* The tail of a vertical label that is better than any with its tail lower on the same section.
 * The other vertices of the paper's subdivision tree change no dock. */
typedef struct subdivision_vertex {
    rl_length height; /* above the section's lower vertex */
    rl_score gain;    /* without the section's own weight, which must count once only */
    rl_chain chain;
} subdivision_vertex;

typedef struct solver {
    rl_arena *arena;
    rl_tree tree;
    rl_chain_choice *choices;
    RL_ARRAY(rl_linearization) open; /* of the nodes whose parents are still to come */
    RL_ARRAY(subdivision_vertex) subdivision;
} solver;

/* Merges the linearizations of one road into the first, in rounds. Any two meet exactly once, which
 * is when they are searched for a window; a high degree thus costs a logarithm, not a square. */
static rl_status merge_road(solver *s, rl_linearization *lines, size_t count, rl_window *best) {
    for (size_t step = 1; step < count; step *= 2) {
        for (size_t i = 0; i + step < count; i += 2 * step) {
            rl_linearization_best_window(&lines[i], &lines[i + step], best);
            RL_TRY(rl_linearization_merge(s->arena, &lines[i], &lines[i + step]));
        }
    }
    return RL_OK;
}

/* Finds the optimal candidate of the lower vertex of node `n`, and gives the curves that run down
 * from there on the node's own road. */
static rl_status join_children(solver *s, int32_t n, rl_linearization *line) {
    const rl_node *node = &s->tree.nodes[n];
    rl_window best = {0};
    size_t end = s->open.count;
    s->open.count -= (size_t)node->child_count;
    for (size_t first = s->open.count, next = first; first < end; first = next) {
        rl_linearization *lines = &s->open.items[first];
        while (next < end && s->open.items[next].road == lines->road)
            next++;
        RL_TRY(merge_road(s, lines, next - first, &best));
        if (lines->road == node->road)
            *line = *lines;
        else
            rl_linearization_free(s->arena, lines);
    }
    if (!node->is_section) {
        s->choices[n].halves[0] = best.halves[0];
        s->choices[n].halves[1] = best.halves[1];
    }
    /* A curve through the vertex takes the place of the horizontal label. */
    line->bonus = rl_score_minus(line->bonus, best.gain);
    return RL_OK;
}

/* Slides a vertical label up section `n`. Notes the subdivision vertices on the way, and gives the
 * gain of the section's optimal candidate. */
static rl_status subdivide(solver *s, int32_t n, const rl_linearization *line, rl_score *best) {
    const rl_node *node = &s->tree.nodes[n];
    rl_chain_choice *choice = &s->choices[n];
    *best = (rl_score){node->length >= node->label_length ? node->weight : 0, 0};
    s->subdivision.count = 0;
    RL_TRY(
        RL_PUSH(s->arena, s->subdivision, (subdivision_vertex){.chain = rl_chain_from(n, false)}));
    for (size_t i = 0; i < rl_linearization_count(line); i++) {
        rl_dock dock = rl_linearization_dock(line, i);
        rl_length height = node->label_length - dock.far;
        if (height > node->length)
            break;
        rl_curve curve = {dock.section, dock.chain, dock.far};
        rl_score with_section = rl_score_plus(dock.gain, (rl_score){node->weight, 0});
        if (rl_score_beats(with_section, *best)) {
            *best = with_section;
            choice->vertical.best = curve;
        }
        if (!rl_score_beats(dock.gain, RL_LAST(s->subdivision).gain))
            continue;
        if (height > 0) {
            /* Nothing as good lies just beyond the dock, so the label's head is its chain's end. */
            RL_TRY(RL_PUSH(s->arena, s->subdivision,
                           (subdivision_vertex){height, dock.gain, dock.chain}));
        } else {
            choice->vertical.below = curve;
            s->subdivision.items[0] = (subdivision_vertex){0, dock.gain, rl_chain_from(n, true)};
        }
    }
    return RL_OK;
}

/* Carries `line` to the upper vertex of section `n`, and adds the docks of the section itself. */
static rl_status climb_section(solver *s, int32_t n, rl_linearization *line) {
    const rl_node *node = &s->tree.nodes[n];
    rl_score best;
    line->bonus.junctions++;
    RL_TRY(subdivide(s, n, line, &best));
    rl_score bonus = rl_score_minus((rl_score){node->weight, 0}, best);
    line->bonus = rl_score_plus(line->bonus, bonus);
    rl_linearization_extend(line, node->length);
    for (size_t i = 0; i < s->subdivision.count; i++) {
        const subdivision_vertex *vertex = &s->subdivision.items[i];
        rl_dock dock = {.near =
                            i + 1 < s->subdivision.count ? node->length - vertex[1].height + 1 : 0,
                        .far = node->length - vertex->height,
                        .gain = rl_score_plus(vertex->gain, bonus),
                        .section = n,
                        .chain = vertex->chain};
        if (dock.far > node->label_length)
            dock.far = node->label_length;
        if (dock.near <= dock.far)
            RL_TRY(rl_linearization_add(s->arena, line, dock));
    }
    return RL_OK;
}

rl_status rl_tree_solve_fast(rl_tree_task *task) {
    solver s = {.arena = &task->scratch, .tree = task->tree};
    RL_TRY(RL_ALLOC(s.arena, s.choices, s.tree.count));
    RL_TRY(RL_RESERVE(s.arena, s.open, 1));
    for (int32_t n = s.tree.count - 1; n >= 0; n--) {
        const rl_node *node = &s.tree.nodes[n];
        rl_linearization line = {.road = node->road, .label_length = node->label_length};
        RL_TRY(join_children(&s, n, &line));
        if (node->is_section)
            RL_TRY(climb_section(&s, n, &line));
        else
            rl_linearization_extend(&line, node->length);
        RL_TRY(RL_PUSH(s.arena, s.open, line));
        if (n % 1024 == 1023)
            RL_TRY(rl_job_poll(task->job, task->worker, 0));
    }
    return rl_chains_rebuild(task, s.choices);
}
