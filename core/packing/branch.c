/* Depth-first branch and bound. Each node is reduced and split into parts. All parts but the
 * largest are solved by searches of their own; each has at most half the node's candidates, so the
 * recursion is at most 31 deep. The largest is bounded by its relaxation and rounded. To branch,
 * the claimants of one resource are divided into two groups, and each child keeps one group. */
#include "core/packing/branch.h"

#include <math.h>
#include <string.h>

#include "core/packing/bound.h"
#include "core/packing/cuts.h"
#include "core/packing/kernel.h"
#include "core/packing/round.h"

/* A node's bound is computed after every SWEEPS sweeps, at most MOST_BOUNDS times for each round of
 * cuts. */
#define SWEEPS 12
#define MOST_BOUNDS 16

/* A node with at least FEWEST_FOR_CUTS candidates gets rounds of cuts. They stop when one closes
 * less than LEAST_PROGRESS of the gap between the node's bound and the incumbent. */
#define FEWEST_FOR_CUTS 60
#define MOST_CUT_ROUNDS 20
#define LEAST_PROGRESS 0.05

/* If more than this fraction of a node's candidates is fixed at zero, the node is reduced again
 * instead of branched on. */
#define MANY_FIXED 0.2

/* Added to every share when choosing a branching, so that both groups have a positive sum. */
#define TINY_SHARE 1e-6

typedef struct node {
    rl_arena arena;
    rl_instance instance;
    bool *fixed_at_zero; /* of each candidate: no packing with it beats the incumbent */
    int32_t resource;    /* to branch on; -1 if the node has one child */
    int32_t threshold;   /* claimants with lower numbers are the left group */
    bool left_first;
    int children_left;
    int64_t bound;
    size_t taken_count; /* the size and weight of search.taken at this node */
    int64_t taken_weight;
} node;

typedef struct search {
    rl_lp *root;
    rl_budget *budget;
    int64_t limit;
    rl_arena arena;
    RL_ARRAY(node) path;
    rl_forced taken; /* the candidates forced, and the parts solved, along the path */
    rl_indices best; /* the incumbent */
    int64_t best_weight;
    bool stopped;
} search;

static rl_status explore(search *tree, const rl_instance *instance);

static void free_search(search *tree) {
    for (size_t i = 0; i < tree->path.count; i++)
        rl_arena_free(&tree->path.items[i].arena);
    rl_arena_free(&tree->arena);
}

/* Makes the taken candidates, together with the packing `rest` unless that is NULL, the incumbent
 * if they weigh more than it. */
static rl_status record(search *tree, const rl_state *rest) {
    int64_t weight = tree->taken.weight + (rest ? rest->merit.weight : 0);
    if (weight <= tree->best_weight)
        return RL_OK;
    tree->best_weight = weight;
    tree->best.count = 0;
    for (size_t i = 0; i < tree->taken.candidates.count; i++)
        RL_TRY(RL_PUSH(&tree->arena, tree->best, tree->taken.candidates.items[i]));
    for (int32_t c = 0; rest && c < rest->instance->candidate_count; c++)
        if (rest->chosen[c])
            RL_TRY(RL_PUSH(&tree->arena, tree->best, rest->instance->candidate_origins[c]));
    return RL_OK;
}

static rl_status solve_part(search *tree, const rl_kernel *kernel, int32_t part) {
    search inner = {
        .root = tree->root, .budget = tree->budget, .limit = tree->limit, .best_weight = -1};
    rl_instance instance;
    rl_status status =
        rl_mask_extract_part(&inner.arena, &kernel->mask, &kernel->parts, part, &instance);
    if (status == RL_OK)
        status = explore(&inner, &instance);
    for (size_t i = 0; i < inner.best.count && status == RL_OK; i++)
        status = RL_PUSH(&tree->arena, tree->taken.candidates, inner.best.items[i]);
    tree->taken.weight += inner.best_weight;
    tree->stopped = inner.stopped;
    free_search(&inner);
    return status;
}

/* Reduces what `mask` leaves. The largest part becomes the instance of `child`. The other parts are
 * solved, and their packings added to `tree->taken`. */
static rl_status narrow(search *tree, rl_mask *mask, rl_kernel *kernel, node *child) {
    RL_TRY(rl_kernel_create(mask, tree->budget, kernel));
    const rl_groups *parts = &kernel->parts;
    if (parts->count <= 1) {
        child->instance = kernel->instance;
        child->arena = kernel->arena;
        kernel->arena = (rl_arena){0};
        return RL_OK;
    }
    int32_t largest = 0;
    for (int32_t i = 1; i < parts->count; i++)
        if (parts->start[i + 1] - parts->start[i] >
            parts->start[largest + 1] - parts->start[largest])
            largest = i;
    for (int32_t i = 0; i < parts->count && !tree->stopped; i++)
        if (i != largest)
            RL_TRY(solve_part(tree, kernel, i));
    return rl_mask_extract_part(&child->arena, &kernel->mask, parts, largest, &child->instance);
}

