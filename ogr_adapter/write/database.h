/* Updates an existing GeoPackage or other database where it stands. Renaming a copy over it would
 * cut off every program that has it open. */
#ifndef RL_WRITE_DATABASE_H
#define RL_WRITE_DATABASE_H

#include "ogr_adapter/run.h"

/* Whether the file starts as every SQLite database does. */
bool rl_database_is_sqlite(const char *path);

/* Fails if it stays locked, or cannot be updated in a transaction. */
rl_status rl_database_check_lock(rl_run *run, const char *path);

/* Opens it for rl_dataset_check. */
rl_status rl_database_check_layers(rl_run *run, const char *path);

/* Writes the run's layers in one transaction, once other writers have finished. */
rl_status rl_database_write(rl_run *run, const char *path);

/* The same, in a dataset that the caller has open. Where no transaction can be started, a failure
 * removes the new layers. */
rl_status rl_database_write_open(rl_run *run, GDALDatasetH dataset);

#endif
