/* Cuts the roads to the frame, and gathers rows into labels. */
#include "tests/core/placement/printed.h"

#include <stdlib.h>
#include <string.h>

#define SAME_STREET 3.9 /* em; a little less than the library allows */

static void must(bool succeeded) {
    if (!succeeded)
        abort();
}

static rl_point row_point(const rl_label *row, size_t point) {
    return (rl_point){row->xy[2 * point], row->xy[2 * point + 1]};
}

double row_length(const rl_label *row) {
    double length = 0;
    for (size_t i = 1; i < row->point_count; i++)
        length += rl_distance(row_point(row, i - 1), row_point(row, i));
    return length;
}

rl_point row_point_at(const rl_label *row, double along) {
    for (size_t i = 1; i < row->point_count; i++) {
        double length = rl_distance(row_point(row, i - 1), row_point(row, i));
        if (along < length)
            return rl_between(row_point(row, i - 1), row_point(row, i), along / length);
        along -= length;
    }
    return row_point(row, row->point_count - 1);
}

bool row_has(const rl_label *row, const char *means) {
    return strstr(row->fit, means);
}

const GEOSGeometry *printed_keep(printed *p, GEOSGeometry *geometry) {
    must(geometry && RL_PUSH(&p->arena, p->owned, geometry) == RL_OK);
    return geometry;
}

static GEOSCoordSequence *sequence_of(const printed *p, const void *xy, size_t count) {
    return GEOSCoordSeq_copyFromBuffer_r(p->geos.context, xy, (unsigned)count, 0, 0);
}

static const GEOSGeometry *curve_of(printed *p, const void *xy, size_t count) {
    return printed_keep(p, GEOSGeom_createLineString_r(p->geos.context, sequence_of(p, xy, count)));
}

const GEOSGeometry *printed_point(printed *p, rl_point point) {
    return printed_keep(p, GEOSGeom_createPointFromXY_r(p->geos.context, point.x, point.y));
}

const GEOSGeometry *printed_polygon(printed *p, const rl_point *ring, size_t count) {
    GEOSGeometry *shell = GEOSGeom_createLinearRing_r(p->geos.context, sequence_of(p, ring, count));
    return printed_keep(p, GEOSGeom_createPolygon_r(p->geos.context, shell, NULL, 0));
}

const GEOSGeometry *printed_roads_called(printed *p, const char *name) {
    GEOSGeometry **curves = NULL;
    unsigned count = 0;
    must(RL_ALLOC(&p->arena, curves, p->roads.count) == RL_OK);
    for (size_t i = 0; i < p->roads.count; i++)
        if (strcmp(p->roads.items[i].name, name) == 0)
            curves[count++] = GEOSGeom_clone_r(p->geos.context, p->roads.items[i].curve);
    return printed_keep(
        p, GEOSGeom_createCollection_r(p->geos.context, GEOS_MULTILINESTRING, curves, count));
}

double printed_distance(const printed *p, const GEOSGeometry *a, const GEOSGeometry *b) {
    double distance = 0;
    must(GEOSDistance_r(p->geos.context, a, b, &distance));
    return distance;
}

bool printed_meet(const printed *p, const GEOSGeometry *a, const GEOSGeometry *b) {
    return printed_distance(p, a, b) == 0;
}

double printed_road_distance(const printed_road *road, rl_point point) {
    double least = INFINITY;
    for (size_t i = 1; i < road->points.count; i++)
        least = rl_min(
            least, rl_distance_to_segment(road->points.items[i - 1], road->points.items[i], point));
    return least;
}

bool printed_same_street(printed *p, const printed_road *a, const printed_road *b) {
    RL_ARRAY(const printed_road *) reached = {0};
    bool *is_reached = NULL;
    must(RL_ALLOC(&p->arena, is_reached, p->roads.count) == RL_OK &&
         RL_PUSH(&p->arena, reached, a) == RL_OK);
    for (size_t next = 0; next < reached.count; next++) {
        const printed_road *own = reached.items[next];
        if (own == b)
            return true;
        for (size_t i = 0; i < p->roads.count; i++) {
            const printed_road *other = &p->roads.items[i];
            if (is_reached[i] || other->line->name != a->line->name ||
                printed_distance(p, own->curve, other->curve) >
                    SAME_STREET * rl_min(own->em, other->em))
                continue;
            is_reached[i] = true;
            must(RL_PUSH(&p->arena, reached, other) == RL_OK);
        }
    }
    return false;
}

static rl_box box_of(const printed *p, const GEOSGeometry *geometry) {
    rl_box box = RL_EMPTY_BOX;
    GEOSGeom_getXMin_r(p->geos.context, geometry, &box.west);
    GEOSGeom_getYMin_r(p->geos.context, geometry, &box.south);
    GEOSGeom_getXMax_r(p->geos.context, geometry, &box.east);
    GEOSGeom_getYMax_r(p->geos.context, geometry, &box.north);
    return box;
}

