/* The QGIS style with which a layer draws itself. */
#ifndef RL_STYLE_STYLE_H
#define RL_STYLE_STYLE_H

#include "core/base/arena.h"
#include "roadlabel_style.h"

/* rl_style_create, with the layer's `crs` and `crs_unit` taken from the `map-crs` option. The QML
 * is allocated in `arena`. */
rl_status rl_style_text(rl_arena *arena, const rl_options *options, rl_style_layer layer,
                        const char **qml, rl_error *error);

#endif
