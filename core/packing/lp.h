/* The linear relaxation of a part: shares of candidates between 0 and 1, and prices for them to
 * pay.
 *
 * Resources and targets are both rows here. A row holds a load of 1. More is forbidden on a
 * resource; on a target it is a surplus, which earns nothing. A candidate's profit is the weight it
 * covers less the prices of its rows. */
#ifndef RL_PACKING_LP_H
#define RL_PACKING_LP_H

#include <math.h>

#include "core/packing/budget.h"
#include "core/packing/part.h"

typedef struct rl_row {
    double pull;      /* price + stiffness x (load - capacity) */
    double ceiling;   /* of the price: a target's weight, else infinite */
    double stiffness; /* how hard an excess load pushes back */
    double price;
} rl_row;

/* Further rows that hold for every packing: the shares of cut k's members, each counted as often as
 * it is listed, less the surplus of its targets, are at most its capacity. Starts as {0}. */
typedef struct rl_cuts {
    rl_arena arena;
    rl_indices capacities;
    rl_indices member_start, members; /* equal members stand together */
    rl_indices target_start, targets;
} rl_cuts;

/* A column's length is a multiple of this, so that a sweep has fewer branches to mispredict. */
#define RL_COLUMN_BLOCK 4

/* Columns are padded with idle rows. With only one, each move would wait for the last. */
#define RL_PADDING_ROWS 16

typedef struct rl_lp {
    rl_arena arena; /* starts as {0}; rl_lp_free frees it whatever the status */
    const rl_part *part;
    int32_t first_cut, row_count; /* the rows are the resources, the targets, and then the cuts */
    rl_row *rows;
    rl_cuts cuts;
    rl_arena matrix;      /* holds what changes with the cuts */
    rl_lists columns;     /* the rows of each candidate, padded with rows from row_count on */
    rl_lists target_cuts; /* the cuts of each target */
    double *shares;       /* of each candidate */
    double *surpluses;    /* of each target, as far as cuts count on them */
    double *incomes;      /* of each candidate: the weight it covers */
    float *steps;         /* of each candidate: the change of share for a unit of profit */
    int32_t *active;      /* the candidates that have a share or are close to one */
    int32_t active_count;
    int64_t size, active_size; /* the work of a sweep over all candidates, and over the active */
    double thrift;             /* the weight given up to save a unit of cost */
    double push;               /* drives the shares apart, to 0 and 1 */
    double unit;               /* the mean weight of a target */
    int64_t divisor;           /* of all weights */
} rl_lp;

/* A finite value, held between 0 and `most`. In this form it compiles to no branch. */
static inline double rl_clip(double value, double most) {
    value = value < most ? value : most;
    return 0.5 * (value + fabs(value));
}

/* Starts from the shares and prices of `root`, which the part was cut from, or from none. */
rl_status rl_lp_create(const rl_part *part, const rl_lp *root, rl_lp *lp);
void rl_lp_free(rl_lp *lp);

/* Hands the shares and prices back to the root. */
void rl_lp_store(const rl_lp *lp, rl_lp *root);

/* Takes over `cuts`, whatever the status, in place of the present ones. Cut k starts at prices[k],
 * or at 0 from `price_count` on. */
rl_status rl_lp_set_cuts(rl_lp *lp, rl_cuts cuts, const double *prices, size_t price_count);

void rl_lp_set_surplus(rl_lp *lp, int32_t target, double surplus);

/* Moves the shares and the prices towards their optimum, for a few sweeps. */
rl_status rl_lp_iterate(rl_lp *lp, int sweeps, rl_budget *budget);

/* The sum of the shares on a resource or a target. */
double rl_lp_load(const rl_lp *lp, int32_t row);

/* The weight that the shares cover. It nears the relaxation's optimum from either side. */
double rl_lp_estimate(const rl_lp *lp);

#endif
