/* Turns a cleaned name into the text that is drawn. Each result is the given text itself if nothing
 * changes, and else lives in `arena`. */
#ifndef RL_NAMES_DRAWN_H
#define RL_NAMES_DRAWN_H

#include "core/base/array.h"
#include "core/options/options.h"

/* Several names with semicolons between, as OpenStreetMap has them, become "A / B". */
rl_status rl_name_drawn(rl_arena *arena, const char *name, const char **text);

/* The text in capitals. Greek loses its accents, and ß becomes SS. An i becomes İ if the `language`
 * option lists tr, or is auto and the name is Turkish or Azerbaijani by its letters or its street
 * type. */
rl_status rl_name_capitals(rl_arena *arena, const char *text, const rl_options *options,
                           const char **capitals);

#endif
