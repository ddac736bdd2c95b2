/* From a layer's fields and values to the names on a map. */
#include <stdio.h>
#include <string.h>

#include "core/placement/map/attributes.h"
#include "roadlabel_fields.h"
#include "tests/support/test.h"

enum {
    MOST = 12
};

/* A table has | between its cells and a line break between its rows. The first has the fields. */
static const struct {
    const char *option, *value, *table, *names, *notice;
} LAYERS[] = {
    /* Split names. */
    {0, 0, "St_PreDir|St_Name|St_PosTyp\nNorth|Elm|Street\n|Elm|Court\nSouth||Street",
     "North Elm Street|Elm Court|-", "joined from St_PreDir+St_Name+St_PosTyp"},
    {0, 0, "St_PreTyp|St_PreSep|St_Name|St_PosDir\nAvenue|of the|Elms|West\n<Null>|nan|Mall|",
     "Avenue of the Elms West|Mall", "joined"},
    {0, 0, "SUFFIX|FTYPE|STREETNAME|PREFIX\nNW|ST|ELM|\n|AVE|12TH|SE", "ELM ST NW|SE 12TH AVE", ""},
    {0, 0, "dir|street_nam|street_typ\nW|ELM|BLVD\nE|OAK|XRD", "W ELM BLVD|E OAK XRD", ""},
    {0, 0, "nombre|tipo_via\nMayor|Calle\ndel Sol|Plaza", "Calle Mayor|Plaza del Sol", ""},
    {0, 0, "name|type\nUNNAMED|ST\nELM|ST", "-|ELM ST", "placeholder such as \"UNNAMED\""},
    {0, 0, "name|predir\nElm Street|N", "N Elm Street", ""},
    /* Fields that only look like parts. */
    {0, 0, "name|type\n95|Highway\nVáci utca|Road", "95|Váci utca", ""},
    {0, 0, "name|type\nElm|residential\nOak|primary", "Elm|Oak", ""},
    {0, 0, "name|type|direction\nElm Street|Road|N\nBergweg|Lane|S", "Elm Street|Bergweg", ""},
    {0, 0, "name|predir|suftype\nNorth Elm Boulevard|N|BLVD", "North Elm Boulevard", ""},
    {0, 0, "street|st_type|streetname\nELM|BLVD|ELM BLVD", "ELM BLVD", ""},
    /* A whole name goes first, and its parts fill its gaps. */
    {0, 0, "name|type|label\nELM|ST|Elm St\nOAK|CT|Oak Ct", "Elm St|Oak Ct", "not from name"},
    {0, 0, "name|type|fullname\nELM|ST|Elm St\nOAK|CT|", "Elm St|OAK CT", "fullname,name+type"},
    {0, 0, "name|label\nElm Street|Elm Street 12", "Elm Street", "not from label"},
    {0, 0, "name|name_en\nBergweg|Hill Way\n|Elm Way", "Bergweg|-", ""},
    /* Few values. */
    {0, 0, "full_name|name\nOld Elm Way|Elm Way\n|A\n|B", "Elm Way|A|B", "not from full_name"},
    {0, 0, "name|street\nnan|Elm Way\n |Oak Way", "Elm Way|Oak Way", "not from name"},
    /* As the option says. */
    {"name-field", "a+type,b", "a|type|b\nElm|St|x\n|St|y\nOak||z", "Elm St|y|Oak", ""},
    {"name-field", "ref+name", "ref|name\nA 1|\nA 2|Ring", "A 1|A 2 Ring", ""},
    {"name-field", "a+b", "a+b|a|b\nElm|x|y", "Elm", ""},
    {"name-field", "n.common.fr,n", "n\n{\"primary\":\"A\",\"common\":{\"fr\":\"B\"}}\nC", "B|C",
     ""},
    /* Lists and objects. */
    {0, 0, "name\n['Elm Way', 'Oak Way']\n[nan, \"St John's\"]\n['A' 'B']\n[]",
     "Elm Way|St John's|A|-", "2 line(s) have a list"},
    {0, 0, "name\n{\"Elm Way\",Oak}\n(2:Elm Way,Oak)\n[Elm Way, Oak]\n['Elm Way', 'Oa",
     "Elm Way|Elm Way|Elm Way|Elm Way", ""},
    {0, 0, "name\n[\"['Elm Way']\"]\n[\"[Old] Lane\"]", "Elm Way|[Old] Lane", ""},
    {0, 0, "name\n[\"B\\u00e4r \\\"\\ud840\\udc00\\\"\"]\n['Z\\xfcrich']", "Bär \"𠀀\"|Zürich", ""},
    {0, 0, "name\n[Private]\n[1] Elm Way\n(2) Oak", "[Private]|[1] Elm Way|(2) Oak", ""},
    {0, 0, "name\n{\"en\": \"Elm Way\"}", "-", "--name-field FIELD.KEY"},
    {0, 0,
     "names\n{'common': {'primary': 'x'}, 'primary': 'Elm Way', 'rules': None}\n{\"primary\":null}",
     "Elm Way|-", ""},
    /* Placeholders. */
    {0, 0, "name\n<Null>\nUNKNOWN\nUnnamed Road\nUnknown Soldier Way", "-|-|-|Unknown Soldier Way",
     "3 line(s) have a placeholder such as \"<Null>\""},
    {"keep-placeholders", "yes", "name\nUnknown", "Unknown", ""},
    {"ignore-names", "ÉCOLE", "name\nécole\nnan", "-|-", "1 line(s)"},
    /* Overture's rules, on a line from 0 to 100. */
    {0, 0,
     "names\n{\"primary\":\"A\",\"rules\":[{\"value\":\"B\",\"between\":[0.25,0.5]},"
     "{\"variant\":\"alternate\",\"value\":\"C\",\"between\":[0,0.1]},"
     "{\"variant\":\"common\",\"language\":\"fr\",\"value\":\"D\",\"between\":[0.7,1]}]}",
     "A@25|B@50|A", ""},
    {0, 0, "names_primary|names_rules\nA \"1\"|[{\"value\":\"A \\\"1\\\"\",\"between\":[0,0.598]}]",
     "A \"1\"@60|-", ""},
};

