/* Labels off the road are searched for on several threads. */
#include "tests/core/free/towns.h"

static sketch *labelled_on(int seed, const char *threads) {
    sketch *s = town_create(seed, "every-street=yes steady=yes scale=9000,6000");
    sketch_option(s, "threads", threads);
    town_draw(s, seed, WITH_EVERYTHING - WITH_PAGES);
    ck_assert_int_gt(sketch_place(s)->streets_by_leader, 0);
    return s;
}

START_TEST(any_number_of_threads_gives_the_same_labels) {
    sketch *one = labelled_on(2 * _i, "1");
    sketch *several = labelled_on(2 * _i, _i % 2 ? "2" : "7");
    ck_assert(sketch_same_labels(one, several));
    sketch_free(one);
    sketch_free(several);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, any_number_of_threads_gives_the_same_labels, 0, 2);
}
