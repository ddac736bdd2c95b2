/* The rules for labels on the road and off it, for shields and for squares. */
#include "tests/core/placement/belonging.h"

#include <string.h>

/* In em of the name's largest size. */
#define ON_ROAD 1.0
#define ATTACHED 1.0
#define AT_JUNCTION 1.5 /* text may lie across another street this near to its own */
#define ALONGSIDE 1.5   /* text runs along a parallel road this near */
#define LONGEST_LEADER 6.0

#define PARALLEL_COSINE 0.82 /* 35 degrees */

/* A label of one street, with what is known of its name. */
typedef struct {
    printed *p;
    const printed_label *label;
    const char *name;
    double em;
    double edge; /* half the drawn width, if the name goes beside its road */
} naming;

static double distance_to_street(const naming *n, rl_point point) {
    double least = INFINITY;
    for (size_t i = 0; i < n->p->roads.count; i++)
        if (n->p->roads.items[i].line->name == n->label->road->line->name)
            least = rl_min(least, printed_road_distance(&n->p->roads.items[i], point));
    return least;
}

static bool is_on_road(const naming *n, const rl_label *row) {
    double width = row_length(row) / n->label->em;
    if (row_has(row, "upright"))
        return distance_to_street(n, row_point_at(row, row_length(row) / 2)) <=
               (row_has(row, "overrun") ? 3 : ON_ROAD) * n->em;
    for (int step = 0; step <= (int)(width / 0.2); step++) {
        double along = step * 0.2;
        bool may_stick_out = row_has(row, "overrun") && (along < 2 || along > width - 2);
        if (distance_to_street(n, row_point_at(row, along * n->label->em)) >
            (may_stick_out ? 3 : ON_ROAD) * n->em)
            return false;
    }
    return true;
}

static bool is_in_ring(const naming *n, const GEOSGeometry *street) {
    printed *p = n->p;
    const GEOSGeometry *noded = printed_keep(p, GEOSUnaryUnion_r(p->geos.context, street));
    const GEOSGeometry *rings = printed_keep(p, GEOSPolygonize_r(p->geos.context, &noded, 1));
    return !GEOSisEmpty_r(p->geos.context, rings) && printed_meet(p, rings, n->label->body);
}

static const char *fault_of_leader(const naming *n) {
    const double *xy = n->label->rows->leader;
    rl_point start = {xy[0], xy[1]};
    rl_point tip = {xy[2], xy[3]};
    if (distance_to_street(n, tip) > 0.25 * n->em)
        return "a leader does not reach its street";
    if (printed_distance(n->p, n->label->body, printed_point(n->p, start)) > 0.5 * n->em)
        return "a leader does not start at its text";
    if (printed_meet(n->p, n->label->body, n->label->leader))
        return "a leader runs through its own text";
    return rl_distance(start, tip) > LONGEST_LEADER * n->em ? "a leader is too long" : NULL;
}

static bool hides_a_road(const naming *n, const GEOSGeometry *street) {
    printed *p = n->p;
    GEOSContextHandle_t context = p->geos.context;
    const GEOSGeometry *junctions = NULL;
    for (size_t i = 0; i < p->roads.count; i++) {
        const printed_road *road = &p->roads.items[i];
        if (!*road->name || strcmp(road->name, n->name) == 0 ||
            !rl_boxes_meet(road->box, n->label->box) ||
            !printed_meet(p, road->curve, n->label->body))
            continue;
        if (!junctions)
            junctions =
                printed_keep(p, GEOSBuffer_r(context, street, AT_JUNCTION * n->em + n->edge, 8));
        const GEOSGeometry *under =
            printed_keep(p, GEOSIntersection_r(context, road->curve, n->label->body));
        double length = 0;
        GEOSLength_r(context, printed_keep(p, GEOSDifference_r(context, under, junctions)),
                     &length);
        if (length > 0.05 * n->em)
            return true;
    }
    return false;
}

/* Whether, of the named roads that run along the text at a point, the nearest is another's. */
static bool runs_along_another(const naming *n, rl_point point, rl_point way) {
    double least = ALONGSIDE * n->label->em;
    bool is_other = false;
    for (size_t i = 0; i < n->p->roads.count; i++) {
        const printed_road *road = &n->p->roads.items[i];
        if (!*road->name || !rl_boxes_meet(road->box, rl_box_around(point, point, least)))
            continue;
        bool is_own = strcmp(road->name, n->name) == 0;
        for (size_t k = 1; k < road->points.count; k++) {
            const rl_point *ends = &road->points.items[k - 1];
            /* Where two streets share a line, the text is as near to its own. */
            double distance =
                rl_distance_to_segment(ends[0], ends[1], point) + (is_own ? 0 : 0.01 * n->em);
            if (distance < least &&
                fabs(rl_dot(way, rl_direction(ends[0], ends[1]))) >= PARALLEL_COSINE) {
                least = distance;
                is_other = !is_own;
            }
        }
    }
    return is_other;
}

