/* Work files go through GDAL's file functions, and every read and write is checked. */
#include "ogr_adapter/tiles/pack.h"

#include <cpl_multiproc.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <errno.h>

#include "core/base/hash.h"

static size_t padded(size_t size) {
    return (size + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

void rl_pack(rl_packer *packer, const void *value, size_t size) {
    rl_bytes *bytes = &packer->bytes;
    if (packer->status == RL_OK)
        packer->status = RL_RESERVE(&packer->arena, *bytes, bytes->count + padded(size));
    if (packer->status != RL_OK || size == 0)
        return;
    memcpy(bytes->items + bytes->count, value, size);
    memset(bytes->items + bytes->count + size, 0, padded(size) - size);
    bytes->count += padded(size);
}

void rl_pack_count(rl_packer *packer, size_t count) {
    rl_pack(packer, &count, sizeof count);
}

void rl_pack_text(rl_packer *packer, const char *text) {
    size_t size = text ? strlen(text) + 1 : 0;
    rl_pack_count(packer, size);
    rl_pack(packer, text, size);
}

static rl_status fail_to_write(const char *path, rl_error *error) {
    return RL_FAIL(error, RL_ERROR_OUTPUT, "cannot write the work file %s: %s", path,
                   errno ? VSIStrerror(errno) : "the write failed");
}

static rl_status write_out(rl_packer *packer, const char *path, const char *mode, rl_error *error) {
    rl_status status = packer->status;
    errno = 0;
    if (status == RL_OK) {
        size_t size = packer->bytes.count;
        VSILFILE *file = VSIFOpenL(path, mode);
        bool written = file && VSIFWriteL(packer->bytes.items, 1, size, file) == size;
        if (!file || VSIFCloseL(file) != 0 || !written)
            status = fail_to_write(path, error);
    }
    rl_arena_free(&packer->arena);
    *packer = (rl_packer){0};
    return status;
}

rl_status rl_pack_save(rl_packer *packer, const char *path, rl_error *error) {
    uint64_t checksum = rl_hash(0, packer->bytes.items, packer->bytes.count);
    rl_pack(packer, &checksum, sizeof checksum);
    /* A worker that was given up for dead may still be writing the same file. */
    char *draft =
        CPLStrdup(CPLSPrintf("%s.%d-%lld", path, CPLGetCurrentProcessID(), (long long)CPLGetPID()));
    rl_status status = write_out(packer, draft, "wb", error);
    if (status == RL_OK && VSIRename(draft, path) != 0)
        status = fail_to_write(path, error);
    CPLFree(draft);
    return status;
}

rl_status rl_pack_append(rl_packer *packer, const char *path, rl_error *error) {
    return write_out(packer, path, "ab", error);
}

static rl_status fail_as_damaged(const char *path, rl_error *error) {
    return RL_FAIL(error, RL_ERROR_INPUT, "the work file %s has been changed or cut short", path);
}

static rl_status read_in(rl_arena *arena, const char *path, rl_unpacker *from, rl_error *error) {
    VSIStatBufL info;
    errno = 0;
    VSILFILE *file = VSIStatL(path, &info) == 0 ? VSIFOpenL(path, "rb") : NULL;
    if (!file)
        return RL_FAIL(error, RL_ERROR_INPUT, "cannot read the work file %s: %s", path,
                       VSIStrerror(errno));
    size_t size = (size_t)info.st_size;
    char *bytes = rl_arena_resize(arena, NULL, size + 1, 1);
    bool is_whole = bytes && VSIFReadL(bytes, 1, size, file) == size;
    (void)VSIFCloseL(file);
    if (!bytes)
        return RL_ERROR_MEMORY;
    *from = (rl_unpacker){bytes, bytes + size};
    return is_whole ? RL_OK : fail_as_damaged(path, error);
}

rl_status rl_unpack_saved(rl_arena *arena, const char *path, rl_unpacker *from, rl_error *error) {
    uint64_t checksum = 0;
    RL_TRY(read_in(arena, path, from, error));
    if ((size_t)(from->end - from->at) <= sizeof checksum)
        return fail_as_damaged(path, error);
    from->end -= sizeof checksum;
    memcpy(&checksum, from->end, sizeof checksum);
    return checksum == rl_hash(0, from->at, (size_t)(from->end - from->at))
               ? RL_OK
               : fail_as_damaged(path, error);
}

rl_status rl_unpack_appended(rl_arena *arena, const char *path, size_t size, rl_unpacker *from,
                             rl_error *error) {
    *from = (rl_unpacker){0};
    if (size == 0)
        return RL_OK;
    RL_TRY(read_in(arena, path, from, error));
    return (size_t)(from->end - from->at) == size ? RL_OK : fail_as_damaged(path, error);
}

void *rl_unpack(rl_unpacker *from, size_t size) {
    char *value = from->at;
    from->at += padded(size);
    return value;
}

rl_status rl_unpack_to(rl_unpacker *from, void *value, size_t size) {
    memcpy(value, rl_unpack(from, size), size);
    return RL_OK;
}

size_t rl_unpack_count(rl_unpacker *from) {
    return *(const size_t *)rl_unpack(from, sizeof(size_t));
}

const char *rl_unpack_text(rl_unpacker *from) {
    size_t size = rl_unpack_count(from);
    return size > 0 ? rl_unpack(from, size) : NULL;
}
