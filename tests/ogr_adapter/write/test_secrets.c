/* No message shows a password. */
#include <string.h>

#include "core/base/array.h"
#include "core/base/error.h"
#include "tests/support/test.h"

static const char *const MESSAGES[][2] = {
    {"open PG:user=u password=p4ss dbname=d", "open PG:user=u password=*** dbname=d"},
    {"open PG:password=p4ss: no server", "open PG:password=***: no server"},
    {"PG:password = 'p4 \\'s s' host=h", "PG:password = *** host=h"},
    {"PG:password=p4\\ ss sslpassword=k3y", "PG:password=*** sslpassword=***"},
    {"PG:password=XXX ss' host=h", "PG:password=*** host=h"}, /* half masked by GDAL */
    {"PG:password=XXXX dbname='d'", "PG:password=*** dbname='d'"},
    {"PG:password='unfinished p4ss", "PG:password=***"},
    {"postgresql://u:p@/4:s@h:5432/d is", "postgresql://u:***@h:5432/d is"},
    {"postgresql:///d?user=u&password=p4ss", "postgresql:///d?user=u&password=***"},
    {"MSSQL:UID=u;PWD={p4 ss}", "MSSQL:UID=u;PWD=***"},
    {"OCI:u/p4ss@h", "OCI:u/***@h"},
    {"https://h/roads?access_token=t0k", "https://h/roads?access_token=***"},
    {"https://h:8080/a.gpkg of u@h", "https://h:8080/a.gpkg of u@h"},
    {"password authentication failed for KEY=VALUE",
     "password authentication failed for KEY=VALUE"}};

START_TEST(secrets_are_masked_and_nothing_else) {
    rl_error error;
    rl_error_set(&error, "%s", MESSAGES[_i][0]);
    ck_assert_str_eq(error.message, MESSAGES[_i][1]);
    rl_error_set(&error, "%s", error.message);
    ck_assert_str_eq(error.message, MESSAGES[_i][1]);
}
END_TEST

START_TEST(a_message_that_is_cut_within_a_password) {
    rl_error error;
    rl_error_set(&error, "%1010s://u:%s@h", "", "p4ssp4ssp4ssp4ss");
    ck_assert_ptr_null(strstr(error.message, "p4"));
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, secrets_are_masked_and_nothing_else, 0, (int)RL_COUNT_OF(MESSAGES));
    tcase_add_test(tests, a_message_that_is_cut_within_a_password);
}
