/* Solves, verifies and scores. */
#include "tests/core/graph/solving.h"

#include "core/graph/verify.h"
#include "tests/support/test.h"

static void assert_ok(rl_status status, const rl_error *error) {
    ck_assert_msg(status == RL_OK, "status %d: %s", status, error->message);
}

rl_labelling solve_with(const rl_graph *graph, rl_solver solver) {
    rl_error error = {""};
    rl_job job = {.threads = 1, .error = &error};
    rl_labelling labelling = {0};
    assert_ok(rl_solve(graph, (rl_solve_settings){solver, 1, 0}, &job, &labelling), &error);
    assert_ok(rl_verify(graph, &labelling, &error), &error);
    return labelling;
}

rl_score score_of(const rl_graph *graph, const rl_labelling *labelling) {
    rl_arena arena = {0};
    bool *seen = rl_arena_alloc(&arena, graph->edges.count, sizeof *seen);
    ck_assert_ptr_nonnull(seen);
    rl_score score = {0, -(int64_t)labelling->labels.count};
    for (size_t i = 0; i < labelling->edges.count; i++) {
        int32_t e = labelling->edges.items[i];
        score.weight += seen[e] ? 0 : graph->edges.items[e].weight;
        score.junctions += graph->edges.items[e].is_section;
        seen[e] = true;
    }
    rl_arena_free(&arena);
    return score;
}

rl_score solved_score(const rl_graph *graph, rl_solver solver) {
    rl_labelling labelling = solve_with(graph, solver);
    rl_score score = score_of(graph, &labelling);
    rl_arena_free(&labelling.arena);
    return score;
}

rl_score bare_score(const rl_graph *forest, rl_tree_solver solver) {
    rl_error error = {""};
    rl_job job = {.threads = 1, .error = &error};
    rl_labelling labelling = {0};
    assert_ok(rl_forest_solve(forest, NULL, solver, &job, &labelling), &error);
    rl_score score = score_of(forest, &labelling);
    labelling.weight = labelling.upper_bound = score.weight;
    assert_ok(rl_verify(forest, &labelling, &error), &error);
    rl_arena_free(&labelling.arena);
    return score;
}

void assert_same_score(rl_score found, rl_score expected, uint64_t seed) {
    ck_assert_msg(found.weight == expected.weight && found.junctions == expected.junctions,
                  "seed %d: weight %lld with %lld crossings, not %lld with %lld", (int)seed,
                  (long long)found.weight, (long long)found.junctions, (long long)expected.weight,
                  (long long)expected.junctions);
}
