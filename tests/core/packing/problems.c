/* Makes packing problems, and measures packings without any of the solver's code. */
#include "tests/core/packing/problems.h"

#include <stdlib.h>

#include "tests/support/test.h"

enum {
    CHEAP = 10,
    COSTLY = 100
};

typedef struct maker {
    rl_arena arena;
    uint64_t random;
    bool has_substitutes;
    rl_indices claim_start, claims, cover_start, covers, costs;
} maker;

static int below(maker *make, int limit) {
    return (int)(rl_test_random(&make->random) * limit);
}

static void push(maker *make, rl_indices *list, size_t item) {
    if (RL_PUSH(&make->arena, *list, (int32_t)item) != RL_OK)
        abort();
}

static void start_candidate(maker *make) {
    push(make, &make->claim_start, make->claims.count);
    push(make, &make->cover_start, make->covers.count);
}

static test_problem finish(maker *make, int resources, int targets, int kind_of_weights) {
    start_candidate(make);
    int64_t *weights = rl_arena_alloc(&make->arena, (size_t)targets, sizeof *weights);
    bool *chosen = rl_arena_alloc(&make->arena, make->costs.count, sizeof *chosen);
    if (!weights || !chosen)
        abort();
    for (int t = 0; t < targets; t++) {
        int64_t kinds[4] = {1};
        kinds[1] = below(make, 5);
        kinds[2] = 250 * (int64_t)(1 + below(make, 12));
        kinds[3] = ((int64_t)1 << below(make, 45)) + t;
        weights[t] = kinds[kind_of_weights];
    }
    return (test_problem){make->arena,
                          {.candidate_count = (int32_t)make->costs.count,
                           .resource_count = resources,
                           .target_count = targets,
                           .claim_start = make->claim_start.items,
                           .claims = make->claims.items,
                           .cover_start = make->cover_start.items,
                           .covers = make->covers.items,
                           .costs = make->costs.items,
                           .weights = weights},
                          chosen};
}

static void push_some(maker *make, rl_indices *list, int tries, int limit) {
    uint64_t taken = 0;
    for (int i = 0; i < tries; i++) {
        int item = below(make, limit);
        if (!(taken >> item & 1))
            push(make, list, (size_t)item);
        taken |= (uint64_t)1 << item;
    }
}

test_problem random_problem(uint64_t seed, int candidates) {
    maker make = {.random = seed};
    int resources = 1 + candidates / 3 + below(&make, candidates / 2 + 1);
    int targets = 1 + candidates / 2 + below(&make, candidates / 2 + 1);
    int fewest_claims = candidates < 14 ? 0 : 2 + candidates / 30;
    for (int c = 0; c < candidates; c++) {
        start_candidate(&make);
        push_some(&make, &make.claims, fewest_claims + below(&make, 3), resources);
        push_some(&make, &make.covers, below(&make, 5), targets);
        push(&make, &make.costs, 1 + (size_t)below(&make, 4));
    }
    return finish(&make, resources, targets, (int)(seed % 4));
}

static void add_labels(maker *make, int length, int cost, int side, int first_junction, int stride,
                       int first_section) {
    for (int first = 0; first + length <= side + 1; first++) {
        start_candidate(make);
        for (int i = first; i < first + length; i++) {
            int section = first_section + i, junction = first_junction + i * stride;
            push(make, &make->covers, (size_t)section);
            if (i + 1 < first + length && (cost == CHEAP || i != first))
                push(make, &make->claims, (size_t)junction);
        }
        push(make, &make->costs, (size_t)cost + (size_t)below(make, 4));
    }
}

static void add_street(maker *make, int side, int first_junction, int stride, int first_section) {
    int length = 2 + below(make, 3);
    add_labels(make, length, CHEAP, side, first_junction, stride, first_section);
    if (make->has_substitutes && length > 2)
        add_labels(make, length, COSTLY, side, first_junction, stride, first_section);
}

