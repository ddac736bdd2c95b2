/* Two threads, each with its own fonts, measure at once. */
#include <pthread.h>

#include "ogr_adapter/text/fonts.h"
#include "tests/support/test.h"

/* Leaves the total at 0 on a failure. */
static void *measure_all(void *total) {
    const char *const names[] = {"Main Street", "شارع النصر", "ถนนห้วยแก้ว", "中山路"};
    rl_options *options = rl_options_create();
    rl_fonts *fonts = NULL;
    bool fine = options && rl_fonts_open(options, &fonts, NULL) == RL_OK;
    double sum = 0, width = 0;
    for (int i = 0; fine && i < 400; i++) {
        fine = rl_fonts_measure(names[i % 4], &width, fonts);
        sum += width;
    }
    *(double *)total = fine ? sum : 0;
    rl_fonts_free(fonts);
    rl_options_free(options);
    return NULL;
}

START_TEST(two_threads_agree_with_one) {
    double totals[3];
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, measure_all, &totals[i]), 0);
    for (int i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    measure_all(&totals[2]);
    ck_assert_double_gt(totals[2], 1000);
    ck_assert_double_eq(totals[0], totals[2]);
    ck_assert_double_eq(totals[1], totals[2]);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, two_threads_agree_with_one);
}
