/* Subdivides a tree by the chains of tightly packed labels that start at its regular vertices. */
#include "core/graph/tree/subdivision_tree.h"

#include "core/graph/tree/forest.h"

static int compare_depths(const void *a, const void *b) {
    return RL_ORDER(*(const rl_length *)a, *(const rl_length *)b);
}

static void sort_without_repeats(rl_subdivision *depths) {
    RL_SORT(*depths, compare_depths);
    size_t count = 0;
    for (size_t i = 0; i < depths->count; i++)
        if (count == 0 || depths->items[i] != depths->items[count - 1])
            depths->items[count++] = depths->items[i];
    depths->count = count;
}

rl_status rl_basic_step(rl_tree_task *task) {
    if (++task->steps < task->next_poll)
        return RL_OK;
    if (task->steps > RL_BASIC_MAX_STEPS)
        return RL_FAIL(task->error, RL_ERROR_LIMIT,
                       "tree-basic takes up to %d steps on a tree, and this graph needs more; "
                       "the solver `tree` has no such limit",
                       RL_BASIC_MAX_STEPS);
    bool has_just_begun = task->next_poll == 0;
    task->next_poll = task->steps + 65536;
    return has_just_begun ? RL_OK : rl_job_poll(task->job, task->worker, 0);
}

rl_status rl_subdivide(rl_tree_task *task, rl_subdivision **subdivisions) {
    rl_arena *arena = &task->scratch;
    RL_TRY(RL_ALLOC(arena, *subdivisions, task->tree.count));
    size_t total = 0;
    /* From the leaves up, every vertex carries its chain one label further. */
    for (int32_t n = task->tree.count - 1; n >= 0; n--) {
        if (!task->tree.nodes[n].is_section)
            continue;
        rl_subdivision *own = &(*subdivisions)[n];
        RL_TRY(RL_PUSH(arena, *own, 0));
        RL_TRY(RL_PUSH(arena, *own, task->tree.nodes[n].length));
        sort_without_repeats(own);
        total += own->count;
        if (total > RL_BASIC_MAX_VERTICES)
            return RL_FAIL(task->error, RL_ERROR_LIMIT,
                           "tree-basic takes subdivision trees of up to %d vertices, and this "
                           "graph has a larger one; the solver `tree` has no such limit",
                           RL_BASIC_MAX_VERTICES);
        for (size_t i = 0; i < own->count; i++) {
            RL_TRY(rl_basic_step(task));
            rl_tree_point tail = rl_tree_tail_above(task, (rl_tree_point){n, own->items[i]});
            if (tail.node >= 0)
                RL_TRY(RL_PUSH(arena, (*subdivisions)[tail.node], tail.depth));
        }
    }
    return RL_OK;
}

size_t rl_subdivision_find(const rl_subdivision *subdivision, rl_length depth) {
    size_t low = 0;
    size_t high = subdivision->count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (subdivision->items[middle] < depth)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
