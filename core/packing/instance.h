/* An instance is a packing problem with an index both ways: from a candidate to what it claims and
 * covers, and back. The whole problem, its parts and the nodes of a search are all instances.
 *
 * An instance that is extracted from another numbers its items afresh, and remembers their numbers
 * in the root: the first instance of that line of copies. */
#ifndef RL_PACKING_INSTANCE_H
#define RL_PACKING_INSTANCE_H

#include "core/base/groups.h"
#include "core/packing/lists.h"
#include "core/packing/packing.h"

typedef struct rl_instance {
    int32_t candidate_count, resource_count, target_count;
    rl_lists claims, covers;      /* of each candidate */
    rl_lists claimants, coverers; /* of each resource and target, in rising order */
    const int32_t *costs;
    const int64_t *weights;
    /* The number of each item in the root; NULL in a root. */
    const int32_t *candidate_origins, *resource_origins, *target_origins;
} rl_instance;

/* An item's number in the root. A root has no origins. */
static inline int32_t rl_origin(const int32_t *origins, int32_t item) {
    return origins ? origins[item] : item;
}

/* The same instance, as a root. */
rl_instance rl_instance_root(const rl_instance *instance);

/* The entries of its claims and covers, and one for each candidate: the work of reading it. */
int64_t rl_instance_size(const rl_instance *instance);

/* Makes the claimants and the coverers. `budget` is NULL, or may lend threads. */
rl_status rl_instance_index(rl_arena *arena, rl_instance *instance, rl_budget *budget);

/* Makes an indexed root of `problem`, whose arrays it goes on using. */
rl_status rl_instance_wrap(rl_arena *arena, const rl_packing_problem *problem, rl_budget *budget,
                           rl_instance *instance);

/* Marks what has been removed from an instance, without copying it. */
typedef struct rl_mask {
    const rl_instance *instance;
    bool *candidate_gone, *resource_gone;
    int64_t *weights;                           /* a target that is gone weighs 0 */
    int32_t *resource_numbers, *target_numbers; /* scratch, all 0 between calls */
} rl_mask;

/* Starts with everything left. */
rl_status rl_mask_create(rl_arena *arena, const rl_instance *instance, rl_mask *mask);

/* Groups the candidates that are left into sets that share no resource and no target. */
rl_status rl_mask_split(rl_arena *arena, const rl_mask *mask, rl_groups *parts);

/* Copies some candidates, with the resources and targets left to them. The copy has no index. */
rl_status rl_mask_extract(rl_arena *arena, const rl_mask *mask, const int32_t *candidates,
                          int32_t count, rl_instance *instance);

/* Copies and indexes one of the parts. Several threads may extract different parts at once. */
rl_status rl_mask_extract_part(rl_arena *arena, const rl_mask *mask, const rl_groups *parts,
                               int32_t part, rl_instance *instance);

#endif
