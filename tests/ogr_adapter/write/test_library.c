/* libroadlabel_ogr as a host program sees it. */
#include <pthread.h>
#include <string.h>

#include "tests/ogr_adapter/write/fixture.h"

#define ROADS "/vsimem/town/roads.gpkg"
#define LABELS "/vsimem/town/labels.gpkg"

static GDALDatasetH open_town(unsigned flags) {
    return GDALOpenEx(ROADS, GDAL_OF_VECTOR | flags, NULL, NULL, NULL);
}

static uint64_t expected_labels(void) {
    rl_test_town(ROADS, 2);
    ck_assert_int_eq(rl_ogr_label_file(ROADS, LABELS, NULL, NULL, NULL), RL_OK);
    return rl_test_file_hash(LABELS, "labels");
}

START_TEST(a_layer_gives_the_labels_of_its_file) {
    uint64_t expected = expected_labels();
    GDALDatasetH town = open_town(0);
    GDALDatasetH target = GDALCreate(GDALGetDriverByName("Memory"), "", 0, 0, 0, GDT_Unknown, NULL);
    rl_options *options = rl_test_options("sections=yes");
    OGRLayerH labels = NULL;
    char *report = NULL;
    ck_assert_int_eq(
        rl_ogr_label_layer(GDALDatasetGetLayer(town, 0), target, options, &labels, &report, NULL),
        RL_OK);
    ck_assert_ptr_eq(labels, GDALDatasetGetLayerByName(target, "labels"));
    ck_assert_int_ge(OGR_L_GetFeatureCount(labels, TRUE), 4);
    ck_assert_uint_eq(rl_test_layer_hash(target, "labels"), expected);
    ck_assert_int_eq(OGR_L_GetFeatureCount(GDALDatasetGetLayerByName(target, "sections"), TRUE),
                     12);
    ck_assert_ptr_nonnull(strstr(report, "\"identified\": 12,"));
    VSIFree(report);
    rl_options_free(options);
    (void)GDALClose(target);
    (void)GDALClose(town);
}
END_TEST

/* _i says whether the host has a transaction open. */
START_TEST(a_layer_is_labelled_into_its_own_dataset) {
    uint64_t expected = expected_labels();
    GDALDatasetH town = open_town(GDAL_OF_UPDATE);
    OGRLayerH roads = GDALDatasetGetLayer(town, 0);
    rl_options *over_source = rl_test_options("output-layer=roads overwrite=yes");
    rl_error error;
    if (_i)
        ck_assert_int_eq(GDALDatasetStartTransaction(town, FALSE), OGRERR_NONE);
    ck_assert_int_eq(rl_ogr_label_layer(roads, town, NULL, NULL, NULL, &error), RL_OK);
    ck_assert_int_eq(rl_ogr_label_layer(roads, town, NULL, NULL, NULL, &error), RL_ERROR_OUTPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "already exists"));
    ck_assert_int_eq(rl_ogr_label_layer(roads, town, over_source, NULL, NULL, &error),
                     RL_ERROR_OUTPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "source layer"));
    if (_i)
        ck_assert_int_eq(GDALDatasetCommitTransaction(town), OGRERR_NONE);
    ck_assert_int_eq(OGR_L_DeleteFeature(roads, 1), OGRERR_NONE); /* the host can still commit */
    ck_assert_int_eq(OGR_L_GetFeatureCount(GDALDatasetGetLayerByName(town, "layer_styles"), TRUE),
                     1);
    (void)GDALClose(town);
    ck_assert_uint_eq(rl_test_file_hash(ROADS, "labels"), expected);
    rl_options_free(over_source);
}
END_TEST

static void CPL_STDCALL count_message(CPLErr level, CPLErrorNum number, const char *message) {
    (void)level, (void)number, (void)message;
    ++*(int *)CPLGetErrorHandlerUserData();
}

static void expect_failure(const char *input, const char *output, rl_options *options,
                           rl_status expected, const char *cause) {
    int files = rl_test_file_count("/vsimem/");
    char *report = "";
    rl_error error = {""};
    ck_assert_int_eq(rl_ogr_label_file(input, output, options, &report, &error), expected);
    ck_assert_msg(strstr(error.message, cause), "%s", error.message);
    ck_assert_ptr_null(report);
    ck_assert_int_eq(rl_test_file_count("/vsimem/"), files);
    rl_options_free(options);
}

