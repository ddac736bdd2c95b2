/* What must hold in any town, whatever the means. sketch_place asserts that no label has a fault.
 */
#include <string.h>

#include "tests/core/free/towns.h"

static const struct {
    const char *options;
    int extras;
} MIXES[] = {{"every-street=yes", 0},
             {"outside=stack", 0},
             {"outside=beside", 0},
             {"outside=leader", 0},
             {"outside=key", 0},
             {"spacing=25 repeat=10", 0},
             {"spacing=8 fit=all", WITH_CLASSES},
             {"every-street=yes", WITH_PAGES},
             {"every-street=yes", WITH_OBSTACLES},
             {"every-street=yes scale=9000", WITH_CLASSES},
             {"every-street=yes", WITH_THIN_ROADS},
             {"fit=none", WITH_THIN_ROADS | WITH_PAGES},
             {"fit=all", WITH_ROUTES | WITH_SQUARES},
             {"every-street=yes", WITH_HAN},
             {"steady=yes scale=8000,4000", WITH_ROUTES},
             {"every-street=yes steady=yes scale=8000,4000", WITH_EVERYTHING},
             {"every-street=yes", WITH_EVERYTHING}};

enum {
    MIX_COUNT = RL_COUNT_OF(MIXES) /* odd, so that each mix meets both kinds of town */
};

static sketch *drawn(int seed, int more_extras) {
    sketch *s = town_create(seed, MIXES[seed % MIX_COUNT].options);
    town_draw(s, seed, MIXES[seed % MIX_COUNT].extras | more_extras);
    return s;
}

static void assert_counts_agree(const sketch *s, const rl_summary *summary) {
    int64_t labels = 0;
    int64_t streets = 0;
    int64_t named = 0;
    const rl_label *row = NULL;
    const rl_street_entry *street = NULL;
    for (size_t i = 0; (row = rl_result_label(s->result, i)); i++)
        labels += row->scale == summary->scale && (i == 0 || row[-1].label_id != row->label_id);
    for (size_t i = 0; (street = rl_result_street(s->result, i)); i++) {
        streets += street->scale == summary->scale;
        named += street->scale == summary->scale && *street->means;
        ck_assert(!*street->means || sketch_count(s, street->name) > 0);
        ck_assert_int_eq(street->key > 0, strcmp(street->means, "key") == 0);
    }
    ck_assert_int_eq(summary->labels, labels);
    ck_assert_int_eq(summary->streets, streets);
    ck_assert_int_eq(summary->streets_named, named);
    ck_assert_int_eq(summary->streets_on_road + summary->streets_stacked + summary->streets_beside +
                         summary->streets_by_leader + summary->streets_by_key,
                     named);
    ck_assert_int_le(summary->identified, summary->upper_bound);
    ck_assert_int_le(summary->upper_bound, summary->sections);
}

START_TEST(no_label_has_a_fault_and_the_counts_agree) {
    sketch *s = drawn(_i, 0);
    assert_counts_agree(s, sketch_place(s));
    ck_assert_ptr_nonnull(rl_result_label(s->result, 0));
    sketch_free(s);
}
END_TEST

START_TEST(feature_order_and_direction_do_not_matter) {
    sketch *forwards = drawn(2 * _i + 1, 0);
    sketch *backwards = drawn(2 * _i + 1, DRAWN_BACKWARDS);
    sketch_place(forwards);
    sketch_place(backwards);
    ck_assert(sketch_same_labels(forwards, backwards));
    sketch_free(forwards);
    sketch_free(backwards);
}
END_TEST

static bool has_row(const sketch *s, const rl_label *wanted) {
    const rl_label *row = NULL;
    for (size_t i = 0; (row = rl_result_label(s->result, i)); i++)
        if (row->label_id == wanted->label_id && row->scale == wanted->scale &&
            row->page == wanted->page && strcmp(row->text, wanted->text) == 0 &&
            strcmp(row->fit, wanted->fit) == 0 && row->xy[0] == wanted->xy[0] &&
            row->xy[1] == wanted->xy[1])
            return true;
    return false;
}

START_TEST(a_run_on_unchanged_roads_keeps_every_label) {
    sketch *first = drawn(_i, 0);
    sketch *second = drawn(_i, 0);
    sketch_place(first);
    sketch_previous(second, first);
    assert_counts_agree(second, sketch_place(second));
    const rl_label *row = NULL;
    for (size_t i = 0; (row = rl_result_label(first->result, i)); i++)
        ck_assert_msg(has_row(second, row), "\"%s\" (%s) has moved", row->text, row->fit);
    sketch_free(first);
    sketch_free(second);
}
END_TEST

/* The same names lie elsewhere, and a few earlier labels fit by chance. */
START_TEST(the_labels_of_another_town_bring_no_fault) {
    sketch *other = town_create(2 * _i + 1, "every-street=yes");
    sketch *s = town_create(2 * _i + 1, "every-street=yes");
    town_draw(other, 2 * _i + 3, 0);
    town_draw(s, 2 * _i + 1, 0);
    sketch_place(other);
    sketch_previous(s, other);
    assert_counts_agree(s, sketch_place(s));
    sketch_free(other);
    sketch_free(s);
}
END_TEST

START_TEST(nearly_every_street_of_an_old_town_is_named) {
    sketch *s = town_create(2 * _i, "every-street=yes");
    town_draw(s, 2 * _i, 0);
    const rl_summary *summary = sketch_place(s);
    ck_assert_int_ge(summary->streets_named, summary->streets - 1);
    sketch_free(s);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, no_label_has_a_fault_and_the_counts_agree, 0, 4 * MIX_COUNT);
    tcase_add_loop_test(tests, feature_order_and_direction_do_not_matter, 0, MIX_COUNT);
    tcase_add_loop_test(tests, a_run_on_unchanged_roads_keeps_every_label, 1000,
                        1000 + 2 * MIX_COUNT);
    tcase_add_loop_test(tests, the_labels_of_another_town_bring_no_fault, 0, 8);
    tcase_add_loop_test(tests, nearly_every_street_of_an_old_town_is_named, 100, 100 + 4);
}
