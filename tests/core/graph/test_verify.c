/* The verifier accepts what the model allows, and names the fault in what it does not. */
#include "tests/core/graph/graphs.h"
#include "tests/support/test.h"

#include <string.h>

#include "core/graph/verify.h"

/* Road 0 is edges 0 to 6: three sections of 4, with labels of 6. Road 1, edges 7 to 10, crosses its
 * first junction. Road 2 is a ring: section 11 and junction edge 12, together one label long. */
static rl_graph sample_graph(void) {
    rl_graph graph = path_graph(3, 4, 6);
    add_road(&graph, 6);
    add_junction_edge(&graph, 1, add_section(&graph, 1, NEW, 14, 1), 2, 1);
    add_section(&graph, 1, add_junction_edge(&graph, 1, 2, NEW, 1), 4, 1);
    add_road(&graph, 6);
    int32_t end = add_section(&graph, 2, NEW, 5, 1);
    add_junction_edge(&graph, 2, end, end - 1, 1);
    return graph;
}

typedef struct sample_label {
    int32_t road;
    size_t edge_count;
    int32_t edges[5];
    rl_length head, tail;
} sample_label;

static const struct {
    const char *fault; /* NULL for none */
    rl_weight weight;
    sample_label labels[2];
} cases[] = {
    {NULL, 2, {{0, 4, {0, 1, 2, 3}, 0, 0}}},
    {NULL, 2, {{0, 4, {3, 2, 1, 0}, 1, 1}}},
    {NULL, 3, {{0, 4, {0, 1, 2, 3}, 2, 2}, {0, 4, {3, 4, 5, 6}, 2, 2}}},
    {NULL, 3, {{0, 4, {0, 1, 2, 3}, 4, 4}, {0, 4, {3, 4, 5, 6}, 4, 4}}},
    {NULL, 1, {{1, 1, {7}, 0, 6}, {1, 1, {7}, 12, 6}}},
    {"labels 0 and 1 overlap on edge 3",
     3,
     {{0, 4, {0, 1, 2, 3}, 3, 3}, {0, 4, {3, 4, 5, 6}, 2, 2}}},
    {"overlap on edge 7", 1, {{1, 1, {7}, 0, 6}, {1, 1, {7}, 11, 5}}},
    {"both pass vertex 2", 4, {{0, 4, {0, 1, 2, 3}, 2, 2}, {1, 4, {7, 8, 9, 10}, 12, 2}}},
    {"label 0 has the wrong length", 2, {{0, 4, {0, 1, 2, 3}, 2, 3}}},
    {"label 0 has the wrong length", 1, {{1, 1, {7}, 0, 5}}},
    {"leaves its road", 2, {{0, 4, {0, 1, 9, 10}, 2, 2}}},
    {"leaves its road", 1, {{9, 1, {7}, 0, 6}}},
    {"ends in a junction", 1, {{0, 3, {0, 1, 2}, 0, 1}}},
    {"is not a path", 2, {{0, 4, {0, 1, 5, 6}, 2, 2}}},
    {"turns back", 1, {{0, 4, {0, 1, 1, 0}, 1, 3}}},
    {"runs off the end", 2, {{0, 4, {0, 1, 2, 3}, 5, 3}}},
    {"runs off the end", 1, {{1, 1, {7}, -1, 5}}},
    {"does not exist", 1, {{0, 1, {13}, 0, 6}}},
    {"ends where it starts", 1, {{2, 3, {11, 12, 11}, 2, 2}}},
    {"of weight 2 claims 3", 3, {{0, 4, {0, 1, 2, 3}, 0, 0}}},
    {"more than its upper bound", 0, {{0}}},
};

START_TEST(judges_a_labelling) {
    rl_graph graph = sample_graph();
    rl_labelling labelling = {.weight = cases[_i].weight, .upper_bound = cases[_i].weight ? 9 : -1};
    for (int i = 0; i < 2 && cases[_i].labels[i].edge_count > 0; i++) {
        const sample_label *sample = &cases[_i].labels[i];
        rl_graph_label label = {sample->road, 0, sample->edge_count, sample->head, sample->tail};
        ck_assert_int_eq(rl_labelling_add(&labelling, label, sample->edges), RL_OK);
    }
    rl_error error = {""};
    rl_status status = rl_verify(&graph, &labelling, &error);
    const char *fault = cases[_i].fault;
    ck_assert_msg(fault ? status != RL_OK && strstr(error.message, fault) : status == RL_OK,
                  "case %d: \"%s\"", _i, error.message);
    rl_arena_free(&labelling.arena);
    rl_graph_free(&graph);
}
END_TEST

START_TEST(the_graph_refuses_what_could_overflow) {
    rl_graph graph = {0};
    rl_error error = {""};
    ck_assert_int_eq(rl_graph_add_road(&graph, 0, &error), RL_ERROR_INPUT);
    ck_assert_int_eq(rl_graph_add_road(&graph, RL_MAX_LABEL_LENGTH + 1, &error), RL_ERROR_LIMIT);
    add_section(&graph, add_road(&graph, 5), NEW, RL_MAX_LENGTH, RL_MAX_TOTAL_WEIGHT);
    const rl_edge refused[] = {{2, 3, 0, true, RL_MAX_LENGTH + 1, 0},
                               {2, 3, 0, true, 1, 1},
                               {2, INT32_MAX, 0, true, 1, 0},
                               {2, -1, 0, true, 1, 0},
                               {2, 3, 1, true, 1, 0},
                               {2, 3, 0, true, 0, 0},
                               {2, 3, 0, true, 1, -1}};
    for (size_t i = 0; i < RL_COUNT_OF(refused); i++) {
        ck_assert_int_eq(rl_graph_add_edge(&graph, refused[i], &error),
                         i < 3 ? RL_ERROR_LIMIT : RL_ERROR_INPUT);
        ck_assert_ptr_eq(strstr(error.message, "edge 1: "), error.message);
    }
    ck_assert_uint_eq(graph.edges.count, 1);
    ck_assert_int_eq(graph.vertex_count, 2);
    rl_graph_free(&graph);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, judges_a_labelling, 0, RL_COUNT_OF(cases));
    tcase_add_test(tests, the_graph_refuses_what_could_overflow);
}