START_TEST(errors_come_back_and_never_reach_the_host) {
    expect_failure(ROADS, LABELS, NULL, RL_ERROR_ARGUMENT, "GDALAllRegister");
    rl_test_town(ROADS, 2);
    int messages = 0;
    CPLPushErrorHandlerEx(count_message, &messages);
    expect_failure(NULL, LABELS, NULL, RL_ERROR_ARGUMENT, "input");
    expect_failure("/vsimem/town/none.gpkg", LABELS, NULL, RL_ERROR_INPUT, "none.gpkg");
    expect_failure(ROADS, "/vsimem/town/labels.gpx", NULL, RL_ERROR_OUTPUT, "GPX");
    expect_failure(ROADS, LABELS, rl_test_options("output-layer=gpkg_x"), RL_ERROR_OUTPUT,
                   "gpkg_x");
    GDALDatasetH town = open_town(0);
    rl_error error;
    ck_assert_int_eq(rl_ogr_label_file_into(ROADS, town, NULL, NULL, NULL, &error),
                     RL_ERROR_OUTPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "read-only"));
    (void)GDALClose(town);
    ck_assert_int_eq(messages, 0);
    CPLError(CE_Warning, CPLE_AppDefined, "the host's handler is still in place");
    ck_assert_int_eq(messages, 1);
    CPLPopErrorHandler();
}
END_TEST

