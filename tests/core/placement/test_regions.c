/* A map large enough to be labelled region by region. */
#include <stdio.h>

#include "tests/core/placement/sketch.h"

enum {
    BLOCKS = 150 /* each town has 2 * BLOCKS * (BLOCKS + 1) lines: a region's worth */
};

static void draw_town(sketch *s, double west) {
    for (int street = 0; street <= BLOCKS; street++) {
        char names[2][16];
        (void)snprintf(names[0], sizeof names[0], "Row %03d", street);
        (void)snprintf(names[1], sizeof names[1], "Cut %03d", street);
        for (int block = 0; block < BLOCKS; block++) {
            ROAD(s, names[0], west + 6 * block, 6 * street, west + 6 * block + 6, 6 * street);
            ROAD(s, names[1], west + 6 * street, 6 * block, west + 6 * street, 6 * block + 6);
        }
    }
}

START_TEST(each_region_is_labelled_whole_and_once) {
    sketch *s = sketch_create(0);
    sketch_option(s, "effort", "0");
    draw_town(s, 0);
    draw_town(s, 6 * BLOCKS + 100);
    ROAD(s, NULL, 0, -500, 20, -500);
    ROAD(s, "Far Lane", 0, -900, 20, -900);
    ck_assert_int_eq(sketch_try(s), RL_OK);
    const rl_summary *summary = rl_result_summary(s->result, 0);
    /* Every block holds its name, so all must be identified. */
    ck_assert_int_eq(summary->sections, 4 * BLOCKS * (BLOCKS + 1) + 1);
    ck_assert_int_eq(summary->identified, summary->sections);
    ck_assert_int_eq(summary->streets_named, 4 * (BLOCKS + 1) + 1);
    ck_assert_int_eq(sketch_count(s, "Far Lane"), 1);
    ck_assert_str_eq(s->notice.message, "");
    sketch_free(s);
}
END_TEST

/* The two roads end 2.3 em apart, and both labels must stick out into the corner between them. A
 * region's worth of lanes hangs on the first road, so a second region would start with the other.
 */
START_TEST(labels_that_could_meet_are_in_one_region) {
    sketch *s = sketch_create(0);
    sketch_option(s, "fit", "overrun");
    ROAD(s, "Alpha Street Eighteen", -8.2, 0, -1.6, 0);
    ROAD(s, "Omega Street Eighteen", 0, -8.2, 0, -1.6);
    for (int i = 0; i < 4 * BLOCKS * BLOCKS; i++)
        ROAD(s, NULL, -5, 0.1 * i, -5, 0.1 * (i + 1));
    ck_assert_int_eq(sketch_place(s)->labels, 1);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, labels_that_could_meet_are_in_one_region);
    tcase_add_test(tests, each_region_is_labelled_whole_and_once);
}
