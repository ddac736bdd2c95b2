/* The road graph of one region as the solvers need it: tracks, the targets that labels on them
 * cover, and the zones in which two of them conflict. */
#ifndef RL_TRACKS_TRACKS_H
#define RL_TRACKS_TRACKS_H

#include "core/placement/roads/network.h"
#include "core/placement/tracks/track.h"

/* Why a section would have no label. RL_POSSIBLE leaves only other labels to blame. */
typedef enum rl_reason {
    RL_TOO_SHORT,
    RL_TOO_CURVED,
    RL_OBSTRUCTED,
    RL_POSSIBLE
} rl_reason;

/* Targets are numbered: first the sections, then the streets (for their names), the stretches
 * of very long sections (for repeated labels), and the centres that labels are to keep.
 *
 * A zone has a side on each of two tracks, 2 * zone and 2 * zone + 1, and takes one label. */
typedef struct rl_tracks {
    const rl_network *network;
    rl_track_list list;    /* street by street */
    int32_t *street_start; /* each street's first track, and the total; set with the zones */
    int32_t *repeat_start; /* each section's first stretch as a target, and the total */
    rl_reason *reasons;    /* of each section; only told apart if sections are kept */
    int32_t *side_tracks;  /* the track of each side of a zone */
    int32_t zone_count, centre_count;
} rl_tracks;

static inline int32_t rl_name_target(const rl_tracks *tracks, int32_t street) {
    return (int32_t)tracks->network->sections.count + street;
}

static inline int32_t rl_centre_target(const rl_tracks *tracks, int32_t centre) {
    return tracks->repeat_start[tracks->network->sections.count] + centre;
}

static inline int32_t rl_target_count(const rl_tracks *tracks) {
    return rl_centre_target(tracks, tracks->centre_count);
}

static inline const rl_street *rl_track_street(const rl_tracks *tracks, const rl_track *track) {
    return tracks->network->streets.items[track->street];
}

/* Lays the tracks of every street, with their covers. */
rl_status rl_tracks_lay(rl_scene *scene, const rl_network *network, rl_tracks *tracks);

/* Gives `reason` to each section that some label on the tracks could identify. */
rl_status rl_tracks_note_reasons(rl_scene *scene, rl_tracks *tracks, rl_reason reason);

/* Cuts the tracks at obstacles, and where they pass under other roads. */
rl_status rl_tracks_avoid_barriers(rl_scene *scene, rl_tracks *tracks);

/* Finds the zones. */
rl_status rl_tracks_find_zones(rl_scene *scene, rl_tracks *tracks);

#endif
