/* Limits how far a label sticks out of its road, so that it never seems to name another. */
#include "core/placement/tracks/layout.h"

/* In em. */
#define MISLEADING_DISTANCE 0.8 /* a reader ties text to a line that runs this near to it */
#define SHORT_OF_ROAD 0.5 /* text that ends this far from a centre line is clear of its road */
#define FAR_EDGE 1.0 /* text that goes further past it makes a T-junction read as a crossroads */

/* How far text can go on from one end of a road. */
typedef struct {
    double most;
    double clear; /* without entering another street */
} leeway;

/* Where the text meets the furthest line of a street, among the last search's. A dual carriageway
 * is one road, and is only passed beyond its far half. */
static double last_crossing(const rl_layout *layout, const rl_strip *text, int32_t street) {
    const rl_indices *hits = &layout->worker->hits;
    double last = 0;
    for (size_t i = 0; i < hits->count; i++) {
        const rl_segment *segment = &layout->tracks->network->segments.items[hits->items[i]];
        const rl_point *ends = rl_segment_ends(layout->scene->map, segment);
        rl_interval stretch;
        if (segment->street == street && rl_strip_holds_segment(text, ends[0], ends[1], &stretch))
            last = rl_max(last, stretch.from);
    }
    return last;
}

static rl_status find_leeway(rl_layout *layout, rl_point point, rl_point direction, double em,
                             leeway *found) {
    const rl_network *network = layout->tracks->network;
    const rl_indices *hits = &layout->worker->hits;
    *found = (leeway){RL_OVERRUN * em, RL_OVERRUN * em};
    rl_point end = rl_step(point, direction, found->most);
    rl_strip strip = rl_strip_from(point, end, MISLEADING_DISTANCE * em);
    rl_strip text = rl_strip_grown(rl_strip_from(point, end, 0), RL_END_MARGIN * em);
    strip.along.from = RL_END_MARGIN * em; /* what ends where this road ends is behind the text */
    RL_TRY(rl_scene_search(layout->scene, layout->worker, &network->segment_index,
                           rl_strip_box(&strip)));
    for (size_t i = 0; i < hits->count; i++) {
        const rl_segment *segment = &network->segments.items[hits->items[i]];
        const rl_point *ends = rl_segment_ends(layout->scene->map, segment);
        rl_interval stretch;
        if (segment->street == layout->number)
            continue;
        if (fabs(rl_dot(direction, rl_direction(ends[0], ends[1]))) >= RL_MISLEADING_COSINE &&
            rl_strip_holds_segment(&strip, ends[0], ends[1], &stretch))
            found->most = rl_min(found->most, stretch.from - strip.along.from);
        if (layout->scene->settings.calm && segment->street != RL_UNNAMED &&
            rl_strip_holds_segment(&text, ends[0], ends[1], &stretch)) {
            found->most =
                rl_min(found->most, last_crossing(layout, &text, segment->street) + FAR_EDGE * em);
            found->clear = rl_clamp(stretch.from - SHORT_OF_ROAD * em, 0, found->clear);
        }
    }
    found->clear = rl_min(found->clear, found->most);
    return RL_OK;
}

/* A label enters another street only if even the narrowest form needs to, and no further than that.
 */
static void ration(const rl_layout *layout, const rl_track *track, leeway *ends) {
    const rl_settings *settings = &layout->scene->settings;
    rl_form form =
        rl_track_form(track, rl_narrowest_form(settings, layout->street, track->font_size));
    double overrun = rl_form_overrun(settings, form, track->font_size) * track->em;
    double missing = (form.width + 0.01) * track->em - rl_interval_length(track->road);
    double spare = 0;
    for (int end = 0; end < 2; end++) {
        missing -= rl_min(ends[end].clear, overrun);
        spare += rl_max(0, rl_min(ends[end].most, overrun) - ends[end].clear);
    }
    double share = spare > 0 && missing <= spare ? rl_max(0, missing / spare) : 0;
    for (int end = 0; end < 2; end++)
        ends[end].most =
            ends[end].clear + share * rl_max(0, rl_min(ends[end].most, overrun) - ends[end].clear);
}

rl_status rl_layout_stick_out(rl_layout *layout, const rl_track *track, const bool *road_ends,
                              rl_stations *stations) {
    rl_station *tips[] = {stations->items, &RL_LAST(*stations)};
    const rl_station *insides[] = {tips[0] + 1, tips[1] - 1};
    rl_point directions[2];
    leeway ends[2] = {{0, 0}, {0, 0}};
    for (int end = 0; end < 2; end++) {
        if (!road_ends[end])
            continue;
        directions[end] = rl_direction(insides[end]->point, tips[end]->point);
        RL_TRY(find_leeway(layout, tips[end]->point, directions[end], track->em, &ends[end]));
    }
    if (layout->scene->settings.calm)
        ration(layout, track, ends);
    for (int end = 0; end < 2; end++) {
        if (!road_ends[end])
            continue;
        tips[end]->point = rl_step(tips[end]->point, directions[end], ends[end].most);
        tips[end]->along += end ? ends[end].most : -ends[end].most;
    }
    return RL_OK;
}
