/* Builds parts. */
#include "core/packing/part.h"

/* For each item, the lists that hold it. */
static rl_status invert(rl_arena *arena, rl_lists lists, int32_t list_count, int32_t item_count,
                        rl_lists *inverse) {
    int32_t *start, *holders;
    int32_t total = list_count > 0 ? lists.start[list_count] : 0;
    RL_TRY(RL_ALLOC(arena, start, (size_t)item_count + 2));
    RL_TRY(RL_ALLOC(arena, holders, total));
    for (int32_t i = 0; i < total; i++)
        start[lists.items[i] + 2]++;
    for (int32_t item = 0; item < item_count; item++)
        start[item + 2] += start[item + 1];
    for (int32_t list = 0; list < list_count; list++)
        RL_EACH (item, lists, list)
            holders[start[*item + 1]++] = list;
    *inverse = (rl_lists){start, holders};
    return RL_OK;
}

rl_status rl_part_wrap(rl_arena *arena, const rl_packing_problem *problem, rl_part *part) {
    static const int32_t nothing[1] = {0}; /* an empty array may be NULL, which takes no offset */
    int32_t count = problem->candidate_count;
    *part = (rl_part){
        .candidate_count = count,
        .resource_count = problem->resource_count,
        .target_count = problem->target_count,
        .claims = {problem->claim_start, problem->claims ? problem->claims : nothing},
        .covers = {problem->cover_start, problem->covers ? problem->covers : nothing},
        .costs = problem->costs,
        .weights = problem->weights,
    };
    RL_TRY(invert(arena, part->claims, count, part->resource_count, &part->claimants));
    return invert(arena, part->covers, count, part->target_count, &part->coverers);
}
