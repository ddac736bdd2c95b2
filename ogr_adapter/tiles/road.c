/* The texts of a road lie together, so that they are padded only once. */
#include "ogr_adapter/tiles/road.h"

#include <string.h>

/* It has no padding, whose bytes would enter the fingerprint. */
typedef struct {
    int64_t id;
    double units;
    uint32_t point_count, ring_count;
    uint32_t text_size, kept_size;
    uint64_t is_home;
} header;

rl_status rl_road_add_to(const rl_road *road, rl_map *map, rl_error *error) {
    RL_TRY(rl_map_set_units(map, road->units, error));
    if (road->ring_count == 0)
        return rl_map_add_line(map, road->id, road->xy, road->point_count, road->attributes,
                               RL_ATTRIBUTE_COUNT, error);
    return rl_map_add_square(map, road->id, road->xy, road->ring_ends, road->ring_count,
                             road->attributes, RL_ATTRIBUTE_COUNT, error);
}

rl_status rl_road_pack(rl_packer *packer, const rl_road *road, rl_arena *arena, rl_bytes *scratch) {
    scratch->count = 0;
    for (size_t i = 0; i < RL_ATTRIBUTE_COUNT; i++) {
        const char *text = road->attributes[i] ? road->attributes[i] : "";
        RL_TRY(rl_append(arena, scratch, text, strlen(text) + 1));
    }
    header head = {road->id,
                   road->units,
                   (uint32_t)road->point_count,
                   (uint32_t)road->ring_count,
                   (uint32_t)scratch->count,
                   (uint32_t)road->kept_size,
                   road->is_home};
    rl_pack(packer, &head, sizeof head);
    rl_pack(packer, road->xy, 2 * road->point_count * sizeof *road->xy);
    rl_pack(packer, road->ring_ends, road->ring_count * sizeof *road->ring_ends);
    rl_pack(packer, scratch->items, scratch->count);
    rl_pack(packer, road->kept, road->kept_size);
    return packer->status;
}

bool rl_road_unpack(rl_unpacker *from, rl_road *road) {
    if (from->at == from->end)
        return false;
    const header *head = rl_unpack(from, sizeof *head);
    *road = (rl_road){.id = head->id,
                      .units = head->units,
                      .point_count = head->point_count,
                      .ring_count = head->ring_count,
                      .kept_size = head->kept_size,
                      .is_home = head->is_home != 0};
    road->xy = rl_unpack(from, 2 * road->point_count * sizeof *road->xy);
    road->ring_ends = rl_unpack(from, road->ring_count * sizeof *road->ring_ends);
    const char *text = rl_unpack(from, head->text_size);
    for (size_t i = 0; i < RL_ATTRIBUTE_COUNT; i++) {
        road->attributes[i] = text;
        text += strlen(text) + 1;
    }
    road->kept = rl_unpack(from, road->kept_size);
    return true;
}
