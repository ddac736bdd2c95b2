/* An arena is a doubly linked list of blocks, each with a header in front of its items. */
#include "core/base/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Two pointers keep the items as aligned as anything the project stores. */
typedef struct rl_block {
    struct rl_block *older;
    struct rl_block *newer;
} rl_block;

/* In bytes. glibc keeps such blocks at hand for each thread, but only for malloc. */
#define SMALL_BLOCK 1000

static bool too_large(size_t count, size_t size) {
    return size != 0 && count > (PTRDIFF_MAX - sizeof(rl_block)) / size;
}

static void *attach(rl_arena *arena, rl_block *block) {
    *block = (rl_block){.older = arena->newest};
    if (arena->newest)
        arena->newest->newer = block;
    arena->newest = block;
    return block + 1;
}

static rl_block *detach(rl_arena *arena, void *items) {
    rl_block *block = (rl_block *)items - 1;
    if (block->older)
        block->older->newer = block->newer;
    if (block->newer)
        block->newer->older = block->older;
    else
        arena->newest = block->older;
    return block;
}

void *rl_arena_alloc(rl_arena *arena, size_t count, size_t size) {
    if (too_large(count, size))
        return NULL;
    size_t bytes = count * size;
    if (bytes <= SMALL_BLOCK) {
        rl_block *block = malloc(sizeof *block + bytes);
        return block ? memset(attach(arena, block), 0, bytes) : NULL;
    }
    rl_block *block = calloc(1, sizeof *block + bytes);
    return block ? attach(arena, block) : NULL;
}

void *rl_arena_resize(rl_arena *arena, void *items, size_t count, size_t size) {
    if (too_large(count, size))
        return NULL;
    rl_block *before = items ? detach(arena, items) : NULL;
    rl_block *after = realloc(before, sizeof *after + count * size);
    if (after)
        return attach(arena, after);
    if (before)
        attach(arena, before);
    return NULL;
}

char *rl_arena_text(rl_arena *arena, const char *text, size_t length) {
    char *copy = rl_arena_alloc(arena, length + 1, 1);
    if (copy)
        memcpy(copy, text, length);
    return copy;
}

void rl_arena_release(rl_arena *arena, void *items) {
    if (items)
        free(detach(arena, items));
}

void rl_arena_free(rl_arena *arena) {
    while (arena->newest) {
        rl_block *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}
