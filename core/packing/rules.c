/* The costly rules work on blocks of resources or of candidates. No block reads what another
 * writes, so threads can share them. */
#include "core/packing/rules.h"

#include <string.h>

/* A candidate is tested for dominance against at most this many others, so a round is linear. */
#define MOST_COMPARISONS 256

#define BLOCK 2048
#define LARGEST_BLOCK 65536 /* of candidates, where targets link them on and on */

/* Tell which resources and targets belong to the item being tested. */
typedef struct stamps {
    int32_t *resources, *targets;
} stamps;

typedef struct reducer {
    const rl_instance *instance;
    rl_mask *mask;
    const rl_kernel *kernel;
    uint64_t *signatures;   /* of each candidate */
    bool *implied;          /* of each resource */
    rl_indices block_start; /* of the candidates */
    stamps *workers;

    /* A block works on a copy, in which these are its own. */
    stamps stamps;
    int32_t first, end;
    int64_t work;
} reducer;

static reducer for_block(const reducer *rules, int32_t first, int32_t end, int worker) {
    reducer copy = *rules;
    copy.stamps = rules->workers[worker];
    copy.first = first;
    copy.end = end;
    copy.work = 0;
    return copy;
}

/* Whether every candidate left in list `inner` is in list `outer`. */
static bool is_within(reducer *rules, rl_lists lists, int32_t inner, int32_t outer) {
    const int32_t *other = lists.items + lists.start[outer];
    const int32_t *other_end = lists.items + lists.start[outer + 1];
    rules->work += rl_list_size(lists, inner);
    RL_EACH (candidate, lists, inner) {
        if (rules->mask->candidate_gone[*candidate])
            continue;
        while (other != other_end && *other < *candidate)
            other++;
        if (other == other_end || *other != *candidate)
            return false;
    }
    return true;
}

/* Finds the first and the last candidate left in a list. False if there is none. */
static bool find_ends(const reducer *rules, rl_lists lists, int32_t list, int32_t ends[2]) {
    int32_t first = lists.start[list], last = lists.start[list + 1] - 1;
    while (first <= last && rules->mask->candidate_gone[lists.items[first]])
        first++;
    if (first > last)
        return false;
    while (rules->mask->candidate_gone[lists.items[last]])
        last--;
    ends[0] = lists.items[first];
    ends[1] = lists.items[last];
    return true;
}

/* Whether `other` has all the claimants of `resource`, and can stay in its place. Of two with the
 * same claimants, the later stays. */
static bool implies(reducer *rules, int32_t other, int32_t resource) {
    rl_lists claimants = rules->instance->claimants;
    if (other == resource || rules->mask->resource_gone[other] ||
        (other >= rules->first && other < resource && rules->implied[other]))
        return false;
    return is_within(rules, claimants, resource, other) &&
           (other >= rules->first || !is_within(rules, claimants, other, resource));
}

/* A resource is redundant if it has one claimant, or if another resource has all its claimants. */
static bool is_implied(reducer *rules, int32_t resource) {
    const rl_instance *instance = rules->instance;
    int32_t ends[2];
    if (!find_ends(rules, instance->claimants, resource, ends) || ends[0] == ends[1])
        return true;
    rules->work += 2 * (int64_t)rl_list_size(instance->claims, ends[0]);
    RL_EACH (other, instance->claims, ends[1])
        rules->stamps.resources[*other] = -1 - resource;
    RL_EACH (other, instance->claims, ends[0])
        if (rules->stamps.resources[*other] == -1 - resource && implies(rules, *other, resource))
            return true;
    return false;
}

/* Merges a target into a later one with the same coverers, if there is one. */
static void merge_target(reducer *rules, int32_t target) {
    const rl_instance *instance = rules->instance;
    int64_t *weights = rules->mask->weights;
    int32_t ends[2], other_ends[2];
    if (!find_ends(rules, instance->coverers, target, ends)) {
        weights[target] = 0;
        return;
    }
    rules->work += 2 * (int64_t)rl_list_size(instance->covers, ends[0]);
    RL_EACH (other, instance->covers, ends[0]) {
        if (*other > target && weights[*other] > 0 &&
            find_ends(rules, instance->coverers, *other, other_ends) && other_ends[0] == ends[0] &&
            other_ends[1] == ends[1] && is_within(rules, instance->coverers, target, *other) &&
            is_within(rules, instance->coverers, *other, target)) {
            weights[*other] += weights[target];
            weights[target] = 0;
            if (rules->kernel->tallies)
                rules->kernel->tallies[rl_origin(instance->target_origins, *other)] +=
                    rules->kernel->tallies[rl_origin(instance->target_origins, target)];
            return;
        }
    }
}

