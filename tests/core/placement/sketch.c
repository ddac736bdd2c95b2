/* Builds sketches and reads their results. */
#include "tests/core/placement/sketch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/geometry/geos.h"
#include "roadlabel_fields.h"
#include "tests/core/placement/faults.h"

#define EM (8 * 0.0254 / 72 * 5000) /* in metres, at the default scale and size */

/* Far from the origin, as projected coordinates are. */
static const rl_point ORIGIN = {500000, 5000000};

static void keep_notice(const char *message, void *user) {
    rl_error_set(&((sketch *)user)->notice, "%s", message);
}

sketch *sketch_create(int rotation) {
    static const double ANGLES[ROTATIONS] = {0, 30, 90, 137, 180, 291};
    sketch *s = calloc(1, sizeof *s);
    ck_assert_ptr_nonnull(s);
    s->east = (rl_point){cos(ANGLES[rotation] * RL_DEGREE), sin(ANGLES[rotation] * RL_DEGREE)};
    s->options = rl_options_create();
    rl_options_set_measure(s->options, half_em_each, NULL);
    rl_options_set_notice(s->options, keep_notice, s);
    sketch_option(s, "sections", "yes");
    return s;
}

sketch *sketch_on_page(int rotation, const char *options) {
    sketch *s = sketch_create(rotation);
    sketch_options(s, options);
    sketch_frame(s, (rl_box){-200, -200, 200, 200}, 0);
    return s;
}

void sketch_free(sketch *s) {
    rl_result_free(s->result);
    rl_map_free(s->map);
    rl_options_free(s->options);
    free(s);
}

void sketch_option(sketch *s, const char *name, const char *value) {
    ck_assert_ptr_null(s->map);
    ck_assert_int_eq(rl_options_set(s->options, name, value, &s->error), RL_OK);
}

void sketch_options(sketch *s, const char *options) {
    char name[32];
    char value[128];
    for (int used = 0; sscanf(options, " %31[^=]=%127s%n", name, value, &used) == 2;
         options += used)
        sketch_option(s, name, value);
}

static rl_map *map_of(sketch *s) {
    if (!s->map)
        ck_assert_int_eq(rl_map_create(s->options, &s->map, &s->error), RL_OK);
    return s->map;
}

static int to_map(double *x, double *y, void *user) {
    const sketch *s = user;
    rl_point point = rl_step(rl_step(ORIGIN, s->east, *x * EM), rl_left_of(s->east), *y * EM);
    *x = point.x;
    *y = point.y;
    return 1;
}

void sketch_line(sketch *s, const char *name, const double *xy, size_t point_count) {
    s->attributes[RL_ATTRIBUTE_NAME] = name;
    if (s->dress && !s->dress(s))
        return;
    double *turned = malloc(2 * point_count * sizeof *turned);
    ck_assert_ptr_nonnull(turned);
    memcpy(turned, xy, 2 * point_count * sizeof *turned);
    for (size_t i = 0; i < point_count; i++)
        to_map(&turned[2 * i], &turned[2 * i + 1], s);
    rl_status status = rl_map_add_line(map_of(s), s->next_id++, turned, point_count, s->attributes,
                                       RL_COUNT_OF(s->attributes), &s->error);
    free(turned);
    ck_assert_msg(status == RL_OK, "%s", s->error.message);
}

void sketch_arc(sketch *s, const char *name, rl_point centre, double radius, double from,
                double to) {
    double xy[2 * 25];
    for (size_t i = 0; i < 25; i++) {
        double angle = (from + (to - from) * (double)i / 24) * RL_DEGREE;
        xy[2 * i] = centre.x + radius * cos(angle);
        xy[2 * i + 1] = centre.y + radius * sin(angle);
    }
    sketch_line(s, name, xy, 25);
}

void sketch_side_street(sketch *s, double x) {
    ROAD(s, "A Name Too Long For Its Street", x, 0, x, 3);
}

