/* How a preview draws each kind of road and label. The labels are made up, so that their places are
 * known. At 1:5000 an em is 14.1 m. */
#include <string.h>

#include "tests/ogr_adapter/text/picture.h"

static const road ROADS[] = {
    {"Long Street", {0, 0, 600, 0}},
    {"Other Street", {0, 300, 600, 300}},
};

static const double ROW[] = {200, 150, 300, 150};

static void set_up(void) {
    picture_place(ROADS, RL_COUNT_OF(ROADS), "5000");
    t.result->labels.count = t.result->sections.count = 0;
}

static rl_label *add_label(const char *text, const char *kind, const char *fit) {
    rl_label label = {.name = "Long Street",
                      .text = text,
                      .fit = fit,
                      .kind = kind,
                      .xy = ROW,
                      .point_count = 2,
                      .font_size = 8,
                      .scale = 5000};
    ck_assert_int_eq(RL_PUSH(&t.result->arena, t.result->labels, label), RL_OK);
    return &RL_LAST(t.result->labels);
}

static double em(void) {
    return 8 * t.page.map_point;
}

/* The extent of a colour within a box of the map. */
static rl_box find(unsigned colour, double west, double south, double east, double north) {
    return extent_of(colour, rl_box_around(rl_page_place(&t.page, (rl_point){west, south}),
                                           rl_page_place(&t.page, (rl_point){east, north}), 0));
}

static double height_of(rl_box box) {
    return (box.north - box.south) / em();
}

static double width_of(rl_box box) {
    return (box.east - box.west) / em();
}

START_TEST(a_road_is_wide_only_if_its_name_is_on_it) {
    rl_label *label = add_label("Long Street", "street", "");
    label->xy = (const double[]){200, 0, 300, 0};
    add_label("Other Street", "street", "beside")->id = 1;
    picture_look();
    ck_assert_double_gt(height_of(find(RL_PAPER, 50, -20, 60, 20)), 1);
    ck_assert_double_eq_tol(height_of(find(RL_PAPER, 50, 280, 60, 315)), 0.45, 0.15);
}
END_TEST

START_TEST(main_roads_are_coloured_and_thin_roads_are_lines) {
    rl_look thin = {.font = RL_UNNAMED, .beside = true, .drawn_width = 1.5F};
    t.map->lines.items[1].look = (int32_t)t.map->looks.count;
    ck_assert_int_eq(RL_PUSH(&t.map->arena, t.map->looks, thin), RL_OK);
    t.map->lines.items[0].font_size = 8.5;
    picture_look();
    ck_assert_uint_eq(colour_at(50, 0), 0xFFF9D0);
    ck_assert_double_eq_tol(height_of(find(0x968B79, 50, 280, 60, 315)), 1.5 / 8, 0.07);
}
END_TEST

START_TEST(no_casing_strikes_through_a_name_between_two_carriageways) {
    for (int i = 0; i < 2; i++)
        t.map->points.items[t.map->lines.items[1].first_point + i].y = 18;
    t.map->lines.items[1].name = t.map->lines.items[0].name;
    add_label("I         I", "street", "")->xy = (const double[]){200, 9, 300, 9};
    picture_look();
    ck_assert_uint_ne(colour_at(100, 9), RL_PAPER);
    ck_assert_uint_eq(colour_at(250, 9), RL_PAPER);
}
END_TEST

START_TEST(text_off_the_road_has_a_halo_and_its_own_lettering) {
    rl_label *label = add_label("HH", "street", "beside");
    picture_look();
    rl_box ink = find(RL_INK, 100, 100, 400, 200), halo = find(RL_PAPER, 100, 100, 400, 200);
    ck_assert_double_eq_tol(width_of(ink), 1.3, 0.15);
    ck_assert_double_gt(width_of(halo), width_of(ink) + 0.1);
    label->letter_spacing = 1;
    label->font = "DejaVu Sans Bold";
    picture_look();
    ck_assert_double_eq_tol(width_of(find(RL_INK, 100, 100, 400, 200)), 2.49, 0.1);
}
END_TEST

START_TEST(a_leader_reaches_its_street) {
    add_label("Long Street", "street", "leader")->leader = (const double[]){250, 140, 350, 0};
    picture_look();
    ck_assert_uint_lt(colour_at(350, 0), 0x600000);
    ck_assert_double_gt(height_of(find(0x606060, 240, 20, 360, 120)), 6);
}
END_TEST

START_TEST(a_shield_has_a_box) {
    add_label("A 1", "shield", "");
    picture_look();
    rl_box box = find(0x505050, 100, 100, 400, 200);
    ck_assert_double_eq_tol(width_of(box), 100 / 14.11 + 0.6, 0.15);
    ck_assert_double_eq_tol(height_of(box), 1.3, 0.15);
    ck_assert_uint_eq(colour_at(205, 150), RL_PAPER);
}
END_TEST

