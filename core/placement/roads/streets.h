/* Puts the map's lines in an order that does not depend on the input's, and gathers them into
 * streets. */
#ifndef RL_ROADS_STREETS_H
#define RL_ROADS_STREETS_H

#include "core/base/groups.h"
#include "core/names/abbreviate.h"
#include "core/placement/scene.h"

typedef struct rl_text {
    const char *text;
    double width;  /* in em */
    double height; /* in em, as a column of upright characters; 0 if it cannot stand so */
} rl_text;

/* Lines of one name, in any letter case, that lie near each other. Two towns' Main Streets are two
 * streets. */
typedef struct rl_street {
    int32_t name;                   /* the commonest spelling */
    int32_t first_line, line_count; /* in rl_streets.lines */
    int32_t main_line;     /* in the map: one of the size and look that most of its length has */
    const char *road_name; /* as the roads have it, whatever is drawn */
    rl_lettering lettering;
    int32_t text_count;
    rl_text texts[1 + RL_MAX_ABBREVIATIONS]; /* the name, then ever narrower short forms */
} rl_street;

typedef struct rl_streets {
    rl_indices lines; /* street by street, and then the unnamed ones */
    size_t named_line_count;
    RL_ARRAY(rl_street) list;
} rl_streets;

static inline const rl_line *rl_street_line(const rl_map *map, const rl_streets *streets,
                                            const rl_street *street, int32_t place) {
    return &map->lines.items[streets->lines.items[street->first_line + place]];
}

static inline const rl_look *rl_street_look(const rl_map *map, const rl_street *street) {
    return &map->looks.items[map->lines.items[street->main_line].look];
}

/* Leaves the streets' texts empty. Refuses lines that are absurdly long at this scale. */
rl_status rl_streets_find(rl_scene *scene, rl_arena *arena, rl_streets *streets);

#endif
