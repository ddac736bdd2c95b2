/* Checks frames and earlier labels, and copies them into a map. */
#include "core/placement/sheet/given.h"

#include <string.h>

#include "core/placement/map/map.h"

/* The turn from -45 to 45 degrees that brings the longest side level or upright. */
static double rotation_of(const rl_frame *frame) {
    rl_point longest = rl_ring_longest_side(frame->ring);
    return remainder(atan2(longest.y, longest.x) / RL_DEGREE, 90);
}

static rl_status add_frame(rl_map *map, const double *xy, size_t point_count, double rotation,
                           rl_error *error) {
    size_t page = map->given.frames.count + 1;
    if (point_count >= INT32_MAX || !rl_all_finite(xy, point_count) || isinf(rotation))
        return RL_FAIL(error, RL_ERROR_INPUT, "frame %zu has a number that is not finite", page);
    rl_points ring = {0};
    rl_frame frame = {.box = {INFINITY, INFINITY, -INFINITY, -INFINITY}};
    double area = 0;
    for (size_t i = 0; point_count > 0 && i <= point_count; i++) {
        rl_point point = {xy[2 * (i % point_count)], xy[2 * (i % point_count) + 1]};
        if (ring.count > 0 && rl_point_order(point, RL_LAST(ring)) == 0)
            continue;
        if (ring.count > 0)
            area +=
                rl_cross(rl_minus(RL_LAST(ring), ring.items[0]), rl_minus(point, ring.items[0]));
        frame.box = rl_box_union(frame.box, rl_box_around(point, point, 0));
        RL_TRY(RL_PUSH(&map->arena, ring, point));
    }
    if (area == 0)
        return RL_FAIL(error, RL_ERROR_INPUT, "frame %zu has no area", page);
    frame.ring = (rl_ring){ring.items, (int32_t)ring.count};
    frame.rotation = isnan(rotation) ? rotation_of(&frame) : rotation;
    frame.across = (rl_point){cos(frame.rotation * RL_DEGREE), sin(frame.rotation * RL_DEGREE)};
    return RL_PUSH(&map->arena, map->given.frames, frame);
}

rl_status rl_map_add_frame(rl_map *map, const double *xy, size_t point_count, double rotation,
                           rl_error *error) {
    if (!map || (!xy && point_count > 0))
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_map_add_frame was given a null pointer");
    return rl_error_finish(error, add_frame(map, xy, point_count, rotation, error));
}

static rl_status keep_text(rl_arena *arena, const char **text, const char *otherwise) {
    if (!*text || !**text) {
        *text = otherwise;
        return RL_OK;
    }
    *text = rl_arena_text(arena, *text, strlen(*text));
    return *text ? RL_OK : RL_ERROR_MEMORY;
}

static rl_status keep_points(rl_arena *arena, const double **xy, size_t point_count) {
    double *copy = NULL;
    RL_TRY(RL_ALLOC(arena, copy, 2 * point_count));
    *xy = memcpy(copy, *xy, 2 * point_count * sizeof *copy);
    return RL_OK;
}

static rl_status add_previous(rl_map *map, rl_label row, rl_error *error) {
    rl_arena *arena = &map->arena;
    RL_TRY(keep_text(arena, &row.name, ""));
    RL_TRY(keep_text(arena, &row.text, row.name));
    RL_TRY(keep_text(arena, &row.fit, ""));
    RL_TRY(keep_text(arena, &row.kind, "street"));
    RL_TRY(keep_text(arena, &row.font, NULL));
    if (!row.xy || row.point_count < 2 || !rl_all_finite(row.xy, row.point_count) ||
        (row.leader && !rl_all_finite(row.leader, 2)))
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the previous label \"%.80s\" needs a line of two or more finite points",
                       row.text);
    if (!(row.font_size >= 0 && row.font_size <= 1000))
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the previous label \"%.80s\" has a font size outside 0 to 1000", row.text);
    if (row.label_id > INT64_MAX / 2)
        return RL_FAIL(error, RL_ERROR_INPUT,
                       "the previous label \"%.80s\" has too large a label_id", row.text);
    if (row.font_size == 0)
        row.font_size = map->default_font_size;
    RL_TRY(keep_points(arena, &row.xy, row.point_count));
    if (row.leader)
        RL_TRY(keep_points(arena, &row.leader, 2));
    return RL_PUSH(arena, map->given.previous, row);
}

rl_status rl_map_add_previous(rl_map *map, const rl_label *row, size_t size, rl_error *error) {
    if (!map || !row)
        return RL_FAIL(error, RL_ERROR_ARGUMENT, "rl_map_add_previous was given a null pointer");
    rl_label known = {0}; /* the caller's rl_label may be older or newer than ours */
    memcpy(&known, row, size < sizeof known ? size : sizeof known);
    return rl_error_finish(error, add_previous(map, known, error));
}
