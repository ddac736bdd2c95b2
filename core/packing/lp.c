/* Sets a relaxation up. sweep.c solves it. */
#include "core/packing/lp.h"

#include <math.h>

/* In the weight of a target nearby; for a cut, divided by its capacity. */
#define STIFFNESS 0.2
#define CUT_STIFFNESS 0.3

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

/* A row is as stiff as the targets of its candidates are heavy, so that light and heavy regions
 * settle alike. */
static double local_unit(const rl_lp *lp, rl_lists lists, int32_t list) {
    double weight = 0, count = 0;
    RL_EACH (candidate, lists, list) {
        weight += lp->incomes[*candidate];
        count += rl_list_size(lp->part->covers, *candidate);
    }
    return weight / count;
}

/* A target with one coverer has no surplus, and needs no price. */
static rl_status list_columns(rl_lp *lp) {
    const rl_part *part = lp->part;
    int32_t *start, *rows;
    rl_lists cuts = {0};
    int32_t cut_count = lp->row_count - lp->first_cut;
    int64_t most = rl_part_size(part) + (int64_t)lp->cuts.members.count +
                   RL_COLUMN_BLOCK * (int64_t)part->candidate_count;
    if (most > INT32_MAX)
        return RL_ERROR_MEMORY;
    if (cut_count > 0)
        RL_TRY(
            rl_lists_invert(&lp->matrix, cut_members(lp), cut_count, part->candidate_count, &cuts));
    RL_TRY(RL_ALLOC(&lp->matrix, start, (size_t)part->candidate_count + 1));
    RL_TRY(RL_ALLOC(&lp->matrix, rows, most));
    int32_t at = 0;
    for (int32_t c = 0; c < part->candidate_count; c++) {
        RL_EACH (resource, part->claims, c)
            rows[at++] = *resource;
        RL_EACH (target, part->covers, c)
            if (rl_list_size(part->coverers, *target) > 1)
                rows[at++] = part->resource_count + *target;
        if (cut_count > 0)
            RL_EACH (cut, cuts, c)
                rows[at++] = lp->first_cut + *cut;
        while (at % RL_COLUMN_BLOCK != 0)
            rows[at++] = lp->row_count + c % RL_PADDING_ROWS;
        start[c + 1] = at;
    }
    lp->columns = (rl_lists){start, rows};
    lp->size = (int64_t)at + part->candidate_count;
    return RL_OK;
}

/* Works the pulls and the steps out afresh, from the prices and the shares. */
static void set_pulls(rl_lp *lp) {
    for (int32_t r = 0; r < lp->row_count; r++) {
        int32_t capacity = r < lp->first_cut ? 1 : lp->cuts.capacities.items[r - lp->first_cut];
        lp->rows[r].pull = lp->rows[r].price - capacity * lp->rows[r].stiffness;
    }
    for (int32_t c = 0; c < lp->part->candidate_count; c++) {
        double curvature = 0;
        int32_t previous = -1, repeats = 0;
        RL_EACH (number, lp->columns, c) {
            rl_row *row = &lp->rows[*number];
            repeats = *number == previous ? repeats + 1 : 0;
            previous = *number;
            curvature += (2 * repeats + 1) * row->stiffness;
            row->pull += lp->shares[c] * row->stiffness;
        }
        lp->steps[c] = (float)(1 / (curvature > 0 ? curvature : STIFFNESS * lp->incomes[c]));
    }
    for (int32_t t = 0; lp->row_count > lp->first_cut && t < lp->part->target_count; t++) {
        double surplus = rl_list_size(lp->target_cuts, t) > 0 ? lp->surpluses[t] : 0;
        lp->surpluses[t] = 0;
        rl_lp_set_surplus(lp, t, surplus);
    }
}

static int32_t root_row(const rl_part *part, const rl_lp *root, int32_t row) {
    if (row < part->resource_count)
        return rl_origin(part->resource_origins, row);
    return root->part->resource_count + rl_origin(part->target_origins, row - part->resource_count);
}

static void describe_rows(rl_lp *lp, const rl_lp *root) {
    const rl_part *part = lp->part;
    for (int32_t r = 0; r < part->resource_count; r++)
        lp->rows[r] = (rl_row){.ceiling = INFINITY,
                               .stiffness = STIFFNESS * local_unit(lp, part->claimants, r)};
    for (int32_t t = 0; t < part->target_count; t++) {
        rl_row *row = &lp->rows[part->resource_count + t];
        row->stiffness = STIFFNESS * local_unit(lp, part->coverers, t);
        row->ceiling = rl_list_size(part->coverers, t) > 1 ? (double)part->weights[t] : 0;
    }
    for (int32_t r = 0; root && r < lp->row_count; r++)
        lp->rows[r].price = rl_clip(root->rows[root_row(part, root, r)].price, lp->rows[r].ceiling);
}

