/* Hands the trees of a forest to the job's threads, in batches. */
#include "core/graph/tree/forest.h"

/* Most trees have a few edges, too little work for a task of their own. */
#define BATCH_NODES 4096

typedef struct batch {
    size_t first_tree, end_tree;
    rl_labelling labelling;
} batch;

typedef struct forest_work {
    rl_arena arena;
    rl_forest forest;
    RL_ARRAY(batch) batches;
    rl_tree_solver solver;
    rl_job *job;
} forest_work;

static rl_status solve_tree(rl_tree_solver solver, rl_tree_task *task) {
    RL_TRY(RL_ALLOC(&task->scratch, task->covered, task->tree.count));
    RL_TRY(RL_ALLOC(&task->scratch, task->passed, task->tree.count));
    RL_TRY(RL_ALLOC(&task->scratch, task->path, task->tree.count));
    return solver(task);
}

static rl_status solve_batch(void *data, size_t index, int worker, rl_error *error) {
    forest_work *work = data;
    batch *trees = &work->batches.items[index];
    for (size_t t = trees->first_tree; t < trees->end_tree; t++) {
        rl_tree_task task = {.tree = work->forest.trees.items[t],
                             .job = work->job,
                             .worker = worker,
                             .error = error,
                             .labelling = &trees->labelling};
        rl_status status = solve_tree(work->solver, &task);
        rl_arena_free(&task.scratch);
        RL_TRY(status);
    }
    return RL_OK;
}

static rl_status solve_forest(forest_work *work, rl_labelling *labelling) {
    for (size_t t = 0; t < work->forest.trees.count;) {
        size_t first = t;
        for (int32_t nodes = 0; nodes < BATCH_NODES && t < work->forest.trees.count; t++)
            nodes += work->forest.trees.items[t].count;
        RL_TRY(RL_PUSH(&work->arena, work->batches, (batch){.first_tree = first, .end_tree = t}));
    }
    RL_TRY(rl_job_run(work->job, work->batches.count, solve_batch, work));
    for (size_t b = 0; b < work->batches.count; b++) {
        const rl_labelling *found = &work->batches.items[b].labelling;
        for (size_t i = 0; i < found->labels.count; i++)
            RL_TRY(rl_labelling_add(labelling, found->labels.items[i], rl_label_edges(found, i)));
    }
    return RL_OK;
}

rl_status rl_forest_solve(const rl_graph *graph, const bool *kept, rl_tree_solver solver,
                          rl_job *job, rl_labelling *labelling) {
    forest_work work = {.solver = solver, .job = job};
    rl_status status = rl_forest_root(&work.arena, graph, kept, &work.forest);
    if (status == RL_OK)
        status = solve_forest(&work, labelling);
    for (size_t b = 0; b < work.batches.count; b++)
        rl_arena_free(&work.batches.items[b].labelling.arena);
    rl_arena_free(&work.arena);
    return status;
}
