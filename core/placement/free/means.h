/* The means of naming something off the tracks. Each notes trials of one stack in a search. */
#ifndef RL_FREE_MEANS_H
#define RL_FREE_MEANS_H

#include "core/placement/free/search.h"

/* Sets the search's spots, on its subject's street. */
rl_status rl_spots_find(rl_search *search);

/* On the street, and against either side of it. */
rl_status rl_try_along(rl_search *search, const rl_stack *stack);

/* Level, at the end of a leader. */
rl_status rl_try_leaders(rl_search *search, const rl_stack *stack);

/* A key number on the street, or next to it. */
rl_status rl_try_keys(rl_search *search, const rl_stack *stack);

/* A polygon: its outer ring, and then its holes. */
typedef RL_ARRAY(rl_ring) rl_rings;

/* Sets `rings` to the subject's square, or to the largest ring that its street closes, if any. */
rl_status rl_rings_find(rl_search *search, rl_rings *rings);

/* In the middle of those rings. */
rl_status rl_try_inside(rl_search *search, const rl_rings *rings, const rl_stack *stack);

#endif