typedef struct reading {
    rl_options *options;
    rl_schema *schema;
    rl_map *map;
    char table[512];
    const char *rows[MOST][MOST];
    size_t row_count, field_count;
    rl_error notices, error;
} reading;

static void keep_notice(const char *message, void *user) {
    rl_error *notices = user;
    rl_error_set(notices, "%s%s\n", notices->message, message);
}

static void start(reading *r, const char *table, const char *option, const char *value) {
    *r = (reading){.options = rl_options_create(), .row_count = 1};
    rl_options_set_notice(r->options, keep_notice, &r->notices);
    if (option)
        ck_assert_int_eq(rl_options_set(r->options, option, value, NULL), RL_OK);
    (void)snprintf(r->table, sizeof r->table, "%s", table);
    r->field_count = 0;
    for (char *at = r->table;; at++) {
        r->rows[r->row_count - 1][r->field_count++] = at;
        at += strcspn(at, "|\n");
        if (!*at)
            return;
        r->row_count += *at == '\n';
        r->field_count *= *at != '\n';
        *at = '\0';
    }
}

static rl_status read_rows(reading *r) {
    rl_field fields[MOST];
    const char *attributes[RL_ATTRIBUTE_COUNT];
    for (size_t i = 0; i < r->field_count; i++)
        fields[i] = (rl_field){r->rows[0][i], RL_FIELD_TEXT};
    RL_TRY(rl_map_create(r->options, &r->map, &r->error));
    RL_TRY(rl_schema_create(r->options, fields, r->field_count, &r->schema, &r->error));
    for (size_t row = 1; row < r->row_count; row++) {
        for (size_t i = 0; i < r->field_count; i++)
            r->rows[row][i] = rl_schema_needs(r->schema, i) ? r->rows[row][i] : NULL;
        RL_TRY(rl_schema_survey(r->schema, r->rows[row], 1, &r->error));
    }
    RL_TRY(rl_schema_settle(r->schema, &r->error));
    for (size_t row = 1; row < r->row_count; row++) {
        RL_TRY(rl_schema_read(r->schema, r->rows[row], attributes, &r->error));
        RL_TRY(rl_map_add_line(r->map, 0, (double[]){0, 0, 60, 0, 100, 0}, 3, attributes,
                               RL_ATTRIBUTE_COUNT, &r->error));
    }
    rl_attributes_tell(r->map);
    return RL_OK;
}

