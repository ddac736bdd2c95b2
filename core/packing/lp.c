/* Builds the rows and columns of a relaxation. sweep.c solves it. */
#include "core/packing/lp.h"

#include <math.h>

/* A row's penalty, as a multiple of its local_unit. That of a cut is also divided by its
 * capacity. */
#define PENALTY 0.2
#define CUT_PENALTY 0.3

static int64_t greatest_common_divisor(int64_t a, int64_t b) {
    while (b != 0) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static rl_lists cut_members(const rl_lp *lp) {
    return (rl_lists){lp->cuts.member_start.items, lp->cuts.members.items};
}

/* The mean weight of the targets that a row's candidates cover. Penalties scale with it, so that
 * light and heavy places converge at the same rate. */
static double local_unit(const rl_lp *lp, rl_lists lists, int32_t list) {
    double weight = 0, count = 0;
    RL_EACH (candidate, lists, list) {
        weight += lp->values[*candidate];
        count += rl_list_size(lp->instance->covers, *candidate);
    }
    return weight / count;
}

/* Lists the rows of each candidate. A target with one coverer can have no surplus, and is left
 * out. */
static rl_status list_columns(rl_lp *lp) {
    const rl_instance *instance = lp->instance;
    int32_t *start, *rows = NULL;
    rl_lists cuts = {0};
    int32_t cut_count = lp->row_count - lp->first_cut;
    int64_t most = rl_instance_size(instance) + (int64_t)lp->cuts.members.count +
                   RL_COLUMN_BLOCK * (int64_t)instance->candidate_count;
    if (most > INT32_MAX)
        return RL_ERROR_MEMORY;
    if (cut_count > 0)
        RL_TRY(rl_lists_invert(&lp->matrix, cut_members(lp), cut_count, instance->candidate_count,
                               NULL, &cuts));
    RL_TRY(RL_ALLOC(&lp->matrix, start, (size_t)instance->candidate_count + 1));
    RL_TRY(rl_items_resize(&lp->matrix, &rows, (int32_t)most));
    int32_t at = 0;
    for (int32_t c = 0; c < instance->candidate_count; c++) {
        RL_EACH (resource, instance->claims, c)
            rows[at++] = *resource;
        RL_EACH (target, instance->covers, c)
            if (rl_list_size(instance->coverers, *target) > 1)
                rows[at++] = instance->resource_count + *target;
        if (cut_count > 0)
            RL_EACH (cut, cuts, c)
                rows[at++] = lp->first_cut + *cut;
        while (at % RL_COLUMN_BLOCK != 0)
            rows[at++] = lp->row_count + c % RL_PADDING_ROWS;
        start[c + 1] = at;
    }
    lp->columns = (rl_lists){start, rows};
    lp->size = (int64_t)at + instance->candidate_count;
    return RL_OK;
}

/* Recomputes each row's next price and each candidate's step from the prices and the shares. */
static void refresh_prices_and_steps(rl_lp *lp) {
    for (int32_t r = 0; r < lp->row_count; r++) {
        int32_t capacity = r < lp->first_cut ? 1 : lp->cuts.capacities.items[r - lp->first_cut];
        lp->rows[r].next_price = lp->rows[r].price - capacity * lp->rows[r].penalty;
    }
    for (int32_t c = 0; c < lp->instance->candidate_count; c++) {
        double curvature = 0;
        int32_t previous = -1, repeats = 0;
        RL_EACH (number, lp->columns, c) {
            rl_lp_row *row = &lp->rows[*number];
            repeats = *number == previous ? repeats + 1 : 0;
            previous = *number;
            curvature += (2 * repeats + 1) * row->penalty;
            row->next_price += lp->shares[c] * row->penalty;
        }
        lp->steps[c] = (float)(1 / (curvature > 0 ? curvature : PENALTY * lp->values[c]));
    }
    for (int32_t t = 0; lp->row_count > lp->first_cut && t < lp->instance->target_count; t++) {
        double surplus = rl_list_size(lp->target_cuts, t) > 0 ? lp->surpluses[t] : 0;
        lp->surpluses[t] = 0;
        rl_lp_set_surplus(lp, t, surplus);
    }
}

static int32_t root_row(const rl_instance *instance, const rl_lp *root, int32_t row) {
    if (row < instance->resource_count)
        return rl_origin(instance->resource_origins, row);
    return root->instance->resource_count +
           rl_origin(instance->target_origins, row - instance->resource_count);
}

static void describe_rows(rl_lp *lp, const rl_lp *root) {
    const rl_instance *instance = lp->instance;
    for (int32_t r = 0; r < instance->resource_count; r++)
        lp->rows[r] = (rl_lp_row){.ceiling = INFINITY,
                                  .penalty = PENALTY * local_unit(lp, instance->claimants, r)};
    for (int32_t t = 0; t < instance->target_count; t++) {
        rl_lp_row *row = &lp->rows[instance->resource_count + t];
        row->penalty = PENALTY * local_unit(lp, instance->coverers, t);
        row->ceiling = rl_list_size(instance->coverers, t) > 1 ? (double)instance->weights[t] : 0;
    }
    for (int32_t r = 0; root && r < lp->row_count; r++)
        lp->rows[r].price =
            rl_clip(root->rows[root_row(instance, root, r)].price, lp->rows[r].ceiling);
}

rl_status rl_lp_create(const rl_instance *instance, const rl_lp *root, rl_lp *lp) {
    lp->instance = instance;
    lp->first_cut = lp->row_count = instance->resource_count + instance->target_count;
    RL_TRY(RL_ALLOC(&lp->arena, lp->shares, instance->candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, lp->values, instance->candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, lp->steps, instance->candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, lp->active, instance->candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, lp->rows, (size_t)lp->row_count + RL_PADDING_ROWS));
    for (int32_t t = 0; t < instance->target_count; t++) {
        lp->unit += (double)instance->weights[t];
        if (lp->divisor != 1)
            lp->divisor = greatest_common_divisor(instance->weights[t], lp->divisor);
    }
    lp->unit /= instance->target_count;
    for (int32_t c = 0; c < instance->candidate_count; c++) {
        RL_EACH (target, instance->covers, c)
            lp->values[c] += (double)instance->weights[*target];
        lp->shares[c] = root ? root->shares[rl_origin(instance->candidate_origins, c)] : 0;
    }
    describe_rows(lp, root);
    RL_TRY(list_columns(lp));
    refresh_prices_and_steps(lp);
    return RL_OK;
}

void rl_lp_free(rl_lp *lp) {
    rl_arena_free(&lp->arena);
    rl_arena_free(&lp->matrix);
    rl_arena_free(&lp->cuts.arena);
}

void rl_lp_store(const rl_lp *lp, rl_lp *root) {
    const rl_instance *instance = lp->instance;
    for (int32_t r = 0; r < lp->first_cut; r++)
        root->rows[root_row(instance, root, r)].price = lp->rows[r].price;
    for (int32_t c = 0; c < instance->candidate_count; c++)
        root->shares[rl_origin(instance->candidate_origins, c)] = lp->shares[c];
}

rl_status rl_lp_set_cuts(rl_lp *lp, rl_cuts cuts, const double *prices, size_t price_count) {
    rl_arena_free(&lp->cuts.arena);
    rl_arena_free(&lp->matrix);
    lp->cuts = cuts;
    int32_t count = (int32_t)cuts.capacities.count;
    lp->row_count = lp->first_cut + count;
    rl_lp_row *rows = rl_arena_resize(&lp->arena, lp->rows, (size_t)lp->row_count + RL_PADDING_ROWS,
                                      sizeof *rows);
    if (!rows)
        return RL_ERROR_MEMORY;
    lp->rows = rows;
    for (int32_t k = 0; k < count; k++)
        rows[lp->first_cut + k] = (rl_lp_row){
            .ceiling = INFINITY,
            .penalty = CUT_PENALTY * local_unit(lp, cut_members(lp), k) / cuts.capacities.items[k],
            .price = (size_t)k < price_count ? prices[k] : 0};
    for (int i = 0; i < RL_PADDING_ROWS; i++)
        rows[lp->row_count + i] = (rl_lp_row){0};
    if (!lp->surpluses)
        RL_TRY(RL_ALLOC(&lp->arena, lp->surpluses, lp->instance->target_count));
    RL_TRY(rl_lists_invert(&lp->matrix, (rl_lists){cuts.target_start.items, cuts.targets.items},
                           count, lp->instance->target_count, NULL, &lp->target_cuts));
    RL_TRY(list_columns(lp));
    refresh_prices_and_steps(lp);
    return RL_OK;
}

void rl_lp_set_surplus(rl_lp *lp, int32_t target, double surplus) {
    double change = surplus - lp->surpluses[target];
    rl_lp_row *own = &lp->rows[lp->instance->resource_count + target],
              *cuts = lp->rows + lp->first_cut;
    lp->surpluses[target] = surplus;
    own->next_price -= change * own->penalty;
    RL_EACH (cut, lp->target_cuts, target)
        cuts[*cut].next_price -= change * cuts[*cut].penalty;
}

double rl_lp_load(const rl_lp *lp, int32_t row) {
    bool is_resource = row < lp->instance->resource_count;
    rl_lists lists = is_resource ? lp->instance->claimants : lp->instance->coverers;
    int32_t list = is_resource ? row : row - lp->instance->resource_count;
    double load = 0;
    RL_EACH (candidate, lists, list)
        load += lp->shares[*candidate];
    return load;
}

double rl_lp_estimate(const rl_lp *lp) {
    const rl_instance *instance = lp->instance;
    double weight = 0;
    for (int32_t t = 0; t < instance->target_count; t++)
        weight +=
            (double)instance->weights[t] * rl_clip(rl_lp_load(lp, instance->resource_count + t), 1);
    return weight;
}
