/* Solves a relaxation by an augmented Lagrangian method. A sweep moves each share in turn to where
 * its profit, at prices that rise with the load, is zero; then the prices follow the loads. */
#include "core/packing/lp.h"

/* A candidate stays active while a sweep would take its share no further below 0 than this. */
#define NEAR 0.015

static inline double asking_price(const rl_row *row) {
    return rl_clip(row->pull, row->ceiling);
}

/* Gives the share that the candidate would take if shares had no limits. */
static inline double move_share(const rl_lp *lp, int32_t candidate) {
    rl_row *rows = lp->rows;
    const int32_t *first = lp->columns.items + lp->columns.start[candidate];
    const int32_t *end = lp->columns.items + lp->columns.start[candidate + 1];
    double share = lp->shares[candidate];
    double profit = lp->incomes[candidate] - lp->thrift * lp->part->costs[candidate];
    _Static_assert(RL_COLUMN_BLOCK == 4, "the loops take four rows at a time");
    for (const int32_t *at = first; at != end; at += 4)
        profit -= (asking_price(&rows[at[0]]) + asking_price(&rows[at[1]])) +
                  (asking_price(&rows[at[2]]) + asking_price(&rows[at[3]]));
    double wanted = share + lp->push * (share - 0.5) + profit * lp->steps[candidate];
    double moved = rl_clip(wanted, 1), change = moved - share;
    if (change == 0)
        return wanted;
    lp->shares[candidate] = moved;
    for (const int32_t *at = first; at != end; at += 4)
        for (int i = 0; i < 4; i++)
            rows[at[i]].pull += change * rows[at[i]].stiffness;
    return wanted;
}

/* A surplus loses the target's weight, and makes room in the target's row and in its cuts. */
static void move_surpluses(rl_lp *lp) {
    const rl_part *part = lp->part;
    for (int32_t t = 0; t < part->target_count; t++) {
        if (rl_list_size(lp->target_cuts, t) == 0)
            continue;
        const rl_row *own = &lp->rows[part->resource_count + t], *cuts = lp->rows + lp->first_cut;
        double profit = asking_price(own) - own->ceiling, curvature = own->stiffness;
        RL_EACH (cut, lp->target_cuts, t) {
            profit += asking_price(&cuts[*cut]);
            curvature += cuts[*cut].stiffness;
        }
        if (profit > 0 || lp->surpluses[t] > 0)
            rl_lp_set_surplus(lp, t, rl_clip(lp->surpluses[t] + profit / curvature, INT32_MAX));
    }
}

static rl_status finish_sweep(rl_lp *lp, int64_t work, rl_budget *budget) {
    if (lp->row_count > lp->first_cut)
        move_surpluses(lp);
    for (rl_row *row = lp->rows, *end = row + lp->row_count; row != end; row++) {
        double price = asking_price(row);
        row->pull += price - row->price;
        row->price = price;
    }
    return rl_budget_spend(budget, work + lp->row_count / 2 + 2 * (int64_t)lp->cuts.targets.count);
}

/* The first sweep visits every candidate, and finds the active ones for the others. */
rl_status rl_lp_iterate(rl_lp *lp, int sweeps, rl_budget *budget) {
    lp->active_count = 0;
    lp->active_size = 0;
    for (int32_t c = 0; c < lp->part->candidate_count; c++) {
        if (move_share(lp, c) > -NEAR) {
            lp->active[lp->active_count++] = c;
            lp->active_size += 1 + rl_list_size(lp->columns, c);
        }
    }
    RL_TRY(finish_sweep(lp, lp->size, budget));
    for (int sweep = 1; sweep < sweeps; sweep++) {
        for (int32_t i = 0; i < lp->active_count; i++)
            move_share(lp, lp->active[i]);
        RL_TRY(finish_sweep(lp, lp->active_size, budget));
    }
    return RL_OK;
}
