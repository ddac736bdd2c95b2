/* Packs staged files into a ZIP file in memory. */
#include "ogr_adapter/write/archive.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>

#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"
#include "ogr_adapter/write/stale.h"

static rl_status refuse_member(rl_run *run, const rl_target *target, const char *member) {
    return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                   "%s already exists in %s: pass --overwrite to replace it", member,
                   target->archive);
}

rl_status rl_archive_check(rl_run *run, const rl_target *target) {
    const char *archive = target->archive;
    if (rl_path_kind_of(archive) == RL_PATH_FOLDER)
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT, "cannot write %s: it is a folder", archive);
    if (rl_path_kind_of(archive) != RL_PATH_FILE || rl_options_flag(run->options, "overwrite"))
        return RL_OK;
    if (!rl_options_flag(run->options, "update"))
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "%s already exists: pass --update to add the labels to it, or --overwrite "
                       "to replace earlier ones. Both keep its other files",
                       archive);
    for (int i = 0; i < target->dataset_count; i++) {
        const char *inside = NULL;
        RL_TRY(rl_print(&run->arena, &inside, "/vsizip/{%s}/%s", archive, target->paths[i]));
        if (rl_path_kind_of(inside) != RL_PATH_ABSENT)
            return refuse_member(run, target, target->paths[i]);
    }
    return RL_OK;
}

typedef struct {
    const rl_target *target;
    const char *staged; /* the folder of new files, with its last slash */
    const char *packed; /* the new archive */
    rl_stale_files stale;
} packing;

/* Whether a new file takes the member's place, or a new dataset makes it stale. */
static rl_status is_superseded(rl_run *run, const packing *p, const char *member,
                               bool *superseded) {
    const char *successor = NULL;
    RL_TRY(rl_print(&run->arena, &successor, "%s%s", p->staged, member));
    *superseded = rl_path_kind_of(successor) == RL_PATH_FILE;
    const char *extension = rl_path_extension(member);
    int stem = rl_path_stem_length(member);
    bool is_companion = *extension && rl_span_index(rl_span_of(extension + 1),
                                                    rl_format_companions(p->target->driver)) >= 0;
    for (int i = 0; is_companion && i < p->target->dataset_count; i++)
        *superseded = *superseded || strncmp(member, p->target->paths[i], (size_t)stem + 1) == 0;
    for (int i = 0; i < p->stale.count; i++)
        *superseded = *superseded || strcmp(member, p->stale.paths[i]) == 0 ||
                      (is_companion && strncmp(member, p->stale.paths[i], (size_t)stem + 1) == 0);
    return RL_OK;
}

static rl_status pack_file(rl_run *run, const packing *p, const char *folder, const char *member) {
    const char *from = NULL;
    const char *to = NULL;
    RL_TRY(rl_print(&run->arena, &from, "%s/%s", folder, member));
    RL_TRY(rl_print(&run->arena, &to, "/vsizip/%s/%s", p->packed, member));
    if (member[strlen(member) - 1] == '/') /* a folder */
        return RL_OK;
    RL_TRY(rl_copy_file(&run->job, from, to, p->target->archive));
    return rl_run_check(run, true, "write", p->target->archive);
}

/* Where nothing is replaced, the former archive is kept byte for byte and added to. */
static rl_status pack_former(rl_run *run, packing *p, const char *copy, const char *inside,
                             char **members) {
    RL_ARRAY(const char *) kept = {0};
    for (char **member = members; *member; member++) {
        bool superseded = false;
        RL_TRY(is_superseded(run, p, *member, &superseded));
        if (superseded && !rl_options_flag(run->options, "overwrite"))
            return refuse_member(run, p->target, *member);
        if (!superseded)
            RL_TRY(RL_PUSH(&run->arena, kept, *member));
    }
    if (kept.count == (size_t)CSLCount(members))
        p->packed = copy;
    for (size_t i = 0; p->packed != copy && i < kept.count; i++)
        RL_TRY(pack_file(run, p, inside, kept.items[i]));
    return RL_OK;
}

/* GDAL remembers an archive's contents by its name, so this reads a copy with a new one. */
static rl_status start_from_former(rl_run *run, packing *p) {
    const char *archive = p->target->archive;
    const char *copy = NULL;
    const char *inside = NULL;
    RL_TRY(rl_print(&run->arena, &copy, "%sformer-%d.zip", run->staging, p->target->attempts));
    RL_TRY(rl_print(&run->arena, &inside, "/vsizip/%s", copy));
    RL_TRY(rl_copy_file(&run->job, archive, copy, archive));
    const char *root = NULL;
    RL_TRY(rl_print(&run->arena, &root, "%s/", inside));
    RL_TRY(rl_stale_find(run, p->target, root, &p->stale));
    char **members = VSIReadDirRecursive(inside);
    rl_status status = members ? pack_former(run, p, copy, inside, members)
                               : rl_run_check(run, false, "read the archive", archive);
    CSLDestroy(members);
    return status;
}

rl_status rl_archive_deliver(rl_run *run, const rl_target *target, const char *folder) {
    packing p = {.target = target, .staged = folder};
    RL_TRY(rl_print(&run->arena, &p.packed, "%spacked-%d.zip", run->staging, target->attempts));
    if (rl_path_kind_of(target->archive) == RL_PATH_FILE)
        RL_TRY(start_from_former(run, &p));
    RL_TRY(rl_print(&run->arena, &folder, "%.*s", (int)strlen(folder) - 1, folder));
    char **members = VSIReadDirRecursive(folder);
    rl_status status = RL_OK;
    for (char **member = members; status == RL_OK && member && *member; member++)
        status = pack_file(run, &p, folder, *member);
    CSLDestroy(members);
    RL_TRY(status);
    RL_TRY(rl_delivery_add(&run->delivery, p.packed, target->archive, false));
    if (target->is_shared)
        rl_delivery_guard(&run->delivery, target->found);
    return RL_OK;
}
