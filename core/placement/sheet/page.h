/* The map as it shows on one page. */
#ifndef RL_SHEET_PAGE_H
#define RL_SHEET_PAGE_H

#include "core/placement/roads/streets.h"

/* Sets `page` to a map that shares all with `whole` but its lines, squares and obstacles, which are
 * cut to the frame. Without a frame it shares those too. It is never freed, but for `arena`. */
rl_status rl_page_cut(rl_arena *arena, const rl_map *whole, const rl_frame *frame, rl_map *page);

/* Gives all the lines of each street the size of its main line. */
rl_status rl_page_even_sizes(rl_arena *arena, const rl_streets *streets, rl_map *page);

#endif
