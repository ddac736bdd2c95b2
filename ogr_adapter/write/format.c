/* What the writer needs to know of GDAL's vector drivers. */
#include "ogr_adapter/write/format.h"

#include <cpl_string.h>
#include <string.h>

#include "core/base/array.h"
#include "ogr_adapter/write/paths.h"

#define SHAPEFILE "ESRI Shapefile"

/* Layer options without which a driver would lose text or geometry. `lco` goes before them. */
static const struct {
    const char *driver;
    const char *option;
} LAYER_DEFAULTS[] = {{SHAPEFILE, "ENCODING=UTF-8"},
                      {"CSV", "GEOMETRY=AS_WKT"},
                      {"Memory", "ADVERTIZE_UTF8=YES"},
                      {"MEM", "ADVERTIZE_UTF8=YES"}};

static const char *item_of(GDALDriverH driver, const char *name) {
    const char *value = GDALGetMetadataItem(driver, name, NULL);
    return value ? value : "";
}

static bool writes_vectors(GDALDriverH driver) {
    return *item_of(driver, GDAL_DCAP_VECTOR) && *item_of(driver, GDAL_DCAP_CREATE);
}

/* Whether `word` is in one of the driver's lists with spaces between. */
static bool lists(GDALDriverH driver, const char *list_name, const char *word) {
    rl_span list = rl_span_of(item_of(driver, list_name));
    rl_span item;
    while (rl_span_next(&list, ' ', &item))
        if (rl_span_is(item, word))
            return true;
    return false;
}

static bool has_extension(GDALDriverH driver, const char *path) {
    const char *extension = rl_path_extension(path);
    return *extension && lists(driver, GDAL_DMD_EXTENSIONS, extension + 1);
}

static GDALDriverH first_driver(bool (*suits)(GDALDriverH, const char *), const char *path) {
    for (int i = 0; i < GDALGetDriverCount(); i++)
        if (writes_vectors(GDALGetDriver(i)) && suits(GDALGetDriver(i), path))
            return GDALGetDriver(i);
    return NULL;
}

static GDALDriverH driver_for(const char *path) {
    if (rl_path_kind_of(path) == RL_PATH_STREAM && !*rl_path_extension(path))
        return GDALGetDriverByName("GeoJSON");
    GDALDriverH server = first_driver(rl_format_connects_to, path);
    return server ? server : first_driver(has_extension, path);
}

rl_status rl_format_choose(const rl_options *options, const char *path, GDALDriverH *driver,
                           rl_error *error) {
    const char *name = rl_options_get(options, "format");
    const char *extension = rl_path_extension(path);
    if (!*name && *extension && rl_span_index(rl_span_of(extension + 1), "pdf,png,svg") >= 0)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "the output holds the labels' curves, and is no map: write them to "
                       "labels.gpkg, and draw the map with --preview %s",
                       path);
    *driver = *name ? GDALGetDriverByName(name) : driver_for(path);
    if (!*driver && (*name ? EQUAL(name, "PMTiles") : EQUAL(extension, ".pmtiles")))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "GDAL writes PMTiles from 3.8 on, and this is %s: write .mbtiles, or a "
                       "folder with --format MVT",
                       GDALVersionInfo("RELEASE_NAME"));
    if (!*driver && !*name)
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "cannot tell a format from the name %s: end it in .gpkg, .shp, .geojson or "
                       "the like, or name a GDAL driver with --format, such as MVT for a folder "
                       "of tiles",
                       path);
    if (!*driver || !writes_vectors(*driver) || rl_format_is(*driver, "Memory") ||
        rl_format_is(*driver, "MEM"))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--format takes a GDAL driver that writes vector files, such as GPKG, "
                       "GeoJSON or \"" SHAPEFILE "\", not \"%s\"",
                       name);
    return RL_OK;
}

bool rl_format_is(GDALDriverH driver, const char *name) {
    return driver && EQUAL(GDALGetDriverShortName(driver), name);
}

bool rl_format_is_shapefile(GDALDriverH driver) {
    return rl_format_is(driver, SHAPEFILE);
}

