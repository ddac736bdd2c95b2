/* Makes the prices of a relaxation dual feasible, and evaluates the dual objective: the sum of each
 * row's capacity times its price, plus every positive reduced profit. Prices are feasible if none
 * is negative, and the prices of a target and of its cuts add up to at most its weight.
 * docs/packing.md states the dual. */
#include "core/packing/bound.h"

#include <float.h>
#include <math.h>

typedef struct pricing {
    const rl_lp *lp;
    double *prices;   /* of each row, and 0 for the padding */
    double *ceilings; /* of each target: its weight less the prices of its cuts */
    double *profits;
} pricing;

/* Copies the prices of the relaxation, lowered where they are not feasible. */
static void take_prices(pricing *dual) {
    const rl_lp *lp = dual->lp;
    const rl_instance *instance = lp->instance;
    rl_lists cut_targets = {lp->cuts.target_start.items, lp->cuts.targets.items};
    for (int32_t t = 0; t < instance->target_count; t++)
        dual->ceilings[t] = lp->rows[instance->resource_count + t].ceiling;
    for (int32_t r = lp->first_cut; r < lp->row_count; r++) {
        double price = rl_clip(lp->rows[r].price, INFINITY);
        RL_EACH (target, cut_targets, r - lp->first_cut)
            price = rl_clip(price, dual->ceilings[*target]);
        RL_EACH (target, cut_targets, r - lp->first_cut) /* rounded down */
            dual->ceilings[*target] = (dual->ceilings[*target] - price) * (1 - 2 * DBL_EPSILON);
        dual->prices[r] = price;
    }
    for (int32_t r = 0; r < lp->first_cut; r++)
        dual->prices[r] = rl_clip(
            lp->rows[r].price,
            r < instance->resource_count ? INFINITY : dual->ceilings[r - instance->resource_count]);
}

/* Sets the reduced profits, and gives the dual objective. The rounding error of a sum of n terms is
 * below n epsilons of their magnitudes, so each profit and the total are raised by that. */
static double evaluate(pricing *dual) {
    const rl_lp *lp = dual->lp;
    const rl_instance *instance = lp->instance;
    double total = 0;
    for (int32_t r = 0; r < lp->row_count; r++)
        total += dual->prices[r] *
                 (r < lp->first_cut ? 1 : lp->cuts.capacities.items[r - lp->first_cut]);
    for (int32_t c = 0; c < instance->candidate_count; c++) {
        double value = lp->values[c], expense = 0;
        RL_EACH (row, lp->columns, c)
            expense += dual->prices[*row];
        double terms = 4.0 + rl_list_size(lp->columns, c) + rl_list_size(instance->covers, c);
        dual->profits[c] = value - expense + terms * DBL_EPSILON * (value + expense);
        total += rl_clip(dual->profits[c], INFINITY);
    }
    return total * (1 + (4.0 + lp->row_count + instance->candidate_count) * DBL_EPSILON);
}

/* One step of coordinate descent on the dual. With the other prices fixed, a row's price is optimal
 * while at most one of its candidates has a positive profit and at least one has no negative
 * profit. This takes the middle of that range. */
static void reprice(double *profits, rl_lists lists, int32_t list, double *price, double ceiling) {
    double first = -FLT_MAX, second = -FLT_MAX;
    RL_EACH (candidate, lists, list) {
        double profit = profits[*candidate], lower = profit < first ? profit : first;
        second = lower > second ? lower : second;
        first = profit > first ? profit : first;
    }
    double wanted = (rl_clip(*price + first, ceiling) + rl_clip(*price + second, ceiling)) / 2;
    double change = wanted - *price;
    *price = wanted;
    if (change != 0)
        RL_EACH (candidate, lists, list)
            profits[*candidate] -= change;
}

static rl_status compute(rl_arena *arena, pricing *dual, double *value) {
    const rl_instance *instance = dual->lp->instance;
    RL_TRY(RL_ALLOC(arena, dual->prices, (size_t)dual->lp->row_count + RL_PADDING_ROWS));
    RL_TRY(RL_ALLOC(arena, dual->ceilings, instance->target_count));
    if (!dual->profits)
        RL_TRY(RL_ALLOC(arena, dual->profits, instance->candidate_count));
    take_prices(dual);
    evaluate(dual);
    for (int32_t r = 0; r < instance->resource_count; r++)
        reprice(dual->profits, instance->claimants, r, &dual->prices[r], INFINITY);
    for (int32_t t = 0; t < instance->target_count; t++)
        reprice(dual->profits, instance->coverers, t, &dual->prices[instance->resource_count + t],
                dual->ceilings[t]);
    *value = evaluate(dual);
    return RL_OK;
}

rl_status rl_bound_compute(const rl_lp *lp, rl_budget *budget, double *profits, rl_bound *bound) {
    rl_arena arena = {0};
    pricing dual = {.lp = lp, .profits = profits};
    rl_status status = compute(&arena, &dual, &bound->value);
    rl_arena_free(&arena);
    RL_TRY(status);
    bound->weight = bound->value < 9e18 ? (int64_t)bound->value : INT64_MAX;
    bound->weight -= bound->weight % lp->divisor;
    return rl_budget_spend(budget, 4 * lp->size);
}
