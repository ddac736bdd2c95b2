/* Items are ordered along a Hilbert curve, and each node bounds the next few of the level below. */
#include "core/geometry/index.h"

#include <string.h>

enum {
    FAN_OUT = 8,
    FEW_ITEMS = 64 /* are left in the order they come in, which follows their lines */
};

/* Rounding to float keeps the order of numbers, so boxes that meet still do. */
typedef struct {
    float west, south, east, north;
} small_box;

typedef struct rl_index_node {
    float west[FAN_OUT], south[FAN_OUT], east[FAN_OUT], north[FAN_OUT];
    int32_t children[FAN_OUT]; /* nodes, or in a leaf items */
} rl_index_node;

static small_box shrunk(const rl_index *index, rl_box box) {
    return (small_box){(float)(box.west - index->origin.x), (float)(box.south - index->origin.y),
                       (float)(box.east - index->origin.x), (float)(box.north - index->origin.y)};
}

/* The cell of the box's middle in a grid of 16 bits by 16: its column, and above that its row. */
static uint32_t cell_of(small_box box, small_box all) {
    double side = rl_max(all.east - all.west, all.north - all.south);
    double cells = side > 0 ? 65535 / side : 0;
    double x = rl_clamp(((box.west + box.east) / 2 - all.west) * cells, 0, 65535);
    double y = rl_clamp(((box.south + box.north) / 2 - all.south) * cells, 0, 65535);
    return (uint32_t)x | (uint32_t)y << 16U;
}

/* Goes down the quadrants, and mirrors what is left so that the curve has the same shape in each.
 * Masks take the place of branches, which lets the compiler do several cells at once. */
static inline uint32_t place_on_curve(uint32_t cell) {
    uint32_t x = cell;
    uint32_t y = cell >> 16U;
    uint32_t place = 0;
#pragma GCC unroll 16
    for (unsigned bit = 16; bit-- > 0;) {
        uint32_t east = -(x >> bit & 1U);
        uint32_t south = (y >> bit & 1U) - 1;
        place = place << 2U | ((east & 3U) ^ (~south & 1U));
        uint32_t mirror = (x ^ y ^ east) & south;
        x ^= mirror;
        y ^= mirror;
    }
    return place;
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

/* Appends an entry to the run of nodes that starts at `nodes`. */
static void put(rl_index_node *nodes, size_t place, small_box box, size_t child) {
    rl_index_node *node = &nodes[place / FAN_OUT];
    size_t slot = place % FAN_OUT;
    for (size_t i = 0; slot == 0 && i < FAN_OUT; i++)
        node->west[i] = NAN; /* an empty slot meets nothing */
    node->west[slot] = box.west;
    node->south[slot] = box.south;
    node->east[slot] = box.east;
    node->north[slot] = box.north;
    node->children[slot] = (int32_t)child;
}

static small_box united(small_box a, small_box b) {
    return (small_box){a.west < b.west ? a.west : b.west, a.south < b.south ? a.south : b.south,
                       a.east > b.east ? a.east : b.east, a.north > b.north ? a.north : b.north};
}

static small_box bounds_of(const rl_index_node *node) {
    small_box all = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < FAN_OUT && !isnan(node->west[i]); i++)
        all =
            united(all, (small_box){node->west[i], node->south[i], node->east[i], node->north[i]});
    return all;
}

static rl_status fill_leaves_in_order(rl_arena *arena, const void *items, size_t count,
                                      rl_box_fn box_of, rl_index *index) {
    small_box *boxes = NULL;
    uint64_t *entries = NULL;
    RL_TRY(RL_ALLOC(arena, boxes, count));
    RL_TRY(RL_ALLOC(arena, entries, 2 * count));
    small_box all = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        boxes[i] = shrunk(index, box_of(items, i));
        all = united(all, boxes[i]);
    }
    for (size_t i = 0; i < count; i++)
        entries[i] = cell_of(boxes[i], all);
    for (size_t i = 0; i < count; i++)
        entries[i] = (uint64_t)place_on_curve((uint32_t)entries[i]) << 32U | i;
    sort_by_key(entries, entries + count, count);
    for (size_t i = 0; i < count; i++)
        put(index->nodes, i, boxes[entries[i] & UINT32_MAX], entries[i] & UINT32_MAX);
    rl_arena_release(arena, entries);
    rl_arena_release(arena, boxes);
    return RL_OK;
}

static size_t nodes_above(size_t count) {
    return (count + FAN_OUT - 1) / FAN_OUT;
}

rl_status rl_index_build(rl_arena *arena, const void *items, size_t count, rl_box_fn box_of,
                         rl_index *index) {
    *index = (rl_index){.leaf_count = nodes_above(count), .node_count = nodes_above(count)};
    if (count == 0 || count > INT32_MAX)
        return count == 0 ? RL_OK : RL_ERROR_MEMORY;
    for (size_t size = index->leaf_count; size > 1; size = nodes_above(size))
        index->node_count += nodes_above(size);
    RL_TRY(RL_ALLOC(arena, index->nodes, index->node_count));
    rl_box first = box_of(items, 0);
    index->origin = (rl_point){first.west, first.south};
    if (count > FEW_ITEMS)
        RL_TRY(fill_leaves_in_order(arena, items, count, box_of, index));
    for (size_t i = 0; count <= FEW_ITEMS && i < count; i++)
        put(index->nodes, i, shrunk(index, box_of(items, i)), i);
    for (size_t start = 0, size = index->leaf_count; size > 1;
         start += size, size = nodes_above(size))
        for (size_t i = 0; i < size; i++)
            put(index->nodes + start + size, i, bounds_of(&index->nodes[start + i]), start + i);
    return RL_OK;
}

/* Appends the children that meet the box to a list with room for all, and gives their number. The
 * first loop is one for the compiler to vectorise, and neither has a branch to mispredict. */
static size_t add_children(const rl_index_node *node, small_box box, int32_t *list) {
    int32_t meets[FAN_OUT];
#pragma GCC unroll 1
    for (size_t i = 0; i < FAN_OUT; i++)
        meets[i] = (node->west[i] <= box.east) & (box.west <= node->east[i]) &
                   (node->south[i] <= box.north) & (box.south <= node->north[i]);
    size_t count = 0;
    for (size_t i = 0; i < FAN_OUT; i++) {
        list[count] = node->children[i];
        count += (size_t)meets[i];
    }
    return count;
}

/* Goes level by level, so that the processor can fetch several nodes at once. `hits` is the queue.
 */
rl_status rl_index_search(const rl_index *index, rl_box box, rl_arena *arena, rl_indices *hits) {
    small_box wanted = shrunk(index, box);
    hits->count = 0;
    if (index->node_count == 0)
        return RL_OK;
    RL_TRY(RL_PUSH(arena, *hits, (int32_t)index->node_count - 1));
    size_t first = 0;
    size_t end = 1;
    for (bool are_items = false; !are_items && first < end;) {
        RL_TRY(RL_RESERVE(arena, *hits, end + FAN_OUT * (end - first)));
        int32_t *queue = hits->items;
        are_items = (size_t)queue[first] < index->leaf_count;
        for (size_t level_end = end; first < level_end; first++)
            end += add_children(&index->nodes[queue[first]], wanted, queue + end);
    }
    hits->count = end - first;
    memmove(hits->items, hits->items + first, hits->count * sizeof *hits->items);
    return RL_OK;
}