/* A candidate that claims no resource can be added to any packing. */
static rl_status force_if_free(reducer *rules, int32_t candidate) {
    const rl_instance *instance = rules->instance;
    RL_EACH (resource, instance->claims, candidate)
        if (!rules->mask->resource_gone[*resource])
            return RL_OK;
    int64_t gained = 0;
    RL_EACH (target, instance->covers, candidate) {
        gained += rules->mask->weights[*target];
        rules->mask->weights[*target] = 0;
    }
    rules->mask->candidate_gone[candidate] = true;
    if (gained == 0)
        return RL_OK;
    rules->kernel->forced->weight += gained;
    return RL_PUSH(rules->kernel->forced->arena, rules->kernel->forced->candidates,
                   rl_origin(instance->candidate_origins, candidate));
}

/* A hash of what a candidate claims and does not cover. A candidate that dominates another has no
 * bit that the other lacks. */
static uint64_t signature_of(const reducer *rules, int32_t candidate) {
    uint32_t claimed = 0, covered = 0;
    RL_EACH (resource, rules->instance->claims, candidate)
        claimed |= (uint32_t)!rules->mask->resource_gone[*resource] << (*resource & 31);
    RL_EACH (target, rules->instance->covers, candidate)
        covered |= (uint32_t)(rules->mask->weights[*target] > 0) << (*target & 31);
    return (uint64_t)claimed << 32 | (uint32_t)~covered;
}

/* Whether `other` claims only what `candidate` claims, and covers all that it covers. The resources
 * and targets of `candidate` must be stamped. Of two that are alike, the cheaper stays. */
static bool dominates(reducer *rules, int32_t other, int32_t candidate, int32_t target_count) {
    const rl_instance *instance = rules->instance;
    int64_t cost = instance->costs[candidate], other_cost = instance->costs[other];
    bool respects_costs = !rules->kernel->forced && !rules->kernel->ignores_costs;
    if (other_cost > cost && (rules->signatures[other] == rules->signatures[candidate] ||
                              (respects_costs && 2 * other_cost > 3 * cost)))
        return false;
    rules->work += rl_list_size(instance->claims, other) + rl_list_size(instance->covers, other);
    RL_EACH (resource, instance->claims, other)
        if (rules->stamps.resources[*resource] != candidate + 1 &&
            !rules->mask->resource_gone[*resource])
            return false;
    RL_EACH (target, instance->covers, other)
        target_count -= rules->stamps.targets[*target] == candidate + 1;
    return target_count == 0;
}

/* The candidate to take in place of this one; itself if it must stay; -1 if it covers nothing. */
static int32_t find_substitute(reducer *rules, int32_t candidate) {
    const rl_instance *instance = rules->instance;
    int32_t rarest = -1, fewest = INT32_MAX, target_count = 0;
    RL_EACH (target, instance->covers, candidate) {
        if (rules->mask->weights[*target] == 0)
            continue;
        rules->stamps.targets[*target] = candidate + 1;
        target_count++;
        if (rl_list_size(instance->coverers, *target) < fewest)
            fewest = rl_list_size(instance->coverers, rarest = *target);
    }
    if (rarest < 0)
        return -1;
    RL_EACH (resource, instance->claims, candidate)
        rules->stamps.resources[*resource] = candidate + 1;
    const int32_t *others = instance->coverers.items + instance->coverers.start[rarest];
    while (fewest > MOST_COMPARISONS) { /* keep the half that is nearer by number */
        if (others[fewest / 2] <= candidate)
            others += fewest / 2;
        fewest -= fewest / 2;
    }
    rules->work += fewest / 2 + target_count + rl_list_size(instance->claims, candidate);
    uint64_t lacks = ~rules->signatures[candidate];
    while (others[0] < rules->first) {
        others++;
        fewest--;
    }
    while (others[fewest - 1] >= rules->end)
        fewest--;
    for (int32_t i = 0; i < fewest; i++)
        if ((rules->signatures[others[i]] & lacks) == 0 && others[i] != candidate &&
            !rules->mask->candidate_gone[others[i]] &&
            dominates(rules, others[i], candidate, target_count))
            return others[i];
    return candidate;
}

static void drop_if_dominated(reducer *rules, int32_t candidate) {
    int32_t substitute = find_substitute(rules, candidate);
    if (substitute == candidate)
        return;
    rules->mask->candidate_gone[candidate] = true;
    bool *packing = rules->kernel->packing;
    const int32_t *origins = rules->instance->candidate_origins;
    if (packing && packing[rl_origin(origins, candidate)]) {
        packing[rl_origin(origins, candidate)] = false;
        if (substitute >= 0)
            packing[rl_origin(origins, substitute)] = true;
    }
}