bool rl_format_is_sqlite(GDALDriverH driver) {
    return rl_format_is(driver, "GPKG") || rl_format_is(driver, "SQLite");
}

bool rl_format_is_postgresql(GDALDriverH driver) {
    return rl_format_is(driver, "PostgreSQL");
}

bool rl_format_holds_layers(GDALDriverH driver) {
    /* These hold several layers only as a folder of files. */
    const char *by_folder = SHAPEFILE ",CSV,MapInfo File,FlatGeobuf";
    return (*item_of(driver, GDAL_DCAP_MULTIPLE_VECTOR_LAYERS) ||
            rl_format_is_postgresql(driver)) &&
           rl_span_index(rl_span_of(GDALGetDriverShortName(driver)), by_folder) < 0;
}

char rl_format_launder(char byte) {
    if (byte == '\'' || byte == '-' || byte == '#')
        return '_';
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

bool rl_format_connects_to(GDALDriverH driver, const char *path) {
    const char *prefix = item_of(driver, GDAL_DMD_CONNECTION_PREFIX);
    return (*prefix && STARTS_WITH_CI(path, prefix)) ||
           (rl_format_is_postgresql(driver) && STARTS_WITH(path, "postgresql://"));
}

const char *rl_format_companions(GDALDriverH driver) {
    /* Readers take either letter case, so one would hide the other. */
    return rl_format_is_shapefile(driver)
               ? "shx,dbf,prj,cpg,qml,qix,sbn,sbx,qpj,SHX,DBF,PRJ,CPG,QIX,SBN,SBX,shp,SHP"
               : "";
}

typedef RL_ARRAY(char *) text_list;

static rl_status add_lines(rl_arena *arena, const char *lines, text_list *list) {
    rl_span rest = rl_span_of(lines);
    rl_span line;
    while (rl_span_next(&rest, '\n', &line)) {
        char *copy = rl_arena_text(arena, line.text, line.length);
        RL_TRY(copy ? RL_PUSH(arena, *list, copy) : RL_ERROR_MEMORY);
    }
    return RL_OK;
}

rl_status rl_format_dataset_options(rl_arena *arena, const rl_options *options, char ***list) {
    text_list texts = {0};
    RL_TRY(add_lines(arena, rl_options_get(options, "co"), &texts));
    RL_TRY(RL_PUSH(arena, texts, NULL));
    *list = texts.items;
    return RL_OK;
}

rl_status rl_format_layer_options(rl_arena *arena, const rl_options *options, GDALDriverH driver,
                                  const char *first, char ***list) {
    const char *offered = item_of(driver, GDAL_DS_LAYER_CREATIONOPTIONLIST);
    text_list texts = {0}; /* GDAL takes a key's first value */
    RL_TRY(add_lines(arena, first, &texts));
    if (strstr(offered, "'OVERWRITE'")) /* the driver would not spare the source */
        RL_TRY(add_lines(arena, "OVERWRITE=NO", &texts));
    RL_TRY(add_lines(arena, rl_options_get(options, "lco"), &texts));
    if (strstr(offered, "'AUTODETECT_JSON_STRINGS'"))
        RL_TRY(add_lines(arena, "AUTODETECT_JSON_STRINGS=NO", &texts));
    for (size_t i = 0; i < RL_COUNT_OF(LAYER_DEFAULTS); i++)
        if (rl_format_is(driver, LAYER_DEFAULTS[i].driver))
            RL_TRY(add_lines(arena, LAYER_DEFAULTS[i].option, &texts));
    RL_TRY(RL_PUSH(arena, texts, NULL));
    *list = texts.items;
    return RL_OK;
}

rl_status rl_format_check_options(const rl_options *options, const char *name, rl_error *error) {
    rl_span rest = rl_span_of(rl_options_get(options, name));
    rl_span line;
    while (rl_span_next(&rest, '\n', &line))
        if (!memchr(line.text, '=', line.length))
            return RL_FAIL(error, RL_ERROR_ARGUMENT, "--%s takes KEY=VALUE, not \"%.*s\"", name,
                           (int)line.length, line.text);
    return RL_OK;
}