static bool misleads(const naming *n, const rl_label *row) {
    double length = row_length(row);
    int samples = 1 + (int)(length / (n->label->em / 10));
    int wrong = 0;
    for (int i = 0; i < samples; i++) {
        rl_point from = row_point_at(row, length * i / samples);
        rl_point to = row_point_at(row, length * (i + 1) / samples);
        wrong += runs_along_another(n, rl_between(from, to, 0.5), rl_direction(from, to));
    }
    return wrong > 0.55 * samples;
}

static const char *fault_off_road(const naming *n) {
    const printed_label *label = n->label;
    const GEOSGeometry *street = printed_roads_called(n->p, n->name);
    if (hides_a_road(n, street))
        return "a label hides another street";
    if (label->leader)
        return fault_of_leader(n);
    if (printed_distance(n->p, street, label->body) > ATTACHED * n->em + n->edge &&
        !is_in_ring(n, street))
        return "a label is adrift";
    if (row_has(label->rows, "key") || row_has(label->rows, "upright"))
        return NULL;
    for (size_t i = 0; i < label->row_count; i++)
        if (misleads(n, &label->rows[i]))
            return "a label runs along another street";
    return NULL;
}

static const char *fault_of_street(printed *p, const printed_label *label) {
    const rl_label *first = label->rows;
    naming n = {p, label, first->name, label->em, 0};
    if (!label->road)
        return "a label has no street";
    for (size_t i = 0; i < p->roads.count; i++) {
        const printed_road *road = &p->roads.items[i];
        if (road->line->name != label->road->line->name)
            continue;
        n.em = rl_max(n.em, road->em);
        n.edge = rl_max(n.edge, p->map->looks.items[road->line->look].drawn_width / 2 * p->point);
    }
    if (row_has(first, "stack") || row_has(first, "beside") || row_has(first, "leader") ||
        row_has(first, "key"))
        return fault_off_road(&n);
    for (size_t i = 0; i < label->row_count; i++)
        if (!is_on_road(&n, &label->rows[i]))
            return "a label is off its road";
    return NULL;
}

static bool has_number(const printed *p, const printed_road *road, const char *number) {
    return road->line->refs != RL_UNNAMED &&
           strstr(rl_table_key(&p->map->texts, road->line->refs), number);
}

static const char *fault_of_shields(const printed *p, const printed_label *label) {
    /* The road may pass between two boxes, and one that they are next to may end before them. */
    double reach = 0.3 * label->em;
    for (size_t i = 0; row_has(label->rows, "beside") && i < label->row_count; i++)
        reach += row_length(&label->rows[i]) / 2 + 0.8 * label->em;
    for (size_t i = 0; i < label->row_count; i++) {
        double least = INFINITY;
        for (size_t k = 0; k < p->roads.count; k++)
            if (has_number(p, &p->roads.items[k], label->rows[i].text))
                least = rl_min(least, printed_distance(p, p->roads.items[k].curve, label->body));
        if (least > reach)
            return "a shield is off its route";
    }
    return NULL;
}

static const char *fault_of_square(printed *p, const printed_label *label) {
    const rl_map *map = p->map;
    for (size_t i = 0; i < map->squares.count; i++) {
        const rl_line *ring = &map->rings.items[map->squares.items[i].first_ring];
        if (strcmp(rl_name_text(map, ring->name), label->rows->name) != 0)
            continue;
        const GEOSGeometry *area =
            printed_polygon(p, rl_line_points(map, ring), (size_t)ring->point_count);
        if (row_has(label->rows, "overrun")
                ? printed_meet(p, area,
                               printed_keep(p, GEOSConvexHull_r(p->geos.context, label->body)))
                : GEOSContains_r(p->geos.context, area, label->body) == 1)
            return NULL;
    }
    return "a label is outside its square";
}

const char *fault_of_belonging(printed *p, const printed_label *label) {
    if (strcmp(label->rows->kind, "shield") == 0)
        return fault_of_shields(p, label);
    return strcmp(label->rows->kind, "square") == 0 ? fault_of_square(p, label)
                                                    : fault_of_street(p, label);
}
