/* Lines are projected alike on any number of threads. */
#include "tests/support/test.h"

#include "core/base/threads.h"
#include "tests/ogr_adapter/read/reading.h"

START_TEST(threads_project_alike_and_the_way_back_is_exact) {
    enum {
        POINTS = 15000
    };
    save_roads(POINTS);
    reading runs[2];
    for (int i = 0; i < 2; i++) {
        start(&runs[i], "where", NULL);
        rl_job_use_threads(&runs[i].job, 1 + 2 * i);
        ck_assert_int_eq(read_file(&runs[i], ROADS), RL_OK);
    }
    for (size_t i = 0; i < RL_COUNT_OF(NAMES); i++) {
        size_t count = 0;
        const double *alone = rl_roads_line(runs[0].roads, i, &count);
        const double *shared = rl_roads_line(runs[1].roads, i, &count);
        ck_assert_uint_eq(count, POINTS);
        ck_assert_mem_eq(alone, shared, 2 * count * sizeof *alone);
        double first[2] = {alone[0], alone[1]};
        ck_assert_int_eq(rl_roads_unproject(runs[0].roads, first, 1, NULL), RL_OK);
        ck_assert_double_eq_tol(first[0], 37.6, 1e-11);
        ck_assert_double_eq_tol(first[1], 55.7 + 0.01 * (double)i, 1e-11);
    }
    finish(&runs[0]);
    finish(&runs[1]);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, threads_project_alike_and_the_way_back_is_exact);
}
