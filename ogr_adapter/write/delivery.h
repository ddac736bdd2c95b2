/* Puts finished files in their places so that a failure or a kill leaves no half of one. Each is
 * first made in a hidden folder beside its place, and all are renamed at the end. */
#ifndef RL_WRITE_DELIVERY_H
#define RL_WRITE_DELIVERY_H

#include "core/base/array.h"
#include "core/base/job.h"
#include "ogr_adapter/write/paths.h"

typedef struct rl_parcel rl_parcel;

/* Starts as {.arena, .job}. */
typedef struct rl_delivery {
    rl_arena *arena;
    rl_job *job;
    RL_ARRAY(rl_parcel) parcels;
    bool overtaken; /* the commit has failed, since a guarded file has changed */
} rl_delivery;

/* Fails unless a file could be written at `path`. It leaves no trace. */
rl_status rl_delivery_check(rl_delivery *delivery, const char *path);

/* Copies the file or folder `source` for `path`. `source` must last until the commit. A NULL source
 * has the file at `path` removed.
 *
 * The files of a `set` make sense only together, so all the former ones go before any new one
 * comes. Add the main file last: it is then the first to go and the last to come. */
rl_status rl_delivery_add(rl_delivery *delivery, const char *source, const char *path, bool set);

/* Lets the parcel that was added last replace its file only while that has this stamp. */
void rl_delivery_guard(rl_delivery *delivery, rl_path_stamp stamp);

/* Takes back all parcels but the first `kept`. After a commit that was overtaken, others can then
 * be added, and sent and committed with those that are still waiting. */
void rl_delivery_withdraw(rl_delivery *delivery, size_t kept);

/* Copies what goes where nothing can be renamed. That cannot be undone, and it can fail, so it
 * comes before any commit. */
rl_status rl_delivery_send_streams(rl_delivery *delivery);

/* Renames everything else. After a failure, sets are as they were. */
rl_status rl_delivery_commit(rl_delivery *delivery);

/* Removes the hidden folders. Call it in every case. */
void rl_delivery_end(rl_delivery *delivery);

/* Copies one file, and checks every write. Messages call the copy `name`. */
rl_status rl_copy_file(rl_job *job, const char *source, const char *copy, const char *name);

#endif
