/* The final check, given labels that the solver would never choose. */
#include "core/placement/labels/plan.h"
#include "tests/support/test.h"

START_TEST(the_later_of_two_overlapping_labels_is_dropped) {
    static const rl_station ACROSS[] = {{{-10, 0}, 0}, {{10, 0}, 20}};
    static const rl_station UPWARD[] = {{{0, -10}, 0}, {{0, 10}, 20}};
    rl_track both[] = {{.path = {ACROSS, 2}, .em = 1}, {.path = {UPWARD, 2}, .em = 1}};
    rl_placement labels[] = {{6, 8, 0, 0}, {_i ? 10.4 : 10.6, 8, 1, 0}};
    rl_map *map = NULL;
    ck_assert_int_eq(rl_map_create(NULL, &map, NULL), RL_OK);
    rl_worker worker = {0};
    rl_scene scene = {.map = map, .job = &(rl_job){.threads = 1}, .workers = &worker};
    rl_network network = {0};
    rl_tracks tracks = {.network = &network, .list = {both, 2, 2}};
    int64_t weight = 1;
    int32_t covering = 2;
    rl_plan plan = {.scene = &scene,
                    .tracks = &tracks,
                    .labels = {labels, 2, 2},
                    .weights = &weight,
                    .covering = &covering};
    ck_assert_int_eq(rl_plan_check(&plan), RL_OK);
    ck_assert_uint_eq(plan.labels.count, 2 - _i);
    ck_assert_int_eq(covering, 2 - _i);
    rl_arena_free(&worker.kept);
    rl_map_free(map);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, the_later_of_two_overlapping_labels_is_dropped, 0, 2);
}
