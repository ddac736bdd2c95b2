/* The project's hash table: it numbers distinct keys 0, 1, 2... in the order they first arrive.
 * A key is any run of bytes. Values live in the caller's own array, under the key's number. */
#ifndef RL_BASE_TABLE_H
#define RL_BASE_TABLE_H

#include "core/base/array.h"

typedef struct rl_table_slot {
    uint32_t hash;
    int32_t number_plus_one; /* 0 in a free slot */
} rl_table_slot;

/* Starts as {0}. */
typedef struct rl_table {
    rl_table_slot *slots;
    size_t slot_count;
    rl_bytes keys;         /* each followed by a 0 byte */
    RL_ARRAY(size_t) ends; /* of each key in `keys` */
} rl_table;

/* Gives the key's number, adding the key if it is new. */
rl_status rl_table_add(rl_arena *arena, rl_table *table, const void *key, size_t size,
                       int32_t *number);

/* The key's number, or -1. */
int32_t rl_table_find(const rl_table *table, const void *key, size_t size);

/* The key with a terminator, unaligned. It moves at the next rl_table_add. */
const char *rl_table_key(const rl_table *table, int32_t number);

static inline int32_t rl_table_count(const rl_table *table) {
    return (int32_t)table->ends.count;
}

#endif
