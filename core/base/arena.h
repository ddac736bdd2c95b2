/* Memory that is freed all at once. A stage allocates from an arena and may return at any failure:
 * whoever made the arena frees it. Each block is its own malloc, so sanitizers see overruns. */
#ifndef RL_BASE_ARENA_H
#define RL_BASE_ARENA_H

#include <stddef.h>

#include "core/base/error.h"

/* Starts as {0}, and may be moved by assignment. For one thread at a time. */
typedef struct rl_arena {
    struct rl_block *newest;
} rl_arena;

/* `count` zeroed items, or NULL if memory runs out. A count of 0 gives a valid pointer. */
void *rl_arena_alloc(rl_arena *arena, size_t count, size_t size);

/* Like realloc: `items` may be NULL, added bytes are not zeroed, and a failure keeps `items`. */
void *rl_arena_resize(rl_arena *arena, void *items, size_t count, size_t size);

/* A copy of the first `length` bytes of `text` with a terminator, or NULL. */
char *rl_arena_text(rl_arena *arena, const char *text, size_t length);

/* Frees one block early. `items` may be NULL. */
void rl_arena_release(rl_arena *arena, void *items);

/* Frees every block. The arena can be used again. */
void rl_arena_free(rl_arena *arena);

/* Points `pointer` at `count` zeroed items and gives a status: RL_TRY(RL_ALLOC(arena, p, n)). */
#define RL_ALLOC(arena, pointer, count)                                                            \
    (((pointer) = rl_arena_alloc((arena), (size_t)(count), sizeof *(pointer))) ? RL_OK             \
                                                                               : RL_ERROR_MEMORY)

#endif
