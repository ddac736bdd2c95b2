/* The gadgets of the paper's proof of hardness (section 3), as tests of the exact solver. */
#include "tests/core/graph/graphs.h"
#include "tests/core/graph/solving.h"
#include "tests/support/test.h"

#include "core/graph/cyclic/cyclic.h"
#include "core/graph/reduce.h"

/* Each test numbers its junction vertices below this. Every junction edge is 1 long. */
#define JUNCTIONS 64

/* Lays a path through `count` junctions, with the lengths of its count + 1 sections. It starts at
 * the regular vertex `start`, or at a NEW one. */
static void lay(rl_graph *graph, int32_t road, int32_t start, int count, const int32_t *junctions,
                const rl_length *lengths) {
    if (start == NEW && graph->vertex_count < JUNCTIONS)
        start = JUNCTIONS;
    int32_t end = add_section(graph, road, start, lengths[0], 1);
    for (int i = 0; i < count; i++) {
        add_junction_edge(graph, road, end, junctions[i], 1);
        end = add_section(graph, road, add_junction_edge(graph, road, junctions[i], NEW, 1),
                          lengths[i + 1], 1);
    }
}

/* A road that is exactly as long as its label, and so takes all of its junctions or none. */
static void lay_rigid(rl_graph *graph, int count, const int32_t *junctions) {
    lay(graph, add_road(graph, 4 * count + 2), NEW, count, junctions, (rl_length[]){2, 2, 2, 2});
}

/* A section as long as the label, and beyond the junction a short one. */
static void lay_gate(rl_graph *graph, int32_t junction) {
    lay(graph, add_road(graph, 7), NEW, 1, &junction, (rl_length[]){7, 1});
}

static rl_weight proved_weight(const rl_graph *parts) {
    rl_job job = {.threads = 1};
    rl_labelling labelling = {0};
    rl_solve_settings exact = {RL_SOLVER_EXACT, 1, 0};
    ck_assert_int_eq(rl_solve_cyclic(parts, exact, &job, &labelling), RL_OK);
    ck_assert_int_eq(labelling.upper_bound, labelling.weight);
    rl_arena_free(&labelling.arena);
    return labelling.weight;
}

/* Some gadgets are trees, which `exact` leaves to the tree solver; so ask the other one too. */
static void assert_optimum(rl_graph *graph, rl_weight sections) {
    rl_labelling whole = solve_with(graph, RL_SOLVER_EXACT);
    ck_assert_int_eq(whole.weight, sections);
    ck_assert_int_eq(whole.upper_bound, sections);
    rl_reduction reduction = {0};
    ck_assert_int_eq(rl_reduce(graph, &reduction, NULL), RL_OK);
    ck_assert_int_eq(reduction.certain_weight + proved_weight(&reduction.trees.graph) +
                         proved_weight(&reduction.cyclic.graph),
                     sections);
    rl_reduction_free(&reduction);
    rl_arena_free(&whole.arena);
    rl_graph_free(graph);
}

/* Roads whose labels cover the central section and one end, from junction `first` to `last`. */
static void lay_links(rl_graph *graph, int32_t first, int32_t last) {
    for (int32_t j = first; j < last; j++)
        lay(graph, add_road(graph, 7), NEW, 2, (int32_t[]){j, j + 1}, (rl_length[]){1, 4, 1});
}

START_TEST(a_chain_of_k_roads_labels_2k_minus_1_sections) {
    int k = _i;
    rl_graph graph = {0};
    lay_gate(&graph, 0);
    lay_links(&graph, 0, k - 2);
    lay_gate(&graph, k - 2);
    assert_optimum(&graph, 2 * k - 1);
}
END_TEST

START_TEST(the_fork_labels_16_sections) {
    enum {
        R1_R4,
        R1_R5,
        R2_R4,
        R2_R5,
        R3_R4,
        R3_R5,
        R3_R6,
        G1_R1,
        G2_R2,
        G3_R6
    };
    rl_graph graph = {0};
    lay_rigid(&graph, 3, (int32_t[]){G1_R1, R1_R4, R1_R5});
    lay_rigid(&graph, 3, (int32_t[]){G2_R2, R2_R4, R2_R5});
    lay_rigid(&graph, 3, (int32_t[]){R3_R4, R3_R5, R3_R6});
    lay_rigid(&graph, 3, (int32_t[]){R1_R4, R3_R4, R2_R4});
    lay_rigid(&graph, 3, (int32_t[]){R1_R5, R3_R5, R2_R5});
    lay_rigid(&graph, 2, (int32_t[]){R3_R6, G3_R6});
    lay_gate(&graph, G1_R1);
    lay_gate(&graph, G2_R2);
    lay_gate(&graph, G3_R6);
    assert_optimum(&graph, 16);
}
END_TEST

/* Bit i of the loop's index is the value of literal i. */
START_TEST(the_star_clause_labels_6_sections_unless_all_literals_are_false) {
    const int32_t centre = 3;
    rl_graph graph = {0};
    for (int32_t literal = 0; literal < 3; literal++) {
        /* Either way the literal's two sections are labelled; if false, by way of the junction. */
        if ((unsigned)_i >> (unsigned)literal & 1U)
            lay(&graph, add_road(&graph, 7), NEW, 1, &literal, (rl_length[]){7, 7});
        else
            lay_rigid(&graph, 1, &literal);
    }
    int32_t clause = add_road(&graph, 7);
    for (int32_t literal = 0; literal < 3; literal++)
        lay(&graph, clause, add_junction_edge(&graph, clause, centre, NEW, 1), 1, &literal,
            (rl_length[]){4, 7});
    assert_optimum(&graph, 3 * 2 + (_i ? 6 : 5));
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_chain_of_k_roads_labels_2k_minus_1_sections, 3, 12);
    tcase_add_test(tests, the_fork_labels_16_sections);
    tcase_add_loop_test(tests, the_star_clause_labels_6_sections_unless_all_literals_are_false, 0,
                        8);
}
