/* Locks and transactions. For SQLite's formats it reaches past GDAL to the connection. */
#include "ogr_adapter/write/database.h"

#include <cpl_conv.h>
#include <cpl_multiproc.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>

#include "ogr_adapter/write/dataset.h"
#include "ogr_adapter/write/format.h"
#include "ogr_adapter/write/paths.h"

/* Before the work a refusal costs the user little, and after it all of the work. */
enum {
    WAIT_BEFORE_WORK_MS = 10000,
    WAIT_AFTER_WORK_MS = 120000,
    PAUSE_MS = 50,
    GDAL_WAIT_MS = 5000 /* how long it waits by itself, while it opens a file */
};

#define WAIT_OPTION "SQLITE_BUSY_TIMEOUT" /* GDAL's own, in milliseconds */

bool rl_database_is_sqlite(const char *path) {
    static const char MAGIC[] = "SQLite format 3";
    char start[sizeof MAGIC] = "";
    VSILFILE *file = VSIFOpenL(path, "rb");
    if (!file)
        return false;
    size_t size = VSIFReadL(start, 1, sizeof start, file);
    (void)VSIFCloseL(file);
    return size == sizeof start && memcmp(start, MAGIC, size) == 0;
}

/* NULL for other formats. */
static sqlite3 *connection_of(GDALDatasetH dataset) {
    return rl_format_is_sqlite(GDALGetDatasetDriver(dataset))
               ? GDALGetInternalHandle(dataset, "SQLITE_HANDLE")
               : NULL;
}

static bool met_lock(const rl_run *run, rl_status status) {
    return status == RL_ERROR_OUTPUT && (strstr(run->log.failure.message, "is locked") ||
                                         strstr(run->log.failure.message, "lock timeout"));
}

/* Puts a lock into plain words. */
static rl_status explain(rl_run *run, const char *path, rl_status status) {
    if (!met_lock(run, status))
        return status;
    if (atomic_load(&run->job.cancelled))
        return RL_CANCELLED;
    return RL_FAIL(run->job.error, status,
                   "cannot write %s: it is locked by another program. Close it there, or write "
                   "somewhere else",
                   path);
}

/* The time that is left to wait for locks. */
typedef struct {
    rl_run *run;
    long milliseconds;
} patience;

static patience patience_of(rl_run *run, long milliseconds) {
    const char *given = CPLGetConfigOption(WAIT_OPTION, NULL);
    return (patience){run, given ? strtol(given, NULL, 10) : milliseconds};
}

/* Pauses, and says whether to try again. It is also SQLite's busy handler. */
static int wait_a_moment(void *data, int earlier_calls) {
    (void)earlier_calls;
    patience *p = data;
    if (p->milliseconds <= 0 || (p->run->job.stage && rl_job_poll(&p->run->job, 0, 0) != RL_OK))
        return 0;
    p->milliseconds -= PAUSE_MS;
    CPLSleep(PAUSE_MS / 1000.0);
    return 1;
}

static void execute(GDALDatasetH dataset, const char *sql) {
    OGRLayerH rows = GDALDatasetExecuteSQL(dataset, sql, NULL, NULL);
    if (rows)
        GDALDatasetReleaseResultSet(dataset, rows);
}

static void close_dataset(GDALDatasetH *dataset) {
    if (*dataset)
        (void)GDALClose(*dataset);
    *dataset = NULL;
}

static rl_status open_for_update(rl_run *run, const char *path, GDALDatasetH *dataset) {
    /* For reading, GDAL would not open a GeoPackage without vector layers. */
    *dataset =
        GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR, NULL, NULL, NULL);
    RL_TRY(rl_run_check(run, *dataset != NULL, "update", path));
    if (!GDALDatasetTestCapability(*dataset, ODsCTransactions))
        return RL_FAIL(run->job.error, RL_ERROR_OUTPUT,
                       "cannot update %s safely, since its format has no transactions: write a "
                       "new file, or use a GeoPackage",
                       path);
    return RL_OK;
}

/* Opens the database, and waits if it is locked. `p` must last until the dataset is closed. */
static rl_status open_patiently(patience *p, const char *path, GDALDatasetH *dataset) {
    rl_run *run = p->run;
    rl_gdal_log before = run->log;
    rl_status status = open_for_update(run, path, dataset);
    while (met_lock(run, status) && (p->milliseconds -= GDAL_WAIT_MS, wait_a_moment(p, 0))) {
        close_dataset(dataset);
        run->log = before;
        status = open_for_update(run, path, dataset);
    }
    if (status == RL_OK && connection_of(*dataset))
        (void)sqlite3_busy_handler(connection_of(*dataset), wait_a_moment, p);
    return status;
}

/* Gives the dataset to `use`, and closes it. */
static rl_status visit(rl_run *run, const char *path, rl_status (*use)(rl_run *, GDALDatasetH)) {
    patience p = patience_of(run, WAIT_BEFORE_WORK_MS);
    GDALDatasetH dataset = NULL;
    rl_status status = open_patiently(&p, path, &dataset);
    if (status == RL_OK)
        status = use(run, dataset);
    close_dataset(&dataset);
    return explain(run, path, status);
}

static rl_status try_lock(rl_run *run, GDALDatasetH dataset) {
    if (!connection_of(dataset))
        return RL_OK;
    execute(dataset, "BEGIN EXCLUSIVE");
    RL_TRY(rl_run_check(run, true, "update", GDALGetDescription(dataset)));
    (void)sqlite3_exec(connection_of(dataset), "ROLLBACK", NULL, NULL, NULL);
    return RL_OK;
}

