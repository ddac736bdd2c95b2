/* Reads the `zooms` option, and sets the scales, the CRS and the rest that follow from it. */
#include "ogr_adapter/web/zooms.h"

#include <cpl_error.h>
#include <math.h>
#include <ogr_srs_api.h>
#include <stdio.h>
#include <string.h>

#include "core/base/array.h"

/* Web Mercator's units are taken at their word, so no latitude enters. */
#define SCALE_AT_ZOOM_0 (RL_WORLD_WIDTH / RL_TILE_PIXELS * 96 / 0.0254)

/* From where main roads have room for a name to where nearly every street has. */
static const rl_zooms USUAL_ZOOMS = {13, 17};

bool rl_zooms_needed_by(GDALDriverH driver) {
    return driver &&
           rl_span_index(rl_span_of(GDALGetDriverShortName(driver)), "MVT,MBTiles,PMTiles") >= 0;
}

static bool read_level(rl_span span, int *level) {
    double number = 0;
    if (!rl_span_number(span, &number) || number < 0 || number > RL_LAST_ZOOM ||
        number != floor(number))
        return false;
    *level = (int)number;
    return true;
}

static bool read_zooms(const char *text, rl_zooms *zooms) {
    const char *dash = strchr(text, '-');
    rl_span rest = rl_span_of(text);
    rl_span first;
    return rl_span_next(&rest, '-', &first) && read_level(first, &zooms->first) &&
           read_level(dash ? rl_span_of(dash + 1) : first, &zooms->last) &&
           zooms->first <= zooms->last;
}

rl_zooms rl_zooms_of(const rl_options *options) {
    rl_zooms zooms = {0};
    (void)read_zooms(rl_options_get(options, "zooms"), &zooms);
    return zooms;
}

/* Rounded, since users see it. */
static double scale_of(int zoom) {
    return round(ldexp(SCALE_AT_ZOOM_0, -zoom) * 100) / 100;
}

int rl_zoom_of_scale(double scale) {
    return (int)lround(log2(SCALE_AT_ZOOM_0 / scale));
}

/* GDAL's own way to name a level, as in --co MINZOOM=14. */
static bool read_creation_level(const rl_options *options, const char *name, int *level) {
    rl_span rest = rl_span_of(rl_options_get(options, "co"));
    rl_span line, key;
    double number = 0;
    while (rl_span_next(&rest, '\n', &line))
        if (rl_span_entry(line, &key, &number) && rl_span_is(key, name))
            return read_level(rl_span_of(rl_format_number(number).text), level);
    return false;
}

static rl_status choose_zooms(rl_options *options, rl_error *error) {
    rl_zooms zooms = USUAL_ZOOMS;
    bool has_first = read_creation_level(options, "MINZOOM", &zooms.first);
    bool has_last = read_creation_level(options, "MAXZOOM", &zooms.last);
    if (zooms.first > zooms.last && !has_last)
        zooms.last = zooms.first;
    if (zooms.first > zooms.last && !has_first)
        zooms.first = zooms.last;
    char text[16];
    (void)snprintf(text, sizeof text, "%d-%d", zooms.first, zooms.last);
    bool overrides = rl_options_given(options, "scale") || rl_options_given(options, "map-crs");
    if (overrides || !(has_first && has_last))
        rl_notify(options, "the tiles are labelled for the zooms %s%s; --zooms sets others", text,
                  overrides ? ", whatever --scale and --map-crs say" : "");
    RL_TRY(rl_options_set(options, "scale", NULL, error));
    RL_TRY(rl_options_set(options, "map-crs", NULL, error));
    return rl_options_set(options, "zooms", text, error);
}

static bool is_web_mercator(const char *definition) {
    OGRSpatialReferenceH given = OSRNewSpatialReference(NULL);
    OGRSpatialReferenceH wanted = OSRNewSpatialReference(NULL);
    CPLPushErrorHandler(CPLQuietErrorHandler);
    bool same = given && wanted && OSRSetFromUserInput(given, definition) == OGRERR_NONE &&
                OSRImportFromEPSG(wanted, RL_WEB_MERCATOR) == OGRERR_NONE &&
                OSRIsSame(given, wanted);
    CPLPopErrorHandler();
    OSRRelease(given);
    OSRRelease(wanted);
    return same;
}

static rl_status add_item(rl_arena *arena, rl_bytes *list, const char *item) {
    if (list->count > 0)
        RL_TRY(rl_append(arena, list, ",", 1));
    return rl_append(arena, list, item, strlen(item));
}

static rl_status set_scales(rl_arena *arena, rl_options *options, rl_zooms zooms, rl_error *error) {
    rl_bytes scales = {0};
    for (int zoom = zooms.first; zoom <= zooms.last; zoom++)
        RL_TRY(add_item(arena, &scales, rl_format_number(scale_of(zoom)).text));
    return rl_options_set(options, "scale", scales.items, error);
}

/* A web map has no index in which a reader could look a number up. */
static rl_status forbid_keys(rl_arena *arena, rl_options *options, rl_error *error) {
    static const char *const OTHERS[] = {"stack", "beside", "leader"};
    if (!rl_options_allow(options, "outside", "key"))
        return RL_OK;
    if (rl_span_index(rl_span_of("key"), rl_options_get(options, "outside")) >= 0)
        rl_notify(options, "key numbers are left out: a web map has no index to explain them");
    rl_bytes allowed = {0};
    for (size_t i = 0; i < RL_COUNT_OF(OTHERS); i++)
        if (rl_options_allow(options, "outside", OTHERS[i]))
            RL_TRY(add_item(arena, &allowed, OTHERS[i]));
    return rl_options_set(options, "outside", allowed.count ? allowed.items : "none", error);
}

static rl_status check(const rl_options *options, rl_zooms *zooms, rl_error *error) {
    const char *text = rl_options_get(options, "zooms");
    const char *crs = rl_options_get(options, "map-crs");
    if (!read_zooms(text, zooms))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--zooms takes a level from 0 to %d, or the first and the last as in 14-16, "
                       "not \"%s\"",
                       RL_LAST_ZOOM, text);
    if (rl_options_given(options, "scale"))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--zooms and --scale both say how large the map is drawn: give only one");
    if (*crs && !is_web_mercator(crs))
        return RL_FAIL(error, RL_ERROR_ARGUMENT,
                       "--zooms are levels of Web Mercator, so --map-crs cannot be %s", crs);
    return RL_OK;
}

rl_status rl_zooms_apply(rl_options *options, GDALDriverH driver, rl_error *error) {
    if (!*rl_options_get(options, "zooms")) {
        if (!rl_zooms_needed_by(driver))
            return RL_OK;
        RL_TRY(choose_zooms(options, error));
    }
    rl_zooms zooms;
    RL_TRY(check(options, &zooms, error));
    RL_TRY(rl_options_set(options, "map-crs", "EPSG:3857", error));
    /* MapLibre stands such letters upright by itself, and lays them down as the map turns. */
    RL_TRY(rl_options_set(options, "upright", "no", error));
    bool can_be_steady = !STARTS_WITH_CI(rl_options_get(options, "solver"), "tree");
    if (can_be_steady && !rl_options_given(options, "steady"))
        RL_TRY(rl_options_set(options, "steady", "yes", error));
    rl_arena arena = {0};
    rl_status status = set_scales(&arena, options, zooms, error);
    if (status == RL_OK)
        status = forbid_keys(&arena, options, error);
    rl_arena_free(&arena);
    return status;
}
