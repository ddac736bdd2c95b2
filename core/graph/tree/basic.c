/* Algorithm 1 of the paper: builds the subdivision tree, and tries every candidate at each of its
 * vertices, from the leaves up. It is the reference for the fast form, and plain on purpose.
 *
 * A section that two labels share must count once. So the score at a vertex inside a section leaves
 * that section's weight to the label that ends above, and each section has one more optimal
 * candidate, for when there is no such label. */
#include "core/graph/tree/forest.h"
#include "core/graph/tree/score.h"
#include "core/graph/tree/subdivision_tree.h"

/* A label with the best labellings of its children. */
typedef struct candidate {
    rl_score score;
    rl_tree_point head, tail; /* head.node is -1 in the dummy label */
} candidate;

typedef struct subtree {
    int32_t end;         /* the first node that is not in it */
    rl_score children;   /* the sum of their `best` scores */
    candidate best;      /* of the whole subtree, with the node's edge */
    candidate *vertices; /* of a section: below each vertex of its subdivision */
} subtree;

/* A section that a label can reach from some vertex above it. */
typedef struct reached {
    int32_t node;
    int32_t branch;     /* the first edge on the way */
    rl_length distance; /* to its upper vertex */
} reached;

typedef struct solver {
    rl_tree_task *task;
    const rl_node *nodes;
    rl_subdivision *subdivisions;
    subtree *subtrees;
    reached *ways; /* for each node, while `sections` is being listed */
    RL_ARRAY(reached) sections;
} solver;

static candidate dummy(rl_score score) {
    return (candidate){score, {-1, 0}, {-1, 0}};
}

/* Lists the sections within a label's length of the lower vertex of `top`, along one road. */
static rl_status list_sections_below(solver *s, int32_t top) {
    s->sections.count = 0;
    for (int32_t n = top + 1; n < s->subtrees[top].end;) {
        RL_TRY(rl_basic_step(s->task));
        const rl_node *node = &s->nodes[n];
        const rl_node *parent = &s->nodes[node->parent];
        reached way = {n, n, 0};
        if (node->parent != top)
            way = (reached){n, s->ways[node->parent].branch,
                            s->ways[node->parent].distance + parent->length};
        if (node->road != s->nodes[way.branch].road || way.distance > node->label_length) {
            n = s->subtrees[n].end;
            continue;
        }
        if (node->is_section)
            RL_TRY(RL_PUSH(&s->task->scratch, s->sections, way));
        s->ways[n++] = way;
    }
    return RL_OK;
}

/* The end of a curve of this length, if it is on the section. */
static bool ends_on(const solver *s, reached section, rl_length length, rl_tree_point *end) {
    *end = (rl_tree_point){section.node, length - section.distance};
    return end->depth >= 0 && end->depth <= s->nodes[section.node].length;
}

static const candidate *best_below(const solver *s, rl_tree_point point) {
    size_t vertex = rl_subdivision_find(&s->subdivisions[point.node], point.depth);
    return &s->subtrees[point.node].vertices[vertex];
}

/* What a curve from the lower vertex of `top` down to `end` adds to the score of top's children:
 * its own sections and the subtrees that it leaves free, less the subtree that it breaks up. */
static rl_score curve_score(solver *s, int32_t top, rl_tree_point end) {
    rl_score score = best_below(s, end)->score;
    for (int32_t n = end.node; n != top; n = s->nodes[n].parent) {
        s->task->steps++;
        score.weight += s->nodes[n].weight;
        if (n != end.node) {
            score = rl_score_plus(score, s->subtrees[n].children);
            score.junctions += s->nodes[n].is_section;
        }
        score = rl_score_minus(score, s->subtrees[n].best.score);
    }
    return score;
}

static void offer(candidate *best, candidate label) {
    if (rl_score_beats(label.score, best->score))
        *best = label;
}

/* Tries the vertical labels whose tail is this point of a section. */
static rl_status try_vertical(solver *s, rl_tree_point tail, candidate *best) {
    const rl_node *node = &s->nodes[tail.node];
    subtree *own = &s->subtrees[tail.node];
    rl_length rest = node->label_length - (node->length - tail.depth);
    for (size_t i = 0; i < s->sections.count; i++) {
        RL_TRY(rl_basic_step(s->task));
        rl_tree_point head;
        reached section = s->sections.items[i];
        if (s->nodes[section.node].road != node->road || !ends_on(s, section, rest, &head))
            continue;
        candidate label = {rl_score_plus(own->children, curve_score(s, tail.node, head)), head,
                           tail};
        label.score.junctions++;
        offer(best, label);
        label.score.weight += node->weight;
        offer(&own->best, label);
    }
    return RL_OK;
}

