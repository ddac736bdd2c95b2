/* Packing problems for the tests, and their optimum by trying every packing. */
#ifndef RL_TEST_PACKING_PROBLEMS_H
#define RL_TEST_PACKING_PROBLEMS_H

#include "core/packing/packing.h"

typedef struct test_problem {
    rl_arena arena;
    rl_packing_problem problem;
    bool *chosen; /* all false at first */
} test_problem;

/* Up to 64 resources and targets. The seed also picks the density, and weights that are all 1,
 * small, multiples of 250, or far apart. */
test_problem random_problem(uint64_t seed, int candidates);

/* `copies` square grids of streets, in which a label covers a run of sections and claims the
 * junctions between them. From a side of about 20 on, the optimum is hard to prove. */
test_problem grid_problem(uint64_t seed, int side, int copies);

/* One such grid, in which each longer label has a costly substitute that claims one junction
 * less. */
test_problem grid_with_substitutes(uint64_t seed, int side);

/* Pairs of targets that compete for a resource. The cheapest way to cover all costs 30 for each
 * pair, and 100 more. If the wrong one of a pair has the resource, it costs 110, and no change of
 * a single candidate mends that. */
test_problem trade_problem(int pairs);

/* The weight that `chosen` covers, or -1 if it is no packing. */
int64_t packing_weight(const rl_packing_problem *problem, const bool *chosen);
int64_t packing_cost(const rl_packing_problem *problem, const bool *chosen);

/* Calls `visit` with every packing of a problem that has up to 64 candidates and resources. */
void visit_packings(const rl_packing_problem *problem, void (*visit)(const bool *, void *),
                    void *data);

int64_t exhaustive_weight(const rl_packing_problem *problem);

#endif
