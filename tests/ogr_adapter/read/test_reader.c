/* The reader on layers that a caller opened, in memory that runs out, and when it is cancelled. */
#include "tests/support/test.h"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include "tests/ogr_adapter/read/reading.h"

static void assert_name(const reading *run, int64_t id, const char *name) {
    OGRFeatureDefnH definition = OGR_FD_Create("labels");
    OGR_FD_Reference(definition);
    OGR_FD_AddFieldDefn(definition, rl_roads_kept_field(run->roads, 0));
    OGRFeatureH feature = OGR_F_Create(definition);
    ck_assert_int_eq(rl_roads_copy_kept(run->roads, id, feature, (int[]){0}), RL_OK);
    ck_assert_str_eq(OGR_F_GetFieldAsString(feature, 0), name);
    OGR_F_Destroy(feature);
    OGR_FD_Release(definition);
}

static int count_in_memory(void) {
    char **names = VSIReadDirRecursive("/vsimem/");
    int count = CSLCount(names);
    CSLDestroy(names);
    return count;
}

START_TEST(text_that_gdal_recoded_wrongly_is_put_right) {
    save_roads(2);
    GDALDatasetH dataset = GDALOpenEx(ROADS, GDAL_OF_VECTOR, NULL, NULL, NULL);
    reading run;
    start(&run, "where", "name = 'проспект Мира'");
    ck_assert_int_eq(read_layer(&run, GDALDatasetGetLayer(dataset, 0)), RL_OK);
    ck_assert_int_eq(rl_roads_describe(run.roads)->features, 1);
    ck_assert_str_eq(rl_roads_describe(run.roads)->encoding, "CP1251");
    assert_name(&run, 1, NAMES[1]);
    ck_assert_int_eq(OGR_L_GetFeatureCount(GDALDatasetGetLayer(dataset, 0), TRUE), 3);
    finish(&run);
    GDALClose(dataset);
}
END_TEST

START_TEST(callers_filters_hold_and_stay) {
    save_roads(2);
    GDALDatasetH dataset = GDALOpenEx(ROADS, GDAL_OF_VECTOR, NULL, NULL, NULL);
    OGRLayerH layer = GDALDatasetGetLayer(dataset, 0);
    OGR_L_SetAttributeFilter(layer, "number > 0");
    reading run;
    start(&run, "bbox", "37,55,38,55.715");
    ck_assert_int_eq(read_layer(&run, layer), RL_OK);
    ck_assert_int_eq(rl_roads_describe(run.roads)->features, 1);
    ck_assert_int_eq(OGR_L_GetFeatureCount(layer, TRUE), 2);
    finish(&run);
    GDALClose(dataset);
}
END_TEST

static int cancel_after(double done, const char *stage, void *user) {
    (void)stage;
    return done < *(double *)user;
}

START_TEST(cancels_at_any_point) {
    save_roads(2);
    for (int tenths = 0; tenths < 10; tenths++) {
        double limit = tenths / 10.0;
        reading run;
        start(&run, "obstacles", ROADS);
        run.job.progress = cancel_after;
        run.job.progress_user = &limit;
        ck_assert_int_eq(read_file(&run, ROADS), RL_CANCELLED);
        ck_assert_ptr_null(run.roads);
        finish(&run);
    }
}
END_TEST

START_TEST(failed_allocations_are_reported_and_leave_no_copy) {
    save_roads(2);
    VSIUnlink(FOLDER "/roads.shx");
    int files = count_in_memory();
    for (long successes = 0;; successes++) {
        reading run;
        start(&run, "obstacles", ROADS);
        rl_test_fail_allocation(successes);
        rl_status status = read_file(&run, FOLDER);
        rl_test_fail_allocation(-1);
        bool failed = rl_test_allocation_failed();
        ck_assert_int_eq(status, failed ? RL_ERROR_MEMORY : RL_OK);
        ck_assert_int_eq(count_in_memory(), files);
        if (!failed)
            assert_name(&run, 2, NAMES[2]);
        finish(&run);
        if (!failed)
            break;
    }
}
END_TEST

void rl_test_add(TCase *tests) {
    tcase_add_test(tests, text_that_gdal_recoded_wrongly_is_put_right);
    tcase_add_test(tests, callers_filters_hold_and_stay);
    tcase_add_test(tests, cancels_at_any_point);
    tcase_add_test(tests, failed_allocations_are_reported_and_leave_no_copy);
}
