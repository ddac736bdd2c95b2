/* Seeded random road networks, with all that makes real ones hard. */
#ifndef RL_TEST_PLACEMENT_RANDOM_TOWN_H
#define RL_TEST_PLACEMENT_RANDOM_TOWN_H

#include "tests/core/placement/sketch.h"

/* With `backwards`, the same lines come in the opposite order and direction. */
void draw_random_town(sketch *s, uint64_t seed, int road_count, bool backwards);

#endif
