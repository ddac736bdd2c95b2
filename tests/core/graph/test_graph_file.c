/* The reader of graph files under failing allocations, which the command cannot be made to meet. */
#include "tests/support/test.h"

#include "plugin/cli/solve_file.h"

START_TEST(a_failed_allocation_is_reported) {
    static const char text[] =
        "{\"note\": \"\\u00e9\", \"roads\": [{\"label_length\": 0.5}], \"edges\": ["
        "{\"from\": 7000000, \"to\": 1, \"length\": 0.7, \"road\": 0, \"kind\": \"section\"}]}";
    for (long successes = 0; rl_test_can_fail_allocations(); successes++) {
        rl_graph_file file = {0};
        rl_test_fail_allocation(successes);
        rl_status status = rl_graph_file_parse(text, sizeof text - 1, &file, NULL);
        rl_test_fail_allocation(-1);
        int32_t vertex_count = file.graph.vertex_count;
        rl_graph_file_free(&file);
        ck_assert_int_eq(status, rl_test_allocation_failed() ? RL_ERROR_MEMORY : RL_OK);
        if (status == RL_OK) {
            ck_assert_int_eq(vertex_count, 2);
            break;
        }
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, a_failed_allocation_is_reported);
}
