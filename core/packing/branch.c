/* A depth-first search. Each node is reduced and split. All its components but the largest are
 * solved on their own; they have at most half its candidates, so that recursion is at most 31 deep.
 * The largest is bounded, rounded, and divided by who may own one of its resources. */
#include "core/packing/branch.h"

#include <math.h>
#include <string.h>

#include "core/packing/bound.h"
#include "core/packing/cuts.h"
#include "core/packing/kernel.h"
#include "core/packing/round.h"

/* A node's bound is worked out after every so many sweeps, and so many times between cuts. */
#define SWEEPS 12
#define MOST_BOUNDS 16

/* A node of some size gets rounds of cuts, while each closes a share of what it is short of. */
#define FEWEST_FOR_CUTS 60
#define MOST_CUT_ROUNDS 20
#define LEAST_PROGRESS 0.05

/* If this share of a node's candidates is hopeless, reducing it again beats branching. */
#define MANY_HOPELESS 0.2

/* Every claimant counts for this much share, so that some split is always found. */
#define TRACE 1e-6

typedef struct node {
    rl_arena arena;
    rl_part part;
    bool *hopeless;   /* of each candidate: no better packing has it */
    int32_t resource; /* a child keeps the claimants on one side of `split`; -1 for one child */
    int32_t split;
    bool left_first;
    int children_left;
    int64_t bound;
    size_t taken_count; /* of the path's choice at this node */
    int64_t taken_weight;
} node;

typedef struct search {
    rl_lp *root;
    rl_budget *budget;
    int64_t limit;
    rl_arena arena;
    RL_ARRAY(node) path;
    rl_forced taken; /* what the path has forced, and the components it has solved */
    rl_indices best;
    int64_t best_weight;
    bool stopped;
} search;

static rl_status explore(search *tree, const rl_part *part);

static void free_search(search *tree) {
    for (size_t i = 0; i < tree->path.count; i++)
        rl_arena_free(&tree->path.items[i].arena);
    rl_arena_free(&tree->arena);
}

/* Keeps what is taken, with a packing of the rest if there is a rest, if that is the best yet. */
static rl_status record(search *tree, const rl_state *rest) {
    int64_t weight = tree->taken.weight + (rest ? rest->merit.weight : 0);
    if (weight <= tree->best_weight)
        return RL_OK;
    tree->best_weight = weight;
    tree->best.count = 0;
    for (size_t i = 0; i < tree->taken.candidates.count; i++)
        RL_TRY(RL_PUSH(&tree->arena, tree->best, tree->taken.candidates.items[i]));
    for (int32_t c = 0; rest && c < rest->part->candidate_count; c++)
        if (rest->chosen[c])
            RL_TRY(RL_PUSH(&tree->arena, tree->best, rest->part->candidate_origins[c]));
    return RL_OK;
}

static rl_status take_component(search *tree, const rl_kernel *kernel, int32_t component) {
    search inner = {
        .root = tree->root, .budget = tree->budget, .limit = tree->limit, .best_weight = -1};
    rl_part part;
    rl_status status =
        rl_mask_cut_component(&inner.arena, &kernel->mask, &kernel->components, component, &part);
    if (status == RL_OK)
        status = explore(&inner, &part);
    for (size_t i = 0; i < inner.best.count && status == RL_OK; i++)
        status = RL_PUSH(&tree->arena, tree->taken.candidates, inner.best.items[i]);
    tree->taken.weight += inner.best_weight;
    tree->stopped = inner.stopped;
    free_search(&inner);
    return status;
}

/* Leaves the largest component of what `mask` allows in the node, and takes the best of the others.
 */
static rl_status narrow(search *tree, rl_mask *mask, rl_kernel *kernel, node *child) {
    RL_TRY(rl_kernel_create(mask, tree->budget, kernel));
    const rl_groups *components = &kernel->components;
    if (components->count <= 1) {
        child->part = kernel->part;
        child->arena = kernel->arena;
        kernel->arena = (rl_arena){0};
        return RL_OK;
    }
    int32_t largest = 0;
    for (int32_t i = 1; i < components->count; i++)
        if (components->start[i + 1] - components->start[i] >
            components->start[largest + 1] - components->start[largest])
            largest = i;
    for (int32_t i = 0; i < components->count && !tree->stopped; i++)
        if (i != largest)
            RL_TRY(take_component(tree, kernel, i));
    return rl_mask_cut_component(&child->arena, &kernel->mask, components, largest, &child->part);
}