static int64_t find_implied(void *data, size_t block, int worker) {
    const reducer *all = data;
    int32_t first = (int32_t)block * BLOCK, left = all->instance->resource_count - first;
    reducer rules = for_block(all, first, first + (left < BLOCK ? left : BLOCK), worker);
    for (int32_t r = rules.first; r < rules.end; r++)
        rules.implied[r] = rules.mask->resource_gone[r] || is_implied(&rules, r);
    return rules.work;
}

static rl_status drop_implied_resources(reducer *rules, rl_budget *budget) {
    size_t count = (size_t)rules->instance->resource_count;
    RL_TRY(rl_budget_share(budget, (count + BLOCK - 1) / BLOCK, find_implied, rules));
    memcpy(rules->mask->resource_gone, rules->implied, count * sizeof *rules->implied);
    return RL_OK;
}

static int64_t drop_dominated(void *data, size_t block, int worker) {
    const reducer *all = data;
    const int32_t *start = all->block_start.items + block;
    reducer rules = for_block(all, start[0], start[1], worker);
    const bool *gone = rules.mask->candidate_gone;
    for (int32_t c = rules.first; c < rules.end; c++)
        rules.signatures[c] = gone[c] ? UINT64_MAX : signature_of(&rules, c);
    for (int32_t c = rules.first; c < rules.end; c++)
        if (!gone[c])
            drop_if_dominated(&rules, c);
    return rules.work;
}

/* A candidate shares a target with what dominates it. So nothing is missed if a block ends where no
 * target has coverers on both sides. */
static rl_status divide_candidates(rl_arena *scratch, reducer *rules) {
    const rl_instance *instance = rules->instance;
    int32_t count = instance->candidate_count, *reaches, reach = 0;
    RL_TRY(RL_PUSH(scratch, rules->block_start, 0));
    if (count <= BLOCK)
        return RL_PUSH(scratch, rules->block_start, count);
    RL_TRY(RL_ALLOC(scratch, reaches, count));
    for (int32_t t = 0; t < instance->target_count; t++) {
        int32_t ends[2];
        if (find_ends(rules, instance->coverers, t, ends) && ends[1] > reaches[ends[0]])
            reaches[ends[0]] = ends[1];
    }
    for (int32_t c = 0; c < count; c++) {
        int32_t size = c - RL_LAST(rules->block_start);
        if (size >= (reach < c ? BLOCK : LARGEST_BLOCK))
            RL_TRY(RL_PUSH(scratch, rules->block_start, c));
        reach = reaches[c] > reach ? reaches[c] : reach;
    }
    rl_arena_release(scratch, reaches);
    return RL_PUSH(scratch, rules->block_start, count);
}

static rl_status prepare(rl_arena *scratch, reducer *rules, int workers) {
    const rl_instance *instance = rules->instance;
    RL_TRY(RL_ALLOC(scratch, rules->workers, workers));
    for (int i = 0; i < workers; i++) {
        RL_TRY(RL_ALLOC(scratch, rules->workers[i].resources, instance->resource_count));
        RL_TRY(RL_ALLOC(scratch, rules->workers[i].targets, instance->target_count));
    }
    RL_TRY(RL_ALLOC(scratch, rules->implied, instance->resource_count));
    RL_TRY(divide_candidates(scratch, rules));
    return RL_ALLOC(scratch, rules->signatures, instance->candidate_count);
}

/* The resources come last, so that each one left has two claimants. */
rl_status rl_rules_apply(rl_arena *scratch, rl_mask *mask, bool resources_first, rl_budget *budget,
                         const rl_kernel *kernel) {
    const rl_instance *instance = mask->instance;
    reducer rules = {.instance = instance, .mask = mask, .kernel = kernel};
    RL_TRY(prepare(scratch, &rules, rl_budget_workers(budget)));
    if (resources_first)
        RL_TRY(drop_implied_resources(&rules, budget));
    for (int32_t c = 0; kernel->forced && c < instance->candidate_count; c++)
        if (!mask->candidate_gone[c])
            RL_TRY(force_if_free(&rules, c));
    RL_TRY(rl_budget_share(budget, rules.block_start.count - 1, drop_dominated, &rules));
    for (int32_t t = 0; t < instance->target_count; t++)
        if (mask->weights[t] > 0)
            merge_target(&rules, t);
    RL_TRY(rl_budget_spend(budget, rules.work));
    return drop_implied_resources(&rules, budget);
}
