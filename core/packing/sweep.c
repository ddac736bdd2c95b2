/* Solves a relaxation by an augmented Lagrangian method, with coordinate ascent. A sweep moves each
 * share in turn to where its profit is zero, at prices that rise with the loads. Then it updates
 * the prices: each becomes its row's next price. */
#include "core/packing/lp.h"

/* A candidate is active if its move would end above -NEAR, were shares not clipped at 0. */
#define NEAR 0.015

static inline double clipped_price(const rl_lp_row *row) {
    return rl_clip(row->next_price, row->ceiling);
}

/* Moves one share and updates its rows. Gives the new share before it was clipped to 0 and 1. */
static inline double move_share(const rl_lp *lp, int32_t candidate) {
    rl_lp_row *rows = lp->rows;
    const int32_t *first = lp->columns.items + lp->columns.start[candidate];
    const int32_t *end = lp->columns.items + lp->columns.start[candidate + 1];
    double share = lp->shares[candidate];
    double profit = lp->values[candidate] - lp->cost_weight * lp->instance->costs[candidate];
    _Static_assert(RL_COLUMN_BLOCK == 4, "the loops take four rows at a time");
    for (const int32_t *at = first; at != end; at += 4)
        profit -= (clipped_price(&rows[at[0]]) + clipped_price(&rows[at[1]])) +
                  (clipped_price(&rows[at[2]]) + clipped_price(&rows[at[3]]));
    double wanted = share + lp->polarisation * (share - 0.5) + profit * lp->steps[candidate];
    double moved = rl_clip(wanted, 1), change = moved - share;
    if (change == 0)
        return wanted;
    lp->shares[candidate] = moved;
    for (const int32_t *at = first; at != end; at += 4)
        for (int i = 0; i < 4; i++)
            rows[at[i]].next_price += change * rows[at[i]].penalty;
    return wanted;
}

/* Moves the surplus of each target that is in a cut. A unit of surplus costs the target's weight,
 * and takes a unit of load off the target's row and off each of its cuts. */
static void move_surpluses(rl_lp *lp) {
    const rl_instance *instance = lp->instance;
    for (int32_t t = 0; t < instance->target_count; t++) {
        if (rl_list_size(lp->target_cuts, t) == 0)
            continue;
        const rl_lp_row *own = &lp->rows[instance->resource_count + t],
                        *cuts = lp->rows + lp->first_cut;
        double profit = clipped_price(own) - own->ceiling, curvature = own->penalty;
        RL_EACH (cut, lp->target_cuts, t) {
            profit += clipped_price(&cuts[*cut]);
            curvature += cuts[*cut].penalty;
        }
        if (profit > 0 || lp->surpluses[t] > 0)
            rl_lp_set_surplus(lp, t, rl_clip(lp->surpluses[t] + profit / curvature, INT32_MAX));
    }
}

static rl_status finish_sweep(rl_lp *lp, int64_t work, rl_budget *budget) {
    if (lp->row_count > lp->first_cut)
        move_surpluses(lp);
    for (rl_lp_row *row = lp->rows, *end = row + lp->row_count; row != end; row++) {
        double price = clipped_price(row);
        row->next_price += price - row->price;
        row->price = price;
    }
    return rl_budget_spend(budget, work + lp->row_count / 2 + 2 * (int64_t)lp->cuts.targets.count);
}

/* The first sweep visits every candidate, and finds the active ones for the others. */
rl_status rl_lp_iterate(rl_lp *lp, int sweeps, rl_budget *budget) {
    lp->active_count = 0;
    lp->active_size = 0;
    for (int32_t c = 0; c < lp->instance->candidate_count; c++) {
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