/* Picks the resource and the split with the most share on both sides, at a high price. Every part
 * has a resource with two claimants, once its free candidates are forced. */
static void choose_split(const rl_lp *lp, node *parent) {
    const rl_part *part = lp->part;
    double best = -1;
    for (int32_t r = 0; r < part->resource_count; r++) {
        double total = 0, left = 0, worth = lp->rows[r].price + 0.1 * lp->unit;
        worth *= sqrt(rl_list_size(part->claimants, r));
        RL_EACH (candidate, part->claimants, r)
            total += lp->shares[*candidate] + TRACE;
        RL_EACH (candidate, part->claimants, r) {
            double merit = fmin(left, total - left) * worth;
            if (left > 0 && merit > best) {
                best = merit;
                parent->resource = r;
                parent->split = *candidate;
                parent->left_first = left > total - left;
            }
            left += lp->shares[*candidate] + TRACE;
        }
    }
    parent->children_left = 2;
}

/* The least weight by which the node in hand would beat the best packing. */
static double weight_needed(const search *tree, const rl_lp *lp) {
    int64_t to_beat = tree->best_weight - tree->taken.weight;
    return to_beat < 0 ? 0 : (double)(to_beat - to_beat % lp->divisor + lp->divisor);
}

/* A candidate with a loss lowers the bound by that loss. If many then fall short of the best
 * packing, the node has one child, without them. */
static rl_status plan_children(search *tree, const rl_lp *lp, double bound, const double *profits,
                               node *parent) {
    int32_t count = parent->part.candidate_count, hopeless = 0;
    RL_TRY(RL_ALLOC(&parent->arena, parent->hopeless, count));
    for (int32_t c = 0; c < count; c++) {
        parent->hopeless[c] = bound + profits[c] < weight_needed(tree, lp);
        hopeless += parent->hopeless[c];
    }
    parent->children_left = 1;
    parent->resource = -1;
    if (hopeless <= count * MANY_HOPELESS && lp->part->resource_count > 0)
        choose_split(lp, parent);
    return RL_OK;
}

/* Bounds a node until it is cut off, or until its shares show that it will not be. */
static rl_status relax(search *tree, rl_lp *lp, node *child, double *profits, rl_bound *bound) {
    int i = 0;
    do {
        RL_TRY(rl_lp_iterate(lp, SWEEPS, tree->budget));
        RL_TRY(rl_bound_compute(lp, tree->budget, profits, bound));
        if (bound->weight < child->bound - tree->taken.weight)
            child->bound = tree->taken.weight + bound->weight;
        double estimate = rl_lp_estimate(lp);
        double spare = estimate - weight_needed(tree, lp);
        if (spare > fabs(bound->value - estimate) / 2 && i > 0)
            break;
    } while (++i < MOST_BOUNDS && child->bound > tree->best_weight && !tree->budget->timed_out);
    return RL_OK;
}

static rl_status tighten(search *tree, rl_lp *lp, node *child, double *profits, rl_bound *bound) {
    for (uint32_t round = 0; round < MOST_CUT_ROUNDS; round++) {
        if (child->bound <= tree->best_weight || !rl_budget_lasts(tree->budget, tree->limit))
            break;
        double before = bound->value;
        RL_TRY(rl_cuts_renew(lp, round, tree->budget));
        RL_TRY(relax(tree, lp, child, profits, bound));
        double shortfall = bound->value - weight_needed(tree, lp);
        if (round > 0 && before - bound->value < LEAST_PROGRESS * shortfall)
            break;
    }
    return RL_OK;
}

static rl_status evaluate(search *tree, rl_lp *lp, node *child) {
    rl_state state;
    rl_bound bound;
    bool *chosen;
    double *profits;
    RL_TRY(rl_lp_create(&child->part, tree->root, lp));
    RL_TRY(RL_ALLOC(&lp->arena, chosen, child->part.candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, profits, child->part.candidate_count));
    RL_TRY(rl_state_create(&lp->arena, &child->part, chosen, &state));
    RL_TRY(relax(tree, lp, child, profits, &bound));
    if (child->bound <= tree->best_weight)
        return RL_OK;
    rl_lp_store(lp, tree->root);
    RL_TRY(rl_round(lp, &state, tree->budget));
    RL_TRY(record(tree, &state));
    if (child->part.candidate_count >= FEWEST_FOR_CUTS)
        RL_TRY(tighten(tree, lp, child, profits, &bound));
    if (child->bound <= tree->best_weight)
        return RL_OK;
    return plan_children(tree, lp, bound.value, profits, child);
}

