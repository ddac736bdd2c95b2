/* Puts values one after the other for a work file, and takes them out again. The bytes are as in
 * memory, so a file serves only the same build on the same kind of machine. */
#ifndef RL_TILES_PACK_H
#define RL_TILES_PACK_H

#include <stdbool.h>

#include "core/base/array.h"

/* Starts as {0}. */
typedef struct rl_packer {
    rl_arena arena;
    rl_bytes bytes;
    rl_status status; /* stays at the first failure */
} rl_packer;

/* Each value is padded, so that it can be used where it lies. `text` may be NULL. */
void rl_pack(rl_packer *packer, const void *value, size_t size);
void rl_pack_count(rl_packer *packer, size_t count);
void rl_pack_text(rl_packer *packer, const char *text);

#define RL_PACK_ARRAY(packer, array)                                                               \
    (rl_pack_count((packer), (array).count),                                                       \
     rl_pack((packer), (array).items, (array).count * sizeof *(array).items))

/* Each empties the packer. The first adds a checksum, and the file appears whole or not at all. */
rl_status rl_pack_save(rl_packer *packer, const char *path, rl_error *error);
rl_status rl_pack_append(rl_packer *packer, const char *path, rl_error *error);

/* Values must be taken as they were put. Loading makes sure that all are there. */
typedef struct rl_unpacker {
    char *at, *end;
} rl_unpacker;

/* Each reads a whole file into `arena`: one that was saved, or `size` bytes that were appended. */
rl_status rl_unpack_saved(rl_arena *arena, const char *path, rl_unpacker *from, rl_error *error);
rl_status rl_unpack_appended(rl_arena *arena, const char *path, size_t size, rl_unpacker *from,
                             rl_error *error);

/* These give the value where it lies. */
void *rl_unpack(rl_unpacker *from, size_t size);
size_t rl_unpack_count(rl_unpacker *from);
const char *rl_unpack_text(rl_unpacker *from);

/* The array must not grow afterwards. */
#define RL_UNPACK_ARRAY(from, array)                                                               \
    ((array).count = rl_unpack_count(from),                                                        \
     (array).items = rl_unpack((from), (array).count * sizeof *(array).items))

/* Replaces the items of an array that has its own memory, and gives a status. */
#define RL_UNPACK_COPY(from, arena, array)                                                         \
    ((array).count = rl_unpack_count(from),                                                        \
     RL_RESERVE(arena, array, (array).count + 1) == RL_OK                                          \
         ? rl_unpack_to((from), (array).items, (array).count * sizeof *(array).items)              \
         : RL_ERROR_MEMORY)

/* Gives RL_OK. */
rl_status rl_unpack_to(rl_unpacker *from, void *value, size_t size);

#endif