static test_problem make_grids(maker make, int side, int copies) {
    int sections = 0;
    for (int corner = 0; corner < copies * side * side; corner += side * side) {
        for (int i = 0; i < side; i++, sections += 2 * (side + 1)) {
            add_street(&make, side, corner + i * side, 1, sections);
            add_street(&make, side, corner + i, side, sections + side + 1);
        }
    }
    return finish(&make, copies * side * side, sections, 2);
}

test_problem grid_problem(uint64_t seed, int side, int copies) {
    return make_grids((maker){.random = seed}, side, copies);
}

test_problem grid_with_substitutes(uint64_t seed, int side) {
    return make_grids((maker){.random = seed, .has_substitutes = true}, side, 1);
}

static void add_candidate(maker *make, int target, int cost, int first_claim, int end_claim) {
    start_candidate(make);
    push(make, &make->covers, (size_t)target);
    push(make, &make->costs, (size_t)cost);
    for (int resource = first_claim; resource < end_claim; resource++)
        push(make, &make->claims, (size_t)resource);
}

test_problem trade_problem(int pairs) {
    maker make = {0};
    for (int i = 0; i < pairs; i++) {
        add_candidate(&make, 2 * i, 10, i, i + 1);
        add_candidate(&make, 2 * i, 100, 0, 0);
        add_candidate(&make, 2 * i + 1, 10, i, i + 1);
        add_candidate(&make, 2 * i + 1, 20, pairs + i, pairs + i + 1);
    }
    add_candidate(&make, 2 * pairs, 10, pairs, 2 * pairs); /* makes them one part */
    add_candidate(&make, 2 * pairs, 100, 0, 0);
    return finish(&make, 2 * pairs, 2 * pairs + 1, 0);
}

int64_t packing_weight(const rl_packing_problem *problem, const bool *chosen) {
    bool *claimed = calloc((size_t)problem->resource_count + (size_t)problem->target_count + 1, 1);
    if (!claimed)
        abort();
    bool *covered = claimed + problem->resource_count, collides = false;
    int64_t weight = 0;
    for (int32_t c = 0; c < problem->candidate_count; c++) {
        for (int32_t i = problem->claim_start[c]; chosen[c] && i < problem->claim_start[c + 1];
             i++) {
            collides |= claimed[problem->claims[i]];
            claimed[problem->claims[i]] = true;
        }
        for (int32_t i = problem->cover_start[c]; chosen[c] && i < problem->cover_start[c + 1];
             i++) {
            weight += covered[problem->covers[i]] ? 0 : problem->weights[problem->covers[i]];
            covered[problem->covers[i]] = true;
        }
    }
    free(claimed);
    return collides ? -1 : weight;
}

int64_t packing_cost(const rl_packing_problem *problem, const bool *chosen) {
    int64_t cost = 0;
    for (int32_t c = 0; c < problem->candidate_count; c++)
        cost += chosen[c] ? problem->costs[c] : 0;
    return cost;
}

/* Counts in binary, and skips every number that sets a candidate whose resources are taken. */
void visit_packings(const rl_packing_problem *problem, void (*visit)(const bool *, void *),
                    void *data) {
    uint64_t claims[64] = {0}, taken = 0;
    bool chosen[64] = {0};
    for (int32_t c = 0; c < problem->candidate_count; c++)
        for (int32_t i = problem->claim_start[c]; i < problem->claim_start[c + 1]; i++)
            claims[c] |= (uint64_t)1 << problem->claims[i];
    for (;;) {
        visit(chosen, data);
        int32_t c = 0;
        for (; c < problem->candidate_count && (chosen[c] || (taken & claims[c])); c++) {
            taken ^= chosen[c] ? claims[c] : 0;
            chosen[c] = false;
        }
        if (c == problem->candidate_count)
            return;
        chosen[c] = true;
        taken |= claims[c];
    }
}

typedef struct record {
    const rl_packing_problem *problem;
    int64_t weight;
} record;

static void keep_heaviest(const bool *chosen, void *data) {
    record *best = data;
    int64_t weight = packing_weight(best->problem, chosen);
    if (weight > best->weight)
        best->weight = weight;
}

int64_t exhaustive_weight(const rl_packing_problem *problem) {
    record best = {problem, 0};
    visit_packings(problem, keep_heaviest, &best);
    return best.weight;
}
