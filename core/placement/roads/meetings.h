/* Where other lines meet one segment. */
#ifndef RL_ROADS_MEETINGS_H
#define RL_ROADS_MEETINGS_H

#include "core/placement/roads/network.h"

/* A point inside a segment at which it must be split. */
typedef struct rl_split {
    rl_point point;
    double share; /* of the way along the segment */
    int32_t segment;
    int32_t node; /* is left to the caller */
} rl_split;

typedef RL_ARRAY(rl_split) rl_splits;

typedef struct rl_meetings {
    rl_splits splits;
    RL_ARRAY(rl_underpass) underpasses;
} rl_meetings;

/* A gap up to this wide is a slip in digitising: a tenth of an em, and two metres at most. */
static inline double rl_hairline(const rl_scene *scene, const rl_line *line) {
    return rl_min(0.1 * rl_line_em(scene, line), 2 * line->units);
}

/* By segment, and then along it. */
int rl_split_order(const void *first, const void *second);

/* Appends what meets a named segment. Refuses too many lines through one point. */
rl_status rl_meetings_find(rl_scene *scene, rl_worker *worker, const rl_network *network,
                           int32_t segment, rl_meetings *meetings);

#endif