static rl_status solve_section(solver *s, int32_t n) {
    const rl_node *node = &s->nodes[n];
    const rl_subdivision *depths = &s->subdivisions[n];
    subtree *own = &s->subtrees[n];
    if (node->length >= node->label_length)
        offer(&own->best, (candidate){rl_score_plus(own->children, (rl_score){node->weight, 0}),
                                      {n, node->label_length},
                                      {n, 0}});
    RL_TRY(RL_ALLOC(&s->task->scratch, own->vertices, depths->count));
    candidate best = dummy(own->children);
    for (size_t i = depths->count; i-- > 0;) {
        RL_TRY(try_vertical(s, (rl_tree_point){n, depths->items[i]}, &best));
        own->vertices[i] = best;
    }
    return RL_OK;
}

/* Tries the horizontal labels through the lower vertex of `top` with their head on one section. */
static rl_status try_horizontal(solver *s, int32_t top, reached first, rl_tree_point head) {
    const rl_node *node = &s->nodes[first.node];
    rl_length rest = node->label_length - first.distance - head.depth;
    for (size_t i = 0; i < s->sections.count; i++) {
        RL_TRY(rl_basic_step(s->task));
        rl_tree_point tail;
        reached second = s->sections.items[i];
        if (second.branch == first.branch || s->nodes[second.node].road != node->road ||
            !ends_on(s, second, rest, &tail))
            continue;
        rl_score score = rl_score_plus(curve_score(s, top, head), curve_score(s, top, tail));
        score = rl_score_plus(score, s->subtrees[top].children);
        score.junctions++;
        offer(&s->subtrees[top].best, (candidate){score, head, tail});
    }
    return RL_OK;
}

static rl_status solve_junction(solver *s, int32_t n) {
    for (size_t i = 0; i < s->sections.count; i++) {
        reached section = s->sections.items[i];
        const rl_subdivision *depths = &s->subdivisions[section.node];
        for (size_t k = 0; k < depths->count; k++)
            RL_TRY(try_horizontal(s, n, section, (rl_tree_point){section.node, depths->items[k]}));
    }
    return RL_OK;
}

/* Places the vertical labels that follow each other below the end of a label. */
static rl_status place_below(solver *s, rl_tree_point end) {
    for (const candidate *next = best_below(s, end); next->head.node >= 0;
         next = best_below(s, next->head))
        RL_TRY(rl_tree_place_label(s->task, next->head, next->tail));
    return RL_OK;
}

/* Places the optimal candidate of a node that no label from above has reached. */
static rl_status place_best(solver *s, int32_t n) {
    const candidate *label = &s->subtrees[n].best;
    if (label->head.node < 0)
        return RL_OK;
    RL_TRY(rl_tree_place_label(s->task, label->head, label->tail));
    if (label->head.node != n)
        RL_TRY(place_below(s, label->head));
    return label->tail.node != n ? place_below(s, label->tail) : RL_OK;
}

rl_status rl_tree_solve_basic(rl_tree_task *task) {
    solver s = {.task = task, .nodes = task->tree.nodes};
    RL_TRY(rl_subdivide(task, &s.subdivisions));
    RL_TRY(RL_ALLOC(&task->scratch, s.subtrees, task->tree.count));
    RL_TRY(RL_ALLOC(&task->scratch, s.ways, task->tree.count));
    for (int32_t n = task->tree.count - 1; n >= 0; n--) {
        const rl_node *node = &s.nodes[n];
        subtree *own = &s.subtrees[n];
        if (node->child_count == 0)
            own->end = n + 1;
        own->best = dummy(own->children);
        if (node->is_section || node->child_count > 1) {
            RL_TRY(list_sections_below(&s, n));
            RL_TRY(node->is_section ? solve_section(&s, n) : solve_junction(&s, n));
        }
        if (node->parent < 0)
            continue;
        subtree *parent = &s.subtrees[node->parent];
        parent->children = rl_score_plus(parent->children, own->best.score);
        parent->end = parent->end > own->end ? parent->end : own->end;
    }
    for (int32_t n = 0; n < task->tree.count; n++)
        if (s.nodes[n].is_section ? !task->covered[n] : !task->passed[n])
            RL_TRY(place_best(&s, n));
    return RL_OK;
}
