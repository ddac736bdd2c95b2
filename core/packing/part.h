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

typedef struct rl_part {
    int32_t candidate_count, resource_count, target_count;
    rl_lists claims, covers;      /* of each candidate */
    rl_lists claimants, coverers; /* of each resource and target, in rising order */
    const int32_t *costs;
    const int64_t *weights;
} rl_part;

/* Indexes `problem`, whose arrays the part goes on using. */
rl_status rl_part_wrap(rl_arena *arena, const rl_packing_problem *problem, rl_part *part);

#endif
