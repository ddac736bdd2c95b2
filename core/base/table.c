/* Open addressing with linear probing, at most half full. */
#include "core/base/table.h"

#include <string.h>

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ (hash >> 29U);
}

static uint32_t hash_of(const unsigned char *key, size_t size) {
    uint64_t hash = size;
    uint64_t word = 0;
    for (; size >= sizeof word; size -= sizeof word, key += sizeof word) {
        memcpy(&word, key, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; size > 0; size--)
        word = word << 8U | *key++;
    return (uint32_t)(mix(mix(hash, word), 0) >> 32U);
}

static size_t key_start(const rl_table *table, int32_t number) {
    return number == 0 ? 0 : table->ends.items[number - 1] + 1;
}

/* The slot that holds the key, or the free slot where it belongs. */
static rl_table_slot *slot_of(const rl_table *table, const void *key, size_t size, uint32_t hash) {
    for (size_t at = hash;; at++) {
        rl_table_slot *slot = &table->slots[at & (table->slot_count - 1)];
        if (slot->number_plus_one == 0)
            return slot;
        if (slot->hash != hash)
            continue;
        size_t start = key_start(table, slot->number_plus_one - 1);
        if (table->ends.items[slot->number_plus_one - 1] - start == size &&
            memcmp(table->keys.items + start, key, size) == 0)
            return slot;
    }
}

static rl_status grow(rl_arena *arena, rl_table *table) {
    size_t count = table->slot_count ? 2 * table->slot_count : 32;
    rl_table_slot *slots = NULL;
    RL_TRY(RL_ALLOC(arena, slots, count));
    for (size_t i = 0; i < table->slot_count; i++) {
        if (table->slots[i].number_plus_one == 0)
            continue;
        size_t at = table->slots[i].hash & (count - 1);
        while (slots[at].number_plus_one != 0)
            at = (at + 1) & (count - 1);
        slots[at] = table->slots[i];
    }
    rl_arena_release(arena, table->slots);
    table->slots = slots;
    table->slot_count = count;
    return RL_OK;
}

rl_status rl_table_add(rl_arena *arena, rl_table *table, const void *key, size_t size,
                       int32_t *number) {
    if (table->ends.count == INT32_MAX)
        return RL_ERROR_MEMORY;
    if (2 * table->ends.count >= table->slot_count)
        RL_TRY(grow(arena, table));
    uint32_t hash = hash_of(key, size);
    rl_table_slot *slot = slot_of(table, key, size, hash);
    if (slot->number_plus_one == 0) {
        size_t start = table->keys.count;
        RL_TRY(RL_RESERVE(arena, table->keys, start + size + 1));
        RL_TRY(RL_PUSH(arena, table->ends, start + size));
        memcpy(table->keys.items + start, key, size);
        table->keys.items[start + size] = '\0';
        table->keys.count = start + size + 1;
        *slot = (rl_table_slot){hash, rl_table_count(table)};
    }
    *number = slot->number_plus_one - 1;
    return RL_OK;
}

int32_t rl_table_find(const rl_table *table, const void *key, size_t size) {
    if (table->slot_count == 0)
        return -1;
    return slot_of(table, key, size, hash_of(key, size))->number_plus_one - 1;
}

const char *rl_table_key(const rl_table *table, int32_t number) {
    return table->keys.items + key_start(table, number);
}
