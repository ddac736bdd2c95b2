/* The linear relaxation of a part: shares of candidates between 0 and 1, and prices that bound it.
 *
 * Resources and targets are both rows here. A row holds a load of 1 for free. More is forbidden on
 * a resource, and on a target it earns nothing. With any price of 0 or more on each row, a target's
 * at most its weight, no packing weighs more than all prices together plus every profit above 0. A
 * candidate's profit is the weight it covers less the prices of its rows. */
#ifndef RL_PACKING_LP_H
#define RL_PACKING_LP_H

#include "core/packing/budget.h"
#include "core/packing/part.h"

typedef struct rl_row {
    double pull;      /* price + stiffness x (load - 1), before it is clipped */
    double stiffness; /* how hard an excess load pushes back */
} rl_row;

typedef struct rl_lp {
    const rl_part *part;
    double *shares;
    rl_row *rows;                  /* the resources, then the targets */
    double *prices;                /* of each row; unclipped */
    double *weights;               /* of each target */
    float *steps;                  /* of each candidate: the change of share for a unit of profit */
    int32_t *active, active_count; /* the candidates that have a share or are close to one */
    int64_t active_size;
    double thrift;        /* the weight given up to save a unit of cost */
    double push;          /* from 0 to below 1: drives the shares apart, to 0 and 1 */
    double unit;          /* the mean weight of a target */
    int64_t divisor;      /* of all weights */
    double *bound_prices; /* those of the last rl_lp_bound */
    double *profits;      /* at those prices */
} rl_lp;

/* Starts with no shares and no prices. */
rl_status rl_lp_create(rl_arena *arena, const rl_part *part, rl_lp *lp);

/* Takes the shares and prices of the root that the part was cut from; and hands them back. */
void rl_lp_load(rl_lp *lp, const rl_lp *root);
void rl_lp_store(const rl_lp *lp, rl_lp *root);

/* Moves the shares and the prices towards their optimum, for a few sweeps. */
rl_status rl_lp_iterate(rl_lp *lp, int sweeps, rl_budget *budget);

/* The weight that the shares cover. It nears the relaxation's optimum from either side. */
double rl_lp_estimate(const rl_lp *lp);

/* A true bound on the weight, with room for every rounding error. Sets bound_prices and profits. */
rl_status rl_lp_bound(rl_lp *lp, rl_budget *budget, double *bound);

/* The greatest weight that a packing can have within a bound. */
int64_t rl_lp_floor(const rl_lp *lp, double bound);

#endif
