/* The stage that gives every square, street and route its first label, before sections count.
 * Labels on tracks become the start of rl_plan_choose, and figures close the tracks under them. */
#ifndef RL_FREE_NAMING_H
#define RL_FREE_NAMING_H

#include "core/placement/free/site.h"
#include "core/placement/sheet/centres.h"

/* Does nothing unless the map has squares or routes, or the options ask for every street. */
rl_status rl_name_everything(rl_site *site, const rl_centres *centres);

#endif
