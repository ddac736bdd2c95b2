/* One page of a result at one scale, as GEOS geometry: what a reader would see. The map is in
 * metres. Memory and GEOS are trusted not to fail here. */
#ifndef RL_TEST_PLACEMENT_PRINTED_H
#define RL_TEST_PLACEMENT_PRINTED_H

#include "core/placement/map/map.h"

/* A piece of a line that shows on the page. */
typedef struct printed_road {
    const rl_line *line;
    const char *name; /* "" if it has none */
    rl_points points;
    const GEOSGeometry *curve;
    rl_box box;
    double em;
} printed_road;

typedef struct printed_label {
    const rl_label *rows;
    size_t row_count;
    const GEOSGeometry *body;   /* of its text, or the boxes of its shields */
    const GEOSGeometry *leader; /* or NULL */
    rl_box box;                 /* around both */
    double em;
    const printed_road *road; /* the nearest of its name, or NULL */
} printed_label;

typedef struct printed {
    const rl_map *map;
    rl_geos geos;
    rl_arena arena;
    RL_ARRAY(GEOSGeometry *) owned;
    double point;              /* a point of type, on the ground */
    rl_point across;           /* the direction of level text */
    const GEOSGeometry *frame; /* or NULL */
    RL_ARRAY(printed_road) roads;
    RL_ARRAY(printed_label) labels;
} printed;

/* `page` is 0 without frames. */
void printed_open(printed *p, const rl_map *map, const rl_result *result, double scale,
                  int32_t page);
void printed_close(printed *p);

/* These give geometry that lasts until printed_close. */
const GEOSGeometry *printed_keep(printed *p, GEOSGeometry *geometry);
const GEOSGeometry *printed_point(printed *p, rl_point point);
const GEOSGeometry *printed_polygon(printed *p, const rl_point *ring, size_t count);

/* All the roads of a name, as one geometry. */
const GEOSGeometry *printed_roads_called(printed *p, const char *name);

double printed_distance(const printed *p, const GEOSGeometry *a, const GEOSGeometry *b);
bool printed_meet(const printed *p, const GEOSGeometry *a, const GEOSGeometry *b);

double printed_road_distance(const printed_road *road, rl_point point);

/* Whether a chain of roads of one name, with short gaps at most, leads from one to the other. */
bool printed_same_street(printed *p, const printed_road *a, const printed_road *b);

double row_length(const rl_label *row);
rl_point row_point_at(const rl_label *row, double along);

/* Whether the row's `fit` lists the word. */
bool row_has(const rl_label *row, const char *means);

#endif
