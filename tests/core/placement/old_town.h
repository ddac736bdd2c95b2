/* Seeded towns that look grown, not planned: a warped grid of uneven blocks, with gaps, changes of
 * name, dual carriageways, roundabouts, dead ends and a diagonal avenue. Unlike a random_town it is
 * connected throughout, and most names are longer than a block. */
#ifndef RL_TEST_PLACEMENT_OLD_TOWN_H
#define RL_TEST_PLACEMENT_OLD_TOWN_H

#include "tests/core/placement/sketch.h"

void draw_old_town(sketch *s, uint64_t seed);

#endif
