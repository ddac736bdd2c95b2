/* Stops a run at every point where it can stop: each call of the progress callback, each rename and
 * each allocation of the writer. The former output must come through whole. */
#include <cpl_conv.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "tests/ogr_adapter/write/fixture.h"

static char folder[] = "/tmp/roadlabel-test-XXXXXX";
static char roads[64], output[64];
static rl_options *options;
static uint64_t former;
static int former_files;

/* A replaced file, a set of files, a ZIP file, and a database that is updated where it stands. */
static const char *const OUTPUTS[] = {"labels.geojson", "labels.shp", "labels.shp.zip",
                                      "roads.gpkg"};

static void write_former_output(int which) {
    ck_assert_ptr_nonnull(mkdtemp(folder));
    (void)snprintf(roads, sizeof roads, "%s/roads.gpkg", folder);
    (void)snprintf(output, sizeof output, "%s/%s", folder, OUTPUTS[which]);
    rl_test_town(roads, 1);
    options = rl_test_options("overwrite=yes sections=yes font-size=6 threads=1 keep-fields=name");
    ck_assert_int_eq(rl_ogr_label_file(roads, output, options, NULL, NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(options, "font-size", "8", NULL), RL_OK);
    former = rl_test_file_hash(output, "labels");
    former_files = rl_test_file_count(folder);
    ck_assert_uint_ne(former, 0);
}

static void expect_former_output(void) {
    ck_assert_uint_eq(rl_test_file_hash(output, "labels"), former);
    ck_assert_int_eq(rl_test_file_count(folder), former_files);
    ck_assert_int_eq(rl_test_file_count("/vsimem/"), 0);
}

static void expect_new_output(void) {
    ck_assert_uint_ne(rl_test_file_hash(output, "labels"), former);
    ck_assert_uint_ne(rl_test_file_hash(output, "labels"), 0);
    rl_options_free(options);
    (void)VSIRmdirRecursive(folder);
}

typedef struct {
    const char *stage; /* as last told */
    double done;
    int calls_left;  /* in a stage of writing, until it cancels */
    long allocation; /* the one of writing that fails, or -1 */
} watch;

static int follow(double done, const char *stage, void *user) {
    watch *w = user;
    if (done < w->done || done > 1)
        abort();
    w->done = done;
    bool writing = strcmp(stage, "write") == 0;
    if (writing && !w->stage) {
        w->stage = stage;
        rl_test_fail_allocation(w->allocation);
    }
    return !writing || w->calls_left-- != 0;
}

START_TEST(cancelling_at_any_point_of_writing) {
    write_former_output(_i);
    int calls = 0;
    for (;; calls++) {
        watch w = {.calls_left = calls, .allocation = -1};
        rl_options_set_progress(options, follow, &w);
        rl_status status = rl_ogr_label_file(roads, output, options, NULL, NULL);
        if (status == RL_OK)
            break;
        ck_assert_int_eq(status, RL_CANCELLED);
        expect_former_output();
    }
    ck_assert_int_ge(calls, 4);
    expect_new_output();
}
END_TEST

START_TEST(a_failed_allocation_at_any_point_of_writing) {
    write_former_output(_i);
    long allocation = 0;
    for (;; allocation += 1 + allocation / 6) {
        watch w = {.calls_left = -1, .allocation = allocation};
        rl_options_set_progress(options, follow, &w);
        rl_status status = rl_ogr_label_file(roads, output, options, NULL, NULL);
        rl_test_fail_allocation(-1);
        if (!rl_test_allocation_failed())
            break;
        ck_assert_int_eq(status, RL_ERROR_MEMORY);
        expect_former_output();
    }
    ck_assert_int_ge(allocation, 10);
    expect_new_output();
}
END_TEST

/* Takes the lock as writing starts, and commits a layer "late" while the run waits for it. */
static int write_under_lock(double done, const char *stage, void *user) {
    (void)done;
    static GDALDatasetH other;
    int *polls = user;
    *polls += strcmp(stage, "write") == 0;
    if (*polls == 1) {
        other = GDALOpenEx(output, GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL);
        ck_assert_int_eq(GDALDatasetStartTransaction(other, FALSE), OGRERR_NONE);
        OGRLayerH layer = GDALDatasetCreateLayer(other, "late", NULL, wkbPoint, NULL);
        ck_assert_int_eq(OGR_L_SyncToDisk(layer), OGRERR_NONE);
    } else if (*polls == 3) {
        ck_assert_int_eq(GDALDatasetCommitTransaction(other), OGRERR_NONE);
        (void)GDALClose(other);
    }
    return 1;
}

START_TEST(a_run_sees_what_was_written_while_it_waited) {
    write_former_output(3);
    int polls = 0;
    rl_error error = {""};
    rl_options *late = rl_test_options("update=yes input-layer=roads output-layer=late");
    rl_options_set_progress(late, write_under_lock, &polls);
    ck_assert_int_eq(rl_ogr_label_file(roads, output, late, NULL, &error), RL_ERROR_OUTPUT);
    ck_assert_msg(strstr(error.message, "pass --overwrite"), "%s", error.message);
    expect_former_output();
    rl_options_free(late);
    rl_options_free(options);
    (void)VSIRmdirRecursive(folder);
}
END_TEST

static int renames_left = -1;
static bool rename_kills;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
int __real_VSIRename(const char *from, const char *to);
int __wrap_VSIRename(const char *from, const char *to);

int __wrap_VSIRename(const char *from, const char *to) {
    if (renames_left < 0 || renames_left-- > 0)
        return __real_VSIRename(from, to);
    return rename_kills ? raise(SIGKILL) : -1;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

START_TEST(a_failed_rename_restores_a_shapefile) {
    write_former_output(1);
    int renames = 0;
    for (;; renames++) {
        renames_left = renames;
        rl_status status = rl_ogr_label_file(roads, output, options, NULL, NULL);
        if (status == RL_OK)
            break;
        ck_assert_int_eq(status, RL_ERROR_OUTPUT);
        expect_former_output();
    }
    ck_assert_int_eq(renames, 24); /* six files of two layers go, and as many come */
    expect_new_output();
}
END_TEST

static bool is_killed_at_rename(int renames) {
    pid_t child = fork();
    if (child == 0) {
        renames_left = renames;
        rename_kills = true;
        _exit((int)rl_ogr_label_file(roads, output, options, NULL, NULL));
    }
    int outcome = 0;
    ck_assert_int_eq(waitpid(child, &outcome, 0), child);
    return WIFSIGNALED(outcome);
}

static void write_with_font_size(const char *size) {
    ck_assert_int_eq(rl_options_set(options, "font-size", size, NULL), RL_OK);
    ck_assert_int_eq(rl_ogr_label_file(roads, output, options, NULL, NULL), RL_OK);
}

START_TEST(a_kill_between_renames_never_mixes_two_shapefiles) {
    write_former_output(1);
    write_with_font_size("8");
    uint64_t fresh = rl_test_file_hash(output, "labels");
    int renames = 0;
    for (bool killed = true; killed; renames++) {
        write_with_font_size("6");
        ck_assert_int_eq(rl_options_set(options, "font-size", "8", NULL), RL_OK);
        killed = is_killed_at_rename(renames);
        VSIStatBufL info;
        uint64_t found = rl_test_file_hash(output, "labels");
        ck_assert(VSIStatL(output, &info) != 0 || found == former || found == fresh);
    }
    ck_assert_int_eq(renames, 25);
    expect_new_output();
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_loop_test(tests, cancelling_at_any_point_of_writing, 0, 4);
    tcase_add_loop_test(tests, a_failed_allocation_at_any_point_of_writing, 0, 4);
    tcase_add_test(tests, a_run_sees_what_was_written_while_it_waited);
    tcase_add_test(tests, a_failed_rename_restores_a_shapefile);
    tcase_add_test(tests, a_kill_between_renames_never_mixes_two_shapefiles);
}
