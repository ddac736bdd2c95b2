/* Puts a style's folder in its place. One that exists keeps whatever else it holds, and loses only
 * what an earlier run wrote there. */
#ifndef RL_WEB_FOLDER_H
#define RL_WEB_FOLDER_H

#include "ogr_adapter/run.h"

/* Fails if the folder cannot be written, or something in it may not be replaced. */
rl_status rl_folder_check(rl_run *run, const char *path);

/* Checks again, and hands the folder `staged` to the run's delivery. */
rl_status rl_folder_deliver(rl_run *run, const char *staged, const char *path);

#endif
