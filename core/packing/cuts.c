/* Separates zero-half cuts. Add up an odd number of rows, halve the sum, and round every
 * coefficient and the capacity down: every packing satisfies the result.
 *
 * The loss of such a sum is the slack of its rows plus the shares of the candidates that it counts
 * an odd number of times. The shares violate the cut if the loss is below 1. Gaussian elimination
 * modulo 2 finds sums with a small loss, in one window of neighbouring rows at a time. */
#include "core/packing/cuts.h"

#include <math.h>

#include "core/base/table.h"

#define WORDS 4
#define WINDOW (64 * WORDS) /* the most rows, and the most candidates */
#define CENTRE 200          /* these first rows of a window do not start another window */
#define CUTS_PER_WINDOW 32
#define LEAST_SHARE 0.015 /* a share this close to 0 or 1 counts as integral */
#define MOST_SLACK 0.3    /* of a row in a window */
#define MOST_LOSS 0.9     /* of a cut that is added */
#define MOST_SUM_LOSS 1.5 /* a sum with more loss is abandoned */
#define MOST_ROWS 41      /* of a cut */
#define LOSS_PER_ROW 0.01 /* favours short cuts, which keep sweeps quick */
#define LEAST_PRICE 0.01  /* of a cut that is kept, as a multiple of its penalty */

typedef struct sum {
    uint64_t rows[WORDS], odd[WORDS]; /* sets of the window's rows and candidates */
    double loss; /* so far: without the shares of the candidates still in `odd` */
    int row_count;
    bool is_spent; /* abandoned, or tried as a cut already */
} sum;

typedef struct column {
    int32_t candidate;
    double share;
} column;

typedef struct finder {
    rl_arena arena;
    rl_lp *lp;
    rl_cuts cuts;
    rl_table seen;
    double *slacks;        /* of each row; infinite if it has no fractional share */
    int32_t *row_windows;  /* the last window that held each row, counted from 1 */
    bool *was_central;     /* of each row: it was among the first of a window */
    int32_t *column_slots; /* of each candidate: its place in the window plus 1, or 0 */
    int32_t *counts;       /* scratch for each candidate, all 0 between calls */
    int32_t window, rows[WINDOW];
    column columns[WINDOW];
    sum sums[WINDOW];
    int row_count, column_count;
    int64_t work;
} finder;

static bool has(const uint64_t *set, int item) {
    return set[item / 64] >> (item % 64) & 1;
}

static void toggle(uint64_t *set, int item) {
    set[item / 64] ^= (uint64_t)1 << (item % 64);
}