static int add_layer_once(double done, const char *stage, void *added) {
    (void)done;
    if (strcmp(stage, "write") == 0 && !*(bool *)added) {
        GDALDatasetH other = GDALOpenEx(LABELS, GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
        *(bool *)added = GDALDatasetCreateLayer(other, "wells", NULL, wkbPoint, NULL) != NULL;
        (void)GDALClose(other);
    }
    return 1;
}

START_TEST(a_layer_that_is_added_during_the_work_is_kept) {
    uint64_t former = expected_labels();
    bool added = false;
    rl_options *options = rl_test_options("overwrite=yes font-size=6");
    rl_options_set_progress(options, add_layer_once, &added);
    ck_assert_int_eq(rl_ogr_label_file(ROADS, LABELS, options, NULL, NULL), RL_OK);
    ck_assert_uint_ne(rl_test_file_hash(LABELS, "wells"), 0);
    ck_assert_uint_ne(rl_test_file_hash(LABELS, "labels"), former);
    rl_options_free(options);
}
END_TEST

typedef struct {
    const char *output;
    int polls_left; /* of writing, until another run writes its layer */
} rival;

static int let_rival_write(double done, const char *stage, void *user) {
    (void)done;
    rival *r = user;
    if (strcmp(stage, "write") == 0 && r->polls_left-- == 0) {
        rl_options *options = rl_test_options("update=yes output-layer=rival");
        ck_assert_int_eq(rl_ogr_label_file(ROADS, r->output, options, NULL, NULL), RL_OK);
        rl_options_free(options);
    }
    return 1;
}

START_TEST(a_geopackage_that_appears_at_any_point_is_kept) {
    static const char *const SETTINGS[] = {"overwrite=yes", "update=yes", "update=no"};
    uint64_t expected = expected_labels();
    rl_options *options = rl_test_options(SETTINGS[_i]);
    ck_assert_int_eq(rl_options_set(options, "report", "/vsimem/town/report.json", NULL), RL_OK);
    int polls = 0;
    for (;; polls++) {
        (void)VSIUnlink(LABELS);
        (void)VSIUnlink("/vsimem/town/report.json");
        rival r = {.output = LABELS, .polls_left = polls};
        rl_options_set_progress(options, let_rival_write, &r);
        rl_status status = rl_ogr_label_file(ROADS, LABELS, options, NULL, NULL);
        if (r.polls_left >= 0)
            break;
        ck_assert_int_eq(status, _i < 2 ? RL_OK : RL_ERROR_OUTPUT);
        ck_assert_uint_eq(rl_test_file_hash(LABELS, "rival"), expected);
        ck_assert(_i == 2 || rl_test_file_hash(LABELS, "labels") == expected);
        ck_assert_int_eq(rl_test_file_count("/vsimem/town"), _i < 2 ? 3 : 2);
    }
    ck_assert_int_ge(polls, 4);
    rl_options_free(options);
}
END_TEST

START_TEST(an_archive_that_changes_at_any_point_is_kept) {
    uint64_t expected = expected_labels();
    rl_options *options = rl_test_options("update=yes");
    for (int polls = 0;; polls++) {
        char ours[64];
        char theirs[64];
        (void)snprintf(ours, sizeof ours, "/vsizip//vsimem/town/%d.zip/ours.fgb", polls);
        (void)snprintf(theirs, sizeof theirs, "/vsizip//vsimem/town/%d.zip/theirs.gpkg", polls);
        rival r = {.output = theirs, .polls_left = polls};
        rl_options_set_progress(options, let_rival_write, &r);
        ck_assert_int_eq(rl_ogr_label_file(ROADS, ours, options, NULL, NULL), RL_OK);
        if (r.polls_left >= 0)
            break;
        ck_assert_uint_eq(rl_test_file_hash(theirs, "rival"), expected);
        ck_assert_uint_ne(rl_test_file_hash(ours, NULL), 0);
    }
    rl_options_free(options);
}
END_TEST

static int stop_within_preview(double done, const char *stage, void *calls) {
    (void)done;
    return strcmp(stage, "preview") != 0 || ++*(int *)calls < 3;
}

START_TEST(a_preview_can_be_cancelled) {
    rl_test_town(ROADS, 2);
    int calls = 0;
    rl_options *options = rl_test_options("preview=/vsimem/town/preview.png");
    rl_options_set_progress(options, stop_within_preview, &calls);
    expect_failure(ROADS, LABELS, options, RL_CANCELLED, "cancel");
}
END_TEST

static int one_em(const char *text, double *width, void *calls) {
    (void)text;
    *width = 1;
    ++*(int *)calls;
    return 1;
}

START_TEST(the_host_may_measure_the_text) {
    uint64_t with_fonts = expected_labels();
    int calls = 0;
    rl_options *options = rl_test_options("overwrite=yes");
    rl_options_set_measure(options, one_em, &calls);
    ck_assert_int_eq(rl_ogr_label_file(ROADS, LABELS, options, NULL, NULL), RL_OK);
    ck_assert_int_ge(calls, 4);
    ck_assert_uint_ne(rl_test_file_hash(LABELS, "labels"), with_fonts);
    rl_options_free(options);
}
END_TEST

typedef struct {
    const char *input, *output, *preview;
    rl_status status;
} map_job;

static void *label_map(void *data) {
    map_job *job = data;
    rl_options *options = rl_options_create();
    (void)rl_options_set(options, "preview", job->preview, NULL);
    (void)rl_options_set(options, "overwrite", "yes", NULL);
    for (int i = 0; i < 3 && job->status == RL_OK; i++)
        job->status = rl_ogr_label_file(job->input, job->output, options, NULL, NULL);
    rl_options_free(options);
    return NULL;
}

START_TEST(two_threads_label_two_maps) {
    map_job jobs[] = {
        {"/vsimem/town/a.gpkg", "/vsimem/town/a_labels.gpkg", "/vsimem/town/a.svg", 0},
        {"/vsimem/town/b.gpkg", "/vsimem/town/b_labels.gpkg", "/vsimem/town/b.png", 0}};
    pthread_t threads[2];
    uint64_t alone[2];
    for (int i = 0; i < 2; i++) {
        rl_test_town(jobs[i].input, 3 + i);
        ck_assert_int_eq(rl_ogr_label_file(jobs[i].input, LABELS, NULL, NULL, NULL), RL_OK);
        alone[i] = rl_test_file_hash(LABELS, "labels");
        ck_assert_int_eq(VSIUnlink(LABELS), 0);
    }
    for (int i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, label_map, &jobs[i]), 0);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(jobs[i].status, RL_OK);
        ck_assert_uint_eq(rl_test_file_hash(jobs[i].output, "labels"), alone[i]);
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, errors_come_back_and_never_reach_the_host);
    tcase_add_test(tests, a_layer_gives_the_labels_of_its_file);
    tcase_add_loop_test(tests, a_layer_is_labelled_into_its_own_dataset, 0, 2);
    tcase_add_test(tests, a_layer_that_is_added_during_the_work_is_kept);
    tcase_add_loop_test(tests, a_geopackage_that_appears_at_any_point_is_kept, 0, 3);
    tcase_add_test(tests, an_archive_that_changes_at_any_point_is_kept);
    tcase_add_test(tests, a_preview_can_be_cancelled);
    tcase_add_test(tests, the_host_may_measure_the_text);
    tcase_add_test(tests, two_threads_label_two_maps);
}
