/* The road network of one region: its segments, and the sections between its junctions. */
#ifndef RL_ROADS_NETWORK_H
#define RL_ROADS_NETWORK_H

#include "core/geometry/path.h"
#include "core/placement/roads/streets.h"

typedef struct rl_segment {
    int32_t point; /* its first, in the map */
    int32_t line;
    int32_t street; /* in the region, or RL_UNNAMED */
} rl_segment;

/* Where a street passes under another road. */
typedef struct rl_underpass {
    rl_point point;
    rl_point upper_direction;
    int32_t street;
} rl_underpass;

/* A stretch of one street between two junctions or road ends. */
typedef struct rl_road_section {
    int32_t first_station, station_count;
    int32_t street;
    int32_t nodes[2]; /* at its start and its end */
    rl_interval span; /* the part outside the junctions */
    bool counts;      /* false if it is so short that it belongs to its junction */
    int32_t line;     /* under its middle */
} rl_road_section;

typedef struct rl_network {
    RL_ARRAY(const rl_street *) streets;
    RL_ARRAY(rl_segment) segments; /* street by street, and then the unnamed ones */
    size_t named_segment_count;
    rl_indices segment_start; /* each street's first segment, and then named_segment_count */
    rl_index segment_index;

    RL_ARRAY(rl_underpass) underpasses;
    RL_ARRAY(rl_road_section) sections; /* street by street */
    int32_t *street_start;              /* each street's first section, and the total */
    rl_stations stations;
    rl_indices station_lines; /* the line that leads to each station */
} rl_network;

static inline rl_path rl_section_path(const rl_network *network, const rl_road_section *section) {
    return (rl_path){network->stations.items + section->first_station, section->station_count};
}

static inline const rl_point *rl_segment_ends(const rl_map *map, const rl_segment *segment) {
    return map->points.items + segment->point;
}

/* Of the street's lines within `reach` of a point, the nearest. Else its first. */
rl_status rl_network_line_near(rl_scene *scene, rl_worker *worker, const rl_network *network,
                               int32_t street, rl_point point, double reach, int32_t *line);

/* Of the streets of that name within `reach` of a point, the nearest, or -1. For the calling
 * thread. */
rl_status rl_network_street_near(rl_scene *scene, const rl_network *network, const char *name,
                                 rl_point point, double reach, int32_t *street, double *distance);

#endif
