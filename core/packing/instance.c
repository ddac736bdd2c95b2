/* Indexes an instance, splits it into parts and copies them out. */
#include "core/packing/instance.h"

#include <string.h>

rl_status rl_instance_index(rl_arena *arena, rl_instance *instance, rl_budget *budget) {
    int32_t count = instance->candidate_count;
    RL_TRY(rl_lists_invert(arena, instance->claims, count, instance->resource_count, budget,
                           &instance->claimants));
    return rl_lists_invert(arena, instance->covers, count, instance->target_count, budget,
                           &instance->coverers);
}

rl_instance rl_instance_root(const rl_instance *instance) {
    rl_instance root = *instance;
    root.candidate_origins = root.resource_origins = root.target_origins = NULL;
    return root;
}

int64_t rl_instance_size(const rl_instance *instance) {
    return (int64_t)instance->candidate_count +
           instance->claimants.start[instance->resource_count] +
           instance->coverers.start[instance->target_count];
}

rl_status rl_instance_wrap(rl_arena *arena, const rl_packing_problem *problem, rl_budget *budget,
                           rl_instance *instance) {
    static const int32_t nothing[1] = {0}; /* an empty array may be NULL, which takes no offset */
    *instance = (rl_instance){
        .candidate_count = problem->candidate_count,
        .resource_count = problem->resource_count,
        .target_count = problem->target_count,
        .claims = {problem->claim_start, problem->claims ? problem->claims : nothing},
        .covers = {problem->cover_start, problem->covers ? problem->covers : nothing},
        .costs = problem->costs,
        .weights = problem->weights,
    };
    return rl_instance_index(arena, instance, budget);
}

rl_status rl_mask_create(rl_arena *arena, const rl_instance *instance, rl_mask *mask) {
    *mask = (rl_mask){.instance = instance};
    RL_TRY(RL_ALLOC(arena, mask->candidate_gone, instance->candidate_count));
    RL_TRY(RL_ALLOC(arena, mask->resource_gone, instance->resource_count));
    RL_TRY(RL_ALLOC(arena, mask->weights, instance->target_count));
    RL_TRY(RL_ALLOC(arena, mask->resource_numbers, instance->resource_count));
    RL_TRY(RL_ALLOC(arena, mask->target_numbers, instance->target_count));
    if (instance->target_count > 0)
        memcpy(mask->weights, instance->weights,
               (size_t)instance->target_count * sizeof *mask->weights);
    return RL_OK;
}

static void join_list(const rl_mask *mask, rl_lists lists, int32_t list, int32_t *sets) {
    int32_t first = -1;
    RL_EACH (candidate, lists, list) {
        if (mask->candidate_gone[*candidate])
            continue;
        if (first < 0)
            first = *candidate;
        else if (sets[*candidate] != sets[first])
            rl_sets_join(sets, first, *candidate);
    }
}

rl_status rl_mask_split(rl_arena *arena, const rl_mask *mask, rl_groups *parts) {
    const rl_instance *instance = mask->instance;
    int32_t *sets, count = 0;
    RL_TRY(rl_sets_create(arena, (size_t)instance->candidate_count, &sets));
    for (int32_t t = 0; t < instance->target_count; t++)
        if (mask->weights[t] > 0)
            join_list(mask, instance->coverers, t, sets);
    for (int32_t r = 0; r < instance->resource_count; r++)
        if (!mask->resource_gone[r])
            join_list(mask, instance->claimants, r, sets);
    /* As rl_sets_number, but without the candidates that are gone. */
    for (int32_t c = 0; c < instance->candidate_count; c++)
        sets[c] = mask->candidate_gone[c] ? -1 : sets[c] == c ? count++ : sets[sets[c]];
    RL_TRY(rl_groups_create(arena, sets, sizeof *sets, (size_t)instance->candidate_count, count,
                            parts));
    rl_arena_release(arena, sets);
    return RL_OK;
}

