/* Tells squares and pedestrian areas from buildings, parks and other polygons. */
#ifndef RL_MAP_SQUARE_RULE_H
#define RL_MAP_SQUARE_RULE_H

#include "core/placement/map/terms.h"

/* Whether a field says what a polygon is. */
bool rl_field_describes_area(const rl_field *field);

typedef enum rl_area_verdict {
    RL_AREA_UNTOLD,
    RL_AREA_OTHER,
    RL_AREA_SQUARE,
    RL_AREA_BUILDING
} rl_area_verdict;

/* What one such field's value says. Of several verdicts, the highest holds. If none is told, the
 * name decides. */
rl_area_verdict rl_area_verdict_of(const rl_field *field, const char *value);

#endif
