/* Threads, progress and cancelling. */
#include <pthread.h>

#include "tests/core/placement/random_town.h"

static sketch *town_on(const char *threads) {
    sketch *s = sketch_create(0);
    sketch_option(s, "threads", threads);
    draw_random_town(s, 1, 200, false);
    return s;
}

static void *place(void *s) {
    return sketch_try(s) == RL_OK ? s : NULL;
}

START_TEST(maps_labelled_at_once_on_any_number_of_threads_agree) {
    sketch *towns[] = {town_on("1"), town_on("2"), town_on("7")};
    pthread_t threads[RL_COUNT_OF(towns)];
    for (size_t i = 0; i < RL_COUNT_OF(towns); i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, place, towns[i]), 0);
    for (size_t i = 0; i < RL_COUNT_OF(towns); i++) {
        void *placed = NULL;
        pthread_join(threads[i], &placed);
        ck_assert_ptr_nonnull(placed);
        ck_assert(sketch_same_labels(towns[0], towns[i]));
    }
    ck_assert_ptr_nonnull(rl_result_label(towns[0]->result, 50));
    for (size_t i = 0; i < RL_COUNT_OF(towns); i++)
        sketch_free(towns[i]);
}
END_TEST

typedef struct {
    pthread_t caller;
    double done, stop_at;
    bool orderly;
} watcher;

static int watch(double done, const char *stage, void *user) {
    watcher *w = user;
    w->orderly &=
        done >= w->done && done <= 1 && stage[0] && pthread_equal(pthread_self(), w->caller);
    w->done = done;
    return done < w->stop_at;
}

START_TEST(progress_rises_on_the_calling_thread_and_can_cancel) {
    watcher w = {pthread_self(), 0, 0.15 * _i, true};
    sketch *s = sketch_create(0);
    sketch_option(s, "threads", "3");
    rl_options_set_progress(s->options, watch, &w);
    draw_random_town(s, 2, 40, false);
    ck_assert_int_eq(sketch_try(s), w.stop_at > 1 ? RL_OK : RL_CANCELLED);
    ck_assert(w.orderly);
    ck_assert(w.stop_at > 1 ? w.done == 1 : s->result == NULL);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, maps_labelled_at_once_on_any_number_of_threads_agree);
    tcase_add_loop_test(tests, progress_rises_on_the_calling_thread_and_can_cancel, 0, 8);
}
