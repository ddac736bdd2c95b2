/* The files that a run can write besides its layers: the report, the index and the preview. */
#ifndef RL_WRITE_EXTRAS_H
#define RL_WRITE_EXTRAS_H

#include "ogr_adapter/write/target.h"

/* Refuses paths that cannot or must not be written. `target` may be NULL. */
rl_status rl_extras_check(rl_run *run, const rl_target *target);

/* Makes those that the options ask for, and hands them to the delivery. */
rl_status rl_extras_write(rl_run *run, const char *report);

#endif