static int count_bits(uint64_t word) {
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    return (int)(((word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

static uint32_t scatter(uint32_t number) {
    number *= 2654435761U;
    return number ^ number >> 15;
}

static bool is_fractional(double share) {
    return share > LEAST_SHARE && share < 1 - LEAST_SHARE;
}

/* The candidates of a resource or a target, as list 0. */
static rl_lists members_of(const rl_instance *instance, int32_t row) {
    if (row < instance->resource_count)
        return (rl_lists){instance->claimants.start + row, instance->claimants.items};
    return (rl_lists){instance->coverers.start + (row - instance->resource_count),
                      instance->coverers.items};
}

static void measure_slacks(finder *find) {
    const rl_lp *lp = find->lp;
    for (int32_t r = 0; r < lp->first_cut; r++) {
        rl_lists members = members_of(lp->instance, r);
        int fractional = 0;
        RL_EACH (candidate, members, 0)
            fractional += is_fractional(lp->shares[*candidate]);
        find->slacks[r] = fractional > 1 ? fabs(1 - rl_lp_load(lp, r)) : INFINITY;
    }
}

static void admit_row(finder *find, int32_t row) {
    if (row >= find->lp->first_cut || find->slacks[row] > MOST_SLACK ||
        find->row_windows[row] == find->window || find->row_count == WINDOW)
        return;
    find->row_windows[row] = find->window;
    find->was_central[row] |= find->row_count < CENTRE;
    find->rows[find->row_count++] = row;
}

static int compare_columns(const void *left, const void *right) {
    const column *a = left, *b = right;
    return a->share != b->share ? RL_ORDER(b->share, a->share)
                                : RL_ORDER(a->candidate, b->candidate);
}

/* Gathers the nearly tight rows around `centre`, breadth first, and starts a sum with each. */
static void open_window(finder *find, int32_t centre) {
    const rl_lp *lp = find->lp;
    find->window++;
    find->row_count = find->column_count = 0;
    admit_row(find, centre);
    for (int i = 0; i < find->row_count; i++) {
        rl_lists members = members_of(lp->instance, find->rows[i]);
        find->work += 2 * (int64_t)rl_list_size(members, 0);
        RL_EACH (candidate, members, 0) {
            if (lp->shares[*candidate] <= LEAST_SHARE || find->column_slots[*candidate] != 0 ||
                find->column_count == WINDOW)
                continue;
            find->columns[find->column_count++] = (column){*candidate, lp->shares[*candidate]};
            find->column_slots[*candidate] = 1;
            RL_EACH (row, lp->columns, *candidate)
                admit_row(find, *row);
        }
    }
    rl_sort(find->columns, (size_t)find->column_count, sizeof(column), compare_columns);
    for (int j = 0; j < find->column_count; j++)
        find->column_slots[find->columns[j].candidate] = j + 1;
    for (int i = 0; i < find->row_count; i++) {
        sum *single = &find->sums[i];
        *single = (sum){.loss = find->slacks[find->rows[i]], .row_count = 1};
        toggle(single->rows, i);
        rl_lists members = members_of(lp->instance, find->rows[i]);
        RL_EACH (candidate, members, 0) {
            if (find->column_slots[*candidate] != 0)
                toggle(single->odd, find->column_slots[*candidate] - 1);
            else
                single->loss += lp->shares[*candidate];
        }
    }
    for (int j = 0; j < find->column_count; j++)
        find->column_slots[find->columns[j].candidate] = 0;
}

static double rank_of(const sum *rows) {
    return rows->loss + LOSS_PER_ROW * rows->row_count;
}

/* One elimination step. Of the sums that count a candidate an odd number of times, the one with the
 * least loss is the pivot. It is added to the others, and the candidate's share to its loss. */
static void eliminate(finder *find, int slot) {
    sum *pivot = NULL, *holders[WINDOW];
    int count = 0;
    for (int i = 0; i < find->row_count; i++) {
        sum *each = &find->sums[i];
        if (!has(each->odd, slot) || each->is_spent)
            continue;
        holders[count++] = each;
        if (!pivot || rank_of(each) < rank_of(pivot))
            pivot = each;
    }
    find->work += find->row_count / 2 + 8 * count;
    if (!pivot)
        return;
    for (int i = 0; i < count; i++) {
        sum *each = holders[i];
        if (each == pivot)
            continue;
        each->row_count = 0;
        for (int w = 0; w < WORDS; w++) {
            each->odd[w] ^= pivot->odd[w];
            each->rows[w] ^= pivot->rows[w];
            each->row_count += count_bits(each->rows[w]);
        }
        each->loss += pivot->loss;
        each->is_spent = each->loss > MOST_SUM_LOSS;
    }
    toggle(pivot->odd, slot);
    pivot->loss += find->columns[slot].share;
    pivot->is_spent = pivot->loss > MOST_SUM_LOSS;
}

static rl_status close_cut(rl_cuts *cuts, int32_t capacity) {
    RL_TRY(RL_PUSH(&cuts->arena, cuts->member_start, (int32_t)cuts->members.count));
    RL_TRY(RL_PUSH(&cuts->arena, cuts->target_start, (int32_t)cuts->targets.count));
    return RL_PUSH(&cuts->arena, cuts->capacities, capacity);
}

/* Appends the members and targets of a sum's cut, and gives its load. */
static rl_status write_cut(finder *find, const sum *rows, double *load) {
    const rl_lp *lp = find->lp;
    rl_cuts *cuts = &find->cuts;
    for (int pass = 0; pass < 2; pass++) { /* the first counts, the second halves */
        for (int i = 0; i < find->row_count; i++) {
            if (!has(rows->rows, i))
                continue;
            rl_lists members = members_of(lp->instance, find->rows[i]);
            find->work += rl_list_size(members, 0);
            RL_EACH (candidate, members, 0) {
                int32_t *count = &find->counts[*candidate];
                for (; pass == 1 && *count >= 2; *count -= 2) {
                    RL_TRY(RL_PUSH(&cuts->arena, cuts->members, *candidate));
                    *load += lp->shares[*candidate];
                }
                *count = pass == 0 ? *count + 1 : 0;
            }
            if (pass == 1 && find->rows[i] >= lp->instance->resource_count) {
                RL_TRY(RL_PUSH(&cuts->arena, cuts->targets,
                               find->rows[i] - lp->instance->resource_count));
                *load -= fmax(rl_lp_load(lp, find->rows[i]) - 1, 0);
            }
        }
    }
    return RL_OK;
}

/* Adds a cut if it is violated and new. Cuts that differ only in members whose share is 0 count as
 * the same. */
static rl_status try_cut(finder *find, const sum *rows, int *added) {
    rl_cuts *cuts = &find->cuts;
    double load = 0;
    RL_TRY(write_cut(find, rows, &load));
    int32_t capacity = rows->row_count / 2, known = rl_table_count(&find->seen), number = -1;
    int64_t key[2] = {capacity, 0};
    if (2 * (load - capacity) > 1 - MOST_LOSS) {
        for (size_t i = (size_t)RL_LAST(cuts->member_start); i < cuts->members.count; i++)
            if (find->lp->shares[cuts->members.items[i]] > LEAST_SHARE)
                key[1] += scatter((uint32_t)cuts->members.items[i]);
        RL_TRY(rl_table_add(&find->arena, &find->seen, key, sizeof key, &number));
    }
    if (number == known) {
        ++*added;
        return close_cut(cuts, capacity);
    }
    cuts->members.count = (size_t)RL_LAST(cuts->member_start);
    cuts->targets.count = (size_t)RL_LAST(cuts->target_start);
    return RL_OK;
}

static rl_status search_window(finder *find, int32_t centre) {
    open_window(find, centre);
    for (int slot = 0; slot < find->column_count; slot++)
        eliminate(find, slot);
    for (int added = 0, tries = 0; added < CUTS_PER_WINDOW && tries < 3 * CUTS_PER_WINDOW;
         tries++) {
        sum *best = NULL;
        for (sum *each = find->sums; each < find->sums + find->row_count; each++)
            if (!each->is_spent && each->row_count % 2 == 1 && each->row_count > 1 &&
                each->row_count <= MOST_ROWS && (!best || rank_of(each) < rank_of(best)))
                best = each;
        if (!best)
            break;
        best->is_spent = true;
        RL_TRY(try_cut(find, best, &added));
    }
    return RL_OK;
}

static rl_status keep_priced_cuts(finder *find, rl_numbers *prices) {
    const rl_lp *lp = find->lp;
    const rl_cuts *old = &lp->cuts;
    rl_cuts *cuts = &find->cuts;
    RL_TRY(RL_PUSH(&cuts->arena, cuts->member_start, 0));
    RL_TRY(RL_PUSH(&cuts->arena, cuts->target_start, 0));
    RL_TRY(RL_RESERVE(&cuts->arena, cuts->targets, 1));
    for (size_t k = 0; k < old->capacities.count; k++) {
        const rl_lp_row *row = &lp->rows[(size_t)lp->first_cut + k];
        if (row->price <= LEAST_PRICE * row->penalty)
            continue;
        for (int32_t i = old->member_start.items[k]; i < old->member_start.items[k + 1]; i++)
            RL_TRY(RL_PUSH(&cuts->arena, cuts->members, old->members.items[i]));
        for (int32_t i = old->target_start.items[k]; i < old->target_start.items[k + 1]; i++)
            RL_TRY(RL_PUSH(&cuts->arena, cuts->targets, old->targets.items[i]));
        RL_TRY(close_cut(cuts, old->capacities.items[k]));
        RL_TRY(RL_PUSH(&find->arena, *prices, row->price));
    }
    return RL_OK;
}

static rl_status renew(finder *find, uint32_t seed, rl_budget *budget) {
    rl_lp *lp = find->lp;
    rl_numbers prices = {0};
    RL_TRY(RL_ALLOC(&find->arena, find->slacks, lp->first_cut));
    RL_TRY(RL_ALLOC(&find->arena, find->row_windows, lp->first_cut));
    RL_TRY(RL_ALLOC(&find->arena, find->was_central, lp->first_cut));
    RL_TRY(RL_ALLOC(&find->arena, find->column_slots, lp->instance->candidate_count));
    RL_TRY(RL_ALLOC(&find->arena, find->counts, lp->instance->candidate_count));
    RL_TRY(keep_priced_cuts(find, &prices));
    measure_slacks(find);
    uint64_t first = scatter(seed);
    for (int32_t i = 0; i < lp->first_cut && !budget->timed_out; i++) {
        int32_t row = (int32_t)((first + (uint64_t)i) % (uint64_t)lp->first_cut);
        if (find->slacks[row] > MOST_SLACK || find->was_central[row])
            continue;
        RL_TRY(search_window(find, row));
        RL_TRY(rl_budget_spend(budget, find->work));
        find->work = 0;
    }
    rl_cuts cuts = find->cuts;
    find->cuts = (rl_cuts){0};
    RL_TRY(rl_lp_set_cuts(lp, cuts, prices.items, prices.count));
    return rl_budget_spend(budget, 8 * lp->size);
}

rl_status rl_cuts_renew(rl_lp *lp, uint32_t seed, rl_budget *budget) {
    finder find = {.lp = lp};
    rl_status status = renew(&find, seed, budget);
    rl_arena_free(&find.arena);
    rl_arena_free(&find.cuts.arena);
    return status;
}
