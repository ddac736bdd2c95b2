/* Writes into a ZIP file. GDAL can only append to one, so replacing a member makes it anew. */
#ifndef RL_WRITE_ARCHIVE_H
#define RL_WRITE_ARCHIVE_H

#include "ogr_adapter/write/target.h"

/* Fails if the archive, or a dataset in it, exists without leave to change it. */
rl_status rl_archive_check(rl_run *run, const rl_target *target);

/* Hands the delivery an archive with the files of `folder` and the other members of the former
 * archive. */
rl_status rl_archive_deliver(rl_run *run, const rl_target *target, const char *folder);

#endif