/* Chooses the resource and the threshold that divide the most share most evenly, preferring
 * resources with a high price and many claimants. After the reductions, every instance has a
 * resource with two claimants. */
static void choose_branching(const rl_lp *lp, node *parent) {
    const rl_instance *instance = lp->instance;
    double best = -1;
    for (int32_t r = 0; r < instance->resource_count; r++) {
        double total = 0, left = 0, worth = lp->rows[r].price + 0.1 * lp->unit;
        worth *= sqrt(rl_list_size(instance->claimants, r));
        RL_EACH (candidate, instance->claimants, r)
            total += lp->shares[*candidate] + TINY_SHARE;
        RL_EACH (candidate, instance->claimants, r) {
            double merit = fmin(left, total - left) * worth;
            if (left > 0 && merit > best) {
                best = merit;
                parent->resource = r;
                parent->threshold = *candidate;
                parent->left_first = left > total - left;
            }
            left += lp->shares[*candidate] + TINY_SHARE;
        }
    }
    parent->children_left = 2;
}

/* The least weight that the current node must reach to beat the incumbent. */
static double weight_needed(const search *tree, const rl_lp *lp) {
    int64_t to_beat = tree->best_weight - tree->taken.weight;
    return to_beat < 0 ? 0 : (double)(to_beat - to_beat % lp->divisor + lp->divisor);
}

/* Reduced-cost fixing: choosing a candidate with a negative profit lowers the bound by that much,
 * so it is fixed at zero if the node could then not beat the incumbent. Then decides whether to
 * branch. */
static rl_status plan_children(search *tree, const rl_lp *lp, double bound, const double *profits,
                               node *parent) {
    int32_t count = parent->instance.candidate_count, fixed_at_zero = 0;
    RL_TRY(RL_ALLOC(&parent->arena, parent->fixed_at_zero, count));
    for (int32_t c = 0; c < count; c++) {
        parent->fixed_at_zero[c] = bound + profits[c] < weight_needed(tree, lp);
        fixed_at_zero += parent->fixed_at_zero[c];
    }
    parent->children_left = 1;
    parent->resource = -1;
    if (fixed_at_zero <= count * MANY_FIXED && lp->instance->resource_count > 0)
        choose_branching(lp, parent);
    return RL_OK;
}

/* Iterates until the node's bound prunes it, or until the relaxation's objective is so far above
 * the incumbent that more sweeps would not. */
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

/* Adds rounds of cuts while they lower the node's bound fast enough. */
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

/* Bounds and rounds a node, and plans its children unless it is pruned. */
static rl_status evaluate(search *tree, rl_lp *lp, node *child) {
    rl_state state;
    rl_bound bound;
    bool *chosen;
    double *profits;
    RL_TRY(rl_lp_create(&child->instance, tree->root, lp));
    RL_TRY(RL_ALLOC(&lp->arena, chosen, child->instance.candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, profits, child->instance.candidate_count));
    RL_TRY(rl_state_create(&lp->arena, &child->instance, chosen, &state));
    RL_TRY(relax(tree, lp, child, profits, &bound));
    if (child->bound <= tree->best_weight)
        return RL_OK;
    rl_lp_store(lp, tree->root);
    RL_TRY(rl_lp_round(lp, &state, tree->budget));
    RL_TRY(record(tree, &state));
    if (child->instance.candidate_count >= FEWEST_FOR_CUTS)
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
        status =
            child.instance.candidate_count == 0 ? record(tree, NULL) : evaluate(tree, &lp, &child);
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
    rl_instance instance = parent->instance; /* the path may move */
    rl_mask mask;
    RL_TRY(rl_mask_create(scratch, &instance, &mask));
    memcpy(mask.candidate_gone, parent->fixed_at_zero,
           (size_t)instance.candidate_count * sizeof(bool));
    if (parent->resource >= 0)
        RL_EACH (candidate, instance.claimants, parent->resource)
            mask.candidate_gone[*candidate] |= (*candidate < parent->threshold) != keep_left;
    return visit(tree, &mask, parent->bound);
}

static rl_status explore(search *tree, const rl_instance *instance) {
    rl_mask mask;
    tree->taken.arena = &tree->arena;
    RL_TRY(rl_mask_create(&tree->arena, instance, &mask));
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
    rl_status status = explore(&tree, lp->instance);
    if (status == RL_OK && tree.best_weight > *weight) {
        *weight = tree.best_weight;
        memset(chosen, 0, (size_t)lp->instance->candidate_count * sizeof *chosen);
        for (size_t i = 0; i < tree.best.count; i++)
            chosen[tree.best.items[i]] = true;
    }
    if (status == RL_OK && proved_bound(&tree) < *bound)
        *bound = proved_bound(&tree);
    free_search(&tree);
    return status;
}
