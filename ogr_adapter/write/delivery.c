/* Copies files beside their places and renames them. Nothing is synced: a rename is whole for every
 * process at once, and file systems order it after the data when it replaces a file. */
#include "ogr_adapter/write/delivery.h"

#include <cpl_multiproc.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <errno.h>
#include <string.h>

enum {
    COPY_BLOCK = 1 << 20,
    MAX_FOLDER_TRIES = 1000,
    WRITE_PERMISSIONS = 0222,
    ALL_PERMISSIONS = 0777
};

struct rl_parcel {
    const char *source;
    const char *path;
    const char *folder; /* hidden; NULL where nothing can be renamed */
    const char *fresh, *former;
    bool set;
    bool guarded;
    rl_path_stamp stamp;
    bool former_moved, fresh_moved;
};

static rl_status fail_on(rl_error *error, const char *path) {
    return RL_FAIL(error, RL_ERROR_OUTPUT, "cannot write %s: %s", path,
                   errno ? VSIStrerror(errno) : "the write failed");
}

static rl_status copy_blocks(rl_job *job, VSILFILE *from, VSILFILE *to, const char *name) {
    rl_arena arena = {0};
    char *block = rl_arena_resize(&arena, NULL, COPY_BLOCK, 1);
    rl_status status = block ? RL_OK : RL_ERROR_MEMORY;
    for (size_t size = COPY_BLOCK; status == RL_OK && size == COPY_BLOCK;) {
        size = VSIFReadL(block, 1, COPY_BLOCK, from);
        errno = 0;
        status = VSIFWriteL(block, 1, size, to) == size ? rl_job_poll(job, 0, 0)
                                                        : fail_on(job->error, name);
    }
    rl_arena_free(&arena);
    vsi_l_offset copied = VSIFTellL(from);
    if (status == RL_OK && (VSIFSeekL(from, 0, SEEK_END) != 0 || VSIFTellL(from) != copied))
        return RL_FAIL(job->error, RL_ERROR_OUTPUT, "cannot write %s: a read broke off", name);
    return status;
}

rl_status rl_copy_file(rl_job *job, const char *source, const char *copy, const char *name) {
    errno = 0;
    VSILFILE *from = VSIFOpenL(source, "rb");
    VSILFILE *to = from ? VSIFOpenL(copy, "wb") : NULL;
    rl_status status = to ? copy_blocks(job, from, to, name) : fail_on(job->error, name);
    if (to && VSIFCloseL(to) != 0 && status == RL_OK)
        status = fail_on(job->error, name);
    if (from)
        (void)VSIFCloseL(from);
    return status;
}

static rl_status copy_entry(rl_delivery *delivery, const rl_parcel *parcel, const char *entry) {
    const char *from = NULL;
    const char *to = NULL;
    RL_TRY(rl_print(delivery->arena, &from, "%s/%s", parcel->source, entry));
    RL_TRY(rl_print(delivery->arena, &to, "%s/%s", parcel->fresh, entry));
    if (rl_path_kind_of(from) != RL_PATH_FOLDER)
        return rl_copy_file(delivery->job, from, to, parcel->path);
    return VSIMkdir(to, ALL_PERMISSIONS) == 0 ? RL_OK : fail_on(delivery->job->error, parcel->path);
}

/* Copies the source to `fresh`. */
static rl_status copy_parcel(rl_delivery *delivery, const rl_parcel *parcel) {
    if (rl_path_kind_of(parcel->source) != RL_PATH_FOLDER)
        return rl_copy_file(delivery->job, parcel->source, parcel->fresh, parcel->path);
    if (VSIMkdir(parcel->fresh, ALL_PERMISSIONS) != 0)
        return fail_on(delivery->job->error, parcel->path);
    char **entries = VSIReadDirRecursive(parcel->source); /* each folder before its files */
    rl_status status = RL_OK;
    for (char **entry = entries; status == RL_OK && entry && *entry; entry++)
        status = copy_entry(delivery, parcel, *entry);
    CSLDestroy(entries);
    return status;
}

/* Making a folder is exclusive, so no other thread or process gets the same one. */
static rl_status make_hidden_folder(rl_delivery *delivery, const char *path, const char **folder) {
    for (int i = 0; i < MAX_FOLDER_TRIES; i++) {
        const char *name = NULL;
        RL_TRY(rl_print(delivery->arena, &name, "%.*s.roadlabel-%d-%d", rl_path_folder_length(path),
                        path, CPLGetCurrentProcessID(), i));
        errno = 0;
        if (VSIMkdir(name, 0700) == 0) {
            *folder = name;
            return RL_OK;
        }
        if (errno != EEXIST)
            break;
    }
    if (errno == ENOENT)
        return RL_FAIL(delivery->job->error, RL_ERROR_OUTPUT,
                       "cannot write %s: its folder does not exist", path);
    if (errno == EACCES || errno == EROFS)
        return RL_FAIL(delivery->job->error, RL_ERROR_OUTPUT,
                       "cannot write %s: its folder is read-only (%s)", path, VSIStrerror(errno));
    return fail_on(delivery->job->error, path);
}

/* A rename would replace a read-only file, and the superuser may open one: hence both tests. */
static rl_status check_not_read_only(const char *path, rl_error *error) {
    VSIStatBufL info;
    if (STARTS_WITH(path, "/vsi") || VSIStatL(path, &info) != 0 || !VSI_ISREG(info.st_mode))
        return RL_OK;
    VSILFILE *file = (info.st_mode & WRITE_PERMISSIONS) ? VSIFOpenL(path, "r+b") : NULL;
    if (!file)
        return RL_FAIL(error, RL_ERROR_OUTPUT, "cannot write %s: it is read-only", path);
    (void)VSIFCloseL(file);
    return RL_OK;
}

