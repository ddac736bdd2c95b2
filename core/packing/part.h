/* A packing problem that can be read both ways: from a candidate to what it claims and covers, and
 * back. The whole problem, its independent parts and the nodes of a search all have this form. */
#ifndef RL_PACKING_PART_H
#define RL_PACKING_PART_H

#include "core/base/groups.h"
#include "core/packing/packing.h"

/* List i is items[start[i]] up to items[start[i + 1]]. */
typedef struct rl_lists {
    const int32_t *start, *items;
} rl_lists;

/* Runs the next statement with the pointer `at` on each item of one list. */
#define RL_EACH(at, lists, index)                                                                  \
    /* NOLINTNEXTLINE(bugprone-macro-parentheses): declares the name */                            \
    for (const int32_t *at = (lists).items + (lists).start[index],                                 \
                       *at##_end = (lists).items + (lists).start[(index) + 1];                     \
         (at) != at##_end; (at)++)

static inline int32_t rl_list_size(rl_lists lists, int32_t index) {
    return lists.start[index + 1] - lists.start[index];
}

/* For each item, the lists that hold it, in rising order. */
rl_status rl_lists_invert(rl_arena *arena, rl_lists lists, int32_t list_count, int32_t item_count,
                          rl_lists *inverse);

typedef struct rl_part {
    int32_t candidate_count, resource_count, target_count;
    rl_lists claims, covers;      /* of each candidate */
    rl_lists claimants, coverers; /* of each resource and target, in rising order */
    const int32_t *costs;
    const int64_t *weights;
    /* The numbers that its items have in the root it was cut from, at whatever remove. */
    const int32_t *candidate_origins, *resource_origins, *target_origins;
} rl_part;

/* An item's number in the root. A root has no origins. */
static inline int32_t rl_origin(const int32_t *origins, int32_t item) {
    return origins ? origins[item] : item;
}

/* The same part, as a root. */
rl_part rl_part_root(const rl_part *part);

/* The entries of its claims and covers, and one for each candidate: the work of reading it. */
int64_t rl_part_size(const rl_part *part);

/* Makes the claimants and the coverers. */
rl_status rl_part_index(rl_arena *arena, rl_part *part);

/* Makes a root of `problem`, whose arrays it goes on using. */
rl_status rl_part_wrap(rl_arena *arena, const rl_packing_problem *problem, rl_part *part);

/* What is left of a part. */
typedef struct rl_mask {
    const rl_part *part;
    bool *candidate_gone, *resource_gone;
    int64_t *weights;                           /* a target that is gone weighs 0 */
    int32_t *resource_numbers, *target_numbers; /* scratch, all 0 between calls */
} rl_mask;

/* Starts with everything left. */
rl_status rl_mask_create(rl_arena *arena, const rl_part *part, rl_mask *mask);

/* Groups the candidates that are left into sets that share no resource and no target. */
rl_status rl_mask_split(rl_arena *arena, const rl_mask *mask, rl_groups *components);

/* Copies some candidates, with the resources and targets left to them. The copy has no index. */
rl_status rl_mask_cut(rl_arena *arena, const rl_mask *mask, const int32_t *candidates,
                      int32_t count, rl_part *part);

/* Copies and indexes one component of a split. Different components may be cut at the same time. */
rl_status rl_mask_cut_component(rl_arena *arena, const rl_mask *mask, const rl_groups *components,
                                int32_t component, rl_part *part);

#endif
