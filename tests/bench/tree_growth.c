/* How the time and the memory of the tree solvers grow, on ordinary trees and on brooms, whose
 * subdivision tree is quadratic. Each line is measured in a process of its own, without the
 * reductions, which would cut an ordinary tree into small ones. */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier): asks for fork */

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "core/graph/tree/forest.h"
#include "tests/core/graph/graphs.h"

static rl_graph ordinary_tree(int sections) {
    return random_graph(1, (graph_shape){sections, 0, 30, 1, false, 12});
}

static double peak_bytes(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (double)usage.ru_maxrss;
#else
    return (double)usage.ru_maxrss * 1024;
#endif
}

static int measure(const char *shape, rl_graph graph, bool basic) {
    rl_job job = {.threads = 1};
    rl_labelling labelling = {0};
    double bytes = peak_bytes();
    clock_t start = clock();
    rl_status status = rl_forest_solve(
        &graph, NULL, basic ? rl_tree_solve_basic : rl_tree_solve_fast, &job, &labelling);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    bytes = peak_bytes() - bytes;
    double edges = (double)graph.edges.count;
    printf("%-9s %-11s %8.0f ", shape, basic ? "tree-basic" : "tree", edges);
    if (status == RL_OK)
        printf("%8.3f %9.2f %8.1f %11.0f\n", seconds, seconds * 1e6 / edges, bytes / 1e6,
               bytes / edges);
    else
        printf("%s\n", status == RL_ERROR_LIMIT ? " past its limit" : " failed");
    rl_arena_free(&labelling.arena);
    rl_graph_free(&graph);
    return status == RL_OK || status == RL_ERROR_LIMIT ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(void) {
    static const struct {
        const char *shape;
        rl_graph (*make)(int size);
        bool basic;
        int first, last, factor;
    } series[] = {{"ordinary", ordinary_tree, false, 10000, 1000000, 10},
                  {"ordinary", ordinary_tree, true, 10000, 1000000, 10},
                  {"broom", broom_graph, false, 1000, 8000, 2},
                  {"broom", broom_graph, true, 250, 2000, 2}};
    printf("shape     solver         edges  CPU (s)   us/edge  peak MB  bytes/edge\n");
    for (size_t i = 0; i < RL_COUNT_OF(series); i++) {
        for (int size = series[i].first; size <= series[i].last; size *= series[i].factor) {
            (void)fflush(stdout);
            pid_t child = fork();
            if (child == 0)
                return measure(series[i].shape, series[i].make(size), series[i].basic);
            int status = 0;
            if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
                return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
