/* The short forms that the built-in dictionaries give, and the choice of languages. */
#include <stdio.h>
#include <string.h>

#include "tests/core/names/shorten.h"
#include "tests/support/test.h"

static const struct {
    const char *language, *name, *forms;
} NAMES[] = {
    {"en", "Southwest 12th Avenue", "SW 12th Ave|SW 12th Av"},
    {"en", "Park Avenue South", "Park Ave S|Park Av S"},
    {"en", "North East Main Street", "NE Main St"},
    {"en", "West First Street", "W First St|W 1st St"},
    {"en", "Twenty-First Street", "Twenty-First St"},
    {"en", "Saint John Street", "St John St"},
    {"en", "Avenue of the Americas", "Ave of the Americas|Av of the Americas"},
    {"en", "Main Street (Route 9)", "Main St (Rte 9)"},
    {"en", "Falcon Ridge Drive", "Falcon Ridge Dr|Falcon Rdg Dr"},
    /* The distinctive word stays. */
    {"en", "North Street", "North St"},
    {"en", "North St.", ""},
    {"en", "Avenue Road", "Avenue Rd"},
    {"en", "Court Street", "Court St"},
    {"en", "Saint Street", "Saint St"},
    {"en", "North Valley Road", "N Valley Rd"},
    {"en", "West Lane North", "West Ln N"},
    {"en", "South West Street", "South West St"},
    {"en", "2nd North Street", "2nd North St"},
    {"en", "North-South Road", "North-South Rd"},
    {"en", "The Avenue", ""},
    {"en", "Broadway", ""},
    {"fr", "Impasse", ""},
    {"de", "Obere Straße", "Obere Str."},
    {"ru", "Северная улица", "Северная ул."},
    {"ru", "Набережная улица", "Набережная ул."},
    {"ru", "улица Набережная", "ул. Набережная"},
    /* Letter case follows the name. */
    {"en", "NORTH MAIN STREET", "N MAIN ST"},
    {"en", "north main street", "n main st"},
    {"de", "HAUPTSTRASSE", "HAUPTSTR."},
    {"de", "HAUPTSTRAßE", "HAUPTSTR."},
    {"fr", "ALLEE DU MARECHAL FOCH", "ALL. DU MAL FOCH"},
    {"ru", "УЛИЦА ЛЕНИНА", "УЛ. ЛЕНИНА"},
    {"ru", "Улица Ленина", "Ул. Ленина"},
    /* Given names become initials only before a surname. */
    {"it", "Via Giuseppe Verdi", "V. Giuseppe Verdi|V. G. Verdi"},
    {"it", "Viale Giovanni Battista da Procida",
     "V.le Giovanni Battista da Procida|V.le G. B. da Procida"},
    {"it", "Via Giulio Cesare", "V. Giulio Cesare"},
    {"it", "Corso Vittorio Emanuele II", "C.so Vittorio Emanuele II"},
    {"it", "Via San Giovanni sul Muro", "V. S. Giovanni sul Muro"},
    {"it", "Via Sant'Andrea", "V. S.Andrea"},
    {"it", "Via Degli Etruschi", "V. Degli Etruschi|V. d. Etruschi"},
    {"fr", "Rue Jean-Charles Rey", "Rue J.-C. Rey|R. J.-C. Rey"},
    {"fr", "Boulevard Albert 1er", "Bd Albert 1er"},
    {"fr", "Rond-Point Sainte-Dévote", "Rd-Pt Ste-Dévote"},
    {"de", "Hauptstraße", "Hauptstr."},
    {"de", "Berliner Straße", "Berliner Str."},
    {"de", "Straße des 17. Juni", "Str. des 17. Juni|Str. d. 17. Juni"},
    {"de", "Karl-Marx-Platz", "Karl-Marx-Pl.|K.-Marx-Pl."},
    {"es", "Avenida del General Perón", "Avda. del Gral. Perón|Av. del Gral. Perón"},
    {"es", "Calle de Alberto Aguilera", "C/ de Alberto Aguilera|C/ de A. Aguilera"},
    {"pt", "Rua Doutor João Barros", "R. Dr. João Barros|R. Dr. J. Barros"},
    {"nl", "Eerste Jan Steenstraat", "1e Jan Steenstr.|1e J. Steenstr."},
    {"nl", "Prinsengracht", "Prinsengr."},
    {"fi", "Pohjoinen Makasiinikatu", "Pohj. Makasiinik."},
    {"fi", "Eero Erkon katu", "Eero Erkon k.|E. Erkon k."},
    {"sv", "Norra Drottninggatan", "N. Drottningg."},
    {"pl", "Aleja Generała Józefa Hallera", "Al. Gen. Józefa Hallera|Al. Gen. J. Hallera"},
    {"ru", "2-й Курский переулок", "2-й Курский пер."},
    {"ru", "улица Карла Маркса", "ул. Карла Маркса|ул. К. Маркса"},
    {"ru", "Малая Бронная улица", "Мал. Бронная ул.|М. Бронная ул."},
    {"th", "ถนนห้วยแก้ว ซอย 3", "ถ.ห้วยแก้ว ซ. 3"},
    {"ar", "شارع النصر", "ش. النصر"},
    {"zh", "新生北路1段62巷", "62巷"},
    {"zh", "瑞安街208巷11弄", "208巷11弄|11弄"},
    {"zh", "中正路１２之１巷", "１２之１巷"},
    {"zh", "62巷", ""},
    {"zh", "中山路2段", ""},
    {"zh", "水源快速道路", "水源快速道"},
    {"FR, nl", "Avenue Louise - Louizalaan", "Av. Louise - Louizaln."},
    {"de", "Main Street", ""},
    {"none", "Main Street", ""},
};