static void add_line(printed *p, const rl_line *line) {
    GEOSContextHandle_t context = p->geos.context;
    const GEOSGeometry *all = curve_of(p, rl_line_points(p->map, line), (size_t)line->point_count);
    if (p->frame)
        all = printed_keep(p, GEOSIntersection_r(context, all, p->frame));
    for (int i = 0; i < GEOSGetNumGeometries_r(context, all); i++) {
        const GEOSGeometry *piece = GEOSGetGeometryN_r(context, all, i);
        if (GEOSGeomTypeId_r(context, piece) != GEOS_LINESTRING || GEOSisEmpty_r(context, piece))
            continue;
        printed_road road = {.line = line,
                             .name =
                                 line->name == RL_UNNAMED ? "" : rl_name_text(p->map, line->name),
                             .points = {.count = (size_t)GEOSGeomGetNumPoints_r(context, piece)},
                             .curve = piece,
                             .box = box_of(p, piece),
                             .em = line->font_size * p->point};
        must(RL_ALLOC(&p->arena, road.points.items, road.points.count) == RL_OK);
        GEOSCoordSeq_copyToBuffer_r(context, GEOSGeom_getCoordSeq_r(context, piece),
                                    (double *)road.points.items, 0, 0);
        must(RL_PUSH(&p->arena, p->roads, road) == RL_OK);
    }
}

static const GEOSGeometry *row_body(printed *p, const rl_label *row) {
    if (row_length(row) == 0) /* a user has pinned it so */
        return printed_point(p, row_point(row, 0));
    double em = row->font_size * p->point;
    bool is_shield = strcmp(row->kind, "shield") == 0;
    rl_point first = row_point(row, 0);
    rl_point last = row_point(row, row->point_count - 1);
    rl_point box[] = {rl_step(first, rl_direction(first, last), -0.3 * em),
                      rl_step(last, rl_direction(first, last), 0.3 * em)};
    const GEOSGeometry *curve =
        is_shield ? curve_of(p, box, 2) : curve_of(p, row->xy, row->point_count);
    return printed_keep(p,
                        GEOSBufferWithStyle_r(p->geos.context, curve, (is_shield ? 0.65 : 0.5) * em,
                                              4, GEOSBUF_CAP_FLAT, GEOSBUF_JOIN_ROUND, 5));
}

static void add_row(printed *p, const rl_label *row) {
    const GEOSGeometry *body = row_body(p, row);
    if (p->labels.count == 0 || RL_LAST(p->labels).rows->label_id != row->label_id) {
        printed_label label = {.rows = row, .box = RL_EMPTY_BOX, .em = row->font_size * p->point};
        if (row->leader) {
            label.leader = curve_of(p, row->leader, 2);
            label.box = box_of(p, label.leader);
        }
        must(RL_PUSH(&p->arena, p->labels, label) == RL_OK);
    }
    printed_label *label = &RL_LAST(p->labels);
    label->row_count++;
    label->box = rl_box_union(label->box, box_of(p, body));
    label->body =
        label->body ? printed_keep(p, GEOSUnion_r(p->geos.context, label->body, body)) : body;
}

static void find_road(printed *p, printed_label *label) {
    const rl_label *row = &label->rows[label->row_count / 2];
    const double *leader = label->rows->leader;
    rl_point place =
        leader ? (rl_point){leader[2], leader[3]} : row_point_at(row, row_length(row) / 2);
    double least = INFINITY;
    for (size_t i = 0; i < p->roads.count; i++) {
        const printed_road *road = &p->roads.items[i];
        if (strcmp(road->name, row->name) != 0)
            continue;
        double distance = printed_road_distance(road, place);
        label->road = distance < least ? road : label->road;
        least = rl_min(least, distance);
    }
}

void printed_open(printed *p, const rl_map *map, const rl_result *result, double scale,
                  int32_t page) {
    *p = (printed){.map = map, .point = 0.0254 / 72 * scale, .across = {1, 0}};
    must(rl_geos_open(&p->geos) == RL_OK);
    const rl_area *area = NULL;
    for (size_t i = 0; (area = rl_result_page(result, i)); i++) {
        if (area->scale != scale || area->page != page)
            continue;
        p->frame = printed_polygon(p, (const rl_point *)area->xy, area->point_count);
        p->across = (rl_point){cos(area->rotation * RL_DEGREE), sin(area->rotation * RL_DEGREE)};
    }
    for (size_t i = 0; i < map->lines.count; i++)
        add_line(p, &map->lines.items[i]);
    const rl_label *row = NULL;
    for (size_t i = 0; (row = rl_result_label(result, i)); i++)
        if (row->scale == scale && row->page == page)
            add_row(p, row);
    for (size_t i = 0; i < p->labels.count; i++)
        find_road(p, &p->labels.items[i]);
}

void printed_close(printed *p) {
    for (size_t i = 0; i < p->owned.count; i++)
        GEOSGeom_destroy_r(p->geos.context, p->owned.items[i]);
    rl_arena_free(&p->arena);
    rl_geos_close(&p->geos);
}