rl_status rl_database_check_lock(rl_run *run, const char *path) {
    return visit(run, path, try_lock);
}

rl_status rl_database_check_layers(rl_run *run, const char *path) {
    return visit(run, path, rl_dataset_check);
}

static int refuse_unless(void *allowed) {
    return !*(const bool *)allowed;
}

/* For a long layer, GDAL would build the spatial index in a second database, which it cannot let go
 * of within our transaction. */
static rl_status fill_with_own_index(rl_run *run, GDALDatasetH dataset) {
    char **settings = CPLGetThreadLocalConfigOptions();
    CPLSetThreadLocalConfigOption("OGR_GPKG_ALLOW_THREADED_RTREE", "NO");
    rl_status status = rl_dataset_fill(run, dataset, run->kinds);
    CPLSetThreadLocalConfigOptions((const char *const *)settings);
    CSLDestroy(settings);
    return status;
}

/* On a full disk SQLite ends the transaction by itself, and GDAL goes on with statements that would
 * each be committed alone. So every commit but the one at the end is refused. The caller removes
 * the hook, or closes the dataset. */
static rl_status write_guarded(rl_run *run, GDALDatasetH dataset, bool *may_commit) {
    if (connection_of(dataset))
        (void)sqlite3_commit_hook(connection_of(dataset), refuse_unless, may_commit);
    rl_status status = fill_with_own_index(run, dataset);
    if (status == RL_OK)
        status = rl_job_poll(&run->job, 0, 1);
    *may_commit = status == RL_OK;
    status = rl_dataset_finish(run, dataset, GDALGetDescription(dataset), status);
    *may_commit = status == RL_OK;
    return status;
}

static rl_status limit_server_wait(rl_run *run, GDALDatasetH dataset) {
    const char *sql = NULL;
    RL_TRY(rl_print(&run->arena, &sql,
                    "SELECT set_config('lock_timeout', '%d', false) WHERE "
                    "current_setting('lock_timeout') = '0'",
                    WAIT_AFTER_WORK_MS));
    execute(dataset, sql);
    return RL_OK;
}

/* Takes the write lock at once: SQLite would not wait for it in a transaction that has read. */
static rl_status lock_for_writing(rl_run *run, GDALDatasetH dataset, int *schema_version) {
    sqlite3 *connection = connection_of(dataset);
    (void)sqlite3_exec(connection, "ROLLBACK", NULL, NULL, NULL);
    /* The file is then touched only by the commit, and others can read it until then. The labels of
     * a map in tiles are too many to wait in memory. */
    if (!run->assembly.mosaic)
        (void)sqlite3_exec(connection, "PRAGMA cache_spill = OFF", NULL, NULL, NULL);
    execute(dataset, "BEGIN IMMEDIATE");
    RL_TRY(rl_run_check(run, true, "update", GDALGetDescription(dataset)));
    sqlite3_stmt *query = NULL;
    bool known =
        sqlite3_prepare_v2(connection, "PRAGMA schema_version", -1, &query, NULL) == SQLITE_OK &&
        sqlite3_step(query) == SQLITE_ROW;
    *schema_version = known ? sqlite3_column_int(query, 0) : 0;
    (void)sqlite3_finalize(query);
    return rl_run_check(run, known, "read", GDALGetDescription(dataset));
}

/* GDAL lists the layers when it opens a file, and another program may change them before the lock
 * is ours. So the file is opened until its schema is the same as under the lock before. */
static rl_status open_in_transaction(patience *p, const char *path, GDALDatasetH *dataset) {
    rl_run *run = p->run;
    for (int64_t version_before = INT64_MIN;;) {
        RL_TRY(open_patiently(p, path, dataset));
        if (rl_format_is_postgresql(GDALGetDatasetDriver(*dataset)))
            RL_TRY(limit_server_wait(run, *dataset));
        RL_TRY(rl_run_check(run, rl_dataset_begin(run, *dataset), "start a transaction on", path));
        if (!connection_of(*dataset))
            return RL_OK;
        int version = 0;
        RL_TRY(lock_for_writing(run, *dataset, &version));
        if (version == version_before)
            return RL_OK;
        version_before = version;
        (void)GDALDatasetRollbackTransaction(*dataset);
        close_dataset(dataset);
    }
}

rl_status rl_database_write(rl_run *run, const char *path) {
    patience p = patience_of(run, WAIT_AFTER_WORK_MS);
    GDALDatasetH dataset = NULL;
    bool may_commit = false;
    rl_status status = open_in_transaction(&p, path, &dataset);
    if (status == RL_OK)
        status = write_guarded(run, dataset, &may_commit);
    close_dataset(&dataset);
    return explain(run, path, status);
}

rl_status rl_database_write_open(rl_run *run, GDALDatasetH dataset) {
    rl_status status = RL_OK;
    if (rl_dataset_begin(run, dataset)) {
        bool may_commit = false;
        status = write_guarded(run, dataset, &may_commit);
        if (connection_of(dataset))
            (void)sqlite3_commit_hook(connection_of(dataset), NULL, NULL);
    } else {
        status = rl_dataset_fill(run, dataset, run->kinds);
        if (status != RL_OK)
            rl_dataset_forget(run, dataset);
    }
    return explain(run, GDALGetDescription(dataset), status);
}
