/* A label must be as long as its text, upright, free of kinks, on its road and clear of others. */
#include "tests/core/placement/faults.h"

#include <string.h>

#include "core/geometry/path.h"
#include "core/placement/map/map.h"

int half_em_each(const char *text, double *width, void *user) {
    (void)user;
    *width = 0;
    for (; *text; text++)
        *width += ((unsigned char)*text & 0xC0U) == 0x80U ? 0 : 0.5;
    return 1;
}

static double em_of(double font_size, const rl_label *label) {
    return font_size * 0.0254 / 72 * label->scale;
}

/* In em of the name's largest size. */
static double distance_to_road(const rl_map *map, const rl_label *label, rl_point point) {
    double least = INFINITY;
    double size = label->font_size;
    for (size_t i = 0; i < map->lines.count; i++) {
        const rl_line *line = &map->lines.items[i];
        const rl_point *points = rl_line_points(map, line);
        if (line->name == RL_UNNAMED || strcmp(rl_name_text(map, line->name), label->name) != 0)
            continue;
        size = rl_max(size, line->font_size);
        for (int32_t k = 1; k < line->point_count; k++)
            least = rl_min(least, rl_distance_to_segment(points[k - 1], points[k], point));
    }
    return least / em_of(size, label);
}

static const char *fault_along(const rl_map *map, const rl_label *label, rl_path path) {
    double em = em_of(label->font_size, label);
    double width = 0;
    half_em_each(label->text, &width, NULL);
    if (fabs(rl_path_extent(path).to / em - width) > 1e-3)
        return "a curve is not as long as its text";
    rl_point way = rl_minus(path.stations[path.count - 1].point, path.stations[0].point);
    if (way.x < -0.053 * fabs(way.y))
        return "a label is upside down";
    double most_turn = (rl_options_number(map->options, "max-angle") + 1) * RL_DEGREE;
    for (int step = 0; step <= (int)(width / 0.2); step++) {
        double along = step * 0.2;
        rl_point point = rl_path_point_at(path, along * em);
        bool may_stick_out = strstr(label->fit, "overrun") && (along < 2 || along > width - 2);
        if (distance_to_road(map, label, point) > (may_stick_out ? 3 : 1))
            return "a label is off its road";
        if (along >= 0.6 && along + 0.6 <= width &&
            fabs(rl_turn(rl_minus(point, rl_path_point_at(path, (along - 0.6) * em)),
                         rl_minus(rl_path_point_at(path, (along + 0.6) * em), point))) > most_turn)
            return "a label has a kink";
    }
    return NULL;
}

static const char *own_fault(const rl_map *map, const rl_label *label) {
    rl_arena arena = {0};
    rl_stations stations = {0};
    rl_status status = RL_OK;
    for (size_t i = 0; i < label->point_count && status == RL_OK; i++)
        status =
            rl_stations_add(&arena, &stations, (rl_point){label->xy[2 * i], label->xy[2 * i + 1]});
    const char *fault = status != RL_OK || stations.count < 2
                            ? "a label has no curve"
                            : fault_along(map, label, rl_path_of(&stations));
    rl_arena_free(&arena);
    return fault;
}

static GEOSGeometry *body_of(GEOSContextHandle_t context, const rl_label *label) {
    GEOSGeometry *curve = GEOSGeom_createLineString_r(
        context,
        GEOSCoordSeq_copyFromBuffer_r(context, label->xy, (unsigned)label->point_count, 0, 0));
    GEOSGeometry *body = GEOSBufferWithStyle_r(context, curve, 0.5 * em_of(label->font_size, label),
                                               4, GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_ROUND, 5);
    GEOSGeom_destroy_r(context, curve);
    return body;
}

static const char *fault_between(const rl_result *result) {
    rl_geos geos = {0};
    rl_arena arena = {0};
    RL_ARRAY(GEOSGeometry *) bodies = {0};
    const char *fault = rl_geos_open(&geos) == RL_OK ? NULL : "GEOS does not start";
    const rl_label *label = NULL;
    for (size_t i = 0; !fault && (label = rl_result_label(result, i)); i++) {
        if (RL_PUSH(&arena, bodies, body_of(geos.context, label)) != RL_OK)
            fault = "out of memory";
        for (size_t k = 0; k < i && !fault; k++)
            if (rl_result_label(result, k)->scale == label->scale &&
                GEOSIntersects_r(geos.context, bodies.items[i], bodies.items[k]))
                fault = "two labels overlap";
    }
    for (size_t i = 0; i < bodies.count; i++)
        GEOSGeom_destroy_r(geos.context, bodies.items[i]);
    rl_arena_free(&arena);
    rl_geos_close(&geos);
    return fault;
}

const char *first_fault(const rl_map *map, const rl_result *result) {
    const rl_label *label = NULL;
    for (size_t i = 0; (label = rl_result_label(result, i)); i++) {
        const char *fault = own_fault(map, label);
        if (fault)
            return fault;
    }
    return fault_between(result);
}
