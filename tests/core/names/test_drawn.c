/* What is drawn for a name: its capitals, its characters, and where it may break into rows. */
#include <stdio.h>
#include <string.h>

#include "core/names/breaks.h"
#include "core/names/characters.h"
#include "core/names/drawn.h"
#include "tests/support/test.h"

/* The text with | at each of its best breaks, and then at every break. */
static const struct {
    const char *text, *best, *all;
} BREAKS[] = {
    {"Mill Lane", "Mill|Lane", "Mill|Lane"},
    {"Broadway", "Broadway", "Broadway"},
    {"Rue Haute - Hoogstraat", "Rue Haute|Hoogstraat", "Rue|Haute|Hoog-|straat"},
    {"Mill Lane / Oak Way", "Mill Lane|Oak Way", "Mill|Lane|Oak|Way"},
    {"Rue de la Paix", "Rue|de la Paix", "Rue|de|la|Paix"},
    {"VIA DELLA SPIGA", "VIA|DELLA SPIGA", "VIA|DELLA|SPIGA"},
    {"Viale G. Verdi", "Viale|G. Verdi", "Viale|G.|Verdi"},
    {"Corso Umberto II", "Corso|Umberto II", "Corso|Umberto|II"},
    {"County Road 12", "County|Road 12", "County|Road|12"},
    {"Mill Lane (Old Road)", "Mill Lane|(Old Road)", "Mill|Lane|(Old|Road)"},
    {"Elm Way(Old Road)", "Elm|Way(Old Road)", "Elm|Way(Old|Road)"},
    {"Karl-Marx-Straße", "Karl-|Marx-|Straße", "Karl-|Marx-|Straße"},
    {"2-й переулок", "2-й|переулок", "2-й|переулок"},
    {"Mannerheiminkatu", "Mannerheimin-|katu", "Mannerheimin-|katu"},
    {"Flowering Lane", "Flowering|Lane", "Flowering|Lane"},
    {"улица Мира Mira Street", "улица Мира|Mira Street", "улица|Мира|Mira|Street"},
    {"شارع عبد الناصر", "شارع|عبد الناصر", "شارع|عبد|الناصر"},
    {"中山路Zhongshan", "中山路|Zhongshan", "中山|路|Zhongshan"},
    {"忠孝東路四段216巷", "忠孝東路|四段|216巷", "忠孝|東|路|四|段|216巷"},
    {"キャッスル通り", "キャッ|ス|ル通り", "キャッ|ス|ル|通り"},
    {"ถนนห้วยแก้ว", "ถนน|ห้วยแก้ว", "ถนน|ห้วยแก้ว"},
    {"A - - B -", "A|- B -", "A|-|B|-"},
};

static const char *broken(rl_arena *arena, const char *text, const rl_breaks *breaks, double most) {
    rl_bytes rows = {0};
    size_t start = 0;
    for (size_t i = 0; i < breaks->count; i++) {
        const rl_break *place = &breaks->items[i];
        if (place->penalty > most)
            continue;
        ck_assert_uint_gt(place->end_of_row, start);
        ck_assert_int_eq(rl_append(arena, &rows, text + start, place->end_of_row - start), RL_OK);
        ck_assert_int_eq(rl_append(arena, &rows, place->hyphen ? "-|" : "|", 1 + place->hyphen),
                         RL_OK);
        start = place->start_of_next;
    }
    ck_assert_int_eq(rl_append(arena, &rows, text + start, strlen(text + start)), RL_OK);
    return rows.items;
}

START_TEST(a_text_breaks_where_a_reader_expects) {
    rl_arena arena = {0};
    rl_breaks breaks;
    ck_assert_int_eq(rl_name_breaks(&arena, BREAKS[_i].text, &breaks), RL_OK);
    double least = 100;
    for (size_t i = 0; i < breaks.count; i++)
        least = breaks.items[i].penalty < least ? breaks.items[i].penalty : least;
    ck_assert_str_eq(broken(&arena, BREAKS[_i].text, &breaks, least), BREAKS[_i].best);
    ck_assert_str_eq(broken(&arena, BREAKS[_i].text, &breaks, 100), BREAKS[_i].all);
    rl_arena_free(&arena);
}
END_TEST

