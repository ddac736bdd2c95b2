/* The linear relaxation of an instance, which docs/packing.md states. Each candidate has a share
 * between 0 and 1 (the primal variable), and each row a price (the dual variable).
 *
 * Resources and targets are both rows, with a capacity of 1. A row's load is the sum of the shares
 * of its candidates. A resource may not be loaded beyond its capacity. A target may, but the
 * surplus earns nothing. A candidate's value is the weight that it covers, and its reduced profit,
 * or just profit, is its value less the prices of its rows. */
#ifndef RL_PACKING_LP_H
#define RL_PACKING_LP_H

#include <math.h>

#include "core/packing/budget.h"
#include "core/packing/instance.h"

typedef struct rl_lp_row {
    double next_price; /* price + penalty x (load - capacity), before clipping */
    double ceiling;    /* of the price: a target's weight, else infinite */
    double penalty;    /* the coefficient of the augmented Lagrangian's quadratic term */
    double price;
} rl_lp_row;

/* Cutting planes: further rows that every packing satisfies. The shares of cut k's members, each
 * counted as often as it is listed, less the surpluses of its targets, are at most its capacity.
 * Starts as {0}. */
typedef struct rl_cuts {
    rl_arena arena;
    rl_indices capacities;
    rl_indices member_start, members; /* equal members stand together */
    rl_indices target_start, targets;
} rl_cuts;

/* A column's length is a multiple of this, so that a sweep has fewer branches to mispredict. */
#define RL_COLUMN_BLOCK 4

/* Columns are padded with rows that have no effect. There are several, so that consecutive
 * candidates do not write to the same memory and stall the processor. */
#define RL_PADDING_ROWS 16

typedef struct rl_lp {
    rl_arena arena; /* starts as {0}; rl_lp_free frees it whatever the status */
    const rl_instance *instance;
    int32_t first_cut, row_count; /* the rows are the resources, the targets, and then the cuts */
    rl_lp_row *rows;
    rl_cuts cuts;
    rl_arena matrix;      /* holds what changes with the cuts */
    rl_lists columns;     /* the rows of each candidate, padded with rows from row_count on */
    rl_lists target_cuts; /* the cuts of each target */
    double *shares;       /* of each candidate */
    double *surpluses;    /* of each target that is in a cut */
    double *values;       /* of each candidate: the weight it covers */
    float *steps;         /* of each candidate: the change of share for a unit of profit */
    int32_t *active;      /* the candidates whose share is positive or about to be */
    int32_t active_count;
    int64_t size, active_size; /* the work of a sweep over all candidates, and over the active */
    double cost_weight;  /* the weight that a candidate is charged for each unit of its cost */
    double polarisation; /* each move takes a share this fraction further from 1/2 */
    double unit;         /* the mean weight of a target */
    int64_t divisor;     /* the greatest common divisor of the weights */
} rl_lp;

/* A finite value, held between 0 and `most`. In this form it compiles to no branch. */
static inline double rl_clip(double value, double most) {
    value = value < most ? value : most;
    return 0.5 * (value + fabs(value));
}

/* `root` is NULL, or the relaxation of the instance's root, whose shares and prices then serve as a
 * warm start. */
rl_status rl_lp_create(const rl_instance *instance, const rl_lp *root, rl_lp *lp);
void rl_lp_free(rl_lp *lp);

/* Copies the shares and prices into the root's relaxation, for later warm starts. */
void rl_lp_store(const rl_lp *lp, rl_lp *root);

/* Takes over `cuts`, whatever the status, in place of the present ones. Cut k starts at prices[k],
 * or at 0 from `price_count` on. */
rl_status rl_lp_set_cuts(rl_lp *lp, rl_cuts cuts, const double *prices, size_t price_count);

void rl_lp_set_surplus(rl_lp *lp, int32_t target, double surplus);

/* Moves the shares and the prices towards their optimum, for a few sweeps. */
rl_status rl_lp_iterate(rl_lp *lp, int sweeps, rl_budget *budget);

/* The sum of the shares on a resource or a target. */
double rl_lp_load(const rl_lp *lp, int32_t row);

/* The primal objective: the weight that the shares cover. The shares need not be feasible, so it
 * may lie above or below the relaxation's optimum. */
double rl_lp_estimate(const rl_lp *lp);

#endif
