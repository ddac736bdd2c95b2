/* The QGIS style with which a label layer draws itself. */
#ifndef RL_STYLE_STYLE_H
#define RL_STYLE_STYLE_H

#include "core/base/array.h"
#include "core/options/options.h"

/* Each gives a QML document, allocated in `arena`. */
rl_status rl_style_labels(rl_arena *arena, const rl_options *options, const char **qml);
rl_status rl_style_sections(rl_arena *arena, const rl_options *options, const char **qml);

#endif
