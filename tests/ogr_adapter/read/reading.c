/* What the tests of the reader share. */
#include "tests/ogr_adapter/read/reading.h"

#include <check.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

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

void save_roads(int point_count) {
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

void start(reading *run, const char *option, const char *value) {
    *run = (reading){.options = rl_options_create()};
    run->job = (rl_job){.threads = 1, .error = &run->error, .stage_to = 1};
    ck_assert_int_eq(rl_options_set(run->options, "keep-fields", "name", NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(run->options, "zooms", "15", NULL), RL_OK);
    ck_assert_int_eq(rl_options_set(run->options, option, value, NULL), RL_OK);
    ck_assert_int_eq(rl_map_create(run->options, &run->map, NULL), RL_OK);
}

static rl_status load(reading *run, rl_inputs *inputs, rl_status status) {
    if (status == RL_OK)
        status = rl_roads_load(inputs, run->options, &run->job, run->map, NULL, &run->roads);
    rl_inputs_close(inputs);
    return status;
}

rl_status read_layer(reading *run, OGRLayerH layer) {
    rl_inputs inputs = {0};
    return load(run, &inputs, rl_inputs_borrow(layer, &inputs));
}

rl_status read_file(reading *run, const char *path) {
    rl_inputs inputs = {0};
    return load(run, &inputs, rl_inputs_open(path, run->options, &inputs, &run->error));
}

void finish(reading *run) {
    rl_roads_free(run->roads);
    rl_map_free(run->map);
    rl_options_free(run->options);
}
