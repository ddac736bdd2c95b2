/* The reader on layers that a caller opened, in memory that runs out, and when it is cancelled. */
#include "tests/support/test.h"

#include <cpl_string.h>
#include <cpl_vsi.h>

#include "ogr_adapter/io/roads.h"
#include "ogr_adapter/network/threads.h"

#define FOLDER "/vsimem/reader"
#define ROADS FOLDER "/roads.shp"

static const char *const NAMES[] = {"Садовая улица", "проспект Мира", "Речной переулок"};

typedef struct reading {
    rl_options *options;
    rl_error error;
    rl_job job;
    rl_map *map;
    rl_roads *roads;
} reading;

static void add_road(OGRLayerH layer, const char *name, int number, int point_count) {
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString);
    for (int i = 0; i < point_count; i++)
        OGR_G_AddPoint_2D(line, 37.6 + 0.02 * i / point_count, 55.7 + 0.01 * number);
    OGR_F_SetGeometryDirectly(feature, line);
    OGR_F_SetFieldString(feature, 0, name);
    OGR_F_SetFieldInteger(feature, 1, number);
    ck_assert_int_eq(OGR_L_CreateFeature(layer, feature), OGRERR_NONE);
    OGR_F_Destroy(feature);
}

/* A Shapefile in CP1251 that says it is in Latin-1. */
static void save_roads(int point_count) {
    GDALAllRegister();
    CPLSetErrorHandler(CPLQuietErrorHandler);
    VSIMkdir(FOLDER, 0700);
    GDALDatasetH dataset =
        GDALCreate(GDALGetDriverByName("ESRI Shapefile"), ROADS, 0, 0, 0, GDT_Unknown, NULL);
    OGRSpatialReferenceH crs = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG);
    OGRLayerH layer = GDALDatasetCreateLayer(dataset, "roads", crs, wkbLineString, NULL);
    OSRRelease(crs);
    for (int i = 0; i < 2; i++) {
        OGRFieldDefnH field = OGR_Fld_Create(i ? "number" : "name", i ? OFTInteger : OFTString);
        OGR_L_CreateField(layer, field, TRUE);
        OGR_Fld_Destroy(field);
    }
    for (int i = 0; i < (int)RL_COUNT_OF(NAMES); i++) {
        char *bytes = CPLRecode(NAMES[i], CPL_ENC_UTF8, "CP1251");
        char *misread = CPLRecode(bytes, CPL_ENC_ISO8859_1, CPL_ENC_UTF8);
        add_road(layer, misread, i, point_count);
        CPLFree(bytes);
        CPLFree(misread);
    }
    GDALClose(dataset);
}

static void start(reading *run, const char *option, const char *value) {
    *run = (reading){.options = rl_options_create()};
    run->job = (rl_job){.threads = 1, .error = &run->error, .stage_to = 1};
    ck_assert_int_eq(rl_options_set(run->options, "keep-fields", "name", NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(run->options, "preview", "lines.png", NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(run->options, option, value, NULL), RL_OK);
    ck_assert_int_eq(rl_map_create(run->options, &run->map, NULL), RL_OK);
}

static rl_status read_layer(reading *run, OGRLayerH layer) {
    return rl_roads_read(layer, run->options, &run->job, run->map, &run->roads);
}

static rl_status read_file(reading *run, const char *path) {
    GDALDatasetH dataset = NULL;
    OGRLayerH layer = NULL;
    RL_TRY(rl_input_open(path, run->options, &dataset, &layer, &run->error));
    rl_status status = read_layer(run, layer);
    rl_input_close(dataset);
    return status;
}

static void finish(reading *run) {
    rl_roads_free(run->roads);
    rl_map_free(run->map);
    rl_options_free(run->options);
}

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

START_TEST(threads_project_alike_and_the_way_back_is_exact) {
    enum {
        POINTS = 30000
    };
    save_roads(POINTS);
    reading runs[2];
    for (int i = 0; i < 2; i++) {
        start(&runs[i], "where", NULL);
        rl_job_use_threads(&runs[i].job, 1 + 2 * i);
        ck_assert_int_eq(read_file(&runs[i], ROADS), RL_OK);
    }
    for (size_t i = 0; i < RL_COUNT_OF(NAMES); i++) {
        size_t count = 0;
        const double *alone = rl_roads_line(runs[0].roads, i, &count);
        const double *shared = rl_roads_line(runs[1].roads, i, &count);
        ck_assert_uint_eq(count, POINTS);
        ck_assert_mem_eq(alone, shared, 2 * count * sizeof *alone);
        double first[2] = {alone[0], alone[1]};
        ck_assert_int_eq(rl_roads_unproject(runs[0].roads, first, 1, NULL), RL_OK);
        ck_assert_double_eq_tol(first[0], 37.6, 1e-11);
        ck_assert_double_eq_tol(first[1], 55.7 + 0.01 * (double)i, 1e-11);
    }
    finish(&runs[0]);
    finish(&runs[1]);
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
    tcase_add_test(tests, threads_project_alike_and_the_way_back_is_exact);
    tcase_add_test(tests, cancels_at_any_point);
    tcase_add_test(tests, failed_allocations_are_reported_and_leave_no_copy);
}
