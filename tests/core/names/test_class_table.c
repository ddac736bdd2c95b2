/* Sizes, priorities and looks by class: from options, from built-in tables and from a user's. */
#include <stdio.h>
#include <string.h>

#include "core/placement/map/attributes.h"
#include "roadlabel_fields.h"
#include "tests/support/test.h"

#define PATH "classes_of_a_test.csv"

static void keep_notice(const char *message, void *user) {
    rl_error *told = user;
    rl_error_set(told, "%s; %s", told->message, message);
}

/* How an unnamed road of the class is set, and then the notices; or the error. `settings` has
 * options and their values in turn. */
static rl_error road_of(const char *road_class, const char *font, const char *const *settings) {
    rl_error told = {""};
    rl_map *map = NULL;
    rl_options *options = rl_options_create();
    rl_options_set_notice(options, keep_notice, &told);
    for (; *settings; settings += 2)
        ck_assert_int_eq(rl_options_set(options, settings[0], settings[1], NULL), RL_OK);
    const char *values[RL_ATTRIBUTE_COUNT] = {
        [RL_ATTRIBUTE_CLASS] = road_class, [RL_ATTRIBUTE_FONT] = font};
    if (rl_map_create(options, &map, &told) == RL_OK &&
        rl_map_add_line(map, 1, (double[]){0, 0, 9, 0}, 2, values, RL_ATTRIBUTE_COUNT, &told) ==
            RL_OK) {
        const rl_line *line = map->lines.items;
        const rl_look *look = &map->looks.items[line->look];
        rl_error early = told;
        rl_error_set(&told, "%g pt %s, priority %g, spacing %g%s", line->font_size,
                     look->font == RL_UNNAMED ? "plain" : rl_table_key(&map->texts, look->font),
                     line->priority, look->letter_spacing, look->capitals ? ", capitals" : "");
        if (look->beside)
            rl_error_set(&told, "%s, beside %.2f pt", told.message, look->drawn_width);
        rl_error_set(&told, "%s%s", told.message, early.message);
        rl_attributes_tell(map);
    }
    rl_map_free(map);
    rl_options_free(options);
    return told;
}

static const struct {
    const char *road_class, *font, *settings[9], *expected;
} ROADS[] = {
    {"primary", 0, {"class-table", "osm"}, "9.2 pt Bold, priority 3, spacing 0"},
    {"S1100", 0, {"class-table", "auto", "font-size", "10"}, "12 pt Bold, priority 4, spacing 0"},
    {"['Footway']",
     0,
     {"class-table", "overture"},
     "7.2 pt Italic, priority 0.3, spacing 0, beside 0.85 pt"},
    {"primary",
     0,
     {"class-table", "osm", "class-font-sizes", "primary=7", "class-fonts", "primary = Noto Serif"},
     "7 pt Noto Serif, priority 3, spacing 0"},
    {"a",
     "Own",
     {"class-fonts", "a=Bold", "class-capitals", "A", "class-letter-spacings", "a=0.25"},
     "8 pt Own, priority 1, spacing 0.25, capitals"},
    {"",
     0,
     {"class-capitals", "all", "letter-spacing", "0.5"},
     "8 pt plain, priority 1, spacing 0.5, capitals"},
    {"secondary",
     0,
     {"class-font-sizes", "secundary=9"},
     "8 pt plain, priority 1, spacing 0; --class-font-sizes: no road has the class secundary; "
     "roads "
     "have these other classes: secondary"},
    {"S1400",
     0,
     {"class-table", "osm"},
     "8 pt plain, priority 1, spacing 0; --class-table: no road has a class of the table; roads "
     "have "
     "these other classes: S1400"},
    {"a",
     0,
     {"class-fonts", "Bold"},
     "--class-fonts: expected class=value, as in primary=Bold, not \"Bold\""},
};

START_TEST(a_road_is_set_as_its_class_says) {
    rl_error told = road_of(ROADS[_i].road_class, ROADS[_i].font, ROADS[_i].settings);
    ck_assert_str_eq(told.message, ROADS[_i].expected);
}
END_TEST

#define MAIN_ROAD "9.5 pt Bold, priority 1, spacing 0, capitals"
#define FAULT "--class-table: " PATH ", line "

static const char *const TABLES[][2] = {
    {"class,size,font,capitals\nMain Road,9.5,Bold,yes # wide\nmotorway,12", MAIN_ROAD},
    {"\xEF\xBB\xBF# mine;;\r\n;;\r\nClass;Capitals;Font;Size;\r\n main road ;1;Bold;9,5;\r\n",
     MAIN_ROAD},
    {"\"class\"\t\"size\"\tfont\tcapitals\n\"Main Road\"\t119 %\t\"Bold\"\tTRUE", MAIN_ROAD},
    {"class,size\nMain Road,9\nMian Road,7",
     "9 pt plain, priority 1, spacing 0; --class-table: no road has the class Mian Road"},
    {"My table\nsize,font,Class,capitals\n9.5,Bold,Main Road,on", MAIN_ROAD},
    {"Main Road,9", "--class-table: " PATH " has no header with a column \"class\""},
    {"class,size\nMain Road,#N/A", FAULT "2: \"#N/A\" is not a number from 0.1 to 1000"},
    {"class,size\n\nMain Road,big", FAULT "3: \"big\" is not a number from 0.1 to 1000"},
    {"class,size\nMain Road,9,5", FAULT "2: there are more cells than the header has"},
    {"class,sise\nMain Road,9",
     "8 pt plain, priority 1, spacing 0; --class-table: the column \"sise\" is passed "
     "over; those that count are class, size, font, priority, capitals, letter_spacing, beside"},
};

static void save(const char *table) {
    FILE *file = fopen(PATH, "wb");
    ck_assert_int_ge(fputs(table, file), 0);
    ck_assert_int_eq(fclose(file), 0);
}

START_TEST(a_users_table_is_read_however_it_was_saved) {
    save(TABLES[_i][0]);
    rl_error told = road_of("Main Road", NULL, (const char *[]){"class-table", PATH, NULL});
    (void)remove(PATH);
    ck_assert_str_eq(told.message, TABLES[_i][1]);
}
END_TEST

START_TEST(the_option_for_capitals_replaces_the_column) {
    save("class,capitals\na,yes");
    rl_error told =
        road_of("a", NULL, (const char *[]){"class-table", PATH, "class-capitals", "none", NULL});
    (void)remove(PATH);
    ck_assert_str_eq(told.message, "8 pt plain, priority 1, spacing 0");
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, the_option_for_capitals_replaces_the_column);
    tcase_add_loop_test(tests, a_road_is_set_as_its_class_says, 0, RL_COUNT_OF(ROADS));
    tcase_add_loop_test(tests, a_users_table_is_read_however_it_was_saved, 0, RL_COUNT_OF(TABLES));
}
