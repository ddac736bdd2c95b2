/* A hash of 64 bits that is the same in every run, for keys that are stored. */
#ifndef RL_BASE_HASH_H
#define RL_BASE_HASH_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Goes on from `hash`, which starts as 0. It is no defence against inputs made to collide. */
static inline uint64_t rl_hash(uint64_t hash, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, size - at < sizeof word ? size - at : sizeof word);
        hash = (hash ^ word) + size + 0x9E3779B97F4A7C15U; /* then the mixing of SplitMix64 */
        hash = (hash ^ hash >> 30U) * 0xBF58476D1CE4E5B9U;
        hash = (hash ^ hash >> 27U) * 0x94D049BB133111EBU;
        hash ^= hash >> 31U;
    }
    return hash;
}

#endif
