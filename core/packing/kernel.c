/* Applies the reduction rules in rounds. Each round applies every rule once and copies what is
 * left. The rounds stop when the instance hardly shrinks any more. */
#include "core/packing/kernel.h"

/* A candidate is tested for dominance against at most this many others, so a round is linear. */
#define MOST_COMPARISONS 256
#define MOST_ROUNDS 12
#define WORTH_ANOTHER_ROUND 0.85 /* the size after a round, over the size before */

typedef struct reducer {
    const rl_instance *instance;
    rl_mask *mask;
    rl_forced *forced;
    bool *packing;
    int32_t *tallies;
    rl_budget *budget;
    int32_t *resource_stamps, *target_stamps; /* tell which belong to the item being tested */
    uint64_t *signatures;
    int64_t work;
} reducer;

static rl_status spend_work(reducer *rules) {
    int64_t work = rules->work;
    rules->work = 0;
    return rl_budget_spend(rules->budget, work);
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

/* A resource is redundant if it has one claimant, or if another resource has all its claimants. */
static bool is_implied(reducer *rules, int32_t resource) {
    const rl_instance *instance = rules->instance;
    int32_t ends[2];
    if (!find_ends(rules, instance->claimants, resource, ends) || ends[0] == ends[1])
        return true;
    rules->work += 2 * (int64_t)rl_list_size(instance->claims, ends[0]);
    RL_EACH (other, instance->claims, ends[1])
        rules->resource_stamps[*other] = -1 - resource;
    RL_EACH (other, instance->claims, ends[0])
        if (rules->resource_stamps[*other] == -1 - resource && *other != resource &&
            !rules->mask->resource_gone[*other] &&
            is_within(rules, instance->claimants, resource, *other))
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
            if (rules->tallies)
                rules->tallies[rl_origin(instance->target_origins, *other)] +=
                    rules->tallies[rl_origin(instance->target_origins, target)];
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
    rules->forced->weight += gained;
    return RL_PUSH(rules->forced->arena, rules->forced->candidates,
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
    if (other_cost > cost && (rules->signatures[other] == rules->signatures[candidate] ||
                              (!rules->forced && 2 * other_cost > 3 * cost)))
        return false;
    rules->work += rl_list_size(instance->claims, other) + rl_list_size(instance->covers, other);
    RL_EACH (resource, instance->claims, other)
        if (rules->resource_stamps[*resource] != candidate + 1 &&
            !rules->mask->resource_gone[*resource])
            return false;
    RL_EACH (target, instance->covers, other)
        target_count -= rules->target_stamps[*target] == candidate + 1;
    return target_count == 0;
}

/* The candidate to take in place of this one; itself if it must stay; -1 if it covers nothing. */
static int32_t find_substitute(reducer *rules, int32_t candidate) {
    const rl_instance *instance = rules->instance;
    int32_t rarest = -1, fewest = INT32_MAX, target_count = 0;
    RL_EACH (target, instance->covers, candidate) {
        if (rules->mask->weights[*target] == 0)
            continue;
        rules->target_stamps[*target] = candidate + 1;
        target_count++;
        if (rl_list_size(instance->coverers, *target) < fewest)
            fewest = rl_list_size(instance->coverers, rarest = *target);
    }
    if (rarest < 0)
        return -1;
    RL_EACH (resource, instance->claims, candidate)
        rules->resource_stamps[*resource] = candidate + 1;
    const int32_t *others = instance->coverers.items + instance->coverers.start[rarest];
    while (fewest > MOST_COMPARISONS) { /* keep the half that is nearer by number */
        if (others[fewest / 2] <= candidate)
            others += fewest / 2;
        fewest -= fewest / 2;
    }
    rules->work += fewest / 2 + target_count + rl_list_size(instance->claims, candidate);
    uint64_t lacks = ~rules->signatures[candidate];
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
    bool *packing = rules->packing;
    const int32_t *origins = rules->instance->candidate_origins;
    if (packing && packing[rl_origin(origins, candidate)]) {
        packing[rl_origin(origins, candidate)] = false;
        if (substitute >= 0)
            packing[rl_origin(origins, substitute)] = true;
    }
}

static rl_status drop_implied_resources(reducer *rules) {
    bool *gone = rules->mask->resource_gone;
    for (int32_t r = 0; r < rules->instance->resource_count; r++) {
        gone[r] = gone[r] || is_implied(rules, r);
        RL_TRY(spend_work(rules));
    }
    return RL_OK;
}

/* The resources come last, so that each one left has two claimants. */
static rl_status apply_rules(rl_arena *scratch, reducer *rules, bool is_first) {
    const rl_instance *instance = rules->instance;
    rl_mask *mask = rules->mask;
    RL_TRY(RL_ALLOC(scratch, rules->resource_stamps, instance->resource_count));
    RL_TRY(RL_ALLOC(scratch, rules->target_stamps, instance->target_count));
    RL_TRY(RL_ALLOC(scratch, rules->signatures, instance->candidate_count));
    if (is_first)
        RL_TRY(drop_implied_resources(rules));
    for (int32_t c = 0; rules->forced && c < instance->candidate_count; c++)
        if (!mask->candidate_gone[c])
            RL_TRY(force_if_free(rules, c));
    for (int32_t c = 0; c < instance->candidate_count; c++)
        rules->signatures[c] = mask->candidate_gone[c] ? UINT64_MAX : signature_of(rules, c);
    for (int32_t c = 0; c < instance->candidate_count; c++) {
        if (!mask->candidate_gone[c])
            drop_if_dominated(rules, c);
        RL_TRY(spend_work(rules));
    }
    for (int32_t t = 0; t < instance->target_count; t++)
        if (mask->weights[t] > 0)
            merge_target(rules, t);
    return drop_implied_resources(rules);
}

/* Replaces the kernel, which `mask` may belong to, by a copy of what the mask leaves. */
static rl_status copy_rest(rl_arena *scratch, const rl_mask *mask, rl_kernel *kernel) {
    int32_t *left, count = 0;
    RL_TRY(RL_ALLOC(scratch, left, mask->instance->candidate_count));
    for (int32_t c = 0; c < mask->instance->candidate_count; c++)
        if (!mask->candidate_gone[c])
            left[count++] = c;
    rl_instance copy;
    rl_arena former = kernel->arena;
    kernel->arena = (rl_arena){0};
    rl_status status = rl_mask_extract(&kernel->arena, mask, left, count, &copy);
    rl_arena_free(&former);
    RL_TRY(status);
    kernel->instance = copy;
    RL_TRY(rl_instance_index(&kernel->arena, &kernel->instance));
    return rl_mask_create(&kernel->arena, &kernel->instance, &kernel->mask);
}

static rl_status run_round(rl_mask *mask, bool is_first, rl_budget *budget, rl_kernel *kernel) {
    rl_arena scratch = {0};
    reducer rules = {.instance = mask->instance,
                     .mask = mask,
                     .forced = kernel->forced,
                     .packing = kernel->packing,
                     .tallies = kernel->tallies,
                     .budget = budget};
    rl_status status = apply_rules(&scratch, &rules, is_first);
    rl_arena_free(&scratch);
    if (status == RL_OK)
        status = copy_rest(&scratch, mask, kernel);
    rl_arena_free(&scratch);
    RL_TRY(status);
    return rl_budget_spend(budget, 200 + 6 * rl_instance_size(&kernel->instance));
}

rl_status rl_kernel_create(rl_mask *mask, rl_budget *budget, rl_kernel *kernel) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
        int64_t before = rl_instance_size(mask->instance);
        RL_TRY(run_round(mask, round == 0, budget, kernel));
        mask = &kernel->mask;
        int64_t after = rl_instance_size(&kernel->instance);
        if (after == 0 || (double)after > WORTH_ANOTHER_ROUND * (double)before || budget->timed_out)
            break;
    }
    return rl_mask_split(&kernel->arena, mask, &kernel->parts);
}
