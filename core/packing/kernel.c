/* Applies the reduction rules in rounds. Each round applies every rule once and copies what is
 * left. The rounds stop when the instance hardly shrinks any more. */
#include "core/packing/kernel.h"

#include "core/packing/rules.h"

#define MOST_ROUNDS 12
#define WORTH_ANOTHER_ROUND 0.85 /* the size after a round, over the size before */

/* Replaces the kernel, which `mask` may belong to, by a copy of what the mask leaves. */
static rl_status copy_rest(rl_arena *scratch, const rl_mask *mask, rl_budget *budget,
                           rl_kernel *kernel) {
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
    RL_TRY(rl_instance_index(&kernel->arena, &kernel->instance, budget));
    return rl_mask_create(&kernel->arena, &kernel->instance, &kernel->mask);
}

static rl_status run_round(rl_mask *mask, bool resources_first, rl_budget *budget,
                           rl_kernel *kernel) {
    rl_arena scratch = {0};
    rl_status status = rl_rules_apply(&scratch, mask, resources_first, budget, kernel);
    rl_arena_free(&scratch);
    if (status == RL_OK)
        status = copy_rest(&scratch, mask, budget, kernel);
    rl_arena_free(&scratch);
    RL_TRY(status);
    return rl_budget_spend(budget, 200 + 6 * rl_instance_size(&kernel->instance));
}

rl_status rl_kernel_create(rl_mask *mask, rl_budget *budget, rl_kernel *kernel) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
        int64_t before = rl_instance_size(mask->instance);
        RL_TRY(run_round(mask, round == 0 && !kernel->resources_are_reduced, budget, kernel));
        mask = &kernel->mask;
        int64_t after = rl_instance_size(&kernel->instance);
        if (after == 0 || (double)after > WORTH_ANOTHER_ROUND * (double)before || budget->timed_out)
            break;
    }
    return rl_mask_split(&kernel->arena, mask, &kernel->parts);
}
