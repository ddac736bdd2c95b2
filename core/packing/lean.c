/* Reduces a part again, and works on the smaller parts that it falls into, one after the other. */
#include "core/packing/lean.h"

#include <string.h>

rl_status rl_lean_create(rl_arena *arena, rl_part *part, const int32_t *tallies, rl_lean *lean) {
    *lean = (rl_lean){
        .part = part,
        .kernel = {.ignores_costs = true, .resources_are_reduced = true, .packing = part->chosen}};
    if (tallies)
        RL_TRY(RL_ALLOC(arena, lean->kernel.tallies, part->instance.target_count));
    for (int32_t t = 0; tallies && t < part->instance.target_count; t++)
        lean->kernel.tallies[t] = tallies[part->target_origins[t]];
    return rl_mask_create(arena, &part->instance, &lean->kernel.mask);
}

/* Adds the weights and the bounds of the kernel's parts to those of `sum`. */
static rl_status work_on_parts(const rl_kernel *kernel, rl_part_method method, double effort,
                               rl_budget *budget, rl_part *sum) {
    rl_status status = RL_OK;
    for (int32_t i = 0; i < kernel->parts.count && status == RL_OK; i++) {
        rl_arena arena = {0};
        rl_part part;
        status = rl_part_open(&arena, &kernel->mask, &kernel->parts, i, kernel->packing, &part);
        if (status == RL_OK)
            status = method(&part, effort, budget);
        if (status == RL_OK) {
            rl_part_store(&part, kernel->packing);
            sum->weight += part.weight;
            sum->bound += part.bound;
        }
        rl_arena_free(&arena);
    }
    return status;
}

rl_status rl_lean_solve(rl_lean *lean, double effort, rl_budget *budget) {
    rl_part sum = {0};
    RL_TRY(rl_kernel_create(&lean->kernel.mask, budget, &lean->kernel));
    RL_TRY(work_on_parts(&lean->kernel, rl_part_solve, effort, budget, &sum));
    lean->part->weight = sum.weight;
    if (sum.bound < lean->part->bound)
        lean->part->bound = sum.bound;
    return RL_OK;
}

/* The reductions do not depend on the size of a weight, so those made so far hold with tallies for
 * weights. */
rl_status rl_lean_count(rl_arena *arena, rl_lean *lean, double effort, rl_budget *budget,
                        int64_t *bound) {
    rl_kernel *kernel = &lean->kernel;
    const rl_instance *rest = kernel->mask.instance;
    int32_t candidates = lean->part->instance.candidate_count;
    for (int32_t t = 0; t < rest->target_count; t++)
        kernel->mask.weights[t] = kernel->tallies[rl_origin(rest->target_origins, t)];
    rl_forced forced = {.arena = arena};
    RL_TRY(RL_ALLOC(arena, kernel->packing, candidates));
    memcpy(kernel->packing, lean->part->chosen, (size_t)candidates * sizeof *kernel->packing);
    kernel->tallies = NULL;
    kernel->forced = &forced;
    rl_status status = rl_kernel_create(&kernel->mask, budget, kernel);
    kernel->forced = NULL;
    RL_TRY(status);
    rl_part sum = {.bound = forced.weight};
    RL_TRY(work_on_parts(kernel, rl_part_bound, effort, budget, &sum));
    *bound = sum.bound;
    return RL_OK;
}
