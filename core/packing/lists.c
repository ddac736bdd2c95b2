/* Inverts lists by a counting sort. Threads take a run of the lists each. */
#include "core/packing/lists.h"

#define MOST_RUNS 4          /* each needs a counter for every item */
#define LEAST_TO_SHARE 50000 /* entries */

typedef struct inversion {
    rl_lists lists;
    int32_t first_lists[MOST_RUNS + 1];
    int32_t *places[MOST_RUNS]; /* for each item: the run's count, and later its next place */
    int32_t *holders;
} inversion;

rl_status rl_items_resize(rl_arena *arena, int32_t **items, int32_t count) {
    *items = rl_arena_resize(arena, *items, (size_t)count + 1, sizeof **items);
    return *items ? RL_OK : RL_ERROR_MEMORY;
}

static int64_t count_run(void *data, size_t run, int worker) {
    (void)worker;
    const inversion *work = data;
    int32_t *counts = work->places[run], end = work->lists.start[work->first_lists[run + 1]];
    for (int32_t i = work->lists.start[work->first_lists[run]]; i < end; i++)
        counts[work->lists.items[i]]++;
    return 0;
}

static int64_t fill_run(void *data, size_t run, int worker) {
    (void)worker;
    const inversion *work = data;
    int32_t *places = work->places[run], end = work->first_lists[run + 1];
    for (int32_t list = work->first_lists[run]; list < end; list++)
        RL_EACH (item, work->lists, list)
            work->holders[places[*item]++] = list;
    return 0;
}

static rl_status for_each_run(inversion *work, int runs, rl_budget *budget, rl_piece_fn piece) {
    if (runs > 1)
        return rl_budget_share(budget, (size_t)runs, piece, work);
    if (work->first_lists[1] > 0)
        piece(work, 0, 0);
    return RL_OK;
}

rl_status rl_lists_invert(rl_arena *arena, rl_lists lists, int32_t list_count, int32_t item_count,
                          rl_budget *budget, rl_lists *inverse) {
    int32_t total = list_count > 0 ? lists.start[list_count] : 0, *start;
    int runs = budget && total >= LEAST_TO_SHARE ? rl_budget_workers(budget) : 1;
    runs = runs < MOST_RUNS ? runs : MOST_RUNS;
    inversion work = {.lists = lists};
    RL_TRY(rl_items_resize(arena, &work.holders, total));
    RL_TRY(RL_ALLOC(arena, start, (size_t)item_count + 1));
    work.places[runs - 1] = start + 1; /* the last run ends where the next item starts */
    for (int run = 0; run < runs; run++) {
        work.first_lists[run + 1] = (int32_t)((int64_t)list_count * (run + 1) / runs);
        if (run + 1 < runs)
            RL_TRY(RL_ALLOC(arena, work.places[run], item_count));
    }
    RL_TRY(for_each_run(&work, runs, budget, count_run));
    for (int32_t item = 0, place = 0; item < item_count; item++) {
        for (int run = 0; run < runs; run++) {
            int32_t count = work.places[run][item];
            work.places[run][item] = place;
            place += count;
        }
    }
    RL_TRY(for_each_run(&work, runs, budget, fill_run));
    for (int run = 0; run + 1 < runs; run++)
        rl_arena_release(arena, work.places[run]);
    *inverse = (rl_lists){start, work.holders};
    return RL_OK;
}