static void finish(reading *r) {
    rl_map_free(r->map);
    rl_schema_free(r->schema);
    rl_options_free(r->options);
}

/* A line that ends early has its end after an @. */
static rl_error names_of(const rl_map *map) {
    rl_error names = {""};
    for (size_t i = 0; i < map->lines.count; i++) {
        const rl_line *line = &map->lines.items[i];
        double end = rl_line_points(map, line)[line->point_count - 1].x;
        rl_error_set(&names, "%s%s%s", names.message, i ? "|" : "",
                     line->name == RL_UNNAMED ? "-" : rl_name_text(map, line->name));
        if (end < 100)
            rl_error_set(&names, "%s@%g", names.message, end);
    }
    return names;
}

START_TEST(names_are_read_as_people_store_them) {
    reading r;
    start(&r, LAYERS[_i].table, LAYERS[_i].option, LAYERS[_i].value);
    ck_assert_msg(read_rows(&r) == RL_OK, "%s", r.error.message);
    rl_error names = names_of(r.map);
    ck_assert_str_eq(names.message, LAYERS[_i].names);
    ck_assert_msg(strstr(r.notices.message, LAYERS[_i].notice), "%s", r.notices.message);
    finish(&r);
}
END_TEST

START_TEST(every_beginning_of_a_nested_value_is_safe_to_read) {
    const char *whole = "names\n{\"rules\": [{'value': \"\\ud840\\udc00\\\\\", \"between\": "
                        "array([0, 0.5])}, [[[[[[[[[[(2:a)]]]]]]]]]]], \"primary\" : 'A\\x41'}";
    for (size_t length = strlen("names\n{\""); length <= strlen(whole); length++) {
        char cut[256];
        reading r;
        (void)snprintf(cut, sizeof cut, "%.*s", (int)length, whole);
        start(&r, cut, NULL, NULL);
        ck_assert_int_eq(read_rows(&r), RL_OK);
        rl_error names = names_of(r.map);
        ck_assert_msg(!strpbrk(names.message, "[{"), "%s", names.message);
        finish(&r);
    }
}
END_TEST

START_TEST(route_numbers_are_listed_once_each) {
    reading r;
    start(&r,
          "name|r\n|I 84; US 30;I 84;none\nA|['A 1', 'E 5']\n|[{\"ref\": \"7\"}, {\"ref\": "
          "9}]\nB|nan",
          "ref-field", "r.ref,r");
    ck_assert_int_eq(read_rows(&r), RL_OK);
    const char *expected[] = {"I 84;US 30", "A 1;E 5", "7;9"};
    for (size_t i = 0; i < RL_COUNT_OF(expected); i++)
        ck_assert_str_eq(rl_table_key(&r.map->texts, r.map->lines.items[i].refs), expected[i]);
    ck_assert_int_eq(r.map->lines.items[3].refs, RL_UNNAMED);
    finish(&r);
}
END_TEST

static const struct {
    const char *table;
    int is_square;
} AREAS[] = {{"name|highway\nThe Mall|pedestrian", 1},
             {"name|place|leisure\nOld Cross|square|park", 1},
             {"name|class\nOld Cross|plaza", 1},
             {"name|building\nPiazza Nuova|no", 1},
             {"name|type\nMarktplatz|multipolygon", 1},
             {"name|highway\nUnnamed|pedestrian", 0},
             {"name|leisure\nElm Square|park", 0},
             {"name|landuse\nElm Square|residential", 0},
             {"name|building|amenity\nElm Square|yes|marketplace", 0},
             {"name\nElm Square Hotel", 0}};

