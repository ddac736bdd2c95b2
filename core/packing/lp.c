/* An augmented Lagrangian method. A sweep moves each active candidate's share in turn to where its
 * profit, at prices that rise with the load, is zero; then the prices follow the loads. */
#include "core/packing/lp.h"

#include <float.h>
#include <math.h>
#include <string.h>

static inline double clip(double value, double most) {
    value = value > 0 ? value : 0;
    return value < most ? value : most;
}

static inline double positive(double value) {
    return value > 0 ? value : 0;
}

static int64_t greatest_common_divisor(int64_t a, int64_t b) {
    while (b != 0) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* A row is as stiff as its candidates are heavy, so that light and heavy regions settle alike. */
static void set_stiffness(rl_lp *lp) {
    const rl_part *part = lp->part;
    rl_row *targets = lp->rows + part->resource_count;
    double stiffness = 0.3 * lp->unit;
    for (int32_t r = 0; r < part->resource_count; r++)
        lp->rows[r].stiffness = stiffness;
    for (int32_t t = 0; t < part->target_count; t++)
        targets[t].stiffness = rl_list_size(part->coverers, t) > 1 ? stiffness : 0;
    for (int32_t c = 0; c < part->candidate_count; c++) {
        double sum = 0;
        RL_EACH (resource, part->claims, c)
            sum += lp->rows[*resource].stiffness;
        RL_EACH (target, part->covers, c)
            sum += targets[*target].stiffness;
        lp->steps[c] = (float)(1 / fmax(sum, stiffness));
    }
}

rl_status rl_lp_create(rl_arena *arena, const rl_part *part, rl_lp *lp) {
    size_t row_count = (size_t)part->resource_count + (size_t)part->target_count;
    *lp = (rl_lp){.part = part};
    RL_TRY(RL_ALLOC(arena, lp->shares, part->candidate_count));
    RL_TRY(RL_ALLOC(arena, lp->steps, part->candidate_count));
    RL_TRY(RL_ALLOC(arena, lp->active, part->candidate_count));
    RL_TRY(RL_ALLOC(arena, lp->profits, part->candidate_count));
    RL_TRY(RL_ALLOC(arena, lp->rows, row_count));
    RL_TRY(RL_ALLOC(arena, lp->prices, row_count));
    RL_TRY(RL_ALLOC(arena, lp->bound_prices, row_count));
    RL_TRY(RL_ALLOC(arena, lp->weights, part->target_count));
    for (int32_t t = 0; t < part->target_count; t++) {
        lp->weights[t] = (double)part->weights[t];
        lp->unit += lp->weights[t] / part->target_count;
        if (lp->divisor != 1)
            lp->divisor = greatest_common_divisor(part->weights[t], lp->divisor);
    }
    set_stiffness(lp);
    for (size_t row = 0; row < row_count; row++)
        lp->rows[row].pull = -lp->rows[row].stiffness;
    return RL_OK;
}

static inline void change_share(rl_lp *lp, int32_t candidate, double share) {
    const rl_part *part = lp->part;
    rl_row *resources = lp->rows, *targets = lp->rows + part->resource_count;
    double change = share - lp->shares[candidate];
    lp->shares[candidate] = share;
    RL_EACH (resource, part->claims, candidate)
        resources[*resource].pull += change * resources[*resource].stiffness;
    RL_EACH (target, part->covers, candidate)
        targets[*target].pull += change * targets[*target].stiffness;
}

static size_t root_row(const rl_part *part, const rl_part *root, int32_t row) {
    if (row < part->resource_count)
        return (size_t)rl_origin(part->resource_origins, row);
    return (size_t)root->resource_count +
           (size_t)rl_origin(part->target_origins, row - part->resource_count);
}

void rl_lp_load(rl_lp *lp, const rl_lp *root) {
    const rl_part *part = lp->part;
    for (int32_t row = 0; row < part->resource_count + part->target_count; row++) {
        if (lp->rows[row].stiffness > 0)
            lp->prices[row] = root->prices[root_row(part, root->part, row)];
        lp->rows[row].pull = lp->prices[row] - lp->rows[row].stiffness;
    }
    for (int32_t c = 0; c < part->candidate_count; c++) {
        double share = root->shares[rl_origin(part->candidate_origins, c)];
        lp->shares[c] = 0;
        if (share > 0)
            change_share(lp, c, share);
    }
}

void rl_lp_store(const rl_lp *lp, rl_lp *root) {
    const rl_part *part = lp->part;
    for (int32_t row = 0; row < part->resource_count + part->target_count; row++)
        root->prices[root_row(part, root->part, row)] = lp->prices[row];
    for (int32_t c = 0; c < part->candidate_count; c++)
        root->shares[rl_origin(part->candidate_origins, c)] = lp->shares[c];
}

/* Gives the share that the candidate would take if shares could fall below 0. */
static inline double move_share(rl_lp *lp, int32_t candidate) {
    const rl_part *part = lp->part;
    const rl_row *resources = lp->rows, *targets = lp->rows + part->resource_count;
    double share = lp->shares[candidate];
    double profit = lp->push * lp->unit * (share - 0.5) - lp->thrift * part->costs[candidate];
    RL_EACH (resource, part->claims, candidate)
        profit -= positive(resources[*resource].pull);
    RL_EACH (target, part->covers, candidate)
        profit += clip(lp->weights[*target] - targets[*target].pull, lp->weights[*target]);
    double wanted = clip(share + profit * lp->steps[candidate], 1);
    if (wanted != share)
        change_share(lp, candidate, wanted);
    return wanted > 0 ? 0 : profit;
}

static void move_prices(rl_lp *lp) {
    const rl_part *part = lp->part;
    double rate = 1;
    for (int32_t r = 0; r < part->resource_count; r++) {
        double change = rate * (positive(lp->rows[r].pull) - lp->prices[r]);
        lp->prices[r] += change;
        lp->rows[r].pull += change;
    }
    rl_row *targets = lp->rows + part->resource_count;
    double *prices = lp->prices + part->resource_count;
    for (int32_t t = 0; t < part->target_count; t++) {
        double change = rate * (clip(targets[t].pull, lp->weights[t]) - prices[t]);
        prices[t] += change;
        targets[t].pull += change;
    }
}

rl_status rl_lp_iterate(rl_lp *lp, int sweeps, rl_budget *budget) {
    const rl_part *part = lp->part;
    int64_t row_work = ((int64_t)part->resource_count + part->target_count) / 2;
    double near = -0.2 * lp->unit;
    lp->active_count = 0;
    lp->active_size = 0;
    for (int32_t c = 0; c < part->candidate_count; c++) {
        if (move_share(lp, c) > near) {
            lp->active[lp->active_count++] = c;
            lp->active_size += 1 + rl_list_size(part->claims, c) + rl_list_size(part->covers, c);
        }
    }
    move_prices(lp);
    RL_TRY(rl_budget_spend(budget, rl_part_size(part) + row_work));
    for (int sweep = 1; sweep < sweeps; sweep++) {
        for (int32_t i = 0; i < lp->active_count; i++)
            move_share(lp, lp->active[i]);
        move_prices(lp);
        RL_TRY(rl_budget_spend(budget, 3 * lp->active_size / 2 + row_work));
    }
    return RL_OK;
}

double rl_lp_estimate(const rl_lp *lp) {
    const rl_part *part = lp->part;
    double weight = 0;
    for (int32_t t = 0; t < part->target_count; t++) {
        double load = 0;
        RL_EACH (candidate, part->coverers, t)
            load += lp->shares[*candidate];
        weight += lp->weights[t] * clip(load, 1);
    }
    return weight;
}

/* Sets the profits, and gives the bound. A sum of n terms errs by less than n epsilons of their
 * magnitudes; every profit is raised by that much, and so is the total. */
static double evaluate(rl_lp *lp) {
    const rl_part *part = lp->part;
    const double *prices = lp->bound_prices, *target_prices = prices + part->resource_count;
    int32_t row_count = part->resource_count + part->target_count;
    double total = 0;
    for (int32_t row = 0; row < row_count; row++)
        total += prices[row];
    for (int32_t c = 0; c < part->candidate_count; c++) {
        double income = 0, expense = 0;
        RL_EACH (resource, part->claims, c)
            expense += prices[*resource];
        RL_EACH (target, part->covers, c) {
            income += lp->weights[*target];
            expense += target_prices[*target];
        }
        double terms = 4.0 + rl_list_size(part->claims, c) + rl_list_size(part->covers, c);
        lp->profits[c] = income - expense + terms * DBL_EPSILON * (income + expense);
        total += positive(lp->profits[c]);
    }
    return total * (1 + (4.0 + row_count + part->candidate_count) * DBL_EPSILON);
}

/* Gives one row its best price with the others fixed: between its two highest profits. */
static void reprice(rl_lp *lp, rl_lists lists, int32_t list, double *price, double most) {
    double first = -INFINITY, second = -INFINITY;
    RL_EACH (candidate, lists, list) {
        double profit = lp->profits[*candidate], lower = profit < first ? profit : first;
        second = lower > second ? lower : second;
        first = profit > first ? profit : first;
    }
    double wanted = (clip(*price + first, most) + clip(*price + second, most)) / 2;
    double change = wanted - *price;
    *price = wanted;
    if (change != 0)
        RL_EACH (candidate, lists, list)
            lp->profits[*candidate] -= change;
}

rl_status rl_lp_bound(rl_lp *lp, rl_budget *budget, double *bound) {
    const rl_part *part = lp->part;
    double *prices = lp->bound_prices, *target_prices = prices + part->resource_count;
    memcpy(prices, lp->prices,
           ((size_t)part->resource_count + (size_t)part->target_count) * sizeof *prices);
    for (int32_t r = 0; r < part->resource_count; r++)
        prices[r] = positive(prices[r]);
    for (int32_t t = 0; t < part->target_count; t++)
        target_prices[t] = clip(target_prices[t], lp->weights[t]);
    evaluate(lp);
    for (int pass = 0; pass < 1; pass++) {
        for (int32_t r = 0; r < part->resource_count; r++)
            reprice(lp, part->claimants, r, &prices[r], INFINITY);
        for (int32_t t = 0; t < part->target_count; t++)
            reprice(lp, part->coverers, t, &target_prices[t], lp->weights[t]);
    }
    *bound = evaluate(lp);
    return rl_budget_spend(budget, 3 * rl_part_size(part));
}

int64_t rl_lp_floor(const rl_lp *lp, double bound) {
    int64_t whole = bound < 9e18 ? (int64_t)bound : INT64_MAX;
    return lp->divisor > 1 ? whole - whole % lp->divisor : whole;
}