START_TEST(gives_the_expected_forms) {
    shortened result = shorten(NAMES[_i].language, NULL, &NAMES[_i].name, 1);
    ck_assert_int_eq(result.status, RL_OK);
    ck_assert_str_eq(result.forms, NAMES[_i].forms);
    ck_assert_str_eq(result.notice, "");
}
END_TEST

static const struct {
    const char *names[3], *forms, *notice;
} MAPS[] = {
    {{"Avenue Foch", "Rue Plati", "Rue Bosio"}, "Av. Foch", "--language fr,"},
    {{"Avenue B", "Main Street", "Elm Street"}, "Ave B|Av B", "--language en,"},
    {{"Avenida Brasil", "Rua Augusta", "Rua Aurora"}, "Av. Brasil", "--language pt,"},
    {{"Avenida Brasil", "Calle Mayor", "Calle Real"}, "Avda. Brasil|Av. Brasil", "--language es,"},
    {{"Storgatan", "Mikonkatu", "Hämeentie"}, "Storg.", "--language fi,sv,"},
    {{"North Main St", "Elm St", "Oak Ave"}, "N Main St", "--language en,"},
    {{"中山路", "民權路", "三民路"}, "", "no built-in dictionary"},
    {{"Kálvin tér", "Deák tér", "Váci utca"}, "", "no built-in dictionary knows these"},
};

START_TEST(chooses_languages_from_the_names) {
    shortened result = shorten(NULL, NULL, MAPS[_i].names, RL_COUNT_OF(MAPS[_i].names));
    ck_assert_str_eq(result.forms, MAPS[_i].forms);
    ck_assert_msg(strstr(result.notice, MAPS[_i].notice), "%s", result.notice);
}
END_TEST

START_TEST(one_stray_name_brings_in_no_language) {
    char texts[100][24];
    const char *names[100] = {"Via Verde"};
    for (int i = 1; i < 100; i++) {
        (void)snprintf(texts[i], sizeof texts[i], "%dth Street", i);
        names[i] = texts[i];
    }
    ck_assert_str_eq(shorten(NULL, NULL, names, 100).forms, "");
    ck_assert_str_eq(shorten(NULL, NULL, names, 10).forms, "V. Verde");
}
END_TEST

START_TEST(says_when_most_names_are_in_no_dictionary) {
    const char *names[] = {"Váci utca", "Fő utca", "Üllői út", "Kis köz", "Airport Road"};
    shortened result = shorten(NULL, NULL, names, RL_COUNT_OF(names));
    ck_assert_msg(strstr(result.notice, "knows most of these names: only 1 "), "%s", result.notice);
}
END_TEST

START_TEST(refuses_an_unknown_language) {
    shortened result = shorten("de,klingon", NULL, &NAMES[0].name, 1);
    ck_assert_int_eq(result.status, RL_ERROR_ARGUMENT);
    ck_assert_ptr_nonnull(strstr(result.error.message, "\"klingon\""));
    ck_assert_ptr_nonnull(strstr(result.error.message, "de,en,es"));
}
END_TEST

/* Lengths run past the limits on a phrase's words and bytes. */
START_TEST(any_jumble_gets_shorter_or_stays) {
    static const char *const PIECES[] = {"North", "Via", "straße", "San", "Carlo", "巷", "ถนน",
                                         "улица", "ẞ",   "한",     "2",   ".",     "-",  " ",
                                         " ",     " ",   "/",      "(",   " - ",   "E"};
    uint64_t seed = (uint64_t)_i;
    char name[2000] = "x";
    size_t length = 1;
    for (int i = 0; i < 1 + _i * _i / 8; i++) {
        const char *piece = PIECES[(size_t)(rl_test_random(&seed) * 20)];
        length += (size_t)snprintf(name + length, sizeof name - length, "%s", piece);
    }
    shortened result = shorten("en,it,de,th,ru,zh", NULL, &(const char *){name}, 1);
    ck_assert_int_eq(result.status, RL_OK);
    ck_assert_uint_lt(strcspn(result.forms, "|"), length);
}
END_TEST

START_TEST(reports_failed_allocations) {
    const char *name = "Via Giuseppe Verdi";
    /* Most allocations are alike, one for each short form, so the steps grow. */
    for (long successes = 0;; successes += 1 + successes / 16) {
        rl_test_fail_allocation(successes);
        shortened result = shorten(NULL, NULL, &name, 1);
        rl_test_fail_allocation(-1);
        ck_assert_int_eq(result.status, rl_test_allocation_failed() ? RL_ERROR_MEMORY : RL_OK);
        if (result.status == RL_OK)
            break;
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, gives_the_expected_forms, 0, RL_COUNT_OF(NAMES));
    tcase_add_loop_test(tests, chooses_languages_from_the_names, 0, RL_COUNT_OF(MAPS));
    tcase_add_test(tests, one_stray_name_brings_in_no_language);
    tcase_add_test(tests, says_when_most_names_are_in_no_dictionary);
    tcase_add_test(tests, refuses_an_unknown_language);
    tcase_add_loop_test(tests, any_jumble_gets_shorter_or_stays, 0, 40);
    tcase_add_test(tests, reports_failed_allocations);
}