rl_status rl_delivery_check(rl_delivery *delivery, const char *path) {
    if (!rl_path_can_rename(path))
        return RL_OK;
    const char *folder = NULL;
    RL_TRY(rl_path_resolve(delivery->arena, path, &path));
    RL_TRY(check_not_read_only(path, delivery->job->error));
    RL_TRY(make_hidden_folder(delivery, path, &folder));
    (void)VSIRmdir(folder);
    return RL_OK;
}

static void keep_permissions(const rl_parcel *parcel) {
#ifndef _WIN32
    struct stat former;
    if (stat(parcel->path, &former) == 0)
        (void)chmod(parcel->fresh, former.st_mode & ALL_PERMISSIONS);
#else
    (void)parcel;
#endif
}

rl_status rl_delivery_add(rl_delivery *delivery, const char *source, const char *path, bool set) {
    rl_arena *arena = delivery->arena;
    RL_TRY(rl_path_resolve(arena, path, &path));
    RL_TRY(RL_PUSH(arena, delivery->parcels,
                   (rl_parcel){.source = source, .path = path, .fresh = path, .set = set}));
    if (!rl_path_can_rename(path))
        return RL_OK;
    rl_parcel *parcel = &RL_LAST(delivery->parcels);
    RL_TRY(make_hidden_folder(delivery, path, &parcel->folder));
    RL_TRY(rl_print(arena, &parcel->fresh, "%s/new", parcel->folder));
    RL_TRY(rl_print(arena, &parcel->former, "%s/old", parcel->folder));
    if (source) {
        RL_TRY(copy_parcel(delivery, parcel));
        keep_permissions(parcel);
    }
    return RL_OK;
}

void rl_delivery_guard(rl_delivery *delivery, rl_path_stamp stamp) {
    rl_parcel *parcel = &RL_LAST(delivery->parcels);
    parcel->guarded = parcel->folder != NULL;
    parcel->stamp = stamp;
}

static rl_status check_guard(rl_delivery *delivery, const rl_parcel *parcel) {
    if (!parcel->guarded || rl_path_has_stamp(parcel->path, parcel->stamp))
        return RL_OK;
    delivery->overtaken = true;
    return RL_FAIL(delivery->job->error, RL_ERROR_OUTPUT,
                   "cannot write %s: another program keeps changing it", parcel->path);
}

static rl_status move_fresh(rl_delivery *delivery, rl_parcel *parcel) {
    bool is_new = parcel->guarded && !parcel->stamp.exists;
    parcel->fresh_moved =
        (is_new ? rl_path_rename_to_new : VSIRename)(parcel->fresh, parcel->path) == 0;
    if (parcel->fresh_moved)
        return RL_OK;
    rl_status status = fail_on(delivery->job->error, parcel->path);
    RL_TRY(check_guard(delivery, parcel));
    return status;
}

static rl_status rename_all(rl_delivery *delivery) {
    for (size_t i = 0; i < delivery->parcels.count; i++)
        RL_TRY(check_guard(delivery, &delivery->parcels.items[i]));
    for (size_t i = delivery->parcels.count; i-- > 0;) {
        rl_parcel *parcel = &delivery->parcels.items[i];
        if (!parcel->folder || !parcel->set || rl_path_kind_of(parcel->path) == RL_PATH_ABSENT)
            continue;
        if (VSIRename(parcel->path, parcel->former) != 0)
            return fail_on(delivery->job->error, parcel->path);
        parcel->former_moved = true;
    }
    for (size_t i = 0; i < delivery->parcels.count; i++) {
        rl_parcel *parcel = &delivery->parcels.items[i];
        if (parcel->folder && parcel->source && !parcel->fresh_moved)
            RL_TRY(move_fresh(delivery, parcel));
    }
    return RL_OK;
}

static void restore_sets(rl_delivery *delivery) {
    for (size_t i = 0; i < delivery->parcels.count; i++) {
        rl_parcel *parcel = &delivery->parcels.items[i];
        if (parcel->folder && parcel->set && parcel->fresh_moved &&
            VSIRename(parcel->path, parcel->fresh) != 0)
            (void)VSIUnlink(parcel->path);
        if (parcel->former_moved && VSIRename(parcel->former, parcel->path) != 0)
            parcel->folder = NULL; /* it holds the only copy, so it stays */
    }
}

rl_status rl_delivery_send_streams(rl_delivery *delivery) {
    for (size_t i = 0; i < delivery->parcels.count; i++) {
        rl_parcel *parcel = &delivery->parcels.items[i];
        if (parcel->folder || !parcel->source || parcel->fresh_moved)
            continue;
        RL_TRY(copy_parcel(delivery, parcel));
        parcel->fresh_moved = true;
    }
    return RL_OK;
}

rl_status rl_delivery_commit(rl_delivery *delivery) {
    rl_status status = rename_all(delivery);
    if (status != RL_OK)
        restore_sets(delivery);
    return status;
}

void rl_delivery_withdraw(rl_delivery *delivery, size_t kept) {
    for (size_t i = kept; i < delivery->parcels.count; i++)
        if (delivery->parcels.items[i].folder)
            (void)VSIRmdirRecursive(delivery->parcels.items[i].folder);
    delivery->parcels.count = kept;
    delivery->overtaken = false;
}

void rl_delivery_end(rl_delivery *delivery) {
    rl_delivery_withdraw(delivery, 0);
}
