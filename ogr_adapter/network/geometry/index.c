/* Items are ordered along a Z curve, and each node bounds the next few of the level below. */
#include "ogr_adapter/network/geometry/index.h"

enum {
    FAN_OUT = 8,
    FEW_ITEMS = 64 /* are left in the order they come in, which follows their lines */
};

/* Moves each of 16 bits to twice its place. */
static uint32_t spread(uint32_t bits) {
    bits = (bits | bits << 8U) & 0x00FF00FFU;
    bits = (bits | bits << 4U) & 0x0F0F0F0FU;
    bits = (bits | bits << 2U) & 0x33333333U;
    return (bits | bits << 1U) & 0x55555555U;
}

static uint32_t z_order(rl_box box, rl_box all) {
    double side = rl_max(all.east - all.west, all.north - all.south);
    double cells = side > 0 ? 65535 / side : 0;
    double x = rl_clamp(((box.west + box.east) / 2 - all.west) * cells, 0, 65535);
    double y = rl_clamp(((box.south + box.north) / 2 - all.south) * cells, 0, 65535);
    return spread((uint32_t)x) | spread((uint32_t)y) << 1U;
}

/* A stable radix sort by the upper half of each entry. It ends in `entries`. */
static void sort_by_key(uint64_t *entries, uint64_t *spare, size_t count) {
    for (unsigned shift = 32; shift < 64; shift += 8) {
        size_t start[257] = {0};
        for (size_t i = 0; i < count; i++)
            start[(entries[i] >> shift & 255U) + 1]++;
        for (size_t digit = 0; digit < 256; digit++)
            start[digit + 1] += start[digit];
        for (size_t i = 0; i < count; i++)
            spare[start[entries[i] >> shift & 255U]++] = entries[i];
        uint64_t *sorted = spare;
        spare = entries;
        entries = sorted;
    }
}

static rl_status order_items(rl_arena *arena, const void *items, size_t count, rl_box_fn box_of,
                             rl_index *index) {
    rl_box all = index->boxes[0];
    for (size_t i = 1; i < count; i++)
        all = rl_box_union(all, index->boxes[i]);
    uint64_t *entries = NULL;
    RL_TRY(RL_ALLOC(arena, entries, 2 * count));
    for (size_t i = 0; i < count; i++)
        entries[i] = (uint64_t)z_order(index->boxes[i], all) << 32U | i;
    sort_by_key(entries, entries + count, count);
    for (size_t i = 0; i < count; i++) {
        index->items[i] = (int32_t)(entries[i] & UINT32_MAX);
        index->boxes[i] = box_of(items, (size_t)index->items[i]);
    }
    rl_arena_release(arena, entries);
    return RL_OK;
}

rl_status rl_index_build(rl_arena *arena, const void *items, size_t count, rl_box_fn box_of,
                         rl_index *index) {
    if (count > INT32_MAX)
        return RL_ERROR_MEMORY;
    *index = (rl_index){.level_start = {0, count}, .level_count = 1};
    for (size_t size = count; size > FAN_OUT; index->level_count++) {
        size = (size + FAN_OUT - 1) / FAN_OUT;
        index->level_start[index->level_count + 1] = index->level_start[index->level_count] + size;
    }
    RL_TRY(RL_ALLOC(arena, index->boxes, index->level_start[index->level_count]));
    RL_TRY(RL_ALLOC(arena, index->items, count));
    for (size_t i = 0; i < count; i++) {
        index->items[i] = (int32_t)i;
        index->boxes[i] = box_of(items, i);
    }
    if (count > FEW_ITEMS)
        RL_TRY(order_items(arena, items, count, box_of, index));
    for (int level = 1; level < index->level_count; level++) {
        const rl_box *below = index->boxes + index->level_start[level - 1];
        rl_box *nodes = index->boxes + index->level_start[level];
        for (size_t i = 0; below + i < nodes; i++)
            nodes[i / FAN_OUT] =
                i % FAN_OUT ? rl_box_union(nodes[i / FAN_OUT], below[i]) : below[i];
    }
    return RL_OK;
}

rl_status rl_index_search(const rl_index *index, rl_box box, rl_arena *arena, rl_indices *hits) {
    struct {
        int level;
        size_t first;
    } pending[RL_INDEX_MAX_LEVELS * FAN_OUT];
    pending[0].level = index->level_count - 1;
    pending[0].first = 0;
    hits->count = 0;
    for (int waiting = index->level_count > 0; waiting > 0;) {
        int level = pending[--waiting].level;
        size_t first = pending[waiting].first;
        size_t size = index->level_start[level + 1] - index->level_start[level];
        size_t end = first + FAN_OUT < size ? first + FAN_OUT : size;
        const rl_box *boxes = index->boxes + index->level_start[level];
        /* Each entry is written and then kept or not, since a branch here is hard to predict. */
        if (level > 0) {
            for (size_t i = first; i < end; i++) {
                pending[waiting].level = level - 1;
                pending[waiting].first = i * FAN_OUT;
                waiting += rl_boxes_meet(&boxes[i], &box);
            }
            continue;
        }
        RL_TRY(RL_RESERVE(arena, *hits, hits->count + FAN_OUT));
        for (size_t i = first; i < end; i++) {
            hits->items[hits->count] = index->items[i];
            hits->count += rl_boxes_meet(&boxes[i], &box);
        }
    }
    return RL_OK;
}
