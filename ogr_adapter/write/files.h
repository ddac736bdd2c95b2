/* Writes a new dataset in GDAL's memory and hands its files to the delivery. Many drivers overlook
 * a failed write, and many cannot write to a stream; a copy from memory has neither trouble. */
#ifndef RL_WRITE_FILES_H
#define RL_WRITE_FILES_H

#include "ogr_adapter/write/target.h"

/* Creates an empty label layer in memory, to learn before the labels are placed whether the driver
 * takes its name, fields and options. */
rl_status rl_files_rehearse(rl_run *run, const rl_target *target);

rl_status rl_files_write(rl_run *run, const rl_target *target);

/* Makes a file in the run's staging. */
rl_status rl_files_stage(rl_run *run, const char *path, const void *bytes, size_t size);

#endif
