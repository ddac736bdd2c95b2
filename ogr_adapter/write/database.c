/* Locks and transactions. For SQLite's formats it reaches past GDAL to the connection. */
#include "ogr_adapter/write/database.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <sqlite3.h>
#include <string.h>

#include "ogr_adapter/write/dataset.h"
#include "ogr_adapter/write/format.h"

/* Long enough to outlast another program's read, and short enough to be a quick refusal. */
#define LOCK_WAIT_MILLISECONDS "1000"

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

/* Puts a lock into plain words. */
static rl_status explain(rl_run *run, const char *path, rl_status status) {
    if (status == RL_ERROR_OUTPUT && strstr(run->log.failure.message, "is locked"))
        return RL_FAIL(run->job.error, status,
                       "cannot write %s: it is locked by another program. Close it there, or "
                       "write to another file",
                       path);
    return status;
}

static void execute(GDALDatasetH dataset, const char *sql) {
    OGRLayerH rows = GDALDatasetExecuteSQL(dataset, sql, NULL, NULL);
    if (rows)
        GDALDatasetReleaseResultSet(dataset, rows);
}

static rl_status open_for_update(rl_run *run, const char *path, GDALDatasetH *dataset) {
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

static rl_status open_unlocked(rl_run *run, const char *path, GDALDatasetH *dataset) {
    RL_TRY(open_for_update(run, path, dataset));
    if (connection_of(*dataset)) {
        execute(*dataset, "BEGIN EXCLUSIVE");
        RL_TRY(rl_run_check(run, true, "update", path));
        (void)sqlite3_exec(connection_of(*dataset), "ROLLBACK", NULL, NULL, NULL);
    }
    return RL_OK;
}

rl_status rl_database_check(rl_run *run, const char *path) {
    GDALDatasetH dataset = NULL;
    bool wait_is_set = CPLGetConfigOption("SQLITE_BUSY_TIMEOUT", NULL) != NULL;
    if (!wait_is_set)
        CPLSetThreadLocalConfigOption("SQLITE_BUSY_TIMEOUT", LOCK_WAIT_MILLISECONDS);
    rl_status status = open_unlocked(run, path, &dataset);
    if (dataset)
        (void)GDALClose(dataset);
    if (!wait_is_set)
        CPLSetThreadLocalConfigOption("SQLITE_BUSY_TIMEOUT", NULL);
    return explain(run, path, status);
}

rl_status rl_database_inspect(rl_run *run, const char *path, GDALDatasetH *dataset) {
    /* For reading, GDAL would not open a GeoPackage without vector layers. */
    return explain(run, path, open_for_update(run, path, dataset));
}

static int refuse_unless(void *allowed) {
    return !*(const bool *)allowed;
}

/* On a full disk SQLite ends the transaction by itself, and GDAL goes on with statements that would
 * each be committed alone. So every commit but the one at the end is refused. The caller removes
 * the hook, or closes the dataset. */
static rl_status write_guarded(rl_run *run, GDALDatasetH dataset, bool *may_commit) {
    if (connection_of(dataset))
        (void)sqlite3_commit_hook(connection_of(dataset), refuse_unless, may_commit);
    rl_status status = rl_dataset_fill(run, dataset, run->kinds);
    if (status == RL_OK)
        status = rl_job_poll(&run->job, 0, 1);
    *may_commit = status == RL_OK;
    status = rl_dataset_finish(run, dataset, GDALGetDescription(dataset), status);
    *may_commit = status == RL_OK;
    return status;
}

rl_status rl_database_write(rl_run *run, const char *path) {
    GDALDatasetH dataset = NULL;
    bool may_commit = false;
    rl_status status = open_for_update(run, path, &dataset);
    /* The file is then touched only by the commit, and others can read it until then. */
    if (status == RL_OK && connection_of(dataset))
        (void)sqlite3_exec(connection_of(dataset), "PRAGMA cache_spill = OFF", NULL, NULL, NULL);
    if (status == RL_OK)
        status = rl_run_check(run, rl_dataset_begin(run, dataset), "start a transaction on", path);
    if (status == RL_OK)
        status = write_guarded(run, dataset, &may_commit);
    if (dataset)
        (void)GDALClose(dataset);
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
