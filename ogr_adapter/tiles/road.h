/* One line or square as a map takes it, and its form in a tile's file. */
#ifndef RL_TILES_ROAD_H
#define RL_TILES_ROAD_H

#include "ogr_adapter/tiles/pack.h"
#include "roadlabel_fields.h"

typedef struct rl_road {
    int64_t id;
    double units;
    const double *xy; /* in the plane */
    size_t point_count;
    const size_t *ring_ends; /* of a square */
    size_t ring_count;       /* 0 for a line */
    const char *attributes[RL_ATTRIBUTE_COUNT];
    const char *kept; /* its row of kept values, as rl_records has it */
    size_t kept_size;
    bool is_home; /* of the tiles that have it, this is the one that counts it */
} rl_road;

rl_status rl_road_add_to(const rl_road *road, rl_map *map, rl_error *error);

/* `scratch` lives in `arena`. */
rl_status rl_road_pack(rl_packer *packer, const rl_road *road, rl_arena *arena, rl_bytes *scratch);

/* False at the end. The road points into the file's bytes. */
bool rl_road_unpack(rl_unpacker *from, rl_road *road);

#endif
