/* Failed allocations and cancelling, with every kind of label in play. Under AddressSanitizer these
 * also show that nothing leaks. */
#include "core/placement/map/map.h"
#include "tests/core/placement/sketch.h"

static sketch *one_of_each(void) {
    sketch *s =
        sketch_on_page(0, "every-street=yes steady=yes scale=5000,4000 threads=1 upright=on "
                          "class-beside=path=0.3 class-capitals=path language=none "
                          "index=index.csv grid-size=500");
    sketch_square(s, "Corn Place", (rl_box){0, 10, 8, 15});
    ROAD(s, "Royal Circus Gardens", 20, 10, 26, 10, 26, 15, 20, 15, 20, 10);
    ROAD(s, "Yard", 40, 0, 40.4, 0);
    sketch_obstacle(
        s, "POLYGON ((30 -9, 50 -9, 50 9, 30 9, 30 -9), (39 -1, 41 -1, 41 1, 39 1, 39 -1))");
    ROAD(s, "Stub", 0, -9, 0.3, -9);
    ROAD(s, "中山路", -9, 0, -9, 6);
    ROAD(s, "Old Road", 0, -20, 9, -20);
    sketch_previous_row(s, (rl_label){.name = "Old Road", .text = "Old Road"}, (rl_point){1, -20});
    sketch_previous_row(s, (rl_label){.name = "Gone", .text = "Gone", .scale = 9, .pinned = 1},
                        (rl_point){1, -30});
    s->attributes[RL_ATTRIBUTE_CLASS] = "path";
    s->attributes[RL_ATTRIBUTE_REF] = "7;8";
    ROAD(s, "Tow Path", 0, 0, 12, 0, 12, 5);
    return s;
}

START_TEST(the_sketch_has_every_kind_of_label) {
    sketch *s = one_of_each();
    const rl_summary *summary = sketch_place(s);
    ck_assert(summary->streets_stacked && summary->streets_beside && summary->streets_by_leader &&
              summary->streets_by_key && summary->shields && summary->squares &&
              summary->labels_kept);
    sketch_free(s);
}
END_TEST

/* There are thousands, so only one in each stride fails. */
START_TEST(failed_allocations_are_reported) {
    sketch *s = one_of_each();
    long successes = 0;
    for (;; successes += 1 + successes / 150) {
        rl_test_fail_allocation(successes);
        rl_status status = sketch_try(s);
        rl_test_fail_allocation(-1);
        if (!rl_test_allocation_failed()) {
            ck_assert_int_eq(status, RL_OK);
            break;
        }
        ck_assert_msg(status == RL_ERROR_MEMORY, "allocation %ld: status %d", successes, status);
        ck_assert_ptr_null(s->result);
    }
    ck_assert(successes > 100 || !rl_test_can_fail_allocations());
    sketch_free(s);
}
END_TEST

typedef struct {
    int calls_left;
    double done;
} watcher;

static int watch(double done, const char *stage, void *user) {
    watcher *w = user;
    ck_assert_msg(done >= w->done && done <= 1, "%s goes from %g to %g", stage, w->done, done);
    w->done = done;
    return w->calls_left-- > 0;
}

START_TEST(progress_rises_and_each_call_can_cancel) {
    rl_status status = RL_CANCELLED;
    for (int calls = 0; status == RL_CANCELLED; calls++) {
        watcher w = {calls, 0};
        sketch *s = one_of_each();
        rl_options_set_progress(s->map->options, watch, &w);
        status = sketch_try(s);
        ck_assert_int_eq(status, w.calls_left < 0 ? RL_CANCELLED : RL_OK);
        ck_assert(status == RL_OK ? w.done == 1 && calls > 10 : s->result == NULL);
        sketch_free(s);
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, the_sketch_has_every_kind_of_label);
    tcase_add_test(tests, failed_allocations_are_reported);
    tcase_add_test(tests, progress_rises_and_each_call_can_cancel);
}