START_TEST(squares_are_told_from_buildings_and_parks) {
    for (int is_on = 0; is_on < 2; is_on++) {
        reading r;
        int is_square = -1;
        start(&r, AREAS[_i].table, "squares", is_on ? "yes" : "no");
        ck_assert_int_eq(read_rows(&r), RL_OK);
        ck_assert_int_eq(rl_schema_is_square(r.schema, r.rows[1], &is_square, NULL), RL_OK);
        ck_assert_int_eq(is_square, is_on && AREAS[_i].is_square);
        finish(&r);
    }
}
END_TEST

START_TEST(a_squares_rings_are_closed_and_have_an_area) {
    rl_map *map = NULL;
    const char *name = "Elm Square";
    const double xy[] = {0, 0, 9, 0, 0, 9, 1, 1, 2, 2, 3, 3, 1, 1, 2, 1, 1, 2, 1, 1};
    ck_assert_int_eq(rl_map_create(NULL, &map, NULL), RL_OK);
    ck_assert_int_eq(rl_map_add_square(map, 1, xy, (size_t[]){3}, 1, NULL, 0, NULL), RL_OK);
    ck_assert_int_eq(rl_map_add_square(map, 2, xy + 6, (size_t[]){3, 7}, 2, &name, 1, NULL), RL_OK);
    ck_assert_int_eq(rl_map_add_square(map, 3, xy, (size_t[]){3, 6, 10}, 3, &name, 1, NULL), RL_OK);
    ck_assert_uint_eq(map->squares.count, 1);
    ck_assert_int_eq(map->squares.items[0].ring_count, 2);
    for (size_t i = 0; i < 2; i++) {
        ck_assert_int_eq(map->rings.items[i].id, 3);
        ck_assert_int_eq(map->rings.items[i].point_count, 4);
    }
    rl_map_free(map);
}
END_TEST

START_TEST(failed_allocations_are_reported) {
    for (long successes = 0;; successes += 1 + successes / 50) {
        reading r;
        start(&r, "name|type|label\n['ELM']|ST|Elm St\nOAK|CT|", "ref-field", "type");
        rl_test_fail_allocation(successes);
        rl_status status = read_rows(&r);
        rl_test_fail_allocation(-1);
        finish(&r);
        ck_assert_int_eq(status, rl_test_allocation_failed() ? RL_ERROR_MEMORY : RL_OK);
        if (status == RL_OK)
            break;
    }
}
END_TEST

static const char *const SORTED[][3] = {{"Rua da Prata", "Prata", "pt"},
                                        {"Rue de l'Église", "Église", "fr"},
                                        {"Via San Marco", "San Marco", "it"},
                                        {"Via D' Azeglio", "Azeglio", "it"},
                                        {"улица Мира", "Мира", "ru"},
                                        {"ถนนห้วยแก้ว", "ห้วยแก้ว", "th"},
                                        {"Southwest 12th Street", "12th Street", "en"},
                                        {"N Elm St", "Elm St", "en"},
                                        {"North Street", "North Street", "en"},
                                        {"Straße des Friedens", "Straße des Friedens", "de"},
                                        {"Kossuth tér", "Kossuth tér", ""}};

START_TEST(a_street_is_sorted_under_its_distinctive_word) {
    rl_options *options = rl_options_create();
    const char *language = NULL;
    size_t start = 99;
    ck_assert_int_eq(rl_sort_starts(options, SORTED[_i], 1, &start, &language, NULL), RL_OK);
    ck_assert_str_eq(SORTED[_i][0] + start, SORTED[_i][1]);
    ck_assert_str_eq(language, SORTED[_i][2]);
    rl_options_free(options);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, names_are_read_as_people_store_them, 0, RL_COUNT_OF(LAYERS));
    tcase_add_test(tests, every_beginning_of_a_nested_value_is_safe_to_read);
    tcase_add_test(tests, route_numbers_are_listed_once_each);
    tcase_add_loop_test(tests, squares_are_told_from_buildings_and_parks, 0, RL_COUNT_OF(AREAS));
    tcase_add_test(tests, a_squares_rings_are_closed_and_have_an_area);
    tcase_add_test(tests, failed_allocations_are_reported);
    tcase_add_loop_test(tests, a_street_is_sorted_under_its_distinctive_word, 0,
                        RL_COUNT_OF(SORTED));
}
