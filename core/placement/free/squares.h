/* Squares as subjects. */
#ifndef RL_FREE_SQUARES_H
#define RL_FREE_SQUARES_H

#include "core/placement/free/subject.h"
#include "core/placement/sheet/centres.h"

/* The square of that name that holds the point, or NULL. */
const rl_square *rl_square_at(const rl_map *map, const char *name, rl_point point);

/* Appends the squares that have no label yet, in an order that does not depend on the input's. */
rl_status rl_squares_add(const rl_site *site, const rl_centres *centres, rl_subjects *subjects);

/* The street of the square's name that runs in or round it, or -1. The square's label names both.
 */
rl_status rl_square_street(const rl_site *site, const rl_square *square, int32_t *street);

#endif