/* The claims or the covers of the candidates that are being extracted. */
typedef struct extraction {
    rl_lists from;
    const bool *gone;       /* for claims */
    const int64_t *weights; /* for covers */
    int32_t *numbers;       /* of each item: its new number plus 1, or 0 */
    int32_t item_count;
    rl_lists lists;
    int32_t *kept, kept_count;
} extraction;

/* Each item is written first, and then kept or not: a branch would be mispredicted too often. */
static rl_status extract_lists(rl_arena *arena, extraction *copy, const int32_t *candidates,
                               int32_t count) {
    int32_t most = 0, total = 0, distinct = 0, *start, *items = NULL, *kept = NULL;
    for (int32_t i = 0; i < count; i++)
        most += rl_list_size(copy->from, candidates[i]);
    RL_TRY(RL_ALLOC(arena, start, (size_t)count + 1));
    RL_TRY(rl_items_resize(arena, &items, most));
    for (int32_t i = 0; i < count; i++) {
        RL_EACH (item, copy->from, candidates[i]) {
            items[total] = *item;
            total += copy->gone ? !copy->gone[*item] : copy->weights[*item] > 0;
        }
        start[i + 1] = total;
    }
    RL_TRY(rl_items_resize(arena, &items, total));
    RL_TRY(rl_items_resize(arena, &kept, total < copy->item_count ? total : copy->item_count));
    for (int32_t i = 0; i < total; i++) {
        int32_t *number = &copy->numbers[items[i]], is_new = *number == 0;
        kept[distinct] = items[i];
        distinct += is_new;
        *number |= distinct & -is_new;
        items[i] = *number - 1;
    }
    for (int32_t i = 0; i < distinct; i++)
        copy->numbers[kept[i]] = 0;
    copy->lists = (rl_lists){start, items};
    copy->kept = kept;
    copy->kept_count = distinct;
    return RL_OK;
}

rl_status rl_mask_extract(rl_arena *arena, const rl_mask *mask, const int32_t *candidates,
                          int32_t count, rl_instance *instance) {
    const rl_instance *whole = mask->instance;
    extraction claims = {.from = whole->claims,
                         .gone = mask->resource_gone,
                         .numbers = mask->resource_numbers,
                         .item_count = whole->resource_count};
    extraction covers = {.from = whole->covers,
                         .weights = mask->weights,
                         .numbers = mask->target_numbers,
                         .item_count = whole->target_count};
    int32_t *costs, *origins;
    int64_t *weights;
    RL_TRY(extract_lists(arena, &claims, candidates, count));
    RL_TRY(extract_lists(arena, &covers, candidates, count));
    RL_TRY(RL_ALLOC(arena, costs, count));
    RL_TRY(RL_ALLOC(arena, origins, count));
    RL_TRY(RL_ALLOC(arena, weights, covers.kept_count));
    for (int32_t i = 0; i < count; i++) {
        costs[i] = whole->costs[candidates[i]];
        origins[i] = rl_origin(whole->candidate_origins, candidates[i]);
    }
    for (int32_t r = 0; r < claims.kept_count; r++)
        claims.kept[r] = rl_origin(whole->resource_origins, claims.kept[r]);
    for (int32_t t = 0; t < covers.kept_count; t++) {
        weights[t] = mask->weights[covers.kept[t]];
        covers.kept[t] = rl_origin(whole->target_origins, covers.kept[t]);
    }
    *instance = (rl_instance){.candidate_count = count,
                              .resource_count = claims.kept_count,
                              .target_count = covers.kept_count,
                              .claims = claims.lists,
                              .covers = covers.lists,
                              .costs = costs,
                              .weights = weights,
                              .candidate_origins = origins,
                              .resource_origins = claims.kept,
                              .target_origins = covers.kept};
    return RL_OK;
}

rl_status rl_mask_extract_part(rl_arena *arena, const rl_mask *mask, const rl_groups *parts,
                               int32_t part, rl_instance *instance) {
    RL_TRY(rl_mask_extract(arena, mask, parts->items + parts->start[part],
                           parts->start[part + 1] - parts->start[part], instance));
    return rl_instance_index(arena, instance, NULL);
}
