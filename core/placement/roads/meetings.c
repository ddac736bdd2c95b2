/* Compares a segment with its neighbours in the index. GEOS is asked only about those that
 * straddle it. */
#include "core/placement/roads/meetings.h"

enum {
    MAX_LINES_AT_POINT = 250,
    WORK_PER_SPLIT = 16
};

/* In metres: a point this near to a segment lies on it, whatever projecting did to the two. */
#define ON_SEGMENT 0.005

typedef struct {
    rl_scene *scene;
    rl_worker *worker;
    const rl_segment *segment;
    const rl_line *line;
    const rl_point *ends;
    double tolerance;
    int32_t number;
    int sharing[2]; /* how many other segments end at each of its ends */
    rl_meetings *meetings;
} subject;

int rl_split_order(const void *first, const void *second) {
    const rl_split *a = first;
    const rl_split *b = second;
    if (a->segment != b->segment)
        return RL_ORDER(a->segment, b->segment);
    return a->share != b->share ? RL_ORDER(a->share, b->share) : rl_point_order(a->point, b->point);
}

static bool same_point(rl_point a, rl_point b) {
    return a.x == b.x && a.y == b.y;
}

static bool straddles(const rl_point *ends, const rl_point *other) {
    rl_point way = rl_minus(ends[1], ends[0]);
    return rl_cross(way, rl_minus(other[0], ends[0])) * rl_cross(way, rl_minus(other[1], ends[0])) <
           0;
}

static bool lies_on(const rl_point *ends, rl_point point, double tolerance) {
    return rl_distance_to_segment(ends[0], ends[1], point) <= tolerance;
}

/* The four points go to GEOS in one fixed order, so that both segments, and any copy of either,
 * get the very same point. */
static rl_status intersect(subject *s, const rl_point *other, bool *found, rl_point *point) {
    int own_low = rl_point_order(s->ends[0], s->ends[1]) > 0;
    int other_low = rl_point_order(other[0], other[1]) > 0;
    rl_point pairs[2][2] = {{s->ends[own_low], s->ends[!own_low]},
                            {other[other_low], other[!other_low]}};
    int first = rl_point_order(pairs[0][0], pairs[1][0]) > 0;
    const rl_point *a = pairs[first];
    const rl_point *b = pairs[!first];
    rl_geos *geos = &s->worker->geos;
    RL_TRY(rl_geos_open(geos));
    int answer = GEOSSegmentIntersection_r(geos->context, a[0].x, a[0].y, a[1].x, a[1].y, b[0].x,
                                           b[0].y, b[1].x, b[1].y, &point->x, &point->y);
    *found = answer == 1;
    return answer == 0 ? rl_geos_failure(geos, s->worker->error) : RL_OK;
}

static bool is_line_end(const subject *s, const rl_line *line, rl_point point) {
    const rl_point *points = rl_line_points(s->scene->map, line);
    double hairline = rl_hairline(s->scene, s->line);
    return rl_distance(points[0], point) <= hairline ||
           rl_distance(points[line->point_count - 1], point) <= hairline;
}

static rl_status meet_at(subject *s, const rl_segment *other, rl_point point) {
    const rl_map *map = s->scene->map;
    const rl_line *line = &map->lines.items[other->line];
    rl_arena *arena = &s->worker->kept;
    /* A bridge that ends on a road joins it. */
    if (line->level > s->line->level && !rl_same_name(map, line->name, s->line->name) &&
        !is_line_end(s, line, point) && !is_line_end(s, s->line, point)) {
        const rl_point *ends = rl_segment_ends(map, other);
        RL_TRY(RL_PUSH(arena, s->meetings->underpasses,
                       (rl_underpass){point, rl_direction(ends[0], ends[1]), s->segment->street}));
    }
    if (other->street == RL_UNNAMED || same_point(point, s->ends[0]) ||
        same_point(point, s->ends[1]))
        return RL_OK;
    double share = rl_nearest_share(s->ends[0], s->ends[1], point);
    return RL_PUSH(arena, s->meetings->splits, (rl_split){point, share, s->number, 0});
}

static rl_status compare(subject *s, const rl_segment *other) {
    const rl_point *ends = rl_segment_ends(s->scene->map, other);
    bool touches = false;
    for (int end = 0; end < 2; end++) {
        bool at_start = same_point(ends[end], s->ends[0]);
        bool at_end = same_point(ends[end], s->ends[1]);
        s->sharing[0] += at_start;
        s->sharing[1] += at_end;
        if (at_start || at_end || lies_on(s->ends, ends[end], s->tolerance)) {
            touches = true;
            RL_TRY(meet_at(s, other, ends[end]));
        }
    }
    if (touches)
        return RL_OK;
    for (int end = 0; end < 2; end++)
        if (lies_on(ends, s->ends[end], s->tolerance))
            return meet_at(s, other, s->ends[end]);
    bool found = false;
    rl_point point;
    if (straddles(s->ends, ends) && straddles(ends, s->ends))
        RL_TRY(intersect(s, ends, &found, &point));
    return found ? meet_at(s, other, point) : RL_OK;
}

static rl_status check_crowding(subject *s, rl_split *splits, size_t count) {
    bool crowded = s->sharing[0] > 2 * MAX_LINES_AT_POINT || s->sharing[1] > 2 * MAX_LINES_AT_POINT;
    if (count > MAX_LINES_AT_POINT)
        rl_sort(splits, count, sizeof *splits, rl_split_order);
    for (size_t i = (size_t)2 * MAX_LINES_AT_POINT; i < count; i++)
        if (rl_distance(splits[i].point, splits[i - (size_t)2 * MAX_LINES_AT_POINT].point) <=
            rl_hairline(s->scene, s->line))
            crowded = true;
    if (crowded)
        return RL_FAIL(s->worker->error, RL_ERROR_LIMIT,
                       "feature %lld: more than %d lines run through one of its points",
                       (long long)s->line->id, MAX_LINES_AT_POINT);
    return count > 8 ? rl_scene_spend(s->scene, s->worker, count * WORK_PER_SPLIT) : RL_OK;
}

rl_status rl_meetings_find(rl_scene *scene, rl_worker *worker, const rl_network *network,
                           int32_t segment, rl_meetings *meetings) {
    const rl_map *map = scene->map;
    subject s = {scene, worker, &network->segments.items[segment], .number = segment,
                 .meetings = meetings};
    s.line = &map->lines.items[s.segment->line];
    s.ends = rl_segment_ends(map, s.segment);
    s.tolerance = rl_min(ON_SEGMENT * s.line->units, 0.01 * rl_line_em(scene, s.line));
    size_t first_split = meetings->splits.count;
    RL_TRY(rl_scene_search(scene, worker, &network->segment_index,
                           rl_box_around(s.ends[0], s.ends[1], s.tolerance)));
    for (size_t i = 0; i < worker->hits.count; i++) {
        const rl_segment *other = &network->segments.items[worker->hits.items[i]];
        bool adjacent = other->line == s.segment->line && other->point >= s.segment->point - 1 &&
                        other->point <= s.segment->point + 1;
        if (!adjacent &&
            (other->street != RL_UNNAMED || map->lines.items[other->line].level > s.line->level))
            RL_TRY(compare(&s, other));
    }
    size_t count = meetings->splits.count - first_split;
    return check_crowding(&s, count ? meetings->splits.items + first_split : NULL, count);
}
