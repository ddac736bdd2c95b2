/* Dual carriageways. A stroke moves to the middle of the lines of its street that run beside it,
 * so that one label serves them all. */
#include "core/placement/tracks/layout.h"

/* In em. */
#define WIDEST_TWIN (2 * RL_OFF_ROAD)
#define SHORTEST_TWIN 3.0 /* a shorter neighbour is the start of a fork */
#define EASING 3.0        /* the move to the middle is spread over twice this */

/* Widens, for the samples along one segment of the stroke, the range of what lies beside them. */
static void note_beside(const rl_strip *strip, const rl_section_segment *nearby, double first_along,
                        rl_samples samples, rl_interval *beside) {
    rl_point a = nearby->ends[0].point;
    rl_point b = nearby->ends[1].point;
    rl_interval stretch;
    if (!rl_strip_holds_segment(strip, a, b, &stretch))
        return;
    rl_point from_origin = rl_minus(a, strip->origin);
    rl_point way = rl_minus(b, a);
    double slope = rl_cross(strip->direction, way) / rl_dot(strip->direction, way);
    int32_t last = (int32_t)floor((stretch.to - first_along) / samples.step);
    for (int32_t i = (int32_t)rl_max(0, ceil((stretch.from - first_along) / samples.step));
         i <= last && i < samples.count; i++) {
        double ahead = first_along + i * samples.step - rl_dot(strip->direction, from_origin);
        double left = rl_cross(strip->direction, from_origin) + slope * ahead;
        beside[i] = rl_interval_hull(beside[i], (rl_interval){left, left});
    }
}

static rl_status find_beside(rl_layout *layout, const rl_stroke *stroke, rl_samples samples,
                             rl_interval *beside) {
    const rl_station *stations = stroke->path.stations;
    const rl_indices *hits = &layout->worker->hits;
    for (int32_t i = 0; i + 1 < stroke->path.count; i++) {
        rl_strip strip = rl_strip_between(stations[i], stations[i + 1], WIDEST_TWIN * stroke->em);
        RL_TRY(rl_scene_search(layout->scene, layout->worker, &layout->segment_index,
                               rl_strip_box(&strip)));
        for (size_t k = 0; k < hits->count; k++) {
            const rl_section_segment *nearby = &layout->segments.items[hits->items[k]];
            double cosine =
                rl_dot(strip.direction, rl_minus(nearby->ends[1].point, nearby->ends[0].point)) /
                (nearby->ends[1].along - nearby->ends[0].along);
            /* The stroke's own chain is only its twin where it comes back the other way. */
            bool own_way = layout->chain[nearby->section] == stroke->chain &&
                           (cosine < 0) == layout->reversed[nearby->section];
            if (!own_way && fabs(cosine) >= RL_TWIN_COSINE)
                note_beside(&strip, nearby, stations[0].along, samples, beside);
        }
    }
    return RL_OK;
}

/* Gives whether any offset is left. */
static bool drop_short_runs(double *offsets, int32_t count, int32_t shortest) {
    bool any = false;
    for (int32_t start = 0, i = 0; i <= count; i++) {
        if (i < count && offsets[i] != 0)
            continue;
        any |= i - start >= shortest;
        for (int32_t k = start; i - start < shortest && k < i; k++)
            offsets[k] = 0;
        start = i + 1;
    }
    return any;
}

static void average(const double *values, int32_t count, int32_t reach, double *averages) {
    double sum = 0;
    for (int32_t i = 0, from = 0, to = 0; i < count; i++) {
        for (; to < count && to <= i + reach; to++)
            sum += values[to];
        for (; from < i - reach; from++)
            sum -= values[from];
        averages[i] = sum / (to - from);
    }
}

rl_status rl_layout_find_middle(rl_layout *layout, const rl_stroke *stroke, rl_samples samples,
                                double *offsets) {
    rl_interval *beside = NULL;
    RL_TRY(RL_ALLOC(layout->arena, beside, samples.count));
    RL_TRY(find_beside(layout, stroke, samples, beside));
    for (int32_t i = 0; i < samples.count; i++) {
        double offset = (beside[i].from + beside[i].to) / 2;
        offsets[i] = fabs(offset) > 0.01 * stroke->em ? offset : 0;
    }
    rl_arena_release(layout->arena, beside);
    double steps_per_em = stroke->em / samples.step;
    if (!drop_short_runs(offsets, samples.count, (int32_t)(SHORTEST_TWIN * steps_per_em)))
        return RL_OK;
    double *eased = NULL;
    RL_TRY(RL_ALLOC(layout->arena, eased, samples.count));
    average(offsets, samples.count, (int32_t)(EASING * steps_per_em), eased);
    average(eased, samples.count, (int32_t)(EASING * steps_per_em / 2), offsets);
    rl_arena_release(layout->arena, eased);
    return RL_OK;
}