START_TEST(a_square_is_filled_but_for_its_holes) {
    const rl_point rings[2][5] = {{{100, 50}, {300, 50}, {300, 250}, {100, 250}, {100, 50}},
                                  {{150, 90}, {200, 90}, {200, 140}, {150, 140}, {150, 90}}};
    rl_map *map = t.map;
    for (int i = 0; i < 2; i++) {
        rl_line ring = {.units = 1, .first_point = (int32_t)map->points.count, .point_count = 5};
        ck_assert_int_eq(RL_PUSH(&map->arena, map->rings, ring), RL_OK);
        for (int k = 0; k < 5; k++)
            ck_assert_int_eq(RL_PUSH(&map->arena, map->points, rings[i][k]), RL_OK);
    }
    ck_assert_int_eq(RL_PUSH(&map->arena, map->squares, (rl_square){0, 2}), RL_OK);
    picture_look();
    ck_assert_uint_eq(colour_at(250, 200), RL_PAPER);
    ck_assert_uint_eq(colour_at(175, 115), RL_GROUND);
}
END_TEST

static void add_keys(int count) {
    for (int32_t key = count; key > 0; key--) {
        rl_street_entry entry = {"Long Street", "key", "", 0, 5000, key, 0};
        ck_assert_int_eq(RL_PUSH(&t.result->arena, t.result->streets, entry), RL_OK);
    }
}

START_TEST(keys_are_listed_under_the_map) {
    add_label("1", "street", "key");
    add_keys(40);
    picture_look();
    ck_assert_double_gt(height_of(find(RL_KEY_INK, 100, 100, 400, 200)), 0.5);
    ck_assert_int_eq(t.page.keys.entries.items[0]->key, 1);
    rl_box list = extent_of(RL_KEY_INK, (rl_box){0, t.page.size.y, INFINITY, INFINITY});
    ck_assert_double_gt(list.east - list.west, t.page.width / 2);
    ck_assert_double_gt(height_of(list), 5);
    ck_assert_double_lt(list.north, t.page.height - 0.5 * em());
    ck_assert_str_eq(t.notice.message, "");
}
END_TEST

START_TEST(keys_without_room_get_a_notice) {
    add_keys(3000);
    ck_assert_int_eq(picture_draw(RL_PREVIEW_PDF), RL_OK);
    ck_assert_ptr_nonnull(strstr(t.notice.message, "of the 3000 keys"));
}
END_TEST

/* The frame's horizontal points north, so the road along y = 0 runs down the page. */
START_TEST(the_page_is_turned_and_cropped_with_its_frame) {
    static const double RING[] = {100, -50, 100, 200, 300, 200, 300, -50, 100, -50};
    rl_area frame = {"", RING, 5, 90, 5000, 1};
    ck_assert_int_eq(RL_PUSH(&t.result->arena, t.result->pages, frame), RL_OK);
    add_label("On Another Page", "street", "beside")->page = 2;
    picture_look();
    double mm = t.page.point * 72 / 25.4;
    ck_assert_double_eq_tol(t.page.width / mm, 70, 0.2);
    ck_assert_double_eq_tol(t.page.height / mm, 60, 0.2);
    ck_assert_uint_eq(colour_on_page((rl_point){20 * mm, 15 * mm}), RL_PAPER);
    ck_assert_uint_eq(colour_on_page((rl_point){50 * mm, 15 * mm}), RL_GROUND);
    ck_assert(isinf(extent_of(0xB0A694, (rl_box){0, 0, INFINITY, 9 * mm}).west));
    ck_assert(isinf(find(RL_INK, 110, 100, 290, 190).west));
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, picture_free);
    tcase_add_test(tests, a_road_is_wide_only_if_its_name_is_on_it);
    tcase_add_test(tests, main_roads_are_coloured_and_thin_roads_are_lines);
    tcase_add_test(tests, no_casing_strikes_through_a_name_between_two_carriageways);
    tcase_add_test(tests, text_off_the_road_has_a_halo_and_its_own_lettering);
    tcase_add_test(tests, a_leader_reaches_its_street);
    tcase_add_test(tests, a_shield_has_a_box);
    tcase_add_test(tests, a_square_is_filled_but_for_its_holes);
    tcase_add_test(tests, keys_are_listed_under_the_map);
    tcase_add_test(tests, keys_without_room_get_a_notice);
    tcase_add_test(tests, the_page_is_turned_and_cropped_with_its_frame);
}
