/* Reads any bytes as a graph file. What the reader accepts must be solved, and solved validly. */
#include <stdlib.h>

#include "core/graph/solve.h"
#include "core/graph/verify.h"
#include "plugin/cli/solve_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds, const char *what) {
    if (holds)
        return;
    (void)fprintf(stderr, "%s\n", what);
    abort();
}

/* Gives the totals only. A solver may refuse a graph past its limits, and then claims nothing. */
static rl_labelling solve(const rl_graph_file *file, rl_solver solver) {
    rl_error error = {""};
    rl_job job = {.threads = 1, .error = &error};
    rl_labelling labelling = {0};
    rl_status status = rl_solve(&file->graph, (rl_solve_settings){solver, 1, 0}, &job, &labelling);
    rl_labelling totals = {.weight = -1, .upper_bound = RL_MAX_TOTAL_WEIGHT};
    if (status != RL_ERROR_LIMIT) {
        require(status == RL_OK && rl_verify(&file->graph, &labelling, &error) == RL_OK,
                error.message);
        totals = (rl_labelling){.weight = labelling.weight, .upper_bound = labelling.upper_bound};
    }
    for (size_t i = 0; i < labelling.labels.count; i++) {
        int32_t section = rl_label_edges(&labelling, i)[0];
        double head = rl_graph_file_position(file, section, labelling.labels.items[i].head);
        require(head >= 0 && head <= file->edges.items[section].length, "a head is off its edge");
    }
    rl_arena_free(&labelling.arena);
    return totals;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    rl_error error = {""};
    rl_graph_file file = {0};
    if (rl_graph_file_parse((const char *)data, size, &file, &error) == RL_OK) {
        rl_labelling fast = solve(&file, RL_SOLVER_TREE);
        rl_labelling basic = solve(&file, RL_SOLVER_TREE_BASIC);
        rl_labelling best = solve(&file, RL_SOLVER_AUTO);
        require(basic.weight < 0 || basic.weight == fast.weight, "the tree solvers differ");
        require(best.weight < 0 || best.weight >= fast.weight, "auto is worse than tree");
        require(best.weight <= fast.upper_bound, "the bound of tree is false");
    } else {
        require(error.message[0] != '\0', "a refusal has no message");
    }
    rl_graph_file_free(&file);
    return 0;
}
