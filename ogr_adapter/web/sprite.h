/* The one picture that the style needs: a shield's box, which MapLibre stretches round its text. */
#ifndef RL_WEB_SPRITE_H
#define RL_WEB_SPRITE_H

#include "ogr_adapter/run.h"

/* Writes sprite.json, sprite.png and their twins for dense screens into `folder`, in GDAL's
 * memory. */
rl_status rl_sprite_stage(rl_run *run, const char *folder);

#endif