void sketch_obstacle(sketch *s, const char *wkt) {
    rl_geos geos = {0};
    ck_assert_int_eq(rl_geos_open(&geos), RL_OK);
    GEOSGeometry *drawn = GEOSGeomFromWKT_r(geos.context, wkt);
    GEOSGeometry *turned = GEOSGeom_transformXY_r(geos.context, drawn, to_map, s);
    size_t size = 0;
    unsigned char *wkb = GEOSGeomToWKB_buf_r(geos.context, turned, &size);
    ck_assert_int_eq(rl_map_add_obstacle(map_of(s), wkb, size, &s->error), RL_OK);
    GEOSFree_r(geos.context, wkb);
    GEOSGeom_destroy_r(geos.context, turned);
    GEOSGeom_destroy_r(geos.context, drawn);
    rl_geos_close(&geos);
}

static void turn_corners(sketch *s, rl_box box, double turn, double *xy) {
    rl_point middle = rl_box_middle(box);
    rl_point across = {cos(turn * RL_DEGREE), sin(turn * RL_DEGREE)};
    rl_point corners[] = {
        {box.west, box.south}, {box.east, box.south}, {box.east, box.north}, {box.west, box.north}};
    for (size_t i = 0; i < RL_COUNT_OF(corners); i++) {
        rl_point apart = rl_minus(corners[i], middle);
        rl_point turned = rl_step(rl_step(middle, across, apart.x), rl_left_of(across), apart.y);
        xy[2 * i] = turned.x;
        xy[2 * i + 1] = turned.y;
        to_map(&xy[2 * i], &xy[2 * i + 1], s);
    }
}

void sketch_frame(sketch *s, rl_box box, double turn) {
    double xy[8];
    turn_corners(s, box, turn, xy);
    double rotation = atan2(s->east.y, s->east.x) / RL_DEGREE + turn;
    ck_assert_int_eq(rl_map_add_frame(map_of(s), xy, 4, rotation, &s->error), RL_OK);
}

void sketch_square(sketch *s, const char *name, rl_box box) {
    double xy[8];
    turn_corners(s, box, 0, xy);
    s->attributes[RL_ATTRIBUTE_NAME] = name;
    ck_assert_int_eq(rl_map_add_square(map_of(s), s->next_id++, xy, &(size_t){4}, 1, s->attributes,
                                       RL_COUNT_OF(s->attributes), &s->error),
                     RL_OK);
}

void sketch_previous(sketch *s, const sketch *earlier) {
    const rl_label *row = NULL;
    for (size_t i = 0; (row = rl_result_label(earlier->result, i)); i++)
        ck_assert_int_eq(rl_map_add_previous(map_of(s), row, sizeof *row, &s->error), RL_OK);
}

void sketch_previous_row(sketch *s, rl_label row, rl_point from) {
    double width = 0;
    half_em_each(row.text, &width, NULL);
    width *= (row.font_size > 0 ? row.font_size / 8 : 1) * (row.scale > 0 ? row.scale / 5000 : 1);
    double xy[] = {from.x, from.y, from.x + width, from.y};
    double leader[4] = {0};
    if (row.leader)
        row.leader = memcpy(leader, row.leader, sizeof leader);
    for (size_t i = 0; i < 4; i += 2) {
        to_map(&xy[i], &xy[i + 1], s);
        to_map(&leader[i], &leader[i + 1], s);
    }
    row.xy = xy;
    row.point_count = 2;
    ck_assert_int_eq(rl_map_add_previous(map_of(s), &row, sizeof row, &s->error), RL_OK);
}

rl_status sketch_try(sketch *s) {
    return rl_place(map_of(s), &s->result, &s->error);
}

const rl_summary *sketch_place(sketch *s) {
    ck_assert_msg(sketch_try(s) == RL_OK, "%s", s->error.message);
    const char *fault = first_fault(s->map, s->result);
    ck_assert_msg(!fault, "%s", fault);
    ck_assert_ptr_null(strstr(s->notice.message, "final check"));
    return rl_result_summary(s->result, 0);
}

int sketch_count(const sketch *s, const char *name) {
    int count = 0;
    const rl_label *label = NULL;
    for (size_t i = 0; (label = rl_result_label(s->result, i)); i++)
        count += strcmp(label->name, name) == 0;
    return count;
}

