/* A key is a hash of the scale, the name and a rounded point, so two tiles arrive at the same one
 * without knowing of each other. */
#include "core/placement/tiles/borders.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/geometry/intervals.h"

/* As shares of the reach. */
#define CUT_BAND 0.06    /* along the frame, where lines end only because they were cut */
#define STREET_BAND 0.25 /* along the box's edge; wider than any gap within a street */
#define GRAIN 1e-5

#define DIRECTION_GRAIN 1e-3

rl_borders rl_borders_of(const rl_scene *scene, const rl_network *network) {
    const rl_tile *tile = scene->map->given.tile;
    double reach = tile->reach * scene->settings.scale;
    return (rl_borders){scene, network, tile, reach,
                        rl_box_grown(tile->box, (1 - CUT_BAND) * reach)};
}

static bool holds(rl_box box, rl_point point) {
    return rl_boxes_meet(box, rl_box_around(point, point, 0));
}

/* The shares of a segment that lie in the box. Their length is negative if there are none. */
static rl_interval clip(const rl_station *ends, rl_box box) {
    rl_interval shares = rl_shares_within((rl_interval){0, 1}, ends[0].point.x, ends[1].point.x,
                                          (rl_interval){box.west, box.east});
    return rl_shares_within(shares, ends[0].point.y, ends[1].point.y,
                            (rl_interval){box.south, box.north});
}

static rl_path path_of(const rl_network *network, int32_t section) {
    return rl_section_path(network, &network->sections.items[section]);
}

bool rl_section_meets(const rl_network *network, int32_t section, rl_box box) {
    rl_path path = path_of(network, section);
    for (int32_t i = 0; i + 1 < path.count; i++)
        if (rl_interval_length(clip(path.stations + i, box)) >= 0)
            return true;
    return false;
}

bool rl_section_is_within(const rl_network *network, int32_t section, rl_box box) {
    rl_path path = path_of(network, section);
    for (int32_t i = 0; i < path.count; i++)
        if (!holds(box, path.stations[i].point))
            return false;
    return true;
}

bool rl_street_meets(const rl_network *network, int32_t street, rl_box box) {
    for (int32_t i = network->street_start[street]; i < network->street_start[street + 1]; i++)
        if (rl_section_meets(network, i, box))
            return true;
    return false;
}

const rl_neighbour *rl_neighbour_at(const rl_tile *tile, rl_point point) {
    for (size_t i = 0; i < tile->neighbours.count; i++)
        if (holds(tile->neighbours.items[i].box, point))
            return &tile->neighbours.items[i];
    return NULL;
}

typedef struct {
    const rl_borders *borders;
    uint64_t seed;
    bool is_section;
    rl_stitch_keys *keys;
} keying;

static keying start_keys(const rl_borders *borders, int32_t street, bool is_section,
                         rl_stitch_keys *keys) {
    const rl_map *map = borders->scene->map;
    int32_t name = map->caseless_names.items[borders->network->streets.items[street]->name];
    const char *text = rl_table_key(&map->caseless_keys, name);
    double kind[] = {borders->scene->settings.scale, is_section};
    keys->count = 0;
    return (keying){borders, rl_hash(rl_hash(0, kind, sizeof kind), text, strlen(text)), is_section,
                    keys};
}

static rl_status add_key(const keying *k, rl_point point, rl_point direction) {
    double grain = GRAIN * k->borders->reach;
    double rounded[] = {floor(point.x / grain + 0.5), floor(point.y / grain + 0.5),
                        floor(direction.x / DIRECTION_GRAIN + 0.5),
                        floor(direction.y / DIRECTION_GRAIN + 0.5)};
    return RL_PUSH(&k->borders->scene->workers->kept, *k->keys,
                   rl_hash(k->seed, rounded, sizeof rounded));
}

/* Several sections of a street end at one junction, and differ in the way that they leave it. */
static rl_status add_end(const keying *k, rl_point end, rl_point next) {
    const rl_borders *borders = k->borders;
    double band = STREET_BAND * borders->reach;
    if (k->is_section)
        return holds(borders->seen, end) ? add_key(k, end, rl_direction(end, next)) : RL_OK;
    bool is_near_edge = holds(rl_box_grown(borders->tile->box, band), end) &&
                        !holds(rl_box_grown(borders->tile->box, -band), end);
    return is_near_edge ? add_key(k, end, (rl_point){0, 0}) : RL_OK;
}

static rl_status add_section(const keying *k, int32_t section) {
    rl_path path = path_of(k->borders->network, section);
    const rl_station *last = path.stations + path.count - 1;
    RL_TRY(add_end(k, path.stations[0].point, path.stations[1].point));
    RL_TRY(add_end(k, last->point, last[-1].point));
    for (const rl_station *at = path.stations; at < last; at++) {
        rl_interval inside = clip(at, k->borders->tile->box);
        if (inside.from <= inside.to && inside.from > 0)
            RL_TRY(add_key(k, rl_between(at[0].point, at[1].point, inside.from), (rl_point){0, 0}));
        if (inside.from <= inside.to && inside.to < 1)
            RL_TRY(add_key(k, rl_between(at[0].point, at[1].point, inside.to), (rl_point){0, 0}));
    }
    return RL_OK;
}

rl_status rl_section_keys(const rl_borders *borders, int32_t section, rl_stitch_keys *keys) {
    keying k = start_keys(borders, borders->network->sections.items[section].street, true, keys);
    return add_section(&k, section);
}

rl_status rl_street_keys(const rl_borders *borders, int32_t street, rl_stitch_keys *keys) {
    const int32_t *start = &borders->network->street_start[street];
    keying k = start_keys(borders, street, false, keys);
    for (int32_t i = start[0]; i < start[1]; i++)
        RL_TRY(add_section(&k, i));
    return RL_OK;
}
