/* Builds the town through OGR, and reads results back. */
#include "tests/ogr_adapter/write/fixture.h"

#include <cpl_string.h>
#include <ogr_srs_api.h>

static void add_street(OGRLayerH layer, int number, double at, double length) {
    bool upright = number % 2 == 1;
    OGRGeometryH line = OGR_G_CreateGeometry(wkbLineString);
    OGR_G_AddPoint_2D(line, 500000 + (upright ? at : 0), 5000000 + (upright ? 0 : at));
    OGR_G_AddPoint_2D(line, 500000 + (upright ? at : length), 5000000 + (upright ? length : at));
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    OGR_F_SetFieldString(feature, 0, CPLSPrintf("Road %d", number));
    OGR_F_SetGeometryDirectly(feature, line);
    ck_assert_int_eq(OGR_L_CreateFeature(layer, feature), OGRERR_NONE);
    OGR_F_Destroy(feature);
}

void rl_test_town(const char *path, int size) {
    GDALAllRegister();
    GDALDatasetH dataset =
        GDALCreate(GDALGetDriverByName("GPKG"), path, 0, 0, 0, GDT_Unknown, NULL);
    OGRSpatialReferenceH crs = OSRNewSpatialReference(NULL);
    ck_assert_int_eq(OSRImportFromEPSG(crs, 32632), OGRERR_NONE);
    OGRLayerH layer = GDALDatasetCreateLayer(dataset, "roads", crs, wkbLineString, NULL);
    OGRFieldDefnH field = OGR_Fld_Create("name", OFTString);
    ck_assert_int_eq(OGR_L_CreateField(layer, field, FALSE), OGRERR_NONE);
    for (int i = 0; i < size; i++) {
        add_street(layer, 2 * i, 150.0 * (i + 1), 150.0 * (size + 1));
        add_street(layer, 2 * i + 1, 150.0 * (i + 1), 150.0 * (size + 1));
    }
    OGR_Fld_Destroy(field);
    OSRRelease(crs);
    (void)GDALClose(dataset);
}

rl_options *rl_test_options(const char *settings) {
    rl_options *options = rl_options_create();
    char **words = CSLTokenizeString2(settings, " =", 0);
    for (char **word = words; *word; word += 2)
        ck_assert_int_eq(rl_options_set(options, word[0], word[1], NULL), RL_OK);
    CSLDestroy(words);
    return options;
}

static uint64_t mixed(uint64_t hash, const char *text) {
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * 0x100000001B3U;
    return hash;
}

uint64_t rl_test_layer_hash(GDALDatasetH dataset, const char *name) {
    OGRLayerH layer =
        name ? GDALDatasetGetLayerByName(dataset, name) : GDALDatasetGetLayer(dataset, 0);
    if (!layer)
        return 0;
    uint64_t hash = 1;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer)); OGR_F_Destroy(feature)) {
        for (int i = 0; i < OGR_F_GetFieldCount(feature); i++)
            hash = mixed(hash, OGR_F_GetFieldAsString(feature, i));
        char *curve = OGR_G_ExportToJson(OGR_F_GetGeometryRef(feature));
        hash = mixed(hash, curve);
        CPLFree(curve);
    }
    return hash;
}

uint64_t rl_test_file_hash(const char *path, const char *name) {
    GDALDatasetH dataset = GDALOpenEx(path, GDAL_OF_VECTOR, NULL, NULL, NULL);
    if (!dataset)
        return 0;
    uint64_t hash = rl_test_layer_hash(dataset, name);
    (void)GDALClose(dataset);
    return hash;
}

int rl_test_file_count(const char *folder) {
    char **names = VSIReadDirRecursive(folder);
    int count = CSLCount(names);
    CSLDestroy(names);
    return count;
}
