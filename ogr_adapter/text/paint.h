/* Paints a page that has been laid out. */
#ifndef RL_TEXT_PAINT_H
#define RL_TEXT_PAINT_H

#include "ogr_adapter/text/page.h"

/* Keys that find no room on the page are told to the notice callback of `options`. */
rl_status rl_paint_page(const rl_page *page, rl_arena *arena, const rl_options *options);

#endif
