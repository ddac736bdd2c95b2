/* The pages with which a PDF ends: the street index, after the keys where the maps have left them
 * out. */
#ifndef RL_TEXT_INDEX_PAGES_H
#define RL_TEXT_INDEX_PAGES_H

#include "ogr_adapter/text/page.h"

/* Adds them to the PDF of the `last` page of maps, which has been shown. */
rl_status rl_paint_index_pages(const rl_page *last, rl_arena *arena, bool with_keys);

#endif
