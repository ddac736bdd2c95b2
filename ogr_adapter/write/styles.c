/* The layer_styles table, as QGIS lays it out. Rows go through OGR features, never through SQL
 * text, so no name needs quoting. */
#include "ogr_adapter/write/styles.h"

#include <string.h>

#include "ogr_adapter/style/style.h"
#include "ogr_adapter/write/paths.h"

static const struct {
    const char *name;
    OGRFieldType type;
    OGRFieldSubType subtype;
    const char *default_value;
} COLUMNS[] = {{"f_table_catalog", OFTString, OFSTNone, NULL},
               {"f_table_schema", OFTString, OFSTNone, NULL},
               {"f_table_name", OFTString, OFSTNone, NULL},
               {"f_geometry_column", OFTString, OFSTNone, NULL},
               {"styleName", OFTString, OFSTNone, NULL},
               {"styleQML", OFTString, OFSTNone, NULL},
               {"styleSLD", OFTString, OFSTNone, NULL},
               {"useAsDefault", OFTInteger, OFSTBoolean, NULL},
               {"description", OFTString, OFSTNone, NULL},
               {"owner", OFTString, OFSTNone, NULL},
               {"ui", OFTString, OFSTNone, NULL},
               {"update_time", OFTDateTime, OFSTNone, "CURRENT_TIMESTAMP"}};

static rl_status check(rl_run *run, bool succeeded) {
    return rl_run_check(run, succeeded, "store the style in", RL_STYLE_TABLE);
}

static rl_status create_table(rl_run *run, GDALDatasetH geopackage, OGRLayerH *table) {
    char *options[] = {"FID=id", NULL};
    *table = GDALDatasetCreateLayer(geopackage, RL_STYLE_TABLE, NULL, wkbNone, options);
    RL_TRY(check(run, *table != NULL));
    for (size_t i = 0; i < RL_COUNT_OF(COLUMNS); i++) {
        OGRFieldDefnH field = OGR_Fld_Create(COLUMNS[i].name, COLUMNS[i].type);
        OGR_Fld_SetSubType(field, COLUMNS[i].subtype);
        OGR_Fld_SetDefault(field, COLUMNS[i].default_value);
        bool created = OGR_L_CreateField(*table, field, TRUE) == OGRERR_NONE;
        OGR_Fld_Destroy(field);
        RL_TRY(check(run, created));
    }
    return RL_OK;
}

static const char *text_of(OGRFeatureH row, const char *column) {
    int index = OGR_F_GetFieldIndex(row, column);
    return index < 0 ? "" : OGR_F_GetFieldAsString(row, index);
}

/* Tables made by other programs may lack a column. */
static void set_text(OGRFeatureH row, const char *column, const char *text) {
    int index = OGR_F_GetFieldIndex(row, column);
    if (index >= 0)
        OGR_F_SetFieldString(row, index, text);
}

typedef RL_ARRAY(GIntBig) row_numbers;

static rl_status find_rows(rl_run *run, OGRLayerH table, const char *layer_name,
                           row_numbers *rows) {
    rl_status status = RL_OK;
    OGR_L_ResetReading(table);
    for (OGRFeatureH row; status == RL_OK && (row = OGR_L_GetNextFeature(table));) {
        if (EQUAL(text_of(row, "f_table_name"), layer_name))
            status = RL_PUSH(&run->arena, *rows, OGR_F_GetFID(row));
        OGR_F_Destroy(row);
    }
    OGR_L_ResetReading(table);
    return status;
}

/* Deletes the layer's roadlabel style. Unless `earlier` is NULL, it receives the style that was the
 * default, which none is afterwards. */
static rl_status clear_rows(rl_run *run, OGRLayerH table, const char *layer_name,
                            const char **earlier) {
    row_numbers rows = {0};
    RL_TRY(find_rows(run, table, layer_name, &rows));
    for (size_t i = 0; i < rows.count; i++) {
        OGRFeatureH row = OGR_L_GetFeature(table, rows.items[i]);
        RL_TRY(check(run, row != NULL));
        OGRErr outcome = OGRERR_NONE;
        bool demote = earlier && strcmp(text_of(row, "useAsDefault"), "1") == 0;
        rl_status status =
            demote ? rl_print(&run->arena, earlier, "%s", text_of(row, "styleQML")) : RL_OK;
        if (strcmp(text_of(row, "styleName"), RL_STYLE_NAME) == 0) {
            outcome = OGR_L_DeleteFeature(table, rows.items[i]);
        } else if (demote) {
            set_text(row, "useAsDefault", "0");
            outcome = OGR_L_SetFeature(table, row);
        }
        OGR_F_Destroy(row);
        RL_TRY(status);
        RL_TRY(check(run, outcome == OGRERR_NONE));
    }
    return RL_OK;
}

rl_status rl_styles_text(rl_run *run, rl_layer_kind kind, const char *earlier, const char **qml) {
    rl_style_layer layer = {
        .kind = rl_kind_name(kind), .fields = run->field_names[kind], .earlier = earlier};
    if (run->fonts)
        RL_TRY(rl_fonts_resolve(run->fonts, NULL, &layer.font_family, &layer.font_style));
    return rl_style_text(&run->arena, run->options, layer, qml, run->job.error);
}

rl_status rl_styles_store(rl_run *run, GDALDatasetH geopackage, rl_layer_kind kind) {
    const char *earlier = NULL;
    const char *qml = NULL;
    const char *layer_name = OGR_L_GetName(run->layers[kind]);
    OGRLayerH table = GDALDatasetGetLayerByName(geopackage, RL_STYLE_TABLE);
    RL_TRY(table ? clear_rows(run, table, layer_name, &earlier)
                 : create_table(run, geopackage, &table));
    RL_TRY(rl_styles_text(run, kind, earlier, &qml));
    OGRFeatureH row = OGR_F_Create(OGR_L_GetLayerDefn(table));
    if (!row)
        return RL_ERROR_MEMORY;
    set_text(row, "f_table_catalog", "");
    set_text(row, "f_table_schema", "");
    set_text(row, "f_table_name", layer_name);
    set_text(row, "f_geometry_column", OGR_L_GetGeometryColumn(run->layers[kind]));
    set_text(row, "styleName", RL_STYLE_NAME);
    set_text(row, "styleQML", qml);
    set_text(row, "useAsDefault", "1");
    set_text(row, "description", "Written by roadlabel, and replaced by its next run");
    bool stored = OGR_L_CreateFeature(table, row) == OGRERR_NONE;
    OGR_F_Destroy(row);
    return check(run, stored && OGR_L_SyncToDisk(table) == OGRERR_NONE);
}

rl_status rl_styles_remove(rl_run *run, GDALDatasetH geopackage, const char *layer_name) {
    OGRLayerH table = GDALDatasetGetLayerByName(geopackage, RL_STYLE_TABLE);
    return table ? clear_rows(run, table, layer_name, NULL) : RL_OK;
}
