/* Vector tiles as an output: a folder with a style, its fonts and a page, or one file of tiles with
 * a folder for the style beside it. */
#ifndef RL_WEB_SITE_H
#define RL_WEB_SITE_H

#include "ogr_adapter/write/target.h"

/* Refuses, before the long work, what cannot or must not be written. The input is open. */
rl_status rl_site_check(rl_run *run, const rl_target *target);

/* Hands everything to the run's delivery. */
rl_status rl_site_write(rl_run *run, const rl_target *target);

#endif