static const struct {
    const char *language, *text, *capitals;
} CAPITALS[] = {
    {NULL, "Mill Lane", "MILL LANE"},
    {NULL, "Große Straße", "GROSSE STRASSE"},
    {NULL, "Allée Émile", "ALLÉE ÉMILE"},
    {NULL, "Fevzi Çakmak Caddesi", "FEVZİ ÇAKMAK CADDESİ"},
    {NULL, "Şişli Çıkmazı", "ŞİŞLİ ÇIKMAZI"},
    {NULL, "Strada Timişoarei", "STRADA TIMIŞOAREI"},
    {"tr", "Sahil", "SAHİL"},
    {"de", "Sivas Caddesi", "SIVAS CADDESI"},
    {NULL, "Οδός Αθηνάς", "ΟΔΟΣ ΑΘΗΝΑΣ"},
    {NULL, "Μαΐου Νεράιδας Άρτας", "ΜΑΪΟΥ ΝΕΡΑΪΔΑΣ ΑΡΤΑΣ"},
    {NULL, "улица Щорса 中山路 რუსთაველი", "УЛИЦА ЩОРСА 中山路 რუსთაველი"},
};

START_TEST(capitals_follow_the_language) {
    rl_arena arena = {0};
    rl_options *options = rl_options_create();
    const char *capitals = NULL;
    ck_assert_int_eq(rl_options_set(options, "language", CAPITALS[_i].language, NULL), RL_OK);
    ck_assert_int_eq(rl_name_capitals(&arena, CAPITALS[_i].text, options, &capitals), RL_OK);
    ck_assert_str_eq(capitals, CAPITALS[_i].capitals);
    rl_options_free(options);
    rl_arena_free(&arena);
}
END_TEST

static const char *const SEVERAL[][2] = {{"Mill Lane;Oak Way", "Mill Lane / Oak Way"},
                                         {"A ; B;C;", "A / B / C"},
                                         {"Oak Way;Oak Way", "Oak Way"},
                                         {"Bell &amp; Anchor", "Bell &amp; Anchor"},
                                         {";", ";"}};

START_TEST(several_names_get_a_slash_between) {
    rl_arena arena = {0};
    const char *text = NULL;
    ck_assert_int_eq(rl_name_drawn(&arena, SEVERAL[_i][0], &text), RL_OK);
    ck_assert_str_eq(text, SEVERAL[_i][1]);
    rl_arena_free(&arena);
}
END_TEST

static const struct {
    const char *text;
    size_t count;
    bool upright;
} CHARACTERS[] = {{"青柳通り", 4, true},   {"瑞安街208巷", 7, true}, {"세종대로 2길", 7, true},
                  {"1024号", 5, false},    {"センター街", 5, false}, {"中山路(北)", 6, false},
                  {"中山 Road", 7, false}, {"12", 2, false},         {"ห้วย", 3, false},
                  {"", 0, false}};

START_TEST(characters_keep_their_marks_and_may_stand_upright) {
    rl_arena arena = {0};
    rl_characters found;
    const char *text = CHARACTERS[_i].text;
    ck_assert_int_eq(rl_name_characters(&arena, text, &found), RL_OK);
    ck_assert_uint_eq(found.list.count, CHARACTERS[_i].count);
    ck_assert_uint_eq(rl_name_character_count(text), CHARACTERS[_i].count);
    ck_assert_uint_eq(found.list.count ? RL_LAST(found.list).end : 0, strlen(text));
    ck_assert(found.can_stand_upright == CHARACTERS[_i].upright);
    rl_arena_free(&arena);
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, a_text_breaks_where_a_reader_expects, 0, RL_COUNT_OF(BREAKS));
    tcase_add_loop_test(tests, capitals_follow_the_language, 0, RL_COUNT_OF(CAPITALS));
    tcase_add_loop_test(tests, several_names_get_a_slash_between, 0, RL_COUNT_OF(SEVERAL));
    tcase_add_loop_test(tests, characters_keep_their_marks_and_may_stand_upright, 0,
                        RL_COUNT_OF(CHARACTERS));
}
