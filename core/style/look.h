/* What a user may change in a style and a new run keeps: colours and the halo. */
#ifndef RL_STYLE_LOOK_H
#define RL_STYLE_LOOK_H

#include "core/style/template.h"

/* Adds the blanks of the look of a layer of that `kind`, each named as QGIS names the setting. The
 * values come from the QML `earlier` where it departs from our own. `earlier` may be NULL. */
rl_status rl_look_add(rl_arena *arena, rl_blanks *blanks, const char *kind, const char *earlier);

#endif
