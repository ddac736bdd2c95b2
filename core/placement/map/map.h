/* The inside of rl_map: the lines as they were added, with their attributes parsed. */
#ifndef RL_MAP_MAP_H
#define RL_MAP_MAP_H

#include "core/base/table.h"
#include "core/geometry/geos.h"
#include "core/geometry/point.h"
#include "core/names/class_table.h"
#include "core/names/placeholders.h"
#include "core/options/options.h"
#include "core/placement/sheet/given.h"

/* No CRS comes near this. A larger number marks missing data, and its square may overflow. */
#define RL_MAX_COORDINATE 1e15

enum {
    RL_UNNAMED = -1
};

/* Its points are distinct from their neighbours, and run in a direction that does not depend on
 * the one they came in. */
typedef struct rl_line {
    int64_t id;
    double font_size;
    double units; /* in a metre on the ground */
    int32_t first_point, point_count;
    int32_t name;       /* in rl_map.name_keys, or RL_UNNAMED */
    int32_t short_name; /* in rl_map.texts, or RL_UNNAMED */
    float priority;
    float level;
    int32_t refs; /* its route numbers in rl_map.texts, with ; between; or RL_UNNAMED */
    int32_t look; /* in rl_map.looks */
} rl_line;

/* How a line's name is set, apart from its size. */
typedef struct rl_look {
    int32_t font;         /* in rl_map.texts, or RL_UNNAMED for that of the `font` option */
    float letter_spacing; /* in em */
    float drawn_width;    /* in points, of a road whose name goes beside it */
    bool beside, capitals;
} rl_look;

/* A named polygon that is a street. Its rings carry its id, name, size and look. */
typedef struct rl_square {
    int32_t first_ring, ring_count; /* in rl_map.rings; the outer one comes first */
} rl_square;

/* An edge of an obstacle, or a point if its ends coincide. */
typedef struct rl_obstacle_edge {
    rl_point a, b;
} rl_obstacle_edge;

typedef struct rl_obstacle_area {
    rl_box box;
    GEOSGeometry *polygon;
} rl_obstacle_area;

struct rl_map {
    rl_arena arena;
    rl_options *options;
    double units, default_font_size;
    rl_classes classes;
    rl_placeholders placeholders;

    RL_ARRAY(rl_line) lines;
    RL_ARRAY(rl_line) rings; /* closed */
    RL_ARRAY(rl_square) squares;
    RL_ARRAY(rl_look) looks; /* the first is that of the options alone */
    rl_table look_keys;
    rl_points points;
    rl_given given;
    rl_summary counts; /* of lines */
    int64_t unread_levels, lines_with_placeholders, lines_with_several_names, lines_with_objects;
    const char *first_placeholder;

    rl_table texts;        /* cleaned names, short names, route numbers and fonts */
    rl_table name_keys;    /* one for each name that a reader can tell from the others */
    rl_indices name_texts; /* how each is spelled */
    rl_table raw_names;    /* as they came, so that each is cleaned once */
    rl_indices raw_name_numbers;
    rl_table caseless_keys;
    rl_indices caseless_names; /* of each name: a number that it shares in every letter case */
    rl_bytes key, refs;        /* scratch */

    rl_geos geos;
    RL_ARRAY(rl_obstacle_edge) obstacle_edges;
    RL_ARRAY(rl_obstacle_area) obstacle_areas;
};

static inline bool rl_all_finite(const double *xy, size_t point_count) {
    for (size_t i = 0; i < 2 * point_count; i++)
        if (!(fabs(xy[i]) <= RL_MAX_COORDINATE))
            return false;
    return true;
}

static inline const rl_point *rl_line_points(const rl_map *map, const rl_line *line) {
    return map->points.items + line->first_point;
}

static inline const char *rl_name_text(const rl_map *map, int32_t name) {
    return rl_table_key(&map->texts, map->name_texts.items[name]);
}

/* Whether two names differ at most in letter case. Either may be RL_UNNAMED. */
static inline bool rl_same_name(const rl_map *map, int32_t a, int32_t b) {
    return a == b || (a != RL_UNNAMED && b != RL_UNNAMED &&
                      map->caseless_names.items[a] == map->caseless_names.items[b]);
}

#endif
