/* A route's first shield competes with the streets' first labels. Further ones fill in. */
#ifndef RL_FREE_SHIELDS_H
#define RL_FREE_SHIELDS_H

#include "core/placement/free/places.h"
#include "core/placement/free/subject.h"

/* Appends a subject for each numbering that is needed to show every route once. */
rl_status rl_routes_add(const rl_site *site, const rl_routes *routes, rl_subjects *subjects);

/* Adds shields wherever a route has none nearby, between the plan's labels, and settles them. It
 * tells of routes that are left without any. */
rl_status rl_routes_repeat(rl_site *site, const rl_routes *routes);

#endif