/* Adds the node that `mask` describes to the path, unless it has no children. */
static rl_status visit(search *tree, rl_mask *mask, int64_t bound) {
    node child = {.bound = bound};
    rl_kernel kernel = {.forced = &tree->taken};
    rl_lp lp = {0};
    rl_status status = narrow(tree, mask, &kernel, &child);
    rl_arena_free(&kernel.arena);
    if (status == RL_OK && !tree->stopped)
        status = child.part.candidate_count == 0 ? record(tree, NULL) : evaluate(tree, &lp, &child);
    rl_lp_free(&lp);
    child.taken_count = tree->taken.candidates.count;
    child.taken_weight = tree->taken.weight;
    if (status == RL_OK && child.children_left > 0)
        status = RL_PUSH(&tree->arena, tree->path, child);
    if (status != RL_OK || child.children_left == 0)
        rl_arena_free(&child.arena);
    return status;
}

static rl_status visit_next_child(search *tree, rl_arena *scratch) {
    node *parent = &RL_LAST(tree->path);
    bool keep_left = parent->left_first == (parent->children_left == 2);
    parent->children_left--;
    tree->taken.candidates.count = parent->taken_count;
    tree->taken.weight = parent->taken_weight;
    rl_part part = parent->part; /* the path may move */
    rl_mask mask;
    RL_TRY(rl_mask_create(scratch, &part, &mask));
    memcpy(mask.candidate_gone, parent->hopeless, (size_t)part.candidate_count * sizeof(bool));
    if (parent->resource >= 0)
        RL_EACH (candidate, part.claimants, parent->resource)
            mask.candidate_gone[*candidate] |= (*candidate < parent->split) != keep_left;
    return visit(tree, &mask, parent->bound);
}

static rl_status explore(search *tree, const rl_part *part) {
    rl_mask mask;
    tree->taken.arena = &tree->arena;
    RL_TRY(rl_mask_create(&tree->arena, part, &mask));
    RL_TRY(visit(tree, &mask, INT64_MAX));
    while (tree->path.count > 0 && !tree->stopped) {
        node *last = &RL_LAST(tree->path);
        if (last->children_left == 0 || last->bound <= tree->best_weight) {
            rl_arena_free(&last->arena);
            tree->path.count--;
        } else if (rl_budget_lasts(tree->budget, tree->limit)) {
            rl_arena scratch = {0};
            rl_status status = visit_next_child(tree, &scratch);
            rl_arena_free(&scratch);
            RL_TRY(status);
        } else {
            tree->stopped = true;
        }
    }
    return RL_OK;
}

/* The highest bound of a node that the search has not finished with. */
static int64_t proved_bound(const search *tree) {
    if (tree->stopped && tree->path.count == 0)
        return INT64_MAX;
    int64_t bound = tree->best_weight;
    for (size_t i = 0; i < tree->path.count; i++) {
        const node *open = &tree->path.items[i];
        if ((open->children_left > 0 || i + 1 == tree->path.count) && open->bound > bound)
            bound = open->bound;
    }
    return bound;
}

rl_status rl_branch(rl_lp *lp, rl_budget *budget, int64_t limit, bool *chosen, int64_t *weight,
                    int64_t *bound) {
    search tree = {.root = lp, .budget = budget, .limit = limit, .best_weight = *weight};
    rl_status status = explore(&tree, lp->part);
    if (status == RL_OK && tree.best_weight > *weight) {
        *weight = tree.best_weight;
        memset(chosen, 0, (size_t)lp->part->candidate_count * sizeof *chosen);
        for (size_t i = 0; i < tree.best.count; i++)
            chosen[tree.best.items[i]] = true;
    }
    if (status == RL_OK && proved_bound(&tree) < *bound)
        *bound = proved_bound(&tree);
    free_search(&tree);
    return status;
}