const rl_label *sketch_label(const sketch *s, const char *name, int nth) {
    const rl_label *label = NULL;
    for (size_t i = 0; (label = rl_result_label(s->result, i)); i++)
        if (strcmp(label->name, name) == 0 && nth-- == 0)
            break;
    ck_assert_msg(label, "too few labels for %s", name);
    return label;
}

rl_point sketch_point(const sketch *s, const rl_label *label, size_t point) {
    rl_point away = rl_minus((rl_point){label->xy[2 * point], label->xy[2 * point + 1]}, ORIGIN);
    return (rl_point){rl_dot(s->east, away) / EM, rl_cross(s->east, away) / EM};
}

rl_box sketch_box(const sketch *s, const rl_label *label) {
    rl_box box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 1; i < label->point_count; i++)
        box = rl_box_union(
            box, rl_box_around(sketch_point(s, label, i - 1), sketch_point(s, label, i), 0));
    return box;
}

rl_box sketch_extent(const sketch *s, const char *name) {
    rl_box box = sketch_box(s, sketch_label(s, name, 0));
    for (int i = 1; i < sketch_count(s, name); i++)
        box = rl_box_union(box, sketch_box(s, sketch_label(s, name, i)));
    return box;
}

rl_point sketch_middle(const sketch *s, const char *name) {
    return rl_box_middle(sketch_extent(s, name));
}

const char *sketch_rows(sketch *s, const char *name) {
    char *text = s->rows.message;
    *text = '\0';
    for (int i = 0; i < sketch_count(s, name); i++)
        (void)snprintf(text + strlen(text), sizeof s->rows.message - strlen(text), "%s%s",
                       i > 0 ? "|" : "", sketch_label(s, name, i)->text);
    return text;
}

const rl_street_entry *sketch_street(const sketch *s, const char *name) {
    const rl_street_entry *street = NULL;
    for (size_t i = 0; (street = rl_result_street(s->result, i)); i++)
        if (strcmp(street->name, name) == 0)
            break;
    ck_assert_msg(street, "no street is called %s", name);
    return street;
}

double sketch_distance(const sketch *s, const char *name, rl_point point) {
    double least = INFINITY;
    const rl_label *label = NULL;
    for (size_t i = 0; (label = rl_result_label(s->result, i)); i++) {
        if (strcmp(label->name, name) != 0)
            continue;
        for (size_t k = 1; k < label->point_count; k++)
            least = rl_min(least, rl_distance_to_segment(sketch_point(s, label, k - 1),
                                                         sketch_point(s, label, k), point));
    }
    return least;
}

static rl_point segment_of(const rl_label *label, size_t segment) {
    const double *xy = label->xy + 2 * segment;
    return (rl_point){xy[2] - xy[0], xy[3] - xy[1]};
}

double sketch_sweep(const rl_label *label) {
    double widest = 0;
    for (size_t i = 0; i + 1 < label->point_count; i++)
        for (size_t k = 0; k < i; k++)
            widest = rl_max(widest, fabs(rl_turn(segment_of(label, k), segment_of(label, i))));
    return widest / RL_DEGREE;
}

int sketch_sections(const sketch *s, const char *name, const char *reason) {
    int count = 0;
    const rl_section *section = NULL;
    for (size_t i = 0; (section = rl_result_section(s->result, i)); i++)
        count += strcmp(section->name, name) == 0 && strcmp(section->reason, reason) == 0 &&
                 section->identified == (reason[0] == '\0');
    return count;
}

bool sketch_same_labels(const sketch *a, const sketch *b) {
    for (size_t i = 0;; i++) {
        const rl_label *first = rl_result_label(a->result, i);
        const rl_label *second = rl_result_label(b->result, i);
        if (!first || !second)
            return first == second;
        if (strcmp(first->text, second->text) != 0 || first->point_count != second->point_count)
            return false;
        for (size_t k = 0; k < 2 * first->point_count; k++)
            if (first->xy[k] != second->xy[k])
                return false;
    }
}