rl_status rl_lp_create(const rl_part *part, const rl_lp *root, rl_lp *lp) {
    lp->part = part;
    lp->first_cut = lp->row_count = part->resource_count + part->target_count;
    RL_TRY(RL_ALLOC(&lp->arena, lp->shares, part->candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, lp->incomes, part->candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, lp->steps, part->candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, lp->active, part->candidate_count));
    RL_TRY(RL_ALLOC(&lp->arena, lp->rows, (size_t)lp->row_count + RL_PADDING_ROWS));
    for (int32_t t = 0; t < part->target_count; t++) {
        lp->unit += (double)part->weights[t];
        if (lp->divisor != 1)
            lp->divisor = greatest_common_divisor(part->weights[t], lp->divisor);
    }
    lp->unit /= part->target_count;
    for (int32_t c = 0; c < part->candidate_count; c++) {
        RL_EACH (target, part->covers, c)
            lp->incomes[c] += (double)part->weights[*target];
        lp->shares[c] = root ? root->shares[rl_origin(part->candidate_origins, c)] : 0;
    }
    describe_rows(lp, root);
    RL_TRY(list_columns(lp));
    set_pulls(lp);
    return RL_OK;
}

void rl_lp_free(rl_lp *lp) {
    rl_arena_free(&lp->arena);
    rl_arena_free(&lp->matrix);
    rl_arena_free(&lp->cuts.arena);
}

void rl_lp_store(const rl_lp *lp, rl_lp *root) {
    const rl_part *part = lp->part;
    for (int32_t r = 0; r < lp->first_cut; r++)
        root->rows[root_row(part, root, r)].price = lp->rows[r].price;
    for (int32_t c = 0; c < part->candidate_count; c++)
        root->shares[rl_origin(part->candidate_origins, c)] = lp->shares[c];
}

rl_status rl_lp_set_cuts(rl_lp *lp, rl_cuts cuts, const double *prices, size_t price_count) {
    rl_arena_free(&lp->cuts.arena);
    rl_arena_free(&lp->matrix);
    lp->cuts = cuts;
    int32_t count = (int32_t)cuts.capacities.count;
    lp->row_count = lp->first_cut + count;
    rl_row *rows = rl_arena_resize(&lp->arena, lp->rows, (size_t)lp->row_count + RL_PADDING_ROWS,
                                   sizeof *rows);
    if (!rows)
        return RL_ERROR_MEMORY;
    lp->rows = rows;
    for (int32_t k = 0; k < count; k++)
        rows[lp->first_cut + k] =
            (rl_row){.ceiling = INFINITY,
                     .stiffness = CUT_STIFFNESS * local_unit(lp, cut_members(lp), k) /
                                  cuts.capacities.items[k],
                     .price = (size_t)k < price_count ? prices[k] : 0};
    for (int i = 0; i < RL_PADDING_ROWS; i++)
        rows[lp->row_count + i] = (rl_row){0};
    if (!lp->surpluses)
        RL_TRY(RL_ALLOC(&lp->arena, lp->surpluses, lp->part->target_count));
    RL_TRY(rl_lists_invert(&lp->matrix, (rl_lists){cuts.target_start.items, cuts.targets.items},
                           count, lp->part->target_count, &lp->target_cuts));
    RL_TRY(list_columns(lp));
    set_pulls(lp);
    return RL_OK;
}

void rl_lp_set_surplus(rl_lp *lp, int32_t target, double surplus) {
    double change = surplus - lp->surpluses[target];
    rl_row *own = &lp->rows[lp->part->resource_count + target], *cuts = lp->rows + lp->first_cut;
    lp->surpluses[target] = surplus;
    own->pull -= change * own->stiffness;
    RL_EACH (cut, lp->target_cuts, target)
        cuts[*cut].pull -= change * cuts[*cut].stiffness;
}

double rl_lp_load(const rl_lp *lp, int32_t row) {
    bool is_resource = row < lp->part->resource_count;
    rl_lists lists = is_resource ? lp->part->claimants : lp->part->coverers;
    int32_t list = is_resource ? row : row - lp->part->resource_count;
    double load = 0;
    RL_EACH (candidate, lists, list)
        load += lp->shares[*candidate];
    return load;
}

double rl_lp_estimate(const rl_lp *lp) {
    const rl_part *part = lp->part;
    double weight = 0;
    for (int32_t t = 0; t < part->target_count; t++)
        weight += (double)part->weights[t] * rl_clip(rl_lp_load(lp, part->resource_count + t), 1);
    return weight;
}
