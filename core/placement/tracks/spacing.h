/* The zones that keep the labels of one street apart, where the gap along a track cannot. */
#ifndef RL_TRACKS_SPACING_H
#define RL_TRACKS_SPACING_H

#include "core/placement/tracks/tracks.h"

/* A stretch of each of two tracks, or two of one, that together take one label. */
typedef struct rl_zone {
    rl_interval places[2];
    int32_t tracks[2];
    bool crossing;
} rl_zone;

typedef RL_ARRAY(rl_zone) rl_zones;

/* Appends, in the worker's kept memory, the zones between track `number` and the later tracks of
 * its street, and itself where it bends back. */
rl_status rl_spacing_zones(const rl_scene *scene, rl_worker *worker, const rl_track_list *tracks,
                           const rl_track_index *index, int32_t number, rl_zones *zones);

#endif
