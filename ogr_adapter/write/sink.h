/* Gathers the bytes that a library hands to a write callback. */
#ifndef RL_WRITE_SINK_H
#define RL_WRITE_SINK_H

#include <stdbool.h>

#include "core/base/array.h"

/* Starts as {.arena}. A 0 byte follows the bytes. */
typedef struct rl_sink {
    rl_arena *arena;
    rl_bytes bytes;
    rl_status status; /* stays at the first failure */
} rl_sink;

static inline bool rl_sink_append(void *sink, const void *bytes, size_t size) {
    rl_sink *s = sink;
    if (s->status == RL_OK)
        s->status = rl_append(s->arena, &s->bytes, bytes, size);
    return s->status == RL_OK;
}

#endif
